package org.ghostfit.model.bound;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;

/**
 * What the items must cost through which steps leave any one set of cells, by its weight: an isoperimetric inequality.
 *
 * <p>Every cell sends its weight to the nearest of some roots, which spreads it over cells of weight B or more, by their
 * weights. Of what a set of weight w sends, a share of at most w / B ends within it. The rest leaves it.
 */
public final class OneBorder {
    private final long spread;

    /** The weight that is not sent, for want of a root in its piece or of enough cells round that root. */
    private final long unsent;

    private final Loads.Line line;

    /**
     * Routes the flow.
     *
     * @param usual the weight, above 0, of the sets for which the bound is to be best
     * @param budget about the table entries to look at
     */
    public OneBorder(Network network, long[] weight, long usual, long budget) {
        long all = ExactMath.sum(weight);
        spread = Math.min(all, 3 * usual);
        double stepsOfTree = (double) (network.size() + weight.length) * (double) spread / (double) all;
        int[] cells = Indices.identity(weight.length);
        new SeededRandom(0).shuffle(cells, 0, cells.length);
        int[] roots = Arrays.copyOf(cells, (int) Math.max(1, Math.min(cells.length, (double) budget / stepsOfTree)));

        Loads loads = new Loads(network.cost(), (double) all / roots.length);
        PathTree inward = new PathTree(network.reversed(), weight, loads);
        inward.grow(roots, Long.MAX_VALUE);
        inward.load(beyond -> (double) beyond);
        PathTree outward = new PathTree(network, weight, loads);
        long sent = 0;
        for (int i = 0; i < roots.length && outward.steps() <= 2 * budget; i++) {
            long gathered = inward.below(roots[i]);
            long reached = outward.grow(new int[] {roots[i]}, spread);
            if (reached >= spread) {
                outward.load(beyond -> (double) beyond * (double) gathered / (double) reached);
                sent += gathered;
            }
        }
        unsent = all - sent;
        line = loads.lineAt(leaving(usual));
    }

    /** Holds for every set whose weight is in this range. What leaves is concave in the weight, so the ends decide. */
    public long leastCost(long lightest, long heaviest) {
        return line.leastCost(Math.min(leaving(lightest), leaving(heaviest)));
    }

    private double leaving(long weight) {
        return (double) Math.max(0, weight - unsent) * (double) Math.max(0, spread - weight) / (double) spread;
    }
}
