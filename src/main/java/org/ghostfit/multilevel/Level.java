package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;

/**
 * The face graph, or a coarser graph whose vertices are clusters of cells. Weights are approximate here.
 *
 * @param edge by edge end: the memory in ghosts that each of two parts pays if the edge runs between them
 * @param time by kind, then by vertex
 */
record Level(Graph graph, float[] edge, float[][] time, float[] memory) {
    /** @param ghostsPerFace how many ghosts one cut face brings to a part, on average */
    static Level of(Problem problem, double ghostsPerFace) {
        Graph graph = problem.topology().faces();
        float[] memory = floats(problem.weights().memory());
        float[][] time = new float[problem.weights().kinds()][];
        Arrays.setAll(time, kind -> floats(problem.weights().time()[kind]));
        // Cells without memory are still better kept together.
        double all = sum(memory);
        float least = all == 0 ? 1 : (float) (0.02 * all / memory.length);
        float half = (float) ghostsPerFace / 2;
        float[] edge = new float[graph.start()[graph.cells()]];
        for (int cell = 0; cell < memory.length; cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                float both = memory[cell] + memory[graph.neighbors()[e]];
                edge[e] = half * (both > least ? both : least);
            }
        }
        return new Level(graph, edge, time, memory);
    }

    private static float[] floats(long[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    void write(Packet packet) {
        packet.put(graph.start());
        packet.put(graph.neighbors());
        packet.put(edge);
        packet.put(time.length);
        for (float[] column : time) {
            packet.put(column);
        }
        packet.put(memory);
    }

    static Level read(Packet packet) {
        Graph graph = new Graph(packet.nextInts(), packet.nextInts());
        float[] edge = packet.nextFloats();
        float[][] time = new float[packet.nextInt()][];
        Arrays.setAll(time, kind -> packet.nextFloats());
        return new Level(graph, edge, time, packet.nextFloats());
    }

    int size() {
        return memory.length;
    }

    /** The same graph with one time: the mean over the kinds, each scaled to the total of the first. */
    Level withMeanTime() {
        if (time.length == 1) {
            return this;
        }
        float[] mean = new float[size()];
        for (float[] column : time) {
            float factor = (float) (Math.max(1, sum(time[0])) / Math.max(1, sum(column)) / time.length);
            for (int v = 0; v < mean.length; v++) {
                mean[v] += factor * column[v];
            }
        }
        return new Level(graph, edge, new float[][] {mean}, memory);
    }

    /**
     * The graph of clusters. Vertices of cluster −1 are left out, so this also takes subgraphs.
     *
     * @param next chains the members of each cluster from {@code first}, and ends with −1
     */
    Level contracted(int[] cluster, int clusters, int[] first, int[] next, Scratch scratch) {
        int[] start = new int[clusters + 1];
        int[] ends = scratch.ends(edge.length);
        float[] weights = scratch.weights(edge.length);
        float[][] newTime = new float[time.length][clusters];
        float[] newMemory = new float[clusters];
        // By cluster: one past its latest place among the ends, which is in this row only if above the row's start.
        int[] place = new int[clusters];
        int[] from = graph.start();
        int[] neighbors = graph.neighbors();
        int size = 0;
        for (int c = 0; c < clusters; c++) {
            int rowStart = size;
            for (int v = first[c]; v >= 0; v = next[v]) {
                newMemory[c] += memory[v];
                for (int kind = 0; kind < time.length; kind++) {
                    newTime[kind][c] += time[kind][v];
                }
                for (int e = from[v]; e < from[v + 1]; e++) {
                    int other = cluster[neighbors[e]];
                    if (other == c || other < 0) {
                        continue;
                    }
                    if (place[other] > rowStart) {
                        weights[place[other] - 1] += edge[e];
                    } else {
                        ends[size] = other;
                        weights[size] = edge[e];
                        place[other] = ++size;
                    }
                }
            }
            start[c + 1] = size;
        }
        return new Level(new Graph(start, Arrays.copyOf(ends, size)), Arrays.copyOf(weights, size), newTime, newMemory);
    }

    /** Room for the edges of a contraction, shared by successive levels. */
    static final class Scratch {
        private int[] ends = new int[0];
        private float[] weights = new float[0];

        private int[] ends(int length) {
            ends = ends.length < length ? new int[length] : ends;
            return ends;
        }

        private float[] weights(int length) {
            weights = weights.length < length ? new float[length] : weights;
            return weights;
        }
    }
}
