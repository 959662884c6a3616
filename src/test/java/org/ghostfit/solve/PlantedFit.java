package org.ghostfit.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Problems;

/**
 * A wide mesh whose capacities are 0.3% above what a hidden partition needs, so that a fit is known to exist.
 *
 * @param makespan of that partition
 */
record PlantedFit(Problem problem, long makespan) {
    enum Cells {
        SQUARES,
        CUBES,
        SCATTERED
    }

    /** Where the hidden cuts lie. */
    enum Cuts {
        /** In narrow passages between blocks of unequal size. */
        NECKS,
        /** Along planes through one block, where cells need little memory. */
        SEAMS,
        /** Along planes that nothing marks. */
        PLANES
    }

    private static final double ROOM = 0.003;

    /** An odd seed gives equal capacities. In two seeds of four, the hidden partition has even loads. */
    static PlantedFit of(Cells kind, Cuts cuts, int cells, int parts, long seed) {
        Random random = new Random(new SeededRandom(seed * 1000 + parts).nextLong());
        List<double[]> points = new ArrayList<>();
        List<int[]> edges = new ArrayList<>();
        int[] owner;
        if (cuts == Cuts.NECKS) {
            owner = blocks(kind, cells, parts, points, edges, random);
        } else {
            block(kind, cells, points, edges, random);
            owner = new int[points.size()];
            bisect(IntStream.range(0, owner.length).boxed().toList(), 0, parts, points, owner, random);
        }
        int[] name = Indices.identity(parts);
        new SeededRandom(seed).shuffle(name, 0, parts);
        owner = Indices.pick(name, owner);
        long[] time = field(points, random);
        long[] memory = field(points, random);
        for (int[] edge : cuts == Cuts.SEAMS ? edges : List.<int[]>of()) {
            if (owner[edge[0]] != owner[edge[1]]) {
                memory[edge[0]] = memory[edge[1]] = 150;
            }
        }
        if (seed % 4 < 2) {
            evenOut(time, Indices.sumsBy(owner, time, parts), owner);
        }
        Graph graph = Problems.graph(owner.length, edges);
        Problem free = new Problem(Topology.of(graph, 1), Weights.of(time, memory), Parts.equal(parts, 1));
        for (int round = 0; seed % 2 == 1 && round < 6; round++) {
            evenOut(memory, Score.of(free, owner).memory(), owner);
        }
        Score score = Score.of(free, owner);
        long[] capacity = Arrays.stream(score.memory())
                .map(need -> ExactMath.stretch(seed % 2 == 1 ? score.peakMemory() : need, ROOM))
                .toArray();
        return new PlantedFit(free.withCapacities(capacity), score.makespan());
    }

    private static void evenOut(long[] weight, long[] sums, int[] owner) {
        double mean = (double) ExactMath.sum(sums) / sums.length;
        Arrays.setAll(weight, cell -> Math.round(mean / (double) sums[owner[cell]] * (double) weight[cell]));
    }

    /** A wave through space, with noise. */
    private static long[] field(List<double[]> points, Random random) {
        double[] wave = random.doubles(3, -6, 6).toArray();
        double size = points.stream().mapToDouble(at -> at[0] + at[1]).max().orElseThrow();
        return points.stream()
                .mapToDouble(at -> StrictMath.sin((wave[0] * at[0] + wave[1] * at[1] + wave[2] * at[2]) / size))
                .mapToLong(height -> (long) (900 + 500 * height) + random.nextInt(200))
                .toArray();
    }

    private static void block(Cells kind, int cells, List<double[]> points, List<int[]> edges, Random random) {
        int first = points.size();
        int deep = kind == Cells.CUBES ? (int) StrictMath.cbrt(cells / 1.5) : 1;
        int across = (int) Math.sqrt((double) cells / deep / (1 + random.nextDouble()));
        int count = cells / deep / across * deep * across;
        double jitter = kind == Cells.SCATTERED ? 0.9 : 0;
        for (int i = 0; i < count; i++) {
            int[] at = {i / deep / across, i / deep % across, i % deep};
            points.add(
                    new double[] {at[0] + jitter * random.nextDouble(), at[1] + jitter * random.nextDouble(), at[2]});
            int[] steps = {deep * across, deep, 1};
            for (int axis = 0; axis < 3; axis++) {
                if (at[axis] > 0 && (jitter == 0 || axis == 1 || at[1] == 0 || random.nextInt(5) > 0)) {
                    edges.add(new int[] {first + i, first + i - steps[axis]});
                }
            }
            if (jitter > 0 && at[0] > 0 && at[1] > 0 && random.nextInt(4) > 0) {
                int turn = random.nextInt(2);
                edges.add(new int[] {first + i - turn, first + i - across - 1 + turn});
            }
        }
    }

    /** Each part is one to three blocks. The necks form a tree, and a few rings. */
    private static int[] blocks(
            Cells kind, int cells, int parts, List<double[]> points, List<int[]> edges, Random random) {
        List<Integer> owner = new ArrayList<>();
        List<int[]> blocks = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            for (int count = 1 + random.nextInt(3), i = 0; i < count; i++) {
                int first = points.size();
                block(kind, (int) ((0.4 + 1.2 * random.nextDouble()) * cells / parts / count), points, edges, random);
                blocks.add(new int[] {first, points.size()});
                int last = blocks.size() - 1;
                for (int neck = random.nextInt(4) == 0 ? 0 : 1; last > 0 && neck < 2; neck++) {
                    int[] other = blocks.get(i > 0 && neck == 1 ? last - 1 : random.nextInt(last));
                    int width = 2 + random.nextInt(4);
                    int from = other[0] + random.nextInt(other[1] - other[0] - width);
                    for (int j = 0; j < width; j++) {
                        edges.add(new int[] {from + j, neck == 1 ? first + j : points.size() - 1 - j});
                    }
                }
                while (owner.size() < points.size()) {
                    points.get(owner.size())[0] += 10.0 * last;
                    owner.add(part);
                }
            }
        }
        return owner.stream().mapToInt(part -> part).toArray();
    }

    /** Across the longest side, and off centre. */
    private static void bisect(
            List<Integer> cells, int first, int parts, List<double[]> points, int[] owner, Random random) {
        if (parts == 1) {
            cells.forEach(cell -> owner[cell] = first);
            return;
        }
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(along -> {
                    double[] places = cells.stream()
                            .mapToDouble(cell -> points.get(cell)[along])
                            .sorted()
                            .toArray();
                    return places[places.length - 1] - places[0];
                }))
                .orElseThrow();
        List<Integer> sorted = cells.stream()
                .sorted(Comparator.comparingDouble(cell -> points.get(cell)[axis]))
                .toList();
        int low = 1 + random.nextInt(parts - 1);
        int split = (int) (cells.size() * (low - 0.3 + 0.6 * random.nextDouble()) / parts);
        bisect(sorted.subList(0, split), first, low, points, owner, random);
        bisect(sorted.subList(split, sorted.size()), first + low, parts - low, points, owner, random);
    }
}
