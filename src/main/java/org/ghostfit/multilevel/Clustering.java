package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;

/**
 * Clusters of a level's vertices, along heavy edges. Blocks of the vertex range are clustered side by side; no cluster
 * spans two, and the blocks do not depend on the threads.
 */
final class Clustering {
    /** By vertex. */
    final int[] cluster;
    /** Chains the members of each cluster, from {@link #first}, and ends with −1. */
    final int[] next;

    /** By cluster. */
    final int[] first;

    private final int[] start;
    private final int[] neighbors;
    private final float[] edge;
    private final int mask;
    private final long seed;
    private final float growth;
    /** Each vertex's shares of all resources together, so that none piles up. It becomes its cluster's, at the first member. */
    private final float[] bulk;

    private final float mostBulk;

    /**
     * @param vertices of the coarsest level; no cluster gets much heavier than the rest would be there
     * @param growth how many vertices like the first a cluster may take at once; with 0, they are matched in pairs
     */
    Clustering(Level level, int vertices, float growth, long seed, ThreadPool threads) {
        this.growth = growth;
        this.seed = seed;
        start = level.graph().start();
        neighbors = level.graph().neighbors();
        edge = level.edge();
        mask = level.edgeMask();
        int n = level.size();
        bulk = new float[n];
        mostBulk = 2f * level.resources() / vertices;
        cluster = new int[n];
        next = new int[n];
        float[] scale = new float[level.resources()];
        for (int resource = 0; resource < scale.length; resource++) {
            boolean repeats = resource > 0 && level.column(resource) == level.column(resource - 1);
            scale[resource] =
                    repeats ? scale[resource - 1] : (float) (1 / Math.max(1, Level.sum(level.column(resource))));
        }
        int[][] founders = new int[ThreadPool.blocks(n)][];
        threads.forEachBlock(n, (block, from, to) -> {
            Arrays.fill(bulk, from, to, 0.05f / n);
            for (int resource = 0; resource < scale.length; resource++) {
                addBulk(level.column(resource), scale[resource], from, to);
            }
            founders[block] = clusterBlock(from, to);
        });
        first = Indices.joined(founders);
        threads.forEachBlock(first.length, (block, from, to) -> number(from, to));
    }

    private void addBulk(float[] column, float scale, int from, int to) {
        for (int v = from; v < to; v++) {
            bulk[v] += scale * column[v];
        }
    }

    /** Until they are numbered, clusters go by their first members. It returns those. */
    private int[] clusterBlock(int from, int to) {
        Arrays.fill(cluster, from, to, -1);
        IntArrayList founders = new IntArrayList((to - from) / 2);
        // In the order of numbering, which keeps the memory access local and leaves few vertices single.
        for (int v = from, loner = -1; v < to; v++) {
            if (cluster[v] < 0 && place(v, loner, from, to)) {
                founders.add(v);
                loner = start[v] == start[v + 1] ? v : loner;
            }
        }
        return founders.toIntArray();
    }

    /**
     * Returns whether the vertex founded a cluster.
     *
     * @param loner the latest cluster of vertices without edges, which join each other
     */
    private boolean place(int v, int loner, int from, int to) {
        int mate = -1;
        int host = start[v] == start[v + 1] ? loner : -1;
        float own = bulk[v];
        float mateRating = 0;
        float hostRating = 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            if (u < from || u >= to) {
                continue;
            }
            float weight = edge[e & mask];
            int its = cluster[u];
            if (its < 0) {
                float noise = 1 + (int) (((seed + e) * 0x9E3779B97F4A7C15L) >>> 56) / 2048f;
                float rating = noise * weight * weight / bulk[u];
                if (rating > mateRating && bulk[u] + own <= mostBulk) {
                    mateRating = rating;
                    mate = u;
                }
            } else if (weight * weight > hostRating * bulk[its]) {
                hostRating = weight * weight / bulk[its];
                host = its;
            }
        }
        // A vertex left single joins a neighbor's cluster, or stars would never shrink.
        if (mate < 0 && host >= 0 && bulk[host] + own <= Math.min(mostBulk, (8 + growth) * own)) {
            join(v, host);
            return false;
        }
        cluster[v] = v;
        next[v] = -1;
        if (mate >= 0) {
            join(mate, v);
            if (growth > 0) {
                grow(v, Math.min(mostBulk, growth * own), from, to);
            }
        }
        return true;
    }

    /** Takes in the free neighbors of the founder, and then those of the vertices that it has taken. */
    private void grow(int founder, float most, int from, int to) {
        int last = next[founder];
        for (int v = founder; v >= 0; v = next[v]) {
            for (int e = start[v], end = start[v + 1]; e < end; e++) {
                int u = neighbors[e];
                if (u >= from && u < to && cluster[u] < 0) {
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
