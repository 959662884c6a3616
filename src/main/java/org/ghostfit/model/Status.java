package org.ghostfit.model;

import java.util.Locale;
import org.ghostfit.base.ExactMath;

/** What is proved about a result. */
public enum Status {
    /** Proved best for the goal. */
    OPTIMAL,
    /** Fits, and is proved within 1 + ε. */
    GUARANTEED,
    /** Fits. */
    FEASIBLE,
    /** Within 1 + ε of the best makespan, and of the capacities, but over one of them. */
    OVERFULL,
    /** Proved that nothing fits. */
    INFEASIBLE,
    /** Nothing that fits was found. */
    UNKNOWN;

    /** The status that the recount and the bounds prove, for a partition that is not excused as overfull. */
    public static Status of(Problem problem, Score score, Bounds bounds, Goal goal, double epsilon) {
        if (!score.fits(problem.parts()) || score.surplusPieces() > 0) {
            return bounds.nothingFits() ? INFEASIBLE : UNKNOWN;
        }
        Objective objective = problem.objective();
        if (goal.standing(score).imbalance() > 0) {
            return FEASIBLE;
        }
        if (objective == Objective.MAKESPAN) {
            return of(score.makespan(), bounds.makespan(), problem.stretchMakespan(bounds.makespan(), epsilon));
        }
        if (score.makespan() > Math.max(goal.makespanLimit(), bounds.makespan())) {
            return FEASIBLE;
        }
        return of(score.value(objective), bounds.of(objective), ExactMath.stretch(bounds.of(objective), epsilon));
    }

    private static Status of(long value, long bound, long stretched) {
        if (value < bound) {
            throw new IllegalStateException("a partition reaches " + value + ", below the bound " + bound);
        }
        return value == bound ? OPTIMAL : value <= stretched ? GUARANTEED : FEASIBLE;
    }

    public boolean hasPartition() {
        return this != INFEASIBLE && this != UNKNOWN;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
