package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.Prover;

/**
 * The guarantee of {@code fptas} at the cost of a heuristic: with capacities that are 1 + ε times as large, a makespan
 * within 1 + ε of a lower bound is often easy to find. The bound is that of the true capacities.
 */
record RoomSearch(Problem problem, FitSearch fit) {
    /** With all capacities raised by a share of them. */
    static Problem raised(Problem problem, double extra) {
        return problem.withCapacities(Arrays.stream(problem.parts().capacity())
                .map(capacity -> Math.min(Parts.UNLIMITED - 1, ExactMath.stretch(capacity, extra)))
                .toArray());
    }

    /** The least makespan that is found with all the room, if anything fits in that. */
    Optional<Partition> withAllRoom(Bounds bounds, Partition start) {
        Problem roomy = raised(problem, fit.search().epsilon());
        if (Arrays.equals(roomy.parts().capacity(), problem.parts().capacity())) {
            return Optional.empty();
        }
        Goal goal = goal(roomy, bounds);
        Partition best = fit.first(roomy, goal, bounds, Optional.of(start));
        if (!goal.isMet(goal.standing(best.score()))) {
            SearchSettings bounded = fit.bounded();
            // The true bound tells it when to stop.
            Prover dp = new Prover(
                    roomy, bounded, ProofBudget.of(bounded, roomy), fit.workers(), fit.clock(), bounds, best);
            dp.run(warning -> {});
            best = dp.ran() ? dp.best() : fit.further(roomy, goal, bounds, best);
        }
        return Optional.of(best).filter(found -> found.score().fits(roomy.parts()));
    }

    /** Bisects on the room, from a partition that has the guarantee. The result has it too, and may even fit. */
    Partition withLeastRoom(Bounds bounds, Partition guaranteed) {
        int steps =
                switch (fit.search().effort()) {
                    case FAST -> 3;
                    case NORMAL -> 6;
                    case STRONG -> 10;
                };
        Partition best = guaranteed;
        double low = 0;
        for (int step = 0; step < steps && used(best) > low && !fit.clock().expired(); step++) {
            double middle = (low + used(best)) / 2;
            Problem roomy = raised(problem, middle);
            Goal goal = goal(roomy, bounds);
            // The guarantee holds already, so the effort buys steps rather than longer ones.
            Partition found = fit.quick(fit.clock()).first(roomy, goal, bounds, Optional.of(best));
            // A try that misses its capacities may still need less room than any before.
            if (found.score().makespan() <= goal.makespanLimit() && used(found) < used(best) && keepsTheRoom(found)) {
                best = found;
            }
            low = used(best) <= middle ? low : middle;
        }
        return best;
    }

    private boolean keepsTheRoom(Partition partition) {
        return partition.score().fits(raised(problem, fit.search().epsilon()).parts());
    }

    private double used(Partition partition) {
        return Goal.of(problem, 0).standing(partition.score()).overfill();
    }

    private Goal goal(Problem roomy, Bounds bounds) {
        return Goal.of(roomy, bounds, fit.search().epsilon(), fit.search().imbalance());
    }
}
