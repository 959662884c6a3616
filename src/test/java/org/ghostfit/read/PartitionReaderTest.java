package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import org.ghostfit.read.common.Input;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionReaderTest {
    @TempDir
    Path folder;

    private Path file(String lines) {
        return Samples.write(folder.resolve("partition"), lines.replace('|', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2|0|1|",
                "part|2.000e+00|0.000e+00||1.000e+00",
                "3|0\t2|1\t0|2\t1|",
                "3|3 1|1 2|2 0|",
                "/* a */|FoamFile { format ascii; class labelList; }|// b|3|(|2|0|1|)|",
                "FoamFile{class labelList;}(2 0 1)",
                "FoamFile{format binary;class labelList;}3(\2\0\0\0\0\0\0\0\1\0\0\0)"
            })
    void everyToolsPartitionGivesTheSameOwners(String lines) {
        Path file = file(lines);
        assertArrayEquals(new int[] {2, 0, 1}, PartitionReader.read(file, 3, 3));
        Corruption.assertSurvived(
                file,
                lines.replace('|', '\n').getBytes(UTF_8),
                100,
                () -> assertEquals(
                        3,
                        Arrays.stream(PartitionReader.read(file, 3, 3))
                                .filter(part -> part >= 0 && part < 3)
                                .count()));
    }

    @Test
    void aMapNamesTheCellsOfALabelledGraphByTheirLabels() {
        Input graph = InputFiles.read(file("0|3 0|0 100|3 0|1 0|2 0|"), warning -> {});
        assertArrayEquals(new int[] {2, 0, 1}, PartitionReader.read(file("3|1 0|2 1|3 2|"), 3, 3, graph.labels()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            0|1|# ends after 2 lines
            0|1|2|0|# line 4: the partition has more lines
            0|3|1|# line 2: the part is 3
            0|1.5|1|# line 2: the part is 1.5
            2|0 0|1 0|# line 1: this Scotch map has 2 entries
            3|1 0|1 0|2 0|# line 3: vertex 1 is listed twice
            3|0 0|3 0|2 0|# counts from neither
            FoamFile{class labelList;}|2(0 1)# has 2 entries
            FoamFile{class labelList;}|3(0 1)# line 2: the list should have 3
            FoamFile{class labelList;}|2000000000{0}# is 2000000000
            FoamFile{class volScalarField;}# a partition is a labelList
            """)
    void aBadFileGetsItsLineAndCause(String lines, String cause) {
        Path file = file(lines);
        Corruption.assertRefused(file, cause, () -> PartitionReader.read(file, 3, 3));
    }
}
