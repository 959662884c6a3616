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
    /** The levels up to so many times the coarsest decide the shapes of the parts. */
    private static final int SHAPING_SPAN = 16;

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
        return new Multilevel(problem, goal, care, monitor).run(new Dice(search.seed()), threads);
    }

    /** The coarse levels decide the shapes and cost little, so only they are tried several times. */
    private Start run(Dice dice, Threads threads) {
        long wanted = Math.max(
                FEWEST_VERTICES, (long) VERTICES_PER_PART * problem.parts().count());
        int vertices = (int) Math.min(problem.cells(), wanted);
        int span = (int) Math.min(problem.cells(), (long) SHAPING_SPAN * vertices);
        Hierarchy fine = Hierarchy.of(finest, span, care.hurried(), dice);
        Level middle = fine.levels().get(fine.top());
        long seed = dice.nextLong();
        Attempt[] attempts = new Attempt[care.tries()];
        Threads inside = attempts.length == 1 ? threads : Threads.CALLER;
        threads.forEach(
                attempts.length, (i, thread) -> attempts[i] = attempt(middle, vertices, new Dice(seed + i), inside));
        Start start = Arrays.stream(attempts)
                .min(Comparator.comparingDouble(Attempt::cost))
                .orElseThrow()
                .start();
        int[] part = start.owner();
        for (int index = fine.top() - 1; index >= 0; index--) {
            part = fine.project(index, part);
            if (index > 0 || !care.hurried()) {
                anneal(fine.levels().get(index), part, start.prices(), false, dice);
            }
        }
        return new Start(part, start.prices());
    }

    private record Attempt(Start start, double cost) {}

    private Attempt attempt(Level middle, int vertices, Dice dice, Threads threads) {
        Hierarchy hierarchy = Hierarchy.of(middle, vertices, false, dice);
        Level top = hierarchy.levels().get(hierarchy.top());
        int[] part = new RecursiveBisection(shares, monitor.expired() ? 1 : care.attempts(), care.bisectionSweeps())
                .run(top, dice.nextLong(), threads);
        Prices prices = Prices.of(problem, goal);
        // Which kind of part suits a cell is unknown to the bisections, so clusters must be free to jump.
        double cost = anneal(top, part, prices, problem.weights().kinds() > 1, dice);
        for (int index = hierarchy.top() - 1; index >= 0; index--) {
            part = hierarchy.project(index, part);
            cost = anneal(hierarchy.levels().get(index), part, prices, false, dice);
        }
        return new Attempt(new Start(part, prices), cost);
    }

    /** Returns the partition's cost afterwards. */
    private double anneal(Level level, int[] part, Prices prices, boolean jumps, Dice dice) {
        CutAnnealing annealing = new CutAnnealing(
                level, part, problem.parts().kind(), prices, CutAnnealing.Cut.AS_GHOSTS, dice.nextLong());
        int sweeps = (int) (care.sweeps() * StrictMath.pow((double) problem.cells() / level.size(), COARSE_BONUS));
        annealing.cool(sweeps, HOT, COLD, jumps, monitor::expired);
        return prices.cost(annealing.totals());
    }
}
