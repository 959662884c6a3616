package org.ghostfit.layout;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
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
        Optional<Graph> neighborhoods = topology.neighborhoodGraph(MOST_ENDS);
        Graph graph = neighborhoods.orElse(topology.faces());
        long siftCost = 0;
        for (int cell = 0; cell < graph.cells(); cell++) {
            siftCost += (graph.degree(cell) + 1L) * (graph.degree(cell) + 8L);
        }
        int attempts = (int) Math.max(2, Math.min(MOST_ATTEMPTS, BUDGET / siftCost));
        int passes = neighborhoods.isEmpty() ? 0 : (int) Math.min(PASSES, 4 * BUDGET / siftCost);
        int[] order = best(graph, attempts, passes);
        return new Layout(order, FrontierProfile.of(order, topology.halo()).width());
    }

    /** The width of one sweep over the faces: a quick way to see that a mesh is hopelessly wide. */
    public static int roughWidth(Topology topology) {
        return FrontierProfile.of(best(topology.faces(), topology.cells() > 20_000 ? 1 : 4, 0), topology.halo())
                .width();
    }

    private static int[] best(Graph graph, int attempts, int passes) {
        Sweeps sweeps = new Sweeps(graph);
        int[] starts = sweeps.pieceStarts();
        int[] best = new int[graph.cells()];
        double[] least = new double[starts.length - 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Halo halo = new Halo(graph, 1);
        for (int attempt = 0; attempt < attempts; attempt++) {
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
