package org.ghostfit.read.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.read.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverFormatsTest {
    @TempDir
    Path folder;

    private static String zone(int number, int x) {
        return "IZONE= " + number + "|NDIME= 2|NELEM= 2|5 0 1 2|5 1 3 2|NPOIN= 4|" + x + " 0|" + (x + 1) + " 0|" + x
                + " 1|" + (x + 1) + " 1|NMARK= 0|";
    }

    @Test
    void su2ZonesFollowEachOtherAndShareNoNode() {
        String text = "NZONE= 2|" + zone(1, 0) + zone(2, 5);
        Reading zones = Reading.ofText(folder, text);
        assertEquals("0-1 2-3", zones.faces());
        assertArrayEquals(new float[] {6, 1, 0}, zones.place(3, 1));
        zones.assertWarned("an interface is not counted");
        Reading.assertRefused(folder, text.replaceFirst("5 1 3 2", "5 1 4 2"), "their zone has 4");
        Reading.assertSurvived(folder, text);
    }

    @ParameterizedTest
    @CsvSource({
        "105, 6, 0 2 5",
        "40209, 16, 0 3 15 12",
        "110, 10, 0 2 5 9",
        "114, 14, 0 2 8 6 13",
        "113, 18, 0 2 5 12 14 17",
        "112, 27, 0 2 8 6 18 20 26 24",
        "30009, 4, 0 1 2 3"
    })
    void su2ListsNodesOfHighOrderRowByRow(int type, int nodes, String corners) {
        String listed = IntStream.range(0, nodes).mapToObj(node -> " " + node).collect(Collectors.joining());
        Reading cell = Reading.ofText(
                folder, "NDIME= 3|NELEM= 1|" + type + listed + " 0|NPOIN= " + nodes + "|0 0 0".repeat(nodes));
        assertEquals(corners, Arrays.toString(cell.mesh().corners().values()).replaceAll("[\\[\\],]", ""));
    }

    @Test
    void aMeditPolyhedronListsInnerPolygons() {
        String text = "MeshVersionFormatted 2|Dimension 3|Vertices 5|0 0 0 0|1 0 0 0|0 1 0 0|0 0 1 0|0 0 -1 0|"
                + "PolyhedraHeaders 1|1 8|PolyhedraFaces 4|1 -2 3 4|InnerPolygonHeaders 4|1 0 4 0 7 0 10 0|"
                + "InnerPolygonVertices 12|1 2 3 1 2 5 2 3 5 3 1 5|Tetrahedra 1|1 2 3 4 9|End|";
        Reading both = Reading.ofText(folder, text, "ref");
        assertEquals("0-1", both.faces());
        assertEquals("8 9", both.times());
        Reading.assertRefused(folder, text.replace("3 1 5|", "3 1 4|"), "do not close it");
        Reading.assertSurvived(folder, text);
    }
}
