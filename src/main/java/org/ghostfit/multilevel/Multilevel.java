package org.ghostfit.multilevel;

import java.util.Arrays;
import java.util.Comparator;
import org.ghostfit.model.Dice;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.model.Threads;
import org.ghostfit.refine.Prices;

/** The first partition: coarsen the face graph, split the coarsest level, and anneal each level on the way back. */
public final class Multilevel {
    /** A partition, and the prices under which it is at rest. */
    public record Start(int[] owner, Prices prices) {}

    private static final int VERTICES_PER_PART = 30;
    private static final int FEWEST_VERTICES = 1000;
    /** Even in a hurry, the levels up to so many times the coarsest decide the shapes, and are made with care. */
    private static final int CAREFUL_SPAN = 24;

    /** Warm enough for parts to slide past each other. Cooling further is wasted, as the next level heats again. */
    private static final double HOT = 1.1;

    private static final double COLD = 0.3;

    /** Borders shrink with the power 2/3 of a 3-D level's size, so each level gets about the same work. */
    private static final double COARSE_BONUS = 0.7;

    private final Problem problem;
    private final Goal goal;
    private final Care care;
    private final Monitor monitor;
    private final Level finest;
    private final Shares shares;

    private Multilevel(Problem problem, Goal goal, Care care, Monitor monitor) {
        this.problem = problem;
        this.goal = goal;
        this.care = care;
        this.monitor = monitor;
        GhostSample sample = GhostSample.of(problem);
        finest = Level.of(problem, sample.ghostsPerFace());
        shares = Shares.of(problem, sample.ownShare());
    }

    public static Start partition(Problem problem, Goal goal, Search search, Threads threads, Monitor monitor) {
        if (problem.parts().count() == 1) {
            return new Start(new int[problem.cells()], Prices.of(problem, goal));
        }
        Care care = Care.of(search.effort(), problem.cells(), problem.parts().count());
        Multilevel multilevel = new Multilevel(problem, goal, care, monitor);
        Dice dice = new Dice(search.seed());
        if (care.tries() == 1) {
            return multilevel.attempt(dice, threads).start();
        }
        long seed = dice.nextLong();
        Attempt[] attempts = new Attempt[care.tries()];
        threads.forEach(
                attempts.length, (i, thread) -> attempts[i] = multilevel.attempt(new Dice(seed + i), Threads.CALLER));
        return Arrays.stream(attempts)
                .min(Comparator.comparingDouble(Attempt::cost))
                .orElseThrow()
                .start();
    }

    private record Attempt(Start start, double cost) {}

    private Attempt attempt(Dice dice, Threads threads) {
        int k = problem.parts().count();
        long vertices = Math.min(problem.cells(), Math.max(FEWEST_VERTICES, (long) VERTICES_PER_PART * k));
        Hierarchy hierarchy =
                Hierarchy.of(finest, (int) vertices, care.hurried() ? CAREFUL_SPAN * vertices : Long.MAX_VALUE, dice);
        int[] part = new RecursiveBisection(shares, monitor.expired() ? 1 : care.attempts(), care.bisectionSweeps())
                .run(hierarchy.levels().get(hierarchy.top()), dice.nextLong(), threads);
        Prices prices = Prices.of(problem, goal);
        double cost = Double.MAX_VALUE;
        for (int index = hierarchy.top(); index >= 0; index--) {
            Level level = hierarchy.levels().get(index);
            boolean top = index == hierarchy.top();
            part = top ? part : hierarchy.project(index, part);
            if (top || index > 0 || !care.hurried()) {
                CutAnnealing annealing = new CutAnnealing(
                        level, part, problem.parts().kind(), prices, CutAnnealing.Cut.AS_GHOSTS, dice.nextLong());
                int sweeps =
                        (int) (care.sweeps() * StrictMath.pow((double) problem.cells() / level.size(), COARSE_BONUS));
                annealing.cool(sweeps, HOT, COLD, top && problem.weights().kinds() > 1, monitor::expired);
                cost = prices.cost(annealing.totals());
            }
        }
        return new Attempt(new Start(part, prices), cost);
    }
}
