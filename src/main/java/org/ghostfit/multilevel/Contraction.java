package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;

/** Builds the level whose vertices are clusters of another's, in blocks side by side. */
final class Contraction {
    /** Clusters in a block. Its edges are gathered in a thread's scratch space, which so stays in the cache. */
    private static final int BLOCK = 2048;

    private final Level fine;
    private final int[] cluster;
    private final int[] first;
    private final int[] next;
    private final int[] start;
    private final float[][] weight;
    private final int[][] endsOfBlock;
    private final float[][] edgesOfBlock;

    private Contraction(Level fine, int[] cluster, int[] first, int[] next) {
        this.fine = fine;
        this.cluster = cluster;
        this.first = first;
        this.next = next;
        start = new int[first.length + 1];
        weight = new float[fine.weight().length][];
        for (int column = 0; column < weight.length; column++) {
            weight[column] = repeats(column) ? weight[column - 1] : new float[first.length];
        }
        endsOfBlock = new int[first.length / BLOCK + 1][];
        edgesOfBlock = new float[endsOfBlock.length][];
    }

    /**
     * Vertices of cluster −1 are left out, so this also takes subgraphs.
     *
     * @param next chains the members of each cluster from {@code first}, and ends with −1
     */
    static Level of(Level fine, int[] cluster, int[] first, int[] next, ThreadPool threads) {
        Contraction contraction = new Contraction(fine, cluster, first, next);
        Scratch[] scratch = new Scratch[threads.count()];
        threads.forEach(contraction.endsOfBlock.length, (block, thread) -> {
            if (scratch[thread] == null) {
                scratch[thread] = contraction.new Scratch();
            }
            scratch[thread].contract(block);
        });
        return contraction.joined();
    }

    private boolean repeats(int column) {
        return column > 0 && fine.weight()[column] == fine.weight()[column - 1];
    }

    private Level joined() {
        Indices.accumulate(start);
        if (endsOfBlock.length == 1) {
            return new Level(new Graph(start, endsOfBlock[0]), edgesOfBlock[0], weight, fine.kinds());
        }
        float[] edge = new float[start[first.length]];
        for (int block = 0; block < edgesOfBlock.length; block++) {
            System.arraycopy(edgesOfBlock[block], 0, edge, start[block * BLOCK], edgesOfBlock[block].length);
        }
        return new Level(new Graph(start, Indices.joined(endsOfBlock)), edge, weight, fine.kinds());
    }

    private final class Scratch {
        /** By cluster: its latest place among the ends. That counts if it is in this row, and still names the cluster. */
        private final int[] place = new int[first.length];

        private int[] ends = new int[Math.min(fine.graph().neighbors().length, 16 * BLOCK)];
        private float[] edges = new float[ends.length];
        private int size;

        void contract(int block) {
            int from = block * BLOCK;
            int to = Math.min(first.length, from + BLOCK);
            size = 0;
            for (int c = from; c < to; c++) {
                int rowStart = size;
                for (int v = first[c]; v >= 0; v = next[v]) {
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

        private void addUp(float[] ofVertex, float[] ofCluster, int from, int to) {
            for (int c = from; c < to; c++) {
                float sum = 0;
                for (int v = first[c]; v >= 0; v = next[v]) {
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
            float[] edge = fine.edge();
            int mask = fine.edgeMask();
            int[] clusterOf = cluster;
            int[] row = ends;
            float[] sums = edges;
            int filled = size;
            for (int e = from; e < to; e++) {
                int other = clusterOf[neighbors[e]];
                if (other == c || other < 0) {
                    continue;
                }
                int at = place[other];
                if (at >= rowStart && at < filled && row[at] == other) {
                    sums[at] += edge[e & mask];
                } else {
                    row[filled] = other;
                    sums[filled] = edge[e & mask];
                    place[other] = filled++;
                }
            }
            size = filled;
        }
    }
}
