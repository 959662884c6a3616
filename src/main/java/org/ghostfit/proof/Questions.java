package org.ghostfit.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.dp.DpQuery;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Weights;

/**
 * Turns "is there a partition with at most this value?" into the DP's limits.
 *
 * @param sought the makespan, or the problem's objective among the partitions within the limit on the makespan
 * @param offset of the DP's cost, see {@link CostedInstance}
 */
record Questions(Problem problem, ProofState state, Objective sought, long offset) {
    /** The round of a proof that the first release saved: it trimmed in every phase, and took no work as harmless. */
    static final int FIRST_RELEASE = -1;

    /** A first round tells makespans apart only within this fraction of the target, and each later one more widely. */
    private static final int FIRST_RANGE_BITS = 8;

    private static final int BITS_PER_ROUND = 3;

    /** Where ε of a part is fewer cells than this, a few wide trimmings save less than their slack costs. */
    private static final int LONG_MESH = 128;

    DpQuery.Measure measure() {
        return switch (sought) {
            case MAKESPAN -> DpQuery.Measure.MAKESPAN;
            case PEAK -> DpQuery.Measure.PEAK_MEMORY;
            case TOTAL, CUT, MOVES -> DpQuery.Measure.COST;
        };
    }

    /** No partition that matters has a higher value than this, which is finite. */
    long highest() {
        long mostLoad = 0;
        for (int part = 0;
                sought == Objective.MAKESPAN && part < problem.parts().count();
                part++) {
            mostLoad = Math.max(mostLoad, problem.parts().speeds().load(part, ExactMath.sum(problem.timeOn(part))));
        }
        return sought == Objective.MAKESPAN ? Math.min(mostLoad, target()) : target();
    }

    long target() {
        return state.target(sought);
    }

    /**
     * Without trimming. The answer is the best partition, or else one that is so far below the target that the
     * difference was taken as harmless: then the next round must ask again.
     */
    Limits exact(long value, int round) {
        Parts parts = problem.parts();
        int k = parts.count();
        long makespan = sought == Objective.MAKESPAN ? value : state.makespanLimit();
        long harmless = sought == Objective.MAKESPAN ? harmless(Math.min(value, highest()), round) : makespan;
        BitSet named = new BitSet();
        problem.rules()
                .fixed()
                .ifPresent(
                        fixed -> Arrays.stream(fixed).filter(part -> part >= 0).forEach(named::set));
        Limits limits = Limits.none(k);
        for (int part = 0; part < k; part++) {
            long allWork = ExactMath.sum(problem.timeOn(part));
            limits.most()[part] = workWithin(part, makespan, allWork);
            limits.harmless()[part] = round == FIRST_RELEASE ? -1 : workWithin(part, harmless, allWork);
            limits.most()[k + part] = Math.min(sought == Objective.PEAK ? value : Limits.NONE, parts.capacity()[part]);
            // Moves and fixed cells tell equal parts apart.
            int twin = sought == Objective.MOVES || named.get(part) ? -1 : part - 1;
            while (twin >= 0 && (named.get(twin) || !parts.interchangeable(twin, part))) {
                twin--;
            }
            limits.twin()[part] = twin;
        }
        return measure() == DpQuery.Measure.COST ? limits.withMostCost(value - offset) : limits;
    }

    private long harmless(long target, int round) {
        long range = target >> Math.max(0, FIRST_RANGE_BITS - BITS_PER_ROUND * round);
        return Math.max(0, Math.min(target, Math.max(state.makespanLimit(), target - range)));
    }

    private long workWithin(int part, long makespan, long allWork) {
        Speeds speeds = problem.parts().speeds();
        return makespan < speeds.load(part, allWork) ? speeds.workWithin(part, makespan) : allWork;
    }

    /**
     * For the target, with the boxes that ε allows on the objective. A cost needs none, since only its least survives.
     *
     * @param overfills whether memory may be trimmed against the capacities too
     * @param everyPhase as the paper does
     */
    Limits trimmed(int round, boolean overfills, boolean everyPhase) {
        Limits limits = exact(target(), round);
        Parts parts = problem.parts();
        int k = parts.count();
        boolean seldom = !everyPhase && round != FIRST_RELEASE && state.epsilon() * problem.cells() / k >= LONG_MESH;
        for (int part = 0; part < k; part++) {
            long capacity = Math.min(Weights.MOST_TOTAL, parts.capacity()[part]);
            if (problem.objective() == Objective.MAKESPAN) {
                limits.allow(part, parts.speeds().workWithin(part, makespanError()), problem.cells(), seldom);
                limits.allow(k + part, overfills ? error(capacity) : 0, problem.cells(), seldom);
            } else if (sought == Objective.PEAK) {
                long room = parts.capacity()[part] - Math.max(0, limits.most()[k + part]);
                limits.allow(k + part, Math.min(room, error(state.bounds().peakMemory())), problem.cells(), seldom);
            }
        }
        if (Arrays.stream(limits.shift(), k, 2 * k).anyMatch(shift -> shift > 0)) {
            Arrays.fill(limits.harmless(), -1);
        }
        return limits;
    }

    private long error(long value) {
        return Math.min(Weights.MOST_TOTAL, ExactMath.stretch(value, state.epsilon()) - value);
    }

    private long makespanError() {
        long bound = state.bounds().makespan();
        // A load that is rounded up to its ticks may be almost one less.
        long surely = problem.parts().speeds().ticksAreExact() || bound == 0 ? bound : bound - 1;
        return Math.min(Weights.MOST_TOTAL, Math.max(0, ExactMath.stretch(surely, state.epsilon()) - bound));
    }

    /** Takes in what the answer for a value finds and proves. */
    void learn(long value, DpResult answer, List<Partition> found) {
        if (answer.settled()) {
            state.raise(sought, answer.bound() > value - offset ? value + 1 : answer.bound() + offset);
        }
        found.forEach(partition -> state.offer(sought, partition));
    }
}
