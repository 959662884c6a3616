package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.bound.Budget;

/**
 * What is proved about the partitions of a problem. Parts may be empty, and rules other than groups are not used.
 * Makespans are in ticks.
 *
 * <p>The peak and the sum hold for the partitions that are <em>admitted</em>. If the makespan is the objective, if no
 * settings are given, or if nothing fits, all are. Otherwise those are admitted whose makespan is within the goal's limit,
 * or no more than the least that fits, to which a proof may raise that limit. Any other may be below the bounds.
 *
 * @param ideal the makespan if cells could be divided and memory were free
 * @param makespan no partition that fits has less
 * @param peakMemory no admitted partition has less
 * @param nothingFits no partition keeps the capacities
 * @param sum no admitted partition that fits has less of the objective, if that is the total memory, the cut or the
 *     moves; else 0
 */
public record Bounds(long ideal, long makespan, long peakMemory, boolean nothingFits, long sum) {
    /** Any subset of the cells gives a valid bound, so large meshes are sampled. */
    private static final int NEIGHBORHOODS_TRIED = 4096;

    private static final long MOST_LISTED = 500_000;
    private static final double SECONDS_FOR_NORMAL = 4;
    private static final double SECONDS_FOR_STRONG = 15;

    /** The bounds that need no search, for any makespan and at the least effort. */
    public static Bounds of(Problem problem) {
        return of(problem, problem.items());
    }

    public static Bounds of(Problem problem, Items items) {
        return of(problem, items, Optional.empty(), Budget.FAST);
    }

    /** The bounds that need no search, for the imbalance and at the effort that are set. */
    public static Bounds of(Problem problem, SearchSettings search) {
        return of(problem, search, Double.POSITIVE_INFINITY);
    }

    /** The same, but at a lower effort if the bounds might take much of the time that is left. */
    public static Bounds of(Problem problem, SearchSettings search, double secondsLeft) {
        Budget budget =
                switch (search.effort()) {
                    case FAST -> Budget.FAST;
                    case NORMAL -> secondsLeft < SECONDS_FOR_NORMAL ? Budget.FAST : Budget.NORMAL;
                    case STRONG ->
                        secondsLeft < SECONDS_FOR_NORMAL
                                ? Budget.FAST
                                : secondsLeft < SECONDS_FOR_STRONG ? Budget.NORMAL : Budget.STRONG;
                };
        return of(problem, problem.items(), Optional.of(search.imbalance()), budget);
    }

    private static Bounds of(Problem problem, Items items, Optional<Double> imbalance, Budget budget) {
        Parts parts = problem.parts();
        long[] time = ExactMath.leastOfEach(problem.weights().time());
        long ideal = IdealMakespan.of(problem);
        long allMemory = items.allMemory();
        long largest = largestNeed(problem, items);
        // No partition has a makespan between a bound and the next load that a part can have.
        Bounds simple = new Bounds(
                        ideal,
                        problem.stretchMakespan(
                                Math.max(
                                        problem.weights().kinds() > 1
                                                ? Math.max(ideal, IdealMakespan.ofOwnCells(problem))
                                                : ideal,
                                        largestCells(parts, time)),
                                0),
                        largest,
                        Arrays.stream(parts.capacity()).anyMatch(capacity -> capacity < items.base())
                                || ExactMath.max(parts.capacity()) < largest,
                        problem.objective() == Objective.TOTAL
                                ? ExactMath.add(allMemory, items.base() * parts.count())
                                : 0)
                .withPeakMemory(items.base() + ExactMath.ceilDiv(allMemory, parts.count()));
        Bounds known = parts.hostsLimited() ? HostBounds.raise(simple, problem, items, time, budget) : simple;
        return new BorderBounds(problem, items, allMemory, time, budget).raise(known, imbalance);
    }

    /** On the value of an objective, which must be the problem's unless it is the makespan or the peak. */
    public long of(Objective objective) {
        return objective == Objective.MAKESPAN ? makespan : objective == Objective.PEAK ? peakMemory : sum;
    }

    public Bounds withMakespan(long proved) {
        return new Bounds(ideal, Math.max(makespan, proved), peakMemory, nothingFits, sum);
    }

    public Bounds withPeakMemory(long proved) {
        return new Bounds(ideal, makespan, Math.max(peakMemory, proved), nothingFits, sum);
    }

    public Bounds withSum(long proved) {
        return new Bounds(ideal, makespan, peakMemory, nothingFits, Math.max(sum, proved));
    }

    public Bounds withNothingFitting() {
        return new Bounds(ideal, makespan, peakMemory, true, sum);
    }

    /** The memory of a part that owns just one cell, for the worst of a sample. No number of parts has a lower peak. */
    public static long largestNeed(Problem problem, Items items) {
        long[] memory = problem.weights().memory();
        Graph faces = problem.topology().faces();
        int heaviest = 0;
        int busiest = 0;
        for (int cell = 0; cell < memory.length; cell++) {
            heaviest = memory[cell] > memory[heaviest] ? cell : heaviest;
            busiest = faces.degree(cell) > faces.degree(busiest) ? cell : busiest;
        }
        Items.Cursor cursor = items.cursor();
        long largest = Math.max(items.memoryOf(cursor.needs(heaviest)), items.memoryOf(cursor.needs(busiest)));
        long listed = 0;
        for (int cell = 0;
                cell < memory.length && listed < MOST_LISTED;
                cell += memory.length / NEIGHBORHOODS_TRIED + 1) {
            IntArrayList needs = cursor.needs(cell);
            listed += needs.size();
            largest = Math.max(largest, items.memoryOf(needs));
        }
        return items.base() + largest;
    }

    /** The largest cell on the fastest part; and of the k + 1 largest cells, two share a part. */
    private static long largestCells(Parts parts, long[] time) {
        Speeds speeds = parts.speeds();
        int k = parts.count();
        int fastest = 0;
        for (int part = 1; part < k; part++) {
            fastest = speeds.speed()[part] > speeds.speed()[fastest] ? part : fastest;
        }
        long work = ExactMath.max(time);
        // The pair can only matter where the largest cell is over half a part's share.
        if (time.length > k && 2 * work > ExactMath.sum(time) / k) {
            long[] sorted = time.clone();
            Arrays.sort(sorted);
            work = Math.max(work, sorted[time.length - k] + sorted[time.length - k - 1]);
        }
        return speeds.load(fastest, work);
    }
}
