package org.ghostfit.multilevel;

import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * How the levels of a mesh are annealed.
 *
 * @param kind of each part
 * @param sweeps over the finest level, which has so many {@code cells}
 */
record LevelRefiner(int[] kind, int cells, double sweeps, RunClock clock) {
    /** Warm enough for parts to slide past each other. Cooling further is wasted, as the next level heats again. */
    private static final double HOT = 1.1;

    private static final double COLD = 0.3;

    /** Borders shrink with the power 2/3 of a 3-D level's size, so each level gets about the same work. */
    private static final double COARSE_BONUS = 0.7;

    /** Returns the partition's cost afterwards. */
    double anneal(Level level, int[] part, GoalPrices prices, boolean jumps, SeededRandom random) {
        CutAnnealer annealing =
                new CutAnnealer(level, part, kind, prices, CutAnnealer.Cut.AS_GHOSTS, random.nextLong());
        int here = (int) (sweeps * StrictMath.pow((double) cells / level.size(), COARSE_BONUS));
        annealing.cool(here, HOT, COLD, jumps, clock::expired);
        return prices.cost(annealing.totals());
    }
}
