package org.ghostfit.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Weights;

/** Seeded graphs of the kinds that have defeated a search, each with a few thousand cells at most. */
public enum Family {
    /** Cubes in a block. */
    BLOCK,
    /** The same, with faces that weigh up to a thousand times more along one axis. */
    LAYERS,
    /** Separate blocks of many sizes. */
    BODIES,
    /** A random tree with cells of uneven time. */
    TREE,
    /** A sheet, and one cell that touches a third of it. */
    HUB,
    /** A sheet with a few cells that take a hundred times as long. */
    HOT_SPOTS;

    /** With one layer of ghosts, no capacity, and the cells numbered as the search wants them. */
    public Problem problem(int side, int parts, long seed) {
        Random random = new Random(seed);
        List<int[]> edges = new ArrayList<>();
        int cells = side * side;
        switch (this) {
            case BLOCK, LAYERS -> cells = block(0, side / 3, side / 3, 9, edges);
            case BODIES -> {
                for (cells = 0; cells < side * side; ) {
                    cells += block(cells, 1 + random.nextInt(3), 1 + random.nextInt(3), 1 + random.nextInt(4), edges);
                }
            }
            case TREE ->
                IntStream.range(1, cells)
                        .forEach(cell -> edges.add(new int[] {
                            cell, random.nextInt(8) > 0 ? cell - 1 : cell - 1 - random.nextInt(Math.min(cell, 100))
                        }));
            case HUB -> {
                block(0, side, side, 1, edges);
                IntStream.range(0, cells / 3).forEach(cell -> edges.add(new int[] {3 * cell, side * side}));
                cells++;
            }
            case HOT_SPOTS -> block(0, side, side, 1, edges);
        }
        Graph graph = Problems.graph(cells, edges);
        long[] time = Weights.ones(cells);
        if (this == TREE || this == HOT_SPOTS) {
            Arrays.setAll(
                    time,
                    cell -> this == TREE
                            ? 1 + random.nextInt(9)
                            : random.nextInt(50) == 0 ? 100 : 1 + random.nextInt(3));
        }
        Problem problem = new Problem(
                Topology.of(this == LAYERS ? layered(graph) : graph, 1),
                Weights.of(time, time),
                Parts.equal(parts, Parts.UNLIMITED));
        return problem.renumbered(problem.topology().faces().breadthFirst());
    }

    /** Adds the edges of a block whose last index runs fastest, and returns its cells. */
    public static int block(int first, int wide, int deep, int high, List<int[]> edges) {
        for (int cell = 0; cell < wide * deep * high; cell++) {
            int[] at = {cell / deep / high, cell / high % deep, cell % high};
            int[] step = {deep * high, high, 1};
            for (int axis = 0; axis < 3; axis++) {
                if (at[axis] > 0) {
                    edges.add(new int[] {first + cell, first + cell - step[axis]});
                }
            }
        }
        return wide * deep * high;
    }

    private static Graph layered(Graph graph) {
        long[] weights = Weights.ones(graph.neighbors().length);
        for (int cell = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                int other = graph.neighbors()[e];
                weights[e] = Math.abs(other - cell) == 1 ? 1000 >> (Math.min(cell, other) % 9) : 1;
            }
        }
        return new Graph(graph.start(), graph.neighbors(), weights);
    }
}
