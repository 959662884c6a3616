package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsFileTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private WeightsFile read(String text) {
        return WeightsFile.read(Samples.write(folder.resolve("w.csv"), text), 2, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,memory\n1.5,10\n2,0\n",
                "\uFEFFMemory ; TIME\r\n10;1,5\r\n;\r\n0;2\r\n",
                "Weights, by time\n\nid\tmemory\tnote\ttime\n1\t1e1\t\"a\tb\"\t1.50\n2\t0\t\t2.0\n\n",
                "# time,memory\n\"1.5\", 10,\n2,0"
            })
    void filesAsPeopleSaveThemGiveTheSameWeights(String text) {
        WeightsFile file = read(text);
        assertArrayEquals(new long[] {15, 20}, file.times().get("time").values());
        assertArrayEquals(new long[] {10, 0}, file.memory().orElseThrow().values());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aThousandsSeparatorIsNeverTakenForADecimalMarkInSilence() {
        GhostfitException error = assertThrows(GhostfitException.class, () -> read("time;memory\n1,5;900\n2;1.200\n"));
        assertTrue(error.getMessage().contains("line 3: the file has both"), error.getMessage());
        read("time;memory\n1,125;900\n2;1,200\n");
        read("time;memory\n1.5;900\n2;1.200\n");
        assertEquals(List.of(), warnings);
        read("time;memory\n1;900\n2;1.200\n");
        read("time\tmemory\n1\t900\n2\t1,200\n");
        assertEquals(2, warnings.size());
    }

    @Test
    void kindsShareOneUnit() {
        WeightsFile file = read("time.cpu,time.GPU\n3,0.25\n1,2\n");
        assertArrayEquals(new long[] {300, 100}, file.times().get("time.cpu").values());
        assertArrayEquals(new long[] {25, 200}, file.times().get("time.gpu").values());
    }

    @Test
    void tooManyDigitsAreRoundedUpWithAWarning() {
        WeightColumn memory =
                read("memory\n1000000.1234567890123\n1e-30\n").memory().orElseThrow();
        assertArrayEquals(new long[] {100000012345679L, 1}, memory.values());
        assertEquals(1, warnings.size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1,2|3,4|; line 1: found no header
            time|1|; 1 rows of weights, but the mesh has 2
            time|1|2|3|; 3 rows of weights
            time,memory|1,2|3,-4|; line 3: the memory is -4
            time,memory|1,2|3|; line 3: the memory is missing
            time,memory|1,NaN|3,4|; line 2: the memory 'NaN' is not a number
            time,memory|1,5,2|3,4|; line 2: the row has 3 fields
            time,Time|1,1|1,1|; two columns named time
            time|1e30|1|; out of range
            time|"1|2|; not valid CSV
            """)
    void aBadFileGetsItsLineAndCause(String text, String cause) {
        GhostfitException error = assertThrows(GhostfitException.class, () -> read(text.replace('|', '\n')));
        assertTrue(error.isBadInput() && error.getMessage().contains(cause), error.getMessage());
    }
}
