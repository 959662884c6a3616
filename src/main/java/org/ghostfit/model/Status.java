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
        if (!score.fits(problem.parts())) {
            return bounds.nothingFits() ? INFEASIBLE : UNKNOWN;
        }
        if (problem.parts().limited()) {
            return of(score.makespan(), bounds.makespan(), problem.stretchMakespan(bounds.makespan(), epsilon));
        }
        if (score.makespan() > Math.max(goal.makespanLimit(), bounds.makespan())) {
            return FEASIBLE;
        }
        return of(score.peakMemory(), bounds.peakMemory(), ExactMath.stretch(bounds.peakMemory(), epsilon));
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
