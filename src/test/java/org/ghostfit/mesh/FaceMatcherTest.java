package org.ghostfit.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaceMatcherTest {
    /** Cells of random shapes on few nodes, so that sides are often shared, by many cells, or collapsed. */
    private static Mesh heap(int dimension, int cells, int nodes, int spread, Random random) {
        int[] sizes = dimension == 2 ? new int[] {3, 4, 7} : new int[] {4, 4, 4, 5, 6, 8};
        int[] start = new int[cells + 1];
        IntArrayList corners = new IntArrayList();
        for (int cell = 0; cell < cells; cell++) {
            IntArrayList near = new IntArrayList(Indices.identity(spread));
            Collections.shuffle(near, random);
            int first = random.nextInt(nodes - spread + 1);
            near.subList(0, sizes[random.nextInt(sizes.length)]).forEach(node -> corners.add(first + node));
            if (random.nextInt(10) == 0) {
                corners.set(start[cell], corners.getInt(start[cell] + 1));
            }
            start[cell + 1] = corners.size();
        }
        return new Mesh(dimension, nodes, new Rows(start, corners.toIntArray()), new float[0]);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void cellsAreNeighborsIfASideHasTheSameNodes(int dimension) {
        Mesh mesh = heap(dimension, 3000, 1500, 8, new Random(dimension));
        Map<Set<Integer>, IntArrayList> cellsOfSide = new HashMap<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int[] side : mesh.sidesOf(cell)) {
                Set<Integer> nodes = new TreeSet<>(IntArrayList.wrap(mesh.nodesOf(cell, side)));
                if (nodes.size() >= dimension) {
                    cellsOfSide
                            .computeIfAbsent(nodes, unused -> new IntArrayList())
                            .add(cell);
                }
            }
        }
        IntArrayList pairs = new IntArrayList();
        cellsOfSide.values().forEach(cells -> FaceMatcher.join(cells, pairs));
        Graph expected = FaceMatcher.graphOfPairs(mesh.cells(), pairs);
        FaceMatcher.Faces found = FaceMatcher.match(mesh);
        assertTrue(expected.edges() > 1000);
        assertArrayEquals(expected.start(), found.graph().start());
        assertArrayEquals(expected.neighbors(), found.graph().neighbors());
        assertArrayEquals(
                cellsOfSide.values().stream()
                        .filter(cells -> cells.size() == 1)
                        .mapToInt(cells -> cells.getInt(0))
                        .sorted()
                        .toArray(),
                found.boundary().cells());
    }

    @Test
    void theThreadsMakeNoDifference() {
        Mesh mesh = heap(3, 70_000, 40_000, 8, new Random(1));
        FaceMatcher.Faces alone = FaceMatcher.match(mesh, ThreadPool.CALLER);
        try (ThreadPool threads = new ThreadPool(3)) {
            FaceMatcher.Faces together = FaceMatcher.match(mesh, threads);
            assertArrayEquals(alone.graph().start(), together.graph().start());
            assertArrayEquals(alone.graph().neighbors(), together.graph().neighbors());
            assertArrayEquals(
                    alone.boundary().nodes().values(),
                    together.boundary().nodes().values());
            assertEquals(alone.crowd(), together.crowd());
        }
    }
}
