package org.ghostfit.solve;

import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.proof.Prover;

/**
 * Bounded work on a partition that fits and has a low makespan: the heuristic, and where the capacities defeat that,
 * splits with other cuts. The effort sets how much. Problems must be numbered breadth first.
 */
record FitSearch(SearchSettings search, Workers workers, RunClock clock) {
    /** A makespan within this share of its limit is not worth other cuts. */
    private static final double NEAR = 0.02;

    /** Of the capacity: what giving up the balance can save at most, and what another seed can. */
    private static final double FIRST_TRY_GAINS = 0.25;

    private static final double LATER_TRIES_GAIN = 0.01;

    /** As {@code auto} searches, whatever the method. */
    SearchSettings bounded() {
        return settings(search.effort(), search.seed());
    }

    private SearchSettings settings(SearchSettings.Effort effort, long seed) {
        return new SearchSettings(
                SearchSettings.Method.AUTO,
                search.method() == SearchSettings.Method.EXACT ? 0 : search.epsilon(),
                search.imbalance(),
                effort,
                seed,
                search.threads(),
                search.timeLimit());
    }

    /** The same at the least effort, on another clock. */
    FitSearch quick(RunClock other) {
        return new FitSearch(settings(SearchSettings.Effort.FAST, search.seed()), workers, other);
    }

    HeuristicSearch heuristic() {
        return new HeuristicSearch(search, workers, clock);
    }

    /** The heuristic, and then straight cuts if it is far from the goal. Never worse than the start. */
    Partition first(Problem problem, Goal goal, Bounds bounds, Optional<Partition> start) {
        Partition best = heuristic().run(problem, goal, start);
        if (!isHeldUp(problem, goal, bounds, best)) {
            return best;
        }
        clock.enter("first partition");
        Partition swept = SweepSplit.of(problem, bounds.makespan(), clock);
        return with(problem, goal, best, Optional.of(swept).filter(found -> promising(problem, found, best)));
    }

    /** Straight cuts have all their excess in a few parts, and refinement may shave that off the cuts. */
    private static boolean promising(Problem problem, Partition straight, Partition best) {
        return excess(problem, straight) <= Math.min(problem.parts().count() * excess(problem, best), FIRST_TRY_GAINS);
    }

    /** For a mesh that is beyond the DP: slabs, other seeds as long as nothing fits, and other cuts. */
    Partition further(Problem problem, Goal goal, Bounds bounds, Partition start) {
        Partition best = start;
        if (isHeldUp(problem, goal, bounds, best)
                && Prover.unprovable(problem.rules()).isEmpty()) {
            Optional<Partition> slabs = Slabs.search(problem, bounds, best, bounded(), workers, clock);
            best = with(problem, goal, best, slabs.filter(found -> promising(problem, found, start)));
        }
        // Other cuts ignore the rules that the DP cannot hold either, and moves, so there they are tried only for a
        // fit.
        boolean free = Prover.unprovable(problem.rules()).isEmpty() && problem.objective() != Objective.MOVES;
        return resplit(problem, goal, bounds, reseeded(problem, goal, bounds, best), free);
    }

    /** Further tries only if nothing fits, and only until something does. */
    Partition anyFit(Problem problem, Goal goal, Bounds bounds, Partition start) {
        return excess(problem, start) == 0
                ? start
                : resplit(problem, goal, bounds, reseeded(problem, goal, bounds, start), false);
    }

    /** @param balances whether other cuts are also tried for the makespan's sake */
    private Partition resplit(Problem problem, Goal goal, Bounds bounds, Partition start, boolean balances) {
        if (problem.parts().count() == 1
                || !isHeldUp(problem, goal, bounds, start)
                || excess(problem, start) > FIRST_TRY_GAINS
                || (!balances && excess(problem, start) == 0)) {
            return start;
        }
        long rate =
                switch (search.effort()) {
                    case FAST -> 100;
                    case NORMAL -> 1000;
                    case STRONG -> 8000;
                };
        // A small mesh has few ways to be cut, and a large one needs a few steps at least.
        long size = Math.max(problem.cells() / 2, Math.min(400_000, 100L * problem.cells()));
        clock.enter("first partition");
        Goal sought = balances ? goal : Goal.of(problem, Long.MAX_VALUE);
        return with(problem, goal, start, Resplitter.search(problem, sought, start, rate * size, search.seed(), clock));
    }

    /** Tries other seeds, with no regard for the makespan until a partition fits. */
    private Partition reseeded(Problem problem, Goal goal, Bounds bounds, Partition start) {
        int tries =
                switch (search.effort()) {
                    case FAST -> 1;
                    case NORMAL -> 2;
                    case STRONG -> 6;
                };
        Partition best = start;
        for (int i = 1; i <= tries && isHeldUp(problem, goal, bounds, best); i++) {
            double excess = excess(problem, best);
            if (excess == 0 || excess > (i == 1 ? FIRST_TRY_GAINS : LATER_TRIES_GAIN)) {
                break;
            }
            Partition other = new HeuristicSearch(settings(search.effort(), search.seed() + i), workers, clock)
                    .run(problem, Goal.of(problem, Long.MAX_VALUE), Optional.empty());
            best = with(problem, goal, best, Optional.of(other).filter(found -> excess(problem, found) < excess));
        }
        return best;
    }

    private static double excess(Problem problem, Partition partition) {
        return Goal.of(problem, 0).standing(partition.score()).overfill();
    }

    private boolean isHeldUp(Problem problem, Goal goal, Bounds bounds, Partition best) {
        return problem.parts().limited()
                && !bounds.nothingFits()
                && (!best.score().fits(problem.parts())
                        || best.score().makespan() > ExactMath.stretch(goal.makespanLimit(), NEAR))
                && !clock.expired();
    }

    private Partition with(Problem problem, Goal goal, Partition best, Optional<Partition> other) {
        // Even without a round to run, refinement costs a few passes over the mesh.
        return other.map(found ->
                        goal.better(best, clock.expired() ? found : heuristic().refine(problem, goal, found)))
                .orElse(best);
    }
}
