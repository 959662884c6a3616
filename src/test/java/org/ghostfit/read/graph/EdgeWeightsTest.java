package org.ghostfit.read.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.Reading;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeWeightsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private static String weights(Graph graph) {
        return IntStream.range(0, graph.neighbors().length)
                .mapToObj(end -> graph.weightValue(graph.weight(end))
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 2 1|2 2|1 2.0 3 .25|2 2.5e-1|", "0|3 4|0 010|1 2 1|2 2 0 0.25 2|1 0.25 1|"})
    void edgeWeightsMayBeDecimalAndALinkStillWeighsOne(String text) {
        Graph graph = Reading.ofText(folder, text).input().faces();
        assertEquals("2 2 0.25 0.25", weights(graph));
        assertEquals("2 1 2 0.25 0.25 1", weights(Graphs.withLinks(graph, new int[] {0, 2})));
    }

    @Test
    void decimalWeightsAreCheckedAsWholeOnesAre() {
        Reading.assertRefused(folder, "2 1 1|2 1.5|1 1.25|", "weight 1.5, but is listed by it with 1.25");
        Reading.assertRefused(folder, "2 1 1|2 -1.5|1 -1.5|", "line 2: an edge weight is -1.5");
        assertEquals(
                "0.1 0.1",
                weights(Reading.ofText(folder, "2 1 1|2 0.1|1 0.1|").input().faces()));
    }

    private String matrix(ReadOptions.MatrixValues use, String rest) {
        Path file =
                Samples.write(folder.resolve("a.mtx"), "%%MatrixMarket matrix coordinate " + rest.replace('|', '\n'));
        return weights(InputFiles.read(file, ReadOptions.DEFAULT.with(use), warnings::add)
                .faces());
    }

    @Test
    void theValuesOfAMatrixWeighItsEdgesOrAreMissed() {
        String real = "real general|3 3 4|1 1 99|1 2 -4|2 1 1.5|3 2 0.5|";
        assertEquals("4 4 0.5 0.5", matrix(ReadOptions.MatrixValues.EDGE_WEIGHTS, real));
        assertEquals("5 5", matrix(ReadOptions.MatrixValues.EDGE_WEIGHTS, "complex hermitian|2 2 1|2 1 3 -4|"));
        assertEquals("1 1 1 1", matrix(ReadOptions.MatrixValues.IGNORED, real));
        matrix(ReadOptions.MatrixValues.MISSED, "real symmetric|3 3 3|1 1 2|2 1 -1|3 2 -1|");
        assertEquals(List.of(), warnings);
        assertEquals("1 1 1 1", matrix(ReadOptions.MatrixValues.MISSED, real));
        assertTrue(warnings.get(0).contains("--matrix-values"));
    }
}
