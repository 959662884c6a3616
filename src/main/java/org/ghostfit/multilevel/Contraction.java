package org.ghostfit.multilevel;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Needs;

/** Builds the level whose vertices are clusters of another's, in blocks side by side. */
final class Contraction {
    /** Clusters in a block. Its edges are gathered in a thread's scratch space, which so stays in the cache. */
    private static final int BLOCK = 2048;

    private final Level fine;
    private final int[] cluster;
    private final int[] first;
    private final int[] next;
    private final int[] start;
    private final long[][] weight;
    private final int[][] endsOfBlock;
    private final int[][] edgesOfBlock;

    /**
     * @param cluster by vertex, or −1 to leave it out
     * @param next chains the members of each cluster from {@code first}, and ends with −1; empty if each has just one
     */
    private Contraction(Level fine, int[] cluster, int[] first, int[] next) {
        this.fine = fine;
        this.cluster = cluster;
        this.first = first;
        this.next = next;
        start = new int[first.length + 1];
        weight = new long[fine.weight().length][];
        for (int column = 0; column < weight.length; column++) {
            weight[column] = repeats(column) ? weight[column - 1] : new long[first.length];
        }
        endsOfBlock = new int[first.length / BLOCK + 1][];
        edgesOfBlock = new int[endsOfBlock.length][];
    }

    static Level of(Level fine, Clustering clusters, ThreadPool threads) {
        Optional<Needs> needs = fine.needs().map(listed -> listed.contracted(clusters.cluster, clusters.first.length));
        return new Contraction(fine, clusters.cluster, clusters.first, clusters.next).run(needs, threads);
    }

    /**
     * The level of some of the vertices, without needs.
     *
     * @param place −1 for every vertex, before and after
     */
    static Level among(Level level, int[] vertices, int[] place) {
        for (int i = 0; i < vertices.length; i++) {
            place[vertices[i]] = i;
        }
        Level some = new Contraction(level, place, vertices, new int[0]).run(Optional.empty(), ThreadPool.CALLER);
        for (int v : vertices) {
            place[v] = -1;
        }
        return some;
    }

    /** The value of each cluster's first member; empty if there are no values. */
    static int[] ofFirst(int[] values, int[] first) {
        return values.length == 0 ? values : Indices.pick(values, first);
    }

    private Level run(Optional<Needs> needs, ThreadPool threads) {
        Scratch[] scratch = new Scratch[threads.count()];
        threads.forEach(endsOfBlock.length, (block, thread) -> {
            if (scratch[thread] == null) {
                scratch[thread] = new Scratch();
            }
            scratch[thread].contract(block);
        });
        Indices.accumulate(start);
        boolean one = endsOfBlock.length == 1;
        return new Level(
                new Graph(start, one ? endsOfBlock[0] : Indices.joined(endsOfBlock)),
                one ? edgesOfBlock[0] : Indices.joined(edgesOfBlock),
                weight,
                fine.kinds(),
                fine.ghostRate(),
                ofFirst(fine.fixed(), first),
                ofFirst(fine.home(), first),
                needs);
    }

    private boolean repeats(int column) {
        return column > 0 && fine.weight()[column] == fine.weight()[column - 1];
    }

    private final class Scratch {
        /** By cluster: its latest place among the ends. That counts if it is in this row, and still names the cluster. */
        private final int[] place = new int[first.length];

        private int[] ends = new int[Math.min(fine.ends(), 16 * Math.min(BLOCK, first.length))];
        private int[] edges = new int[ends.length];
        private int size;

        void contract(int block) {
            int from = block * BLOCK;
            int to = Math.min(first.length, from + BLOCK);
            size = 0;
            for (int c = from; c < to; c++) {
                int rowStart = size;
                for (int v = first[c]; v >= 0; v = next.length == 0 ? -1 : next[v]) {
                    addEdges(v, c, rowStart);
                }
                start[c + 1] = size - rowStart;
            }
            endsOfBlock[block] = Arrays.copyOf(ends, size);
            edgesOfBlock[block] = Arrays.copyOf(edges, size);
            for (int column = 0; column < weight.length; column++) {
                if (!repeats(column)) {
                    addUp(fine.weight()[column], weight[column], from, to);
                }
            }
        }

        private void addUp(long[] ofVertex, long[] ofCluster, int from, int to) {
            for (int c = from; c < to; c++) {
                long sum = 0;
                for (int v = first[c]; v >= 0; v = next.length == 0 ? -1 : next[v]) {
                    sum += ofVertex[v];
                }
                ofCluster[c] = sum;
            }
        }

        private void addEdges(int v, int c, int rowStart) {
            int from = fine.graph().start()[v];
            int to = fine.graph().start()[v + 1];
            if (size + to - from > ends.length) {
                ends = Arrays.copyOf(ends, 2 * (size + to - from));
                edges = Arrays.copyOf(edges, ends.length);
            }
            int[] neighbors = fine.graph().neighbors();
            int[] edge = fine.edge();
            int[] clusterOf = cluster;
            int[] row = ends;
            int[] sums = edges;
            int filled = size;
            for (int e = from; e < to; e++) {
                int other = clusterOf[neighbors[e]];
                if (other == c || other < 0) {
                    continue;
                }
                int at = place[other];
                if (at >= rowStart && at < filled && row[at] == other) {
                    sums[at] += edge.length == 0 ? 1 : edge[e];
                } else {
                    row[filled] = other;
                    sums[filled] = edge.length == 0 ? 1 : edge[e];
                    place[other] = filled++;
                }
            }
            size = filled;
        }
    }
}
