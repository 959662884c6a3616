package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.refine.state.Level;

/**
 * Clusters of a level's vertices, along heavy edges. Blocks of the vertex range are clustered side by side; no cluster
 * spans two, and the blocks do not depend on the threads.
 */
final class Clustering {
    /** An edge is followed only if it has this share of the best rating at its ends. A vertex rather waits a level. */
    private static final float STRONG = 0.2f;

    /** Of the most bulk: how far separate bodies are joined. Packing them evenly takes small ones. */
    private static final float BODIES_JOINED = 1f / 16;

    /** A vertex that is left single may join a cluster of so many times its bulk, beyond the level's growth. */
    private static final float JOINED = 8f;

    /** A cluster may have so many times the bulk of a mean vertex of the coarsest level. */
    private static final float MOST_BULK = 2f;

    /** Of the bulk of a mean vertex: what even one without any weight counts for. */
    private static final float LEAST_BULK = 0.05f;

    /** If edges leave more clusters than this share of the vertices, those with a common neighbor join, as in a star. */
    private static final double STALLED = 0.7;

    /** By vertex. */
    final int[] cluster;

    /** Chains the members of each cluster, from {@link #first}, and ends with −1. */
    final int[] next;

    /** By cluster. */
    final int[] first;

    private final int[] start;
    private final int[] neighbors;
    private final int[] edge;
    private final int[] label;
    private final long seed;
    private final float growth;
    private final boolean connected;

    /** By vertex: the best {@link #rating} of an edge that it could follow. Empty if all edges weigh 1. */
    private final float[] best;

    /** Each vertex's resources together, in those of a mean vertex. It becomes its cluster's, at the first member. */
    private final float[] bulk;

    private final float mostBulk;

    /**
     * @param label vertices of different labels are kept apart; empty for none
     * @param vertices of the coarsest level
     * @param growth how many vertices like the first a cluster may take at once; with 0, they are matched in pairs
     * @param connected whether each cluster must be one piece
     */
    Clustering(Level level, int[] label, int vertices, float growth, boolean connected, long seed, ThreadPool threads) {
        this.label = label;
        this.growth = growth;
        this.connected = connected;
        this.seed = seed;
        start = level.graph().start();
        neighbors = level.graph().neighbors();
        edge = level.edge();
        int n = level.size();
        bulk = new float[n];
        best = new float[edge.length == 0 ? 0 : n];
        cluster = new int[n];
        next = new int[n];
        List<long[]> columns = new ArrayList<>();
        for (int resource = 0; resource < level.resources(); resource++) {
            if (resource == 0 || level.column(resource) != level.column(resource - 1)) {
                columns.add(level.column(resource));
            }
        }
        mostBulk = MOST_BULK * columns.size() * n / vertices;
        float[] scale = new float[columns.size()];
        for (int i = 0; i < scale.length; i++) {
            scale[i] = n / (float) Math.max(1, ExactMath.sum(columns.get(i)));
        }
        int[][] founders = new int[ThreadPool.blocks(n)][];
        threads.forEachBlock(n, (block, from, to) -> {
            Arrays.fill(bulk, from, to, LEAST_BULK);
            for (int i = 0; i < scale.length; i++) {
                addBulk(columns.get(i), scale[i], from, to);
            }
            for (int v = from; v < to && edge.length > 0; v++) {
                best[v] = bestRating(v, from, to);
            }
            founders[block] = clusterBlock(from, to);
        });
        first = Indices.joined(founders);
        threads.forEachBlock(first.length, (block, from, to) -> number(from, to));
    }

    private void addBulk(long[] column, float scale, int from, int to) {
        for (int v = from; v < to; v++) {
            bulk[v] += scale * (float) column[v];
        }
    }

    /** Heavy edges between light vertices come first, so clusters stay alike and compact. */
    private static float rating(float weight, float first, float second) {
        return weight * weight / (first * second);
    }

