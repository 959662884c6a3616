package org.ghostfit.layout;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Topology;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void aShuffledStripGetsTheWidthOfItsShortSide() {
        for (int rows = 1; rows <= 8; rows++) {
            assertEquals(
                    rows,
                    Layout.of(Topology.of(Problems.grid(rows, 40, rows), 1)).width());
        }
    }

    @Test
    void aBinaryTreeGetsALogarithmicWidth() {
        List<int[]> edges = new ArrayList<>();
        for (int cell = 1; cell < 1023; cell++) {
            edges.add(new int[] {cell, (cell - 1) / 2});
        }
        assertTrue(Layout.of(Topology.of(Problems.graph(1023, edges), 1)).width() <= 10);
    }

    @Test
    void theOrderHasEveryCellOnceAndTheWidthIsItsVertexSeparation() {
        for (int seed = 0; seed < 40; seed++) {
            Graph graph = Problems.randomGraph(1 + seed, 0.08, new Random(seed));
            Layout layout = Layout.of(Topology.of(graph, 1));
            assertArrayEquals(
                    Indices.identity(graph.cells()),
                    Arrays.stream(layout.order()).sorted().toArray());
            Graph laid = graph.renumbered(layout.order());
            long width = IntStream.range(0, laid.cells())
                    .mapToLong(cut -> IntStream.rangeClosed(0, cut)
                            .filter(u -> Arrays.stream(laid.neighbors(), laid.start()[u], laid.start()[u + 1])
                                    .anyMatch(v -> v > cut))
                            .count())
                    .max()
                    .orElseThrow();
            assertEquals(width, layout.width(), "seed " + seed);
        }
    }

    @Test
    void siftingLowersTheCostOfARandomOrder() {
        for (int seed = 0; seed < 20; seed++) {
            Graph graph = Problems.grid(4, 10, seed);
            int[] order = Indices.identity(40);
            double before = cost(graph, order);
            Sifting.improve(graph, order, 1);
            assertTrue(cost(graph, order) < before / 2, "seed " + seed);
        }
    }

    private static double cost(Graph graph, int[] order) {
        FrontierProfile profile = FrontierProfile.of(order, new Halo(graph, 1));
        return IntStream.range(0, order.length).mapToDouble(profile::cost).sum();
    }

    /** As faces at depth 0: the topology has no halo then, and only the items tell which cells belong together. */
    @Test
    void cellsThatShareOnlyItemsAreLaidOutByThem() {
        Graph strip = Problems.grid(3, 40, 5);
        Layout layout = Layout.of(Graphs.edgeNumbers(strip), strip, RunClock.silent());
        assertEquals(3, layout.width());
        assertEquals(3, FrontierProfile.of(layout.order(), new Halo(strip, 1)).width());
    }

    @Test
    void anItemOfThousandsOfCellsCostsNoSquare() {
        Rows hub = new Rows(Indices.identity(5001), new int[5000]);
        assertEquals(4999, new SharedNeeds(hub).graph(20_000).orElseThrow().edges());
    }
}
