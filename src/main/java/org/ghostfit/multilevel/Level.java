package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * The face graph, or a coarser graph whose vertices are clusters of cells. Weights are approximate here.
 *
 * @param edge by edge end: what each of two parts pays if the edge runs between them. If all pay the same, it has just
 *     that one value; {@link #edgeMask} lets a loop read either form without a branch.
 * @param weight by column, then by vertex: the time on each kind of part, then the memory, then the further loads
 */
record Level(Graph graph, float[] edge, float[][] weight, int kinds) {
    int size() {
        return graph.cells();
    }

    int edgeMask() {
        return edge.length == graph.neighbors().length ? -1 : 0;
    }

    int resources() {
        return weight.length - kinds + 1;
    }

    /** Of a resource other than work, or of the work on parts of the first kind. */
    float[] column(int resource) {
        return weight[resource == GoalPrices.WORK ? 0 : kinds + resource - 1];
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
        packet.put(weight.length);
        for (float[] column : weight) {
            packet.put(column);
        }
        packet.put(kinds);
    }

    static Level read(Packet packet) {
        Graph graph = new Graph(packet.nextInts(), packet.nextInts());
        float[] edge = packet.nextFloats();
        float[][] weight = new float[packet.nextInt()][];
        Arrays.setAll(weight, column -> packet.nextFloats());
        return new Level(graph, edge, weight, packet.nextInt());
    }

    /** The same graph with one time: the mean over the kinds, each scaled to the total of the first. */
    Level withMeanTime() {
        if (kinds == 1) {
            return this;
        }
        float[] mean = new float[size()];
        for (int kind = 0; kind < kinds; kind++) {
            float factor = (float) (Math.max(1, sum(weight[0])) / Math.max(1, sum(weight[kind])) / kinds);
            for (int v = 0; v < mean.length; v++) {
                mean[v] += factor * weight[kind][v];
            }
        }
        float[][] columns = Arrays.copyOfRange(weight, kinds - 1, weight.length);
        columns[0] = mean;
        return new Level(graph, edge, columns, 1);
    }
}
