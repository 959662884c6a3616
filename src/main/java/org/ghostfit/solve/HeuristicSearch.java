package org.ghostfit.solve;

import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.multilevel.MultilevelPartitioner;
import org.ghostfit.refine.RefinementSchedule;
import org.ghostfit.refine.Refiner;
import org.ghostfit.refine.cost.GoalPrices;

/** The stages that take any mesh and prove nothing: the first partition and its refinement. */
record HeuristicSearch(SearchSettings search, Workers workers, RunClock clock) {
    private static final int MOST_RUNS = 4;
    private static final int ENDS_OF_ALL_RUNS = 150_000;

    /** Far from the seeds that a user would try next. */
    private static final long SEED_STEP = 1L << 40;

    /** The result is never worse for the goal than the partition to start from. */
    Partition run(Problem problem, Goal goal, Optional<Partition> initial) {
        if (initial.isEmpty()) {
            return fromScratch(problem, goal);
        }
        Partition start = initial.get();
        Partition improved = refine(problem, goal, start);
        // Moves along borders cannot mend everything, such as a partition that ignored where the memory lies.
        boolean mended = goal.isMet(goal.standing(improved.score()))
                && (start.score().emptyParts() == 0 || problem.objective() == Objective.MOVES);
        return mended ? improved : goal.better(improved, fromScratch(problem, goal));
    }

    /** Moves along the borders only. The result is never worse for the goal. */
    Partition refine(Problem problem, Goal goal, Partition start) {
        Items items = problem.items();
        return refined(problem, items, start, goal, GoalPrices.of(problem, items, goal));
    }

    /** Connected parts that serve competing weights are hard to balance, so compact ones are the second try. */
    private Partition fromScratch(Problem problem, Goal goal) {
        Partition first = multilevel(problem, goal, search.seed());
        for (int again = 1; again < runs(problem) && !clock.expired(); again++) {
            first = goal.better(first, multilevel(problem, goal, search.seed() + again * SEED_STEP));
        }
        if (!problem.rules().connected()
                || goal.isMet(goal.standing(first.score()))
                || !problem.hasCompetingWeights()
                || clock.expired()) {
            return first;
        }
        Problem byCut = problem.with(Objective.CUT);
        boolean easier = !byCut.hasCompetingWeights();
        return easier
                ? goal.better(
                        first,
                        refine(problem, goal, multilevel(byCut, Goal.of(byCut, goal.makespanLimit()), search.seed())))
                : first;
    }

    /** On a small graph the cut depends much on luck, and a whole run costs next to nothing. */
    private int runs(Problem problem) {
        boolean bySum = problem.objective() == Objective.CUT || problem.objective() == Objective.TOTAL;
        int ends = problem.topology().faces().neighbors().length;
        return !bySum || search.effort() == SearchSettings.Effort.FAST
                ? 1
                : Math.max(
                        1,
                        Math.min(
                                MOST_RUNS,
                                ENDS_OF_ALL_RUNS / (ends + 200 * problem.parts().count())));
    }

    private Partition multilevel(Problem problem, Goal goal, long seed) {
        clock.enter("first partition");
        Items items = problem.items();
        MultilevelPartitioner.Start start =
                MultilevelPartitioner.partition(problem, items, goal, search.effort(), seed, workers, clock);
        int[] owner = problem.home().length > 0 ? PartNumbering.closestToHome(problem, start.owner()) : start.owner();
        // Prices belong to the parts' numbers.
        GoalPrices prices = problem.home().length > 0 ? GoalPrices.of(problem, items, goal) : start.prices();
        clock.enter("refine");
        return refined(problem, items, Partition.of(problem, owner, workers.threads()), goal, prices);
    }

    private Partition refined(Problem problem, Items items, Partition start, Goal goal, GoalPrices prices) {
        clock.enter("refine");
        // Even without a round, a refiner costs two passes over the mesh. Only stray pieces are worth them.
        if (!problem.rules().connected() && clock.expired()) {
            return start;
        }
        return new Refiner(problem, items, goal, prices, start, search.seed(), workers, clock)
                .run(RefinementSchedule.of(search.effort(), problem, start.score()));
    }
}
