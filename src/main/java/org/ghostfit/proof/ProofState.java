package org.ghostfit.proof;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.ghostfit.base.ExactMath;
import org.ghostfit.dp.DpResult;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/** The best partition in hand and the bounds proved so far, and what they leave to be ruled out. */
final class ProofState {
    private final Problem problem;
    private final Parts parts;
    private final SearchSettings search;
    private final double epsilon;
    private Bounds bounds;
    private Partition best;

    ProofState(Problem problem, SearchSettings search, double epsilon, Bounds bounds, Partition best) {
        this.problem = problem;
        this.search = search;
        this.epsilon = epsilon;
        this.bounds = bounds;
        this.best = best;
        parts = problem.parts();
    }

    Bounds bounds() {
        return bounds;
    }

    Partition best() {
        return best;
    }

    /** Replaces both, for better or worse. */
    void restore(Partition partition, Bounds proved) {
        best = partition;
        bounds = proved;
    }

    boolean proved() {
        if (parts.limited()) {
            return bounds.nothingFits()
                    || (best.score().fits(parts) && best.score().makespan() <= stretch(bounds.makespan()));
        }
        return best.score().makespan() <= makespanLimit()
                && best.score().peakMemory() <= ExactMath.stretch(bounds.peakMemory(), epsilon);
    }

    /** Whether the DP has work left. The paper's algorithms as printed always run. */
    boolean open() {
        return !proved() || !search.pruned();
    }

    long stretch(long makespan) {
        return problem.stretchMakespan(makespan, epsilon);
    }

    long makespanLimit() {
        return Goal.of(problem, bounds, 0, search.imbalance()).makespanLimit();
    }

    /** The highest makespan that must be ruled out to prove the best partition good enough. */
    long target() {
        return best.score().fits(parts) && search.pruned()
                ? enough(best.score().makespan(), this::stretch) - 1
                : Long.MAX_VALUE - 1;
    }

    /** The least bound that would prove a value good enough. */
    static long enough(long value, LongUnaryOperator stretch) {
        return ExactMath.least(value, bound -> stretch.applyAsLong(bound) >= value);
    }

    /** Takes in what the answer for a makespan finds and proves. */
    DpResult learn(DpQueries queries, long makespan, DpResult answer) {
        if (answer.settled()) {
            long bound = Math.min(makespan + 1, answer.bound());
            bounds = bound == Long.MAX_VALUE
                    ? bounds.withNothingFitting()
                    : bounds.withMakespan(problem.stretchMakespan(bound, 0));
        }
        queries.partitions(answer)
                .forEach(partition -> best = Goal.of(problem, 0).better(best, partition));
        return answer;
    }

    /** The same for the answer to whether the peak memory can be below a value. */
    void learnPeak(long below, DpResult answer, List<Partition> found) {
        if (answer.settled()) {
            bounds = bounds.withPeakMemory(Math.min(below, answer.bound()));
        }
        found.forEach(partition -> best = Goal.of(problem, makespanLimit()).better(best, partition));
    }
}
