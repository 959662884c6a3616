package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;

/**
 * Ever coarser levels, made by matching vertices along heavy edges.
 *
 * @param levels the finest first
 * @param clusters for each level but the last: where each vertex went in the next
 */
record Hierarchy(List<Level> levels, List<int[]> clusters) {
    /** Coarsens to about so many vertices, none of them much heavier than the rest in time or memory.
     * If aggressive, vertices are merged by whole neighborhoods rather than pairs, which makes fewer levels.
     */
    static Hierarchy of(Level finest, int vertices, boolean aggressive, SeededRandom random) {
        List<Level> levels = new ArrayList<>(List.of(finest));
        List<int[]> clusters = new ArrayList<>();
        Level.Scratch scratch = new Level.Scratch();
        for (Level level = finest; level.size() > vertices; ) {
            Clustering clustering = new Clustering(level, vertices, aggressive, random.nextLong());
            if (clustering.count > 0.93 * level.size()) {
                break;
            }
            level = level.contracted(clustering.cluster, clustering.count, clustering.first, clustering.next, scratch);
            levels.add(level);
            clusters.add(clustering.cluster);
        }
        return new Hierarchy(levels, clusters);
    }

    int top() {
        return clusters.size();
    }

    /** The assignment of level {@code index}, from that of the level above it. */
    int[] project(int index, int[] coarse) {
        return Indices.pick(coarse, clusters.get(index));
    }

    private static final class Clustering {
        private final Level level;
        private final Graph graph;
        private final long seed;
        private final boolean greedy;
        /** Each vertex's share of the time plus its share of the memory, so that neither piles up. */
        private final float[] bulk;

        private final float mostBulk;
        private final int[] cluster;
        private final int[] first;
        private final int[] next;
        private final float[] clusterBulk;
        private int count;

        Clustering(Level level, int vertices, boolean greedy, long seed) {
            this.greedy = greedy;
            this.level = level;
            this.seed = seed;
            graph = level.graph();
            int n = level.size();
            bulk = new float[n];
            float perTime = (float) (1 / Math.max(1, Level.sum(level.time()[0])));
            float perMemory = (float) (1 / Math.max(1, Level.sum(level.memory())));
            for (int v = 0; v < n; v++) {
                bulk[v] = perTime * level.time()[0][v] + perMemory * level.memory()[v] + 0.05f / n;
            }
            mostBulk = 4f / vertices;
            cluster = Indices.filled(n, -1);
            next = Indices.filled(n, -1);
            first = new int[n];
            clusterBulk = new float[n];
            // In the order of numbering, which keeps the memory access local and leaves few vertices single.
            for (int v = 0, loner = -1; v < n; v++) {
                if (cluster[v] < 0) {
                    loner = place(v, loner);
                }
            }
        }

        /** Returns the latest cluster of vertices without edges, which join each other. */
        private int place(int v, int loner) {
            int mate = -1;
            int host = graph.degree(v) == 0 ? loner : -1;
            float mateRating = 0;
            float hostRating = 0;
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                int u = graph.neighbors()[e];
                float weight = level.edge()[e];
                if (cluster[u] < 0) {
                    float noise = 1 + (HashCommon.mix(seed + e) >>> 56) / 2048f;
                    float rating = noise * weight * weight / bulk[u];
                    if (rating > mateRating && bulk[u] + bulk[v] <= mostBulk) {
                        mateRating = rating;
                        mate = u;
                    }
                } else if (mate < 0 && weight * weight / clusterBulk[cluster[u]] > hostRating) {
                    hostRating = weight * weight / clusterBulk[cluster[u]];
                    host = cluster[u];
                }
            }
            // A vertex left single joins a neighbor's cluster, or stars would never shrink.
            if (mate < 0 && host >= 0 && clusterBulk[host] + bulk[v] <= Math.min(mostBulk, 8 * bulk[v])) {
                join(v, host);
                return loner;
            }
            first[count] = -1;
            join(v, count);
            if (mate >= 0) {
                join(mate, count);
            }
            for (int e = graph.start()[v]; greedy && e < graph.start()[v + 1]; e++) {
                int u = graph.neighbors()[e];
                if (cluster[u] < 0 && clusterBulk[count] + bulk[u] <= Math.min(mostBulk, 6 * bulk[v])) {
                    join(u, count);
                }
            }
            count++;
            return graph.degree(v) == 0 ? count - 1 : loner;
        }

        private void join(int v, int into) {
            cluster[v] = into;
            next[v] = first[into];
            first[into] = v;
            clusterBulk[into] += bulk[v];
        }
    }
}
