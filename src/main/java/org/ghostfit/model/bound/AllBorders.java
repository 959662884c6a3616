package org.ghostfit.model.bound;

import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;

/**
 * What the crossed items of all parts together must cost, by a multicommodity flow.
 *
 * <p>A tree from any cell reaches cells of weight B. The root's part holds at most s, so cells of weight B − s lie
 * beyond crossed items. Load each item with the weight beyond it, over B − s and at most 1: then the crossed items carry
 * at least 1 of each tree. Cheap items that carry so much exist only if the mesh has narrow places.
 */
public final class AllBorders {
    /** More trees from each cell add next to nothing. */
    private static final int MOST_ROUNDS = 8;

    private AllBorders() {}

    /**
     * Holds for every partition in which no part weighs more than {@code most}.
     *
     * @param budget the table entries to look at; the last tree may exceed it
     */
    public static long leastCost(Network network, long[] weight, long most, long budget) {
        if (most >= ExactMath.sum(weight)) {
            return 0;
        }
        int[] roots = Indices.identity(network.cells());
        new SeededRandom(0).shuffle(roots, 0, roots.length);
        Loads loads = new Loads(network.cost(), 1);
        PathTree tree = new PathTree(network, weight, loads);
        long demand = 0;
        for (long i = 0; i < (long) MOST_ROUNDS * roots.length && tree.steps() < budget; i++) {
            long outside = tree.grow(new int[] {roots[(int) (i % roots.length)]}, 2 * most + 1) - most;
            if (outside > 0) {
                tree.load(beyond -> Math.min(1, (double) beyond / (double) outside));
                demand++;
            }
        }
        return Math.min(loads.lineAt((double) demand).leastCost((double) demand), ExactMath.sum(network.cost()));
    }
}
