package org.ghostfit.testing;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Storage;
import org.ghostfit.model.Weights;

/** Graphs and problems for tests. */
public final class Problems {
    private Problems() {}

    public static Graph graph(int cells, List<int[]> edges) {
        List<TreeSet<Integer>> rows = new ArrayList<>();
        for (int cell = 0; cell < cells; cell++) {
            rows.add(new TreeSet<>());
        }
        for (int[] edge : edges) {
            rows.get(edge[0]).add(edge[1]);
            rows.get(edge[1]).add(edge[0]);
        }
        int[] start = new int[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            start[cell + 1] = start[cell] + rows.get(cell).size();
        }
        return new Graph(
                start, rows.stream().flatMap(TreeSet::stream).mapToInt(v -> v).toArray());
    }

    /** A grid whose cells are numbered at random. */
    public static Graph grid(int rows, int columns, long seed) {
        List<Integer> name = new ArrayList<>();
        for (int cell = 0; cell < rows * columns; cell++) {
            name.add(cell);
        }
        Collections.shuffle(name, new Random(seed));
        List<int[]> edges = new ArrayList<>();
        for (int cell = 0; cell < rows * columns; cell++) {
            if (cell % columns > 0) {
                edges.add(new int[] {name.get(cell), name.get(cell - 1)});
            }
            if (cell >= columns) {
                edges.add(new int[] {name.get(cell), name.get(cell - columns)});
            }
        }
        return graph(rows * columns, edges);
    }

