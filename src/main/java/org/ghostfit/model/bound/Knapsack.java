package org.ghostfit.model.bound;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;

/** The most work that fits a room if cells can be divided: those of most time per memory go first. */
public final class Knapsack {
    /** Running totals, from 0, up to the first cell that the largest room cannot hold. */
    private final LongArrayList work = LongArrayList.of(0);

    private final LongArrayList held = LongArrayList.of(0);

    public Knapsack(long[] time, long[] memory, long largestRoom) {
        int[] order = Indices.identity(time.length);
        IntArrays.unstableSort(order, (a, b) -> compareDensity(time[b], memory[b], time[a], memory[a]));
        for (int i = 0; i < order.length && held.getLong(i) <= largestRoom; i++) {
            work.add(work.getLong(i) + time[order[i]]);
            held.add(held.getLong(i) + memory[order[i]]);
        }
    }

    /** For a room from 0 to the largest. */
    public long mostWork(long room) {
        int over = (int) ExactMath.least(held.size(), count -> held.getLong((int) count) > room);
        if (over == held.size()) {
            return work.getLong(over - 1);
        }
        return work.getLong(over - 1)
                + BigInteger.valueOf(room - held.getLong(over - 1))
                        .multiply(BigInteger.valueOf(work.getLong(over) - work.getLong(over - 1)))
                        .divide(BigInteger.valueOf(held.getLong(over) - held.getLong(over - 1)))
                        .longValueExact();
    }

    /** The same, if the room must also hold the border that so much work has. */
    public long mostWork(long room, OneBorder border) {
        long without = mostWork(room);
        return ExactMath.least(without, most -> {
            long left = room - border.leastCost(most + 1, without);
            return left < 0 || mostWork(left) <= most;
        });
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
