package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;

/**
 * What is proved about every partition of a problem. Makespans are in ticks.
 *
 * @param ideal the makespan if cells could be divided and memory were free
 * @param makespan no partition that fits has less
 * @param peakMemory no partition that fits and is within the goal's makespan limit has less
 * @param nothingFits no partition keeps the capacities
 * @param sum likewise for the objective, where that is the total memory, the cut or the moves; else 0
 */
public record Bounds(long ideal, long makespan, long peakMemory, boolean nothingFits, long sum) {
    /** Any subset of the cells gives a valid bound, so large meshes are sampled. */
    private static final int NEIGHBORHOODS_TRIED = 4096;

    private static final long MOST_LISTED = 500_000;

    /** The bounds that need no search. */
    public static Bounds of(Problem problem) {
        return of(problem, problem.items());
    }

    public static Bounds of(Problem problem, Items items) {
        Parts parts = problem.parts();
        long ideal = IdealMakespan.of(problem);
        long allMemory = items.allMemory();
        long largest = largestNeed(problem, items);
        long peak = Math.max(items.base() + ExactMath.ceilDiv(allMemory, parts.count()), largest);
        long[] room = Arrays.stream(parts.capacity())
                .map(capacity -> capacity - items.base())
                .toArray();
        boolean nothingFits = Arrays.stream(room).anyMatch(left -> left < 0)
                || ExactMath.sum(room) < allMemory
                || ExactMath.max(parts.capacity()) < largest;
        long makespan = Math.max(ideal, largestCells(problem));
        if (parts.limited() && !nothingFits) {
            makespan = Math.max(makespan, whatPartsCanHold(problem, room));
        }
        long total = ExactMath.add(allMemory, items.base() * parts.count());
        // No partition has a makespan between a bound and the next load that a part can have.
        return new Bounds(
                ideal,
                problem.stretchMakespan(makespan, 0),
                peak,
                nothingFits,
                problem.objective() == Objective.TOTAL ? total : 0);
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
    private static long largestCells(Problem problem) {
        Speeds speeds = problem.parts().speeds();
        int k = problem.parts().count();
        int fastest = 0;
        for (int part = 1; part < k; part++) {
            fastest = speeds.speed()[part] > speeds.speed()[fastest] ? part : fastest;
        }
        long[] time = leastTimes(problem);
        long work = ExactMath.max(time);
        // The pair can only matter where the largest cell is over half a part's share.
        if (time.length > k && 2 * work > ExactMath.sum(time) / k) {
            long[] sorted = time.clone();
            Arrays.sort(sorted);
            work = Math.max(work, sorted[time.length - k] + sorted[time.length - k - 1]);
        }
        return speeds.load(fastest, work);
    }

    /** Each cell's time on the kind of part that suits it best. */
    private static long[] leastTimes(Problem problem) {
        return ExactMath.leastOfEach(problem.weights().time());
    }

    /**
     * A part can take no more work than a fractional knapsack of its capacity, filled with the cells of most time per
     * memory. What the small parts cannot take falls to the others.
     */
    private static long whatPartsCanHold(Problem problem, long[] capacity) {
        long[] time = leastTimes(problem);
        long[] memory = problem.weights().memory();
        int[] order = Indices.identity(time.length);
        IntArrays.unstableSort(order, (a, b) -> compareDensity(time[b], memory[b], time[a], memory[a]));
        Parts parts = problem.parts();

        int[] rising = Indices.identity(parts.count());
        IntArrays.unstableSort(rising, (a, b) -> Long.compare(capacity[a], capacity[b]));
        long[] most = new long[parts.count()];
        long work = 0;
        long held = 0;
        int next = 0;
        for (int part : rising) {
            for (; next < order.length && held + memory[order[next]] <= capacity[part]; next++) {
                work += time[order[next]];
                held += memory[order[next]];
            }
            most[part] = work;
            if (next < order.length) {
                most[part] += BigInteger.valueOf(capacity[part] - held)
                        .multiply(BigInteger.valueOf(time[order[next]]))
                        .divide(BigInteger.valueOf(memory[order[next]]))
                        .longValueExact();
            }
        }
        return IdealMakespan.sharing(ExactMath.sum(time), parts, most);
    }

    /** Compares time per memory exactly. A cell without memory is the densest, whatever its time. */
    private static int compareDensity(long timeA, long memoryA, long timeB, long memoryB) {
        if (memoryA == 0 || memoryB == 0) {
            return Boolean.compare(memoryA == 0, memoryB == 0);
        }
        int high = Long.compare(Math.multiplyHigh(timeA, memoryB), Math.multiplyHigh(timeB, memoryA));
        return high != 0 ? high : Long.compareUnsigned(timeA * memoryB, timeB * memoryA);
    }
}