    public static Graph randomGraph(int cells, double density, Random random) {
        List<int[]> edges = new ArrayList<>();
        for (int a = 0; a < cells; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextDouble() < density) {
                    edges.add(new int[] {a, b});
                }
            }
        }
        return graph(cells, edges);
    }

    /** Unit weights and equal parts. */
    public static Problem plain(Graph graph, int depth, int parts, long capacity) {
        long[] ones = Weights.ones(graph.cells());
        return new Problem(Topology.of(graph, depth), Weights.of(ones, ones), Parts.equal(parts, capacity));
    }

    /** A strip with random weights, tight enough for the DP to have work to do. */
    public static Problem strip(int rows, int columns, int parts, double room, long seed) {
        Random random = new Random(seed);
        long[] time = random.longs(rows * columns, 1, 20).toArray();
        long[] memory = random.longs(rows * columns, 1, 20).toArray();
        long[] capacity = new long[parts];
        Arrays.setAll(capacity, part ->
                (long) ((part == 0 ? 0.8 : 1.1) * room * Arrays.stream(memory).sum() / parts));
        return new Problem(
                Topology.of(grid(rows, columns, seed), 1),
                Weights.of(time, memory),
                new Parts(capacity, Speeds.equal(parts), new int[parts]));
    }

    /** The paper's Figure 5. */
    public static Problem figure5(long capacity) {
        int[][] edges = {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 6}, {6, 7}, {6, 8}, {7, 9}, {8, 9}
        };
        long[] weights = {1, 1, 1, 5, 1, 9, 1, 5, 1, 1};
        return new Problem(
                Topology.of(graph(10, List.of(edges)), 1), Weights.of(weights, weights), Parts.equal(2, capacity));
    }

    /**
     * A problem small enough for brute force. The seeds cover 1 to 4 parts, no edges, several pieces, zero weights,
     * depth 2, unequal capacities and speeds, unrelated parts, and capacities from hopeless to loose.
     */
    public static Problem tiny(long seed, long largestWeight, boolean limited) {
        Random random = new Random(seed * 7919 + 1);
        int k = 1 + (int) (seed % 4);
        int cells = k + random.nextInt(new int[] {9, 11, 6, 4}[k - 1]);
        Graph graph = randomGraph(cells, new double[] {0, 0.12, 0.25, 0.4}[random.nextInt(4)], random);
        double zeros = random.nextInt(3) == 0 ? 0.3 : 0;
        long[][] time = new long[k > 1 && random.nextInt(3) == 0 ? 2 : 1][];
        Arrays.setAll(time, kind -> weights(cells, largestWeight, zeros, random));
        long[] memory = weights(cells, largestWeight, zeros, random);
        double fair = Arrays.stream(memory).sum() * (1.0 / k + random.nextDouble() * 0.6);
        boolean unequal = random.nextBoolean();
        long[] capacity = new long[k];
        Arrays.setAll(
                capacity,
                part -> limited ? 1 + (long) (fair * (unequal ? 0.5 + random.nextDouble() : 1)) : Parts.UNLIMITED);
        boolean sameSpeed = random.nextInt(3) > 0;
        BigDecimal[] speeds = new BigDecimal[k];
        Arrays.setAll(speeds, part -> BigDecimal.valueOf(sameSpeed ? 1 : 1 + random.nextInt(7)));
        int[] kind = new int[k];
        Arrays.setAll(kind, part -> part % time.length);
        return new Problem(
                Topology.of(graph, random.nextInt(5) == 0 ? 2 : 1),
                new Weights(time, memory, BigDecimal.ONE, BigDecimal.ONE),
                new Parts(capacity, Speeds.of(speeds), kind));
    }

    /**
     * A problem of the real cells that is small enough for brute force, with every option drawn by itself: base, cell,
     * node and face memory, links, edge weights, depth, groups, kinds, speeds of up to six digits, capacities or none,
     * a home partition, and the objective.
     */
    public static Problem drawn(long seed, long largestWeight) {
        Random random = new Random(HashCommon.murmurHash3(seed + 1));
        int k = new int[] {1, 2, 2, 2, 3, 3, 3, 4}[random.nextInt(8)];
        int cells = k + random.nextInt(new int[] {6, 9, 5, 3}[k - 1]);
        double zeros = random.nextInt(4) == 0 ? 0.3 : 0;
        long[][] time = new long[k > 1 && random.nextInt(3) == 0 ? 2 : 1][];
        Arrays.setAll(time, kind -> weights(cells, largestWeight, zeros, random));
        long[] memory = weights(cells, largestWeight, random.nextInt(5) == 0 ? 1 : zeros, random);
        int digits = new int[] {1, 1, 7, 999_999}[random.nextInt(4)];
        BigDecimal[] speeds = new BigDecimal[k];
        Arrays.setAll(speeds, part -> BigDecimal.valueOf(digits - random.nextInt(digits - digits / 4)));
        int[] kind = new int[k];
        Arrays.setAll(kind, part -> part % time.length);
        Problem unlimited = new Problem(
                        Topology.of(
                                drawnFaces(cells, largestWeight, random), new int[] {0, 1, 1, 2}[random.nextInt(4)]),
                        new Weights(time, memory, BigDecimal.ONE, BigDecimal.ONE),
                        new Parts(Parts.equal(k, Parts.UNLIMITED).capacity(), Speeds.of(speeds), kind))
                .with(drawnStorage(cells, largestWeight, random))
                .with(new Rules(false, drawnGroups(cells, k, random), List.of(), false))
                .withHome(random.ints(cells, 0, k).toArray());
        long all = new BruteForce(unlimited).count(new int[cells]).peak();
        double fair = all * (1.0 / k + random.nextDouble() * 0.7);
        boolean unequal = random.nextBoolean();
        long[] capacity = new long[k];
        Arrays.setAll(capacity, part -> 1 + (long) (fair * (unequal ? 0.6 + random.nextDouble() : 1)));
        boolean limited = random.nextInt(3) > 0;
        List<Objective> others = List.of(Objective.PEAK, Objective.TOTAL, Objective.CUT, Objective.MOVES);
        return (limited ? unlimited.withCapacities(capacity) : unlimited)
                .with(limited && random.nextInt(5) < 2 ? Objective.MAKESPAN : others.get(random.nextInt(4)));
    }

    /** The problem that the search gets: that of the groups, if there are any. */
    public static Problem searched(Problem real) {
        return real.rules().together().map(real::contracted).orElse(real);
    }

    private static Graph drawnFaces(int cells, long largestWeight, Random random) {
        Graph graph = randomGraph(cells, new double[] {0, 0.15, 0.3, 0.4}[random.nextInt(4)], random);
        if (random.nextBoolean()) {
            long[] ofPair = weights(cells * cells, Math.min(largestWeight, 1000), 0, random);
            long[] weights = new long[graph.neighbors().length];
            for (int cell = 0; cell < cells; cell++) {
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    int other = graph.neighbors()[e];
                    weights[e] = ofPair[Math.min(cell, other) * cells + Math.max(cell, other)];
                }
            }
            graph = new Graph(graph.start(), graph.neighbors(), weights);
        }
        int from = random.nextInt(cells);
        int to = random.nextInt(cells);
        return from != to && random.nextBoolean() ? Graphs.withLinks(graph, new int[] {from, to}) : graph;
    }

    /** The corners have nothing to do with the faces, so cells share nodes that are no neighbors. */
    private static Storage drawnStorage(int cells, long largest, Random random) {
        int[] start = new int[cells + 1];
        Arrays.setAll(start, cell -> 3 * cell);
        Rows corners = new Rows(start, random.ints(3L * cells, 0, 2 * cells + 1).toArray()).withoutRepeats();
        long[] factors = weights(3, largest, 0.55, random);
        return new Storage(factors[0], factors[1], Math.min(factors[2], 3), corners);
    }

    private static Optional<Groups> drawnGroups(int cells, int parts, Random random) {
        Groups groups = Groups.byLabel(random.ints(cells, 0, cells).toArray());
        return random.nextInt(3) == 0 && groups.count() >= parts ? Optional.of(groups) : Optional.empty();
    }

    private static long[] weights(int cells, long largest, double zeros, Random random) {
        long[] weights = new long[cells];
        Arrays.setAll(weights, cell -> random.nextDouble() < zeros ? 0 : 1 + random.nextLong(largest));
        return weights;
    }
}
