package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.StrayPieces;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * Joins the heavy pieces of a part by thin paths through other parts. Where weights compete, that keeps what the pieces
 * were there for at the cost of a few cells. It works in a body, but on a surface a path splits whatever it crosses.
 */
final class PieceBridges {
    /** Of a mean part, in some resource. A lighter piece is better absorbed. */
    private static final double LEAST_SHARE = 0.04;

    /** So many paths are laid before it is checked that they help. */
    private static final int TRIAL = 4;

    private static final int MOST_PASSES = 6;

    private final Level level;
    private final Graph graph;
    private final int[] part;

    private final double[] perPart;
    private final float leastCost;
    private final BitSet onPath = new BitSet();
    private final float[] distance;
    private final int[] cameFrom;

    private PieceBridges(Level level, int[] part, int parts) {
        this.level = level;
        this.part = part;

        graph = level.graph();
        perPart = new double[level.resources()];
        Arrays.setAll(perPart, resource -> Math.max(1, Level.sum(level.column(resource))) / parts);
        leastCost = (float) (0.1 * perPart[GoalPrices.MEMORY] * parts / part.length);
        distance = new float[part.length];
        cameFrom = new int[part.length];
    }

    /** Changes the parts in place, and returns whether only light stray pieces are left. */
    static boolean join(Level level, int[] part, int parts, ThreadPool threads) {
        PieceBridges bridges = new PieceBridges(level, part, parts);
        int expected = Integer.MAX_VALUE;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            StrayPieces strays = new StrayPieces(level.graph(), part, parts, threads);
            List<int[]> heavy = strays.all().stream().filter(bridges::isHeavy).toList();
            if (heavy.isEmpty() || heavy.size() > expected) {
                return heavy.isEmpty();
            }
            int laid = pass == 0 ? Math.min(TRIAL, heavy.size()) : heavy.size();
            for (int[] piece : heavy.subList(0, laid)) {
                bridges.lay(piece, strays);
            }
            expected = heavy.size() - laid / 2;
        }
        return false;
    }

    private boolean isHeavy(int[] piece) {
        for (int resource = 0; resource < perPart.length; resource++) {
            double weight = 0;
            for (int v : piece) {
                weight += level.column(resource)[v];
            }
            if (weight > LEAST_SHARE * perPart[resource]) {
                return true;
            }
        }
        return false;
    }

    /** The path of least memory to the part's main piece, by Dijkstra's search. It crosses no earlier path. */
    private void lay(int[] piece, StrayPieces strays) {
        int own = Arrays.stream(piece)
                .filter(v -> !onPath.get(v))
                .map(v -> part[v])
                .findFirst()
                .orElse(-1);
        Arrays.fill(distance, Float.MAX_VALUE);
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
        for (int v : piece) {
            if (part[v] == own) {
                reach(v, -1, 0, queue);
            }
        }
        float[] memory = level.column(GoalPrices.MEMORY);
        while (!queue.isEmpty()) {
            long entry = queue.dequeueLong();
            int v = (int) entry;
            if (part[v] == own && !onPath.get(v) && !strays.isAdrift(v)) {
                for (int step = v; step >= 0; step = cameFrom[step]) {
                    part[step] = own;
                    onPath.set(step);
                }
                return;
            }
            for (int e = graph.start()[v];
                    entry >> Integer.SIZE == Float.floatToIntBits(distance[v]) && e < graph.start()[v + 1];
                    e++) {
                int u = graph.neighbors()[e];
                if (!onPath.get(u) || part[u] == own) {
                    reach(u, v, distance[v] + memory[u] + leastCost, queue);
                }
            }
        }
    }

    private void reach(int v, int from, float cost, LongHeapPriorityQueue queue) {
        if (cost < distance[v]) {
            distance[v] = cost;
            cameFrom[v] = from;
            queue.enqueue((long) Float.floatToIntBits(cost) << Integer.SIZE | v);
        }
    }
}
