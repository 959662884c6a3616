package org.ghostfit.read.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphFilesTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path file(String lines) {
        return Samples.write(folder.resolve("input"), lines.replace('|', '\n'));
    }

    private Input read(String lines) {
        return InputFiles.read(file(lines), warnings::add);
    }

    private Graph graphAsMetis(String lines) {
        return MetisGraphReader.readAsMetis(file(lines), ThreadPool.CALLER, warnings::add)
                .graph();
    }

    private MetisMesh meshAsMetis(String lines) {
        return MetisMeshReader.readAsMetis(file(lines), ThreadPool.CALLER, warnings::add);
    }

    private static void assertRefused(String cause, Runnable reading) {
        GhostfitException error = assertThrows(GhostfitException.class, reading::run);
        assertTrue(error.isBadInput() && String.valueOf(error.getMessage()).contains(cause), error.getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 2 1|2 7|3 0 1 7|2 0; [7, 7, 0, 0]
            3 2 1|% careful|2 7|3 0 1 7|2 0; [7, 7, 0, 0]
            3 2 1|2 1|3 1 1 1|2 1; []
            3 2 1|2 9223372036854775806|3 1 1 9223372036854775806|2 1; [9223372036854775806, 9223372036854775806, 1, 1]
            0|3 4|7 010|1 5000000000 8|2 2 9 5000000000 7|1 2 8; [5000000000, 5000000000, 2, 2]
            """)
    void edgeWeightsFollowTheirEdges(String lines, String weights) {
        Graph graph = read(lines).faces();
        assertArrayEquals(new int[] {1, 0, 2, 1}, graph.neighbors());
        assertEquals(weights, Arrays.toString(graph.weights()));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aLongListIsSortedWithItsWeights() {
        StringBuilder text = new StringBuilder("101 100 1|");
        IntStream.range(0, 100).map(i -> 2 + i * 37 % 100).forEach(leaf -> text.append(leaf + " " + 3 * leaf + " "));
        IntStream.range(2, 102).forEach(leaf -> text.append("|1 " + 3 * leaf));
        Graph graph = read(text.toString()).faces();
        for (int e = 0; e < 100; e++) {
            assertEquals(e + 1, graph.neighbors()[e]);
            assertEquals(3L * (e + 2), graph.weight(e));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2 1 1|2 3|1 4; line 2: vertex 1 lists 2 with the edge weight 3, but is listed by it with 4
            2 1 1|2 -3|1 -3; line 2: an edge weight is -3
            2 1 1|2 9223372036854775808|1 1; line 2: expected an edge weight
            3 2 1|2 9223372036854775807|3 1 1 9223372036854775807|2 1; add up to 2^63
            0|2 2|0 010|1 3 1|1 4 0; line 4: vertex 0 lists 1 with the edge weight 3
            0|2 2|0 010|1 -3 1|1 -3 0; line 4: an edge weight is -3
            2 1|0|1; line 2: a neighbour is 0
            2 2|2 2|1 1; line 2: vertex 1 lists its neighbour 2 twice
            2 1|2 first|1; line 2: expected a neighbour
            2|1 2 0|1 2 3; line 2: a node is 0
            """)
    void aFaultIsNamedWithItsLine(String lines, String cause) {
        assertRefused(cause, () -> read(lines));
    }

    @Test
    void allVertexWeightsAndSizesAreKept() {
        for (String comment : List.of("", "% careful|")) {
            Input input = read("2 1 110 3|" + comment + "9 1 2 3 2|8 4 5 6 1");
            assertArrayEquals(
                    new long[][] {{1, 4}, {2, 5}, {3, 6}},
                    input.vertexWeights().stream().map(WeightColumn::values).toArray());
            assertArrayEquals(
                    new long[] {9, 8}, input.vertexSizes().orElseThrow().values());
            assertTrue(warnings.remove(0).matches(".*gpmetis.*balance[.]NAME.*"));
        }
    }

    @Test
    void aScotchMapNamesTheCellsFromTheGraphsBase() {
        assertArrayEquals(new int[] {7, 8}, read("0|2 2|7 000|1 8|1 7").labels().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 2 % n m|2 % first|1 3% second|2; []; 0
            3 2 0 0 and more|+2|1 3 -- second|2.0; []; 1
            3 2 20|2|1 3|2|END|4 5; []; 1
            3 3|1 2|1 3|2 3; []; 1
            3 3|2 2|1 3 1|2; [2, 2, 1, 1]; 1
            3 1|2|3||; []; 1
            3 2 1|2 5|1 4 3 1|2 1; [5, 5, 1, 1]; 1
            """)
    void underItsNameAllThatGpmetisTakesIsTaken(String lines, String weights, int warned) {
        Graph graph = graphAsMetis(lines);
        assertArrayEquals(new int[] {1, 0, 2, 1}, graph.neighbors());
        assertEquals(weights, Arrays.toString(graph.weights()));
        assertEquals(warned, warnings.size(), warnings.toString());
    }

    @Test
    void textThatWouldLoseNumbersIsRefusedEvenThen() {
        assertRefused("line 2: expected a node", () -> meshAsMetis("1|1,2,3"));
        assertRefused("line 2: expected a node", () -> meshAsMetis("1|1.0 2.0 3.0"));
        assertRefused("the header says 2 edges", () -> graphAsMetis("3 2|2|1 and 3|and 2"));
    }

    @Test
    void aBlankLineIsAnElementOnlyIfTheCountNeedsIt() {
        assertArrayEquals(
                new int[] {0, 2, 5}, meshAsMetis("2|1 2||2 3 4|").nodesOfCell().start());
        assertEquals(List.of(), warnings);
        assertArrayEquals(
                new int[] {0, 2, 2, 5},
                meshAsMetis("3|1 2||2 3 4|").nodesOfCell().start());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2 1|1 2 3|2 3 4; triangles; 2; 3
            2 2|1 2 3 4|2 3 4 5; tetrahedra; 3; 4
            2 3|1 2 3 4 5 6 7 8|5 6 7 8 9 10 11 12; hexahedra; 3; 8
            2 4|1 2 3 4|2 5 6 3; quadrangles; 2; 4
            """)
    void theHeaderOfMetis4NamesAType(String lines, String type, int dimension, int corners) {
        Input input = read(lines);
        assertEquals(dimension, input.mesh().orElseThrow().dimension());
        assertEquals(1, input.faces().edges());
        assertTrue(input.time().isEmpty() && warnings.get(0).contains(type), warnings.toString());
        assertEquals(corners, meshAsMetis(lines).nodesOfCell().size(1));
    }

    @ParameterizedTest
    @CsvSource({
        "3 1|1 1 2|1 2 3|1 3 4",
        "3 1|50 1 2|50 2 3|50 3 4",
        "4 1|5 1 2|7 2 3|1 3 4|8 4 5",
        "2 1|4 1 2 3|1 2 3 4"
    })
    void weightsAreNotTakenForNodes(String lines) {
        assertTrue(read(lines).time().isPresent());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aStarOfFourEdgesIsNoMeshOfQuadrangles() {
        assertEquals("metis-graph", read("5 4|2 3 4 5|1|1|1|1").format());
    }
}
