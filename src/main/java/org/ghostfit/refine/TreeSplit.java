package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;

/**
 * Cuts a spanning forest into connected parts whose heaviest is as light as that forest allows, by Kundu and Misra's
 * rule: from the leaves up, a vertex whose subtree is too heavy gives up its heaviest branches.
 *
 * <p>On a tree or a thin mesh a vertex can only move with all that hangs on it, so no single move evens out connected
 * parts there. The forest keeps to the present parts where it can. The result may be worse; see {@link KeepBest}.
 */
public final class TreeSplit implements Stage {
    @Override
    public void improve(Assignment assignment, Context context) {
        if (assignment.level().hasFixed() || assignment.hasHubs()) {
            return;
        }
        Forest forest = new Forest(assignment, context.random());
        int k = assignment.parts();
        long[] time = assignment.level().column(SearchGoal.TIME);
        int[] piece = new int[time.length];
        long most = ExactMath.least(ExactMath.sum(time), limit -> forest.cut(time, limit, piece) <= k);
        int pieces = forest.cut(time, most, piece);
        if (pieces > k) {
            return;
        }
        // The heaviest piece goes to the part that may have most. The balancer fills the parts that get none.
        long[] weight = Indices.sumsBy(piece, time, k);
        long[] limit = assignment.goal().resources()[SearchGoal.TIME].most();
        int[] heaviestFirst = Indices.identity(k);
        int[] largestFirst = Indices.identity(k);
        IntArrays.stableSort(heaviestFirst, (a, b) -> Long.compare(weight[b], weight[a]));
        IntArrays.stableSort(largestFirst, (a, b) -> Long.compare(limit[b], limit[a]));
        int[] part = Indices.pick(largestFirst, Indices.inverse(heaviestFirst));
        for (int v = 0; v < piece.length; v++) {
            if (assignment.owner()[v] != part[piece[v]]) {
                assignment.move(v, part[piece[v]]);
            }
        }
    }

    private static final class Forest {
        /** Parents before their children. */
        private final int[] order;

        /** By vertex; the number of vertices for a root. */
        private final int[] parent;

        private final Rows children;

        /** Breadth first from random roots, and through each part before any other. */
        Forest(Assignment assignment, SeededRandom random) {
            Graph graph = assignment.level().graph();
            int[] owner = assignment.owner();
            int n = owner.length;
            order = new int[n];
            parent = Indices.filled(n, -1);
            IntArrayFIFOQueue within = new IntArrayFIFOQueue();
            IntArrayFIFOQueue across = new IntArrayFIFOQueue();
            for (int size = 0, root = random.nextInt(n); size < n; ) {
                IntArrayFIFOQueue queue = within.isEmpty() ? across : within;
                root = queue.isEmpty() ? (root + 1) % n : root;
                int from = queue.isEmpty() ? n : queue.dequeueInt();
                int v = from == n ? root : queue.dequeueInt();
                if (parent[v] < 0) {
                    parent[v] = from;
                    order[size++] = v;
                    for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                        int u = graph.neighbors()[e];
                        if (parent[u] < 0) {
                            (owner[u] == owner[v] ? within : across).enqueue(v);
                            (owner[u] == owner[v] ? within : across).enqueue(u);
                        }
                    }
                }
            }
            children = Rows.groupedBy(parent, n + 1);
        }

        /** Numbers the fewest pieces that weigh at most so much, or are one vertex, and returns how many they are. */
        int cut(long[] weight, long most, int[] piece) {
            long[] below = weight.clone();
            boolean[] cutOff = new boolean[order.length];
            int[] branches = children.values();
            IntComparator heaviestFirst = (a, b) -> below[a] == below[b] ? a - b : Long.compare(below[b], below[a]);
            for (int i = order.length - 1; i >= 0; i--) {
                int v = order[i];
                if (below[v] > most) {
                    IntArrays.quickSort(branches, children.start()[v], children.start()[v + 1], heaviestFirst);
                    for (int e = children.start()[v]; e < children.start()[v + 1] && below[v] > most; e++) {
                        cutOff[branches[e]] = true;
                        below[v] -= below[branches[e]];
                    }
                }
                if (parent[v] < order.length) {
                    below[parent[v]] += below[v];
                }
            }
            int pieces = 0;
            for (int v : order) {
                piece[v] = cutOff[v] || parent[v] == order.length ? pieces++ : piece[parent[v]];
            }
            return pieces;
        }
    }
}
