package org.ghostfit.model;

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

    /** A memory in the user's units. */
    public BigDecimal memoryValue(long units) {
        return memoryUnit.multiply(BigDecimal.valueOf(units));
    }

    Weights renumbered(int[] order) {
        long[][] picked = new long[time.length][];
        Arrays.setAll(picked, kind -> pick(time[kind], order));
        return new Weights(picked, memory == time[0] ? picked[0] : pick(memory, order), timeUnit, memoryUnit);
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
