package org.ghostfit.refine.state;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.SearchGoal;

/**
 * A graph whose vertices are cells or clusters of cells: the whole mesh, a coarser form of it, or a region of either.
 *
 * @param edge the weight at each edge end, at least 1; all add up to less than 2^31. Empty if all weigh 1.
 * @param weight by column, then by vertex: the time on each kind of part, the memory away from any border, the further
 *     loads and, if there is a home, the cells that are at home there. Neighboring columns may be one array.
 * @param ghostRate about how much memory a unit of cut weight adds to each of its two parts
 * @param fixed by vertex: the part that it must stay in, or −1. Empty if none must.
 * @param home by vertex: the part from which moves are counted. Empty if they are not.
 * @param needs what the vertices need stored, if that is listed; else cut edges stand in for ghosts
 */
public record Level(
        Graph graph,
        int[] edge,
        long[][] weight,
        int kinds,
        double ghostRate,
        int[] fixed,
        int[] home,
        Optional<Needs> needs) {
    private static final int SAMPLED_EDGES = 63;

    public int size() {
        return graph.cells();
    }

    public int ends() {
        return graph.start()[size()];
    }

    /** What a pass over the level costs: its edge ends and its vertices. */
    public double pass() {
        return (double) ends() + size();
    }

    public int edge(int end) {
        return edge.length == 0 ? 1 : edge[end];
    }

    /** The median weight of a sample of the edges, which a few very heavy ones do not sway. */
    public int typicalEdge() {
        int[] sample = new int[Math.min(SAMPLED_EDGES, edge.length)];
        SeededRandom random = new SeededRandom(0);
        for (int i = 0; i < sample.length; i++) {
            sample[i] = edge[random.nextInt(edge.length)];
        }
        Arrays.sort(sample);
        return sample.length == 0 ? 1 : sample[sample.length / 2];
    }

    public int resources() {
        return weight.length - kinds + (home.length == 0 ? 1 : 0);
    }

    /** Of a resource other than time, or of the time on parts of the first kind. */
    public long[] column(int resource) {
        return weight[resource == SearchGoal.TIME ? 0 : kinds + resource - 1];
    }

    public Level with(Needs listed) {
        return new Level(graph, edge, weight, kinds, ghostRate, fixed, home, Optional.of(listed));
    }

    public boolean hasFixed() {
        return Arrays.stream(fixed).anyMatch(part -> part >= 0);
    }

    public boolean isFixed(int vertex) {
        return fixed.length > 0 && fixed[vertex] >= 0;
    }

    public void write(Packet packet) {
        packet.put(graph.start());
        packet.put(graph.neighbors());
        packet.put(edge);
        packet.put(weight);
        packet.put(kinds);
        packet.putDouble(ghostRate);
        packet.put(fixed);
        packet.put(home);
        packet.put(needs.isPresent() ? 1 : 0);
        needs.ifPresent(listed -> listed.write(packet));
    }

    public static Level read(Packet packet) {
        return new Level(
                new Graph(packet.nextInts(), packet.nextInts()),
                packet.nextInts(),
                packet.nextTable(),
                packet.nextInt(),
                packet.nextDouble(),
                packet.nextInts(),
                packet.nextInts(),
                packet.nextLong() == 1 ? Optional.of(Needs.read(packet)) : Optional.empty());
    }
}
