package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import org.ghostfit.base.Indices;

/**
 * The time and memory of each cell, as whole multiples of a unit, so that every sum and comparison is exact.
 *
 * @param time by kind of part, then by cell
 */
public record Weights(long[][] time, long[] memory, BigDecimal timeUnit, BigDecimal memoryUnit) {
    /** No column adds up to more, which leaves room to add a few such sums. */
    public static final long MOST_TOTAL = 1L << 60;

    public static Weights of(long[] time, long[] memory) {
        return new Weights(new long[][] {time}, memory, BigDecimal.ONE, BigDecimal.ONE);
    }

    public static long[] ones(int cells) {
        long[] ones = new long[cells];
        Arrays.fill(ones, 1);
        return ones;
    }

    public int kinds() {
        return time.length;
    }

    public long memoryOf(IntArrayList cells) {
        long sum = 0;
        for (int i = 0; i < cells.size(); i++) {
            sum += memory[cells.getInt(i)];
        }
        return sum;
    }

    /** A memory in the user's units. */
    public BigDecimal memoryValue(long units) {
        return memoryUnit.multiply(BigDecimal.valueOf(units));
    }

    Weights renumbered(int[] order) {
        long[][] picked = new long[time.length][];
        Arrays.setAll(picked, kind -> pick(time[kind], order));
        return new Weights(picked, pick(memory, order), timeUnit, memoryUnit);
    }

    /** Equal weights, the usual case, need no copy. */
    private static long[] pick(long[] values, int[] order) {
        for (long value : values) {
            if (value != values[0]) {
                return Indices.pick(values, order);
            }
        }
        return values;
    }
}
