package org.ghostfit.read.gmsh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ghostfit.read.Reading;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshReaderTest {
    private static final String NODES = "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|6|1 0 0 0|2 1 0 0|3 0 1 0|4 1 1 0|"
            + "5 2 0 0|6 0 0 1|$EndNodes|$Elements|2|";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1 34 0 6 1 2 3 2 4 3|2 2 0 2 5 4, 4", "1 35 0 8 1 2 3 6 2 3 4 6|2 4 0 2 4 5 6, 6"})
    void aPolytopeHasTheOuterSidesOfWhatFillsIt(String elements, int sides) {
        String text = NODES + elements + "|$EndElements|";
        Reading both = Reading.ofText(folder, text);
        assertEquals(sides, both.mesh().sidesOf(0).length);
        assertEquals("0-1", both.faces());
        Reading.assertSurvived(folder, text);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void binaryVersion40HasWideCountsAndNarrowTags(boolean affine) {
        double[] map = {1, 0, 0, 3, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
        byte[] bytes = Samples.packed(
                ByteOrder.LITTLE_ENDIAN,
                new Object[] {"$MeshFormat\n4.0 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n", 1L, 4L, 7, 1, 0, 4L},
                IntStream.range(0, 4)
                        .mapToObj(p -> new Object[] {p + 1, new double[] {p, 0, 0}})
                        .toArray(),
                new Object[] {"\n$EndNodes\n$Elements\n", 1L, 3L, 7, 1, 1, 3L, new int[] {1, 1, 2, 2, 2, 3, 3, 3, 4}},
                new Object[] {"\n$EndElements\n$Periodic\n", 1, 0, 2, 1},
                affine ? new Object[] {-1L, map} : "",
                new Object[] {1L, 4, 1, "\n$EndPeriodic\n"});
        Reading ring = Reading.of(Samples.write(folder.resolve("input"), bytes));
        assertEquals("0-1 1-2", ring.faces());
        assertEquals("0-2", ring.links());
    }
}
