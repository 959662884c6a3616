package org.ghostfit;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.ghostfit.dp.Answer;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;

/** The best partition in hand and the bounds proved so far, and what they leave to be ruled out. */
final class Evidence {
    private final Problem problem;
    private final Parts parts;
    private final Search search;
    private final double epsilon;
    private Bounds bounds;
    private Partition best;

    Evidence(Problem problem, Search search, double epsilon, Bounds bounds, Partition best) {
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
                && best.score().peakMemory() <= Exact.stretch(bounds.peakMemory(), epsilon);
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
        return Exact.least(value, bound -> stretch.applyAsLong(bound) >= value);
    }

    /** Takes in what the answer for a makespan finds and proves. */
    Answer learn(Inquiry inquiry, long makespan, Answer answer) {
        if (answer.settled()) {
            long bound = Math.min(makespan + 1, answer.bound());
            bounds = bound == Long.MAX_VALUE ? bounds.withNothingFitting() : bounds.withMakespan(bound);
        }
        inquiry.partitions(answer).forEach(partition -> best = new Goal(parts, 0).better(best, partition));
        return answer;
    }

    /** The same for the answer to whether the peak memory can be below a value. */
    void learnPeak(long below, Answer answer, List<Partition> found) {
        if (answer.settled()) {
            bounds = bounds.withPeakMemory(Math.min(below, answer.bound()));
        }
        found.forEach(partition -> best = new Goal(parts, makespanLimit()).better(best, partition));
    }
}
