package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;
import org.ghostfit.refine.state.Level;

/**
 * Numbers the parts so that runs of consecutive ones are compact, since launchers put those on one host. It halves the
 * graph of the parts again and again, as the first partition halved the mesh before its parts drifted.
 */
final class PlaceNumbering {
    /** Runs of fewer parts share a host anyway. */
    private static final int SHORTEST_RUN = 4;

    private PlaceNumbering() {}

    /** The new number of each part. It is the old one unless that cuts more between the runs of 4, 8, 16... parts. */
    static int[] of(Assignment assignment, Budget budget, Context context) {
        int k = assignment.parts();
        int[] kept = Indices.identity(k);
        SearchGoal goal = assignment.goal();
        if (k <= SHORTEST_RUN || IntStream.range(1, k).anyMatch(part -> !goal.alike(0, part))) {
            return kept;
        }
        Level parts = graphOfParts(assignment, context);
        double[] one = new double[k];
        Arrays.fill(one, 1);
        SearchGoal cut = new SearchGoal(new Resource[0], new int[0], false, 0, 2.0 / parts.typicalEdge(), 0, 1, false);
        int[] place = new Bisection(
                        one, new double[][] {one, one}, cut, LevelPlans.forNumbering(k, budget), SHORTEST_RUN)
                .split(parts, kept, context);
        int[] order = kept.clone();
        IntArrays.stableSort(order, (a, b) -> place[a] - place[b]);
        int[] number = Indices.inverse(order);
        orient(parts, order, number, 0, k);
        return logSum(cuts(parts, number)) < logSum(cuts(parts, kept)) ? number : kept;
    }

    /** Reverses each half, and each half of a half, where that brings its parts nearer to their neighbors outside it. */
    private static void orient(Level parts, int[] order, int[] number, int from, int to) {
        Graph graph = parts.graph();
        long gain = 0;
        for (int i = from; i < to; i++) {
            for (int e = graph.start()[order[i]]; e < graph.start()[order[i] + 1]; e++) {
                int other = number[graph.neighbors()[e]];
                gain += other >= from && other < to
                        ? 0
                        : (long) parts.edge(e) * (Math.abs(other - i) - Math.abs(other - (from + to - 1 - i)));
            }
        }
        if (gain > 0) {
            IntArrays.reverse(order, from, to);
            for (int i = from; i < to; i++) {
                number[order[i]] = i;
            }
        }
        if (to - from > 2) {
            // Reversed, the larger half comes first.
            int middle = from + (to - from + (gain > 0 ? 1 : 0)) / 2;
            orient(parts, order, number, from, middle);
            orient(parts, order, number, middle, to);
        }
    }

    /** An edge weighs as many as the vertices on that border, which are about its ghosts. */
    private static Level graphOfParts(Assignment assignment, Context context) {
        int k = assignment.parts();
        List<Border> borders = Border.all(assignment, context.threads());
        Rows ofPart = Border.byPart(borders, k);
        int[] neighbors = new int[ofPart.values().length];
        int[] edge = new int[neighbors.length];
        for (int part = 0; part < k; part++) {
            for (int e = ofPart.start()[part]; e < ofPart.start()[part + 1]; e++) {
                Border border = borders.get(ofPart.values()[e]);
                neighbors[e] = border.other(part);
                edge[e] = border.vertices().length;
            }
        }
        long[] ones = Weights.ones(k);
        return new Level(
                new Graph(ofPart.start(), neighbors),
                edge,
                new long[][] {ones, ones},
                1,
                0,
                new int[0],
                new int[0],
                Optional.empty());
    }

    /** For runs of 4, 8, 16... parts: the weight between them, and one more. */
    private static long[] cuts(Level parts, int[] number) {
        Graph graph = parts.graph();
        LongArrayList cuts = new LongArrayList();
        for (int run = SHORTEST_RUN; run < number.length; run *= 2) {
            long cut = 1;
            for (int part = 0; part < number.length; part++) {
                for (int e = graph.start()[part]; e < graph.start()[part + 1]; e++) {
                    cut += number[part] / run == number[graph.neighbors()[e]] / run ? 0 : parts.edge(e);
                }
            }
            cuts.add(cut);
        }
        return cuts.toLongArray();
    }

    private static double logSum(long[] cuts) {
        return Arrays.stream(cuts)
                .mapToDouble(cut -> StrictMath.log((double) cut))
                .sum();
    }
}
