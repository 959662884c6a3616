package org.ghostfit.refine;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/**
 * Joins the heavy stray pieces of a part by thin paths through other parts. Where weights lie in different places, that
 * keeps what the pieces were there for at the cost of a few vertices. It works in a body, but on a surface a path splits
 * whatever it crosses, so it gives up once the pieces no longer get fewer.
 */
public final class PieceBridges implements Stage {
    /** Of a mean part, in some resource. A lighter piece is better absorbed. */
    private static final double LEAST_SHARE = 0.04;

    /** So many paths are laid before it is checked that they help. */
    private static final int TRIAL = 4;

    /** Of a mean vertex: what a step costs beside its memory, so that paths are short where memory is free. */
    private static final double STEP_COST = 0.1;

    @Override
    public void improve(Assignment assignment, Context context) {
        Paths paths = new Paths(assignment);
        Level level = assignment.level();
        for (int expected = Integer.MAX_VALUE; !context.clock().expired(); ) {
            StrayPieces strays = new StrayPieces(
                    level.graph(), assignment.owner(), level.fixed(), assignment.parts(), context.threads());
            List<int[]> heavy = strays.all().stream().filter(paths::isHeavy).toList();
            if (heavy.isEmpty() || heavy.size() > expected) {
                return;
            }
            int laid = expected == Integer.MAX_VALUE ? Math.min(TRIAL, heavy.size()) : heavy.size();
            for (int i = 0; i < laid && !context.clock().expired(); i++) {
                paths.lay(heavy.get(i), strays);
            }
            expected = heavy.size() - (laid + 1) / 2;
        }
    }

    private static final class Paths {
        private final Assignment assignment;
        private final Level level;
        private final int[] owner;
        private final double[] perPart;
        private final BitSet onPath = new BitSet();
        private float[] distance = {};
        private int[] cameFrom = {};

        Paths(Assignment assignment) {
            this.assignment = assignment;
            level = assignment.level();
            owner = assignment.owner();
            perPart = new double[level.resources()];
            Arrays.setAll(perPart, r -> (double) Math.max(1, ExactMath.sum(level.column(r))) / assignment.parts());
        }

        boolean isHeavy(int[] piece) {
            for (int r = 0; r < perPart.length; r++) {
                if ((double) ExactMath.sum(Indices.pick(level.column(r), piece)) > LEAST_SHARE * perPart[r]) {
                    return true;
                }
            }
            return false;
        }

        /** The path of least memory to the part's main piece, by Dijkstra's search. It crosses no earlier path. */
        void lay(int[] piece, StrayPieces strays) {
            int own = Arrays.stream(piece)
                    .filter(v -> !onPath.get(v))
                    .map(v -> owner[v])
                    .findFirst()
                    .orElse(-1);
            distance = distance.length == 0 ? new float[owner.length] : distance;
            cameFrom = cameFrom.length == 0 ? new int[owner.length] : cameFrom;
            Arrays.fill(distance, Float.MAX_VALUE);
            LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
            for (int v : piece) {
                if (owner[v] == own) {
                    reach(v, -1, 0, queue);
                }
            }
            Graph graph = level.graph();
            long[] memory = level.column(SearchGoal.MEMORY);
            float step = (float) (STEP_COST * perPart[SearchGoal.MEMORY] * assignment.parts() / owner.length);
            while (!queue.isEmpty()) {
                long entry = queue.dequeueLong();
                int v = (int) entry;
                if (owner[v] == own && !onPath.get(v) && !strays.isAdrift(v)) {
                    take(v, own);
                    return;
                }
                boolean latest = entry >> Integer.SIZE == Float.floatToIntBits(distance[v]);
                for (int e = graph.start()[v]; latest && e < graph.start()[v + 1]; e++) {
                    int u = graph.neighbors()[e];
                    if (owner[u] == own
                            || (!onPath.get(u) && assignment.size(owner[u]) > 1 && assignment.mayEnter(u, own))) {
                        reach(u, v, distance[v] + (float) memory[u] + step, queue);
                    }
                }
            }
        }

        private void take(int end, int part) {
            for (int v = end; v >= 0; v = cameFrom[v]) {
                onPath.set(v);
                if (owner[v] != part) {
                    assignment.move(v, part);
                }
            }
        }

        /** The bits of floats that are not negative are in their order. */
        private void reach(int v, int from, float cost, LongHeapPriorityQueue queue) {
            if (cost < distance[v]) {
                distance[v] = cost;
                cameFrom[v] = from;
                queue.enqueue((long) Float.floatToIntBits(cost) << Integer.SIZE | v);
            }
        }
    }
}
