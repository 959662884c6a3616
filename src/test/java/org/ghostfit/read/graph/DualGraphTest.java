package org.ghostfit.read.graph;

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
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.mesh.SharedNodes;
import org.junit.jupiter.api.Test;

class DualGraphTest {
    private static MetisMesh mesh(List<int[]> cells) {
        int[] start = new int[cells.size() + 1];
        Arrays.setAll(start, cell -> cell == 0 ? 0 : cells.get(cell - 1).length);
        Indices.accumulate(start);
        Rows rows = new Rows(start, Indices.joined(cells.toArray(int[][]::new)));
        return new MetisMesh(rows, rows.columns(), List.of());
    }

    /** mpmetis's rule, pair by pair. */
    private static boolean areNeighbors(int[] first, int[] second, int common) {
        int shared = 0;
        for (int node : first) {
            for (int other : second) {
                shared += node == other ? 1 : 0;
            }
        }
        return shared > 0 && shared >= Math.min(common, Math.min(first.length, second.length) - 1);
    }

    private static SharedNodes assertExact(List<int[]> cells, int common) {
        SharedNodes shared = DualGraph.of(mesh(cells), common, ThreadPool.CALLER);
        Adjacency exact = shared.with(shared.graph());
        Halo halo = new Halo(exact, 1);
        for (int cell = 0; cell < cells.size(); cell++) {
            int own = cell;
            int[] expected = IntStream.range(0, cells.size())
                    .filter(other -> other == own || areNeighbors(cells.get(own), cells.get(other), common))
                    .toArray();
            assertArrayEquals(expected, halo.around(cell).intStream().sorted().toArray());
        }
        Rows sparse = new Rows(shared.graph().start(), shared.graph().neighbors());
        assertArrayEquals(sparse.start(), sparse.withoutRepeats().start());
        assertArrayEquals(Pieces.of(exact), Pieces.of(shared.graph()));
        return shared;
    }

    @Test
    void cellsOfAnySizeAreNeighborsAsInMetis() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int nodes = 10 + random.nextInt(trial % 2 == 0 ? 20 : 300);
            List<int[]> cells = new ArrayList<>();
            for (int cell = 0; cell < 30; cell++) {
                IntStream drawn = random.ints(random.nextInt(nodes > 100 && cell % 5 == 0 ? 150 : 9), 0, nodes);
                cells.add((trial % 3 == 0 ? drawn : drawn.distinct()).toArray());
            }
            assertExact(cells, 1 + random.nextInt(4));
        }
    }

    @Test
    void theCellsOfHubsAreJoinedSparselyAndCountedExactly() {
        Random random = new Random(2);
        for (int common = 1; common <= 3; common++) {
            List<int[]> cells = new ArrayList<>();
            for (int cell = 0; cell < 900; cell++) {
                IntStream hubs = cell % 3 == 0 ? IntStream.of(7, 3) : IntStream.of(cell % 50 == 0 ? 3 : 7);
                cells.add(IntStream.concat(hubs, random.ints(cell % 3 == 1 ? 1 : 3, 10, 900))
                        .distinct()
                        .toArray());
            }
            SharedNodes shared = assertExact(cells, common);
            assertTrue(10 * shared.graph().edges() < shared.with(shared.graph()).edges());
        }
    }

    @Test
    void aLargeMeshGetsItsFacesOnAnyNumberOfThreads() {
        int side = 300;
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < side * side; cell++) {
            int node = cell + cell / side;
            cells.add(new int[] {node, node + 1, node + side + 2, node + side + 1});
        }
        try (ThreadPool threads = new ThreadPool(3)) {
            Graph graph = DualGraph.ofFaces(mesh(cells), threads).graph();
            assertEquals(2L * side * (side - 1), graph.edges());
            assertArrayEquals(
                    DualGraph.of(mesh(cells), 2, ThreadPool.CALLER).graph().neighbors(), graph.neighbors());
        }
    }
}
