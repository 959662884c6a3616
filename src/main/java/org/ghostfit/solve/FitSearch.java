package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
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

    /** Of the capacity: what other cuts can save at most. */
    private static final double MOST_GAIN = 0.25;

    /** As {@code auto} searches, whatever the method. */
    SearchSettings bounded() {
        return search.asAuto(search.effort());
    }

    /** The same at the least effort, on another clock. */
    FitSearch quick(RunClock other) {
        return new FitSearch(search.asAuto(SearchSettings.Effort.FAST), workers, other);
    }

    HeuristicSearch heuristic() {
        return new HeuristicSearch(search, workers, clock);
    }

    /** The heuristic, and then straight cuts if it is far from the goal. Never worse than the start. */
    Partition first(Problem problem, Goal goal, Bounds bounds, Optional<Partition> start) {
        Partition best = heuristic().run(problem, goal, start);
        // Straight cuts know nothing of fixed cells or hosts.
        if (!isHeldUp(problem, goal, bounds, best)
                || problem.rules().fixed().isPresent()
                || problem.parts().hostsLimited()) {
            return best;
        }
        clock.enter("first partition");
        Partition swept = SweepSplit.of(problem, bounds.makespan(), clock);
        return with(problem, goal, best, Optional.of(swept).filter(found -> promising(problem, found, best)));
    }

    /** Straight cuts have all their excess in a few parts, and refinement may shave that off the cuts. */
    private static boolean promising(Problem problem, Partition straight, Partition best) {
        return excess(problem, straight) <= Math.min(problem.parts().count() * excess(problem, best), MOST_GAIN);
    }

    /** For a mesh that is beyond the DP: slabs, and other cuts. */
    Partition further(Problem problem, Goal goal, Bounds bounds, Partition start) {
        Partition best = start;
        if (isHeldUp(problem, goal, bounds, best)
                && Prover.unprovable(problem).isEmpty()
                && problem.rules().fixed().isEmpty()) {
            Optional<Partition> slabs = Slabs.search(problem, bounds, best, bounded(), workers, clock);
            best = with(problem, goal, best, slabs.filter(found -> promising(problem, found, start)));
        }
        return fromLowestPeak(problem, goal, bounds, resplit(problem, goal, bounds, best));
    }

    /** A goal that is a sum over the parts only presses on the capacities. Where that fails, the peak's search leads. */
    private Partition fromLowestPeak(Problem problem, Goal goal, Bounds bounds, Partition best) {
        boolean bySum = problem.objective() != Objective.PEAK && problem.objective() != Objective.MAKESPAN;
        double excess = excess(problem, best);
        if (!bySum || excess == 0 || excess > MOST_GAIN || !isHeldUp(problem, goal, bounds, best)) {
            return best;
        }
        long[] unlimited = Parts.equal(problem.parts().count(), Parts.UNLIMITED).capacity();
        Problem lowest = problem.withCapacities(unlimited).with(Objective.PEAK);
        int[] owner = heuristic()
                .run(lowest, Goal.of(lowest, goal.makespanLimit()), Optional.empty())
                .owner();
        return with(problem, goal, best, Optional.of(Partition.of(problem, owner, workers.threads())));
    }

    /** Further tries only if nothing fits. */
    Partition anyFit(Problem problem, Goal goal, Bounds bounds, Partition start) {
        return excess(problem, start) == 0 ? start : resplit(problem, goal, bounds, start);
    }

    private Partition resplit(Problem problem, Goal goal, Bounds bounds, Partition start) {
        if (!isHeldUp(problem, goal, bounds, start) || excess(problem, start) > MOST_GAIN) {
            return start;
        }
        Partition other = heuristic().resplit(problem, goal, start);
        // Its borders are rough.
        return Arrays.equals(other.owner(), start.owner()) ? start : heuristic().refine(problem, goal, other);
    }

    private static double excess(Problem problem, Partition partition) {
        return Goal.of(problem, 0).standing(partition.score()).overfill();
    }

    private boolean isHeldUp(Problem problem, Goal goal, Bounds bounds, Partition best) {
        return problem.parts().constrained()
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
