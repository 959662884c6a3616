package org.ghostfit.layout;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Topology;

/**
 * The order in which the DP places the cells.
 *
 * @param width its vertex separation in the neighborhood graph; the best possible may be less
 */
public record Layout(int[] order, int width) {
    private static final int MOST_ENDS = 4_000_000;
    private static final int MOST_ATTEMPTS = 30;
    private static final int PASSES = 12;
    /** In neighbor visits. Small graphs get every attempt, large ones the first two. */
    private static final long BUDGET = 600_000;

    /** The best of several sweeps, each improved locally. */
    public static Layout of(Topology topology) {
        return of(topology, RunClock.silent());
    }

    /** The same, with fewer attempts if time runs out. */
    public static Layout of(Topology topology, RunClock clock) {
        int[] order = order(topology.neighborhoodGraph(MOST_ENDS), topology.faces(), clock);
        return new Layout(order, FrontierProfile.of(order, topology.halo()).width());
    }

    /**
     * For cells that need any items. Two cells count as neighbors if they need the same one.
     *
     * @param faces what is swept if those pairs are too many
     */
    public static Layout of(Rows needs, Graph faces, RunClock clock) {
        SharedNeeds shared = new SharedNeeds(needs);
        int[] order = order(shared.graph(MOST_ENDS), faces, clock);
        return new Layout(order, shared.width(order));
    }

    private static int[] order(Optional<Graph> neighborhoods, Graph faces, RunClock clock) {
        Graph graph = neighborhoods.orElse(faces);
        long siftCost = 0;
        for (int cell = 0; cell < graph.cells(); cell++) {
            siftCost += (graph.degree(cell) + 1L) * (graph.degree(cell) + 8L);
        }
        int attempts = (int) Math.max(2, Math.min(MOST_ATTEMPTS, BUDGET / siftCost));
        int passes = neighborhoods.isEmpty() ? 0 : (int) Math.min(PASSES, 4 * BUDGET / siftCost);
        return best(graph, attempts, passes, clock);
    }

    /** The width of one sweep over the faces: a quick way to see that a mesh is hopelessly wide. */
    public static int roughWidth(Topology topology) {
        return FrontierProfile.of(
                        best(topology.faces(), topology.cells() > 20_000 ? 1 : 4, 0, RunClock.silent()),
                        topology.halo())
                .width();
    }

    private static int[] best(Graph graph, int attempts, int passes, RunClock clock) {
        Sweeps sweeps = new Sweeps(graph);
        int[] starts = sweeps.pieceStarts();
        int[] best = new int[graph.cells()];
        double[] least = new double[starts.length - 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Halo halo = new Halo(graph, 1);
        for (int attempt = 0; attempt == 0 || (attempt < attempts && !clock.expired()); attempt++) {
            int[] order = sweeps.order(attempt);
            FrontierProfile profile = FrontierProfile.of(order, halo);
            for (int piece = 0; piece < least.length; piece++) {
                int[] cells = Arrays.copyOfRange(order, starts[piece], starts[piece + 1]);
                double cost = passes > 0 && cells.length > 2
                        ? sift(graph, cells, passes)
                        : cost(profile, starts[piece], starts[piece + 1]);
                if (cost < least[piece]) {
                    least[piece] = cost;
                    System.arraycopy(cells, 0, best, starts[piece], cells.length);
                }
            }
        }
        return best;
    }

    /** Improves the order of one piece, in place, and returns its cost. */
    private static double sift(Graph graph, int[] cells, int passes) {
        Graph piece = graph.induced(cells);
        int[] order = Indices.identity(cells.length);
        Sifting.improve(piece, order, passes);
        System.arraycopy(Indices.pick(cells, order), 0, cells, 0, cells.length);
        return cost(FrontierProfile.of(order, new Halo(piece, 1)), 0, cells.length);
    }

    private static double cost(FrontierProfile profile, int from, int to) {
        double cost = 0;
        for (int position = from; position < to; position++) {
            cost += profile.cost(position);
        }
        return cost;
    }
}
