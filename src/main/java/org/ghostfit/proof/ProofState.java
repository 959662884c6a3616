package org.ghostfit.proof;

import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/**
 * The partitions in hand and the bounds proved so far, and what they leave to be ruled out. An objective other than the
 * makespan is only sought once the makespan is within its limit, which is that of the imbalance or else the least.
 */
final class ProofState {
    /** The target while no partition fits. */
    static final long ANY = Long.MAX_VALUE - 1;

    private final Problem problem;
    private final SearchSettings search;
    private final double epsilon;
    private Bounds bounds;
    private Partition best;

    /** The one of least makespan that is over a capacity, but within 1 + ε of all. */
    private Optional<Partition> overfull = Optional.empty();

    ProofState(Problem problem, SearchSettings search, Bounds bounds, Partition best) {
        this.problem = problem;
        this.search = search;
        this.bounds = bounds;
        this.best = best;
        epsilon = search.method() == SearchSettings.Method.EXACT ? 0 : search.epsilon();
    }

    Bounds bounds() {
        return bounds;
    }

    Partition best() {
        return best;
    }

    Optional<Partition> overfull() {
        return overfull;
    }

    double epsilon() {
        return epsilon;
    }

    /** Replaces all, for better or worse. */
    void restore(Partition partition, Optional<Partition> over, Bounds proved) {
        best = partition;
        overfull = over;
        bounds = proved;
    }

    boolean fits() {
        return best.score().fits(problem.parts());
    }

    boolean balanced() {
        return fits() && best.score().makespan() <= makespanLimit();
    }

    /** The most that needs no further search. */
    long makespanLimit() {
        return Goal.of(problem, bounds, epsilon, search.imbalance()).makespanLimit();
    }

    /** Whether only the overfull partition has the guarantee. */
    boolean restsOnOverfull() {
        return !bounds.nothingFits()
                && !balanced()
                && overfull.filter(over -> over.score().makespan() <= makespanLimit())
                        .isPresent();
    }

    boolean proved(Objective sought) {
        if (sought == Objective.MAKESPAN) {
            return bounds.nothingFits() || balanced() || restsOnOverfull();
        }
        return bounds.nothingFits()
                || (balanced() && best.score().value(sought) <= ExactMath.stretch(bounds.of(sought), epsilon));
    }

    /** The highest value that must be ruled out to prove a partition in hand good enough. */
    long target(Objective sought) {
        if (sought != Objective.MAKESPAN) {
            return enough(best.score().value(sought), bound -> ExactMath.stretch(bound, epsilon)) - 1;
        }
        if (problem.objective() != Objective.MAKESPAN) {
            return fits() ? best.score().makespan() - 1 : ANY;
        }
        long least = Math.min(
                fits() ? best.score().makespan() : ANY,
                overfull.map(over -> over.score().makespan()).orElse(ANY));
        return least < ANY && search.pruned()
                ? enough(least, bound -> problem.stretchMakespan(bound, epsilon)) - 1
                : ANY;
    }

    /** The least bound that would prove a value good enough. */
    private static long enough(long value, LongUnaryOperator stretch) {
        return ExactMath.least(value, bound -> stretch.applyAsLong(bound) >= value);
    }

    /** Takes in that no partition has less; the largest long means that there is none. */
    void raise(Objective sought, long bound) {
        bounds = switch (sought) {
            case MAKESPAN ->
                bound == Long.MAX_VALUE
                        ? bounds.withNothingFitting()
                        : bounds.withMakespan(problem.stretchMakespan(bound, 0));
            case PEAK -> bounds.withPeakMemory(bound);
            case TOTAL, CUT, MOVES -> bounds.withSum(bound);
        };
    }

    /** Takes in a partition that is within 1 + ε of the capacities. */
    void offer(Objective sought, Partition found) {
        best = Goal.of(problem, sought == Objective.MAKESPAN ? 0 : makespanLimit())
                .better(best, found);
        if (!found.score().fits(problem.parts())
                && overfull.filter(
                                over -> over.score().makespan() <= found.score().makespan())
                        .isEmpty()) {
            overfull = Optional.of(found);
        }
    }
}