    private float bestRating(int v, int from, int to) {
        float own = bulk[v];
        float most = 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            if (u >= from && u < to && (label.length == 0 || label[u] == label[v])) {
                float rating = own + bulk[u] <= mostBulk ? rating((float) edge[e], own, bulk[u]) : 0;
                most = rating > most ? rating : most;
            }
        }
        return most;
    }

    /** Until they are numbered, clusters go by their first members. It returns those, rising. */
    private int[] clusterBlock(int from, int to) {
        Arrays.fill(cluster, from, to, -1);
        int clusters = 0;
        // In the order of numbering, which keeps the memory access local and leaves few vertices single.
        for (int v = from; v < to; v++) {
            clusters += cluster[v] < 0 && place(v, from, to) ? 1 : 0;
        }
        if (!connected && clusters > STALLED * (to - from)) {
            joinByTwoHops(from, to);
        }
        IntArrayList founders = new IntArrayList(clusters);
        for (int v = from; v < to; v++) {
            if (cluster[v] == v) {
                founders.add(v);
            }
        }
        return founders.toIntArray();
    }

    /** Pairs a vertex with the free neighbor of the best weight for its bulk. Returns whether it founded a cluster. */
    private boolean place(int v, int from, int to) {
        int mate = -1;
        int host = -1;
        float own = bulk[v];
        float mateRating = 0;
        // A cluster has about twice the bulk of the member whose edge was rated.
        float hostRating = edge.length == 0 ? 0 : STRONG * best[v] / 2;
        float mostJoined = Math.min(mostBulk, (JOINED + growth) * own) - own;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            float weight = edge.length == 0 ? 1 : (float) edge[e];
            if (u < from || u >= to || (label.length > 0 && label[u] != label[v])) {
                continue;
            }
            int its = cluster[u];
            if (its < 0) {
                float rating = rating(weight, own, bulk[u]);
                // Up to an eighth more, by a hash of the edge, so that seeds give different clusters.
                float drawn = rating * (1 + (int) (((seed + e) * 0x9E3779B97F4A7C15L) >>> 56) / 2048f);
                if (drawn > mateRating && bulk[u] + own <= mostBulk && isStrong(rating, v, u)) {
                    mateRating = drawn;
                    mate = u;
                }
            } else if (bulk[its] <= mostJoined && rating(weight, own, bulk[its]) > hostRating) {
                hostRating = rating(weight, own, bulk[its]);
                host = its;
            }
        }
        if (mate < 0 && host >= 0) {
            join(v, host);
            return false;
        }
        cluster[v] = v;
        next[v] = -1;
        if (mate >= 0) {
            join(mate, v);
            if (growth > 0) {
                grow(v, own, from, to);
            }
        }
        return true;
    }

    private boolean isStrong(float rating, int v, int u) {
        return edge.length == 0 || (rating >= STRONG * best[v] && rating >= STRONG * best[u]);
    }

    /** Takes in the free neighbors of the founder, and then those of the vertices that it has taken. */
    private void grow(int founder, float own, int from, int to) {
        float most = Math.min(mostBulk, growth * own);
        int last = next[founder];
        for (int v = founder; v >= 0; v = next[v]) {
            for (int e = start[v], end = start[v + 1]; e < end; e++) {
                int u = neighbors[e];
                if (u >= from
                        && u < to
                        && cluster[u] < 0
                        && (edge.length == 0
                                || isStrong(rating((float) edge[e], v == founder ? own : bulk[v], bulk[u]), v, u))
                        && (label.length == 0 || label[u] == label[v])) {
                    if (bulk[founder] + bulk[u] > most) {
                        return;
                    }
                    cluster[u] = founder;
                    bulk[founder] += bulk[u];
                    next[last] = u;
                    next[u] = -1;
                    last = u;
                }
            }
        }
    }

    /** Joins light vertices that are still single and have the same heaviest neighbor, or none at all. */
    private void joinByTwoHops(int from, int to) {
        Long2IntOpenHashMap waiting = new Long2IntOpenHashMap();
        waiting.defaultReturnValue(-1);
        for (int v = from; v < to; v++) {
            if (cluster[v] == v && next[v] < 0 && bulk[v] < mostBulk / 4) {
                int heaviest = start[v];
                for (int e = start[v]; e < start[v + 1] && edge.length > 0; e++) {
                    heaviest = edge[e] > edge[heaviest] ? e : heaviest;
                }
                int favorite = start[v] == start[v + 1] ? -1 : neighbors[heaviest];
                float most = Math.min((favorite < 0 ? BODIES_JOINED : 0.5f) * mostBulk, Math.max(4, growth) * bulk[v]);
                long key = (long) favorite << Integer.SIZE | (label.length == 0 ? 0 : label[v]);
                int host = waiting.get(key);
                if (host >= 0 && bulk[host] + bulk[v] <= most) {
                    join(v, host);
                } else {
                    waiting.put(key, v);
                }
            }
        }
    }

    private void join(int v, int founder) {
        cluster[v] = founder;
        next[v] = next[founder];
        next[founder] = v;
        bulk[founder] += bulk[v];
    }

    private void number(int from, int to) {
        for (int c = from; c < to; c++) {
            for (int v = first[c]; v >= 0; v = next[v]) {
                cluster[v] = c;
            }
        }
    }
}
