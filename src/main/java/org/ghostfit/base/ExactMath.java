package org.ghostfit.base;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.LongPredicate;

/** Arithmetic on non-negative longs that never rounds the wrong way and never wraps. Proofs rest on it. */
public final class ExactMath {
    private static final BigDecimal MOST = BigDecimal.valueOf(Long.MAX_VALUE);

    private ExactMath() {}

    public static long sum(long[] values) {
        long sum = 0;
        for (long value : values) {
            sum = add(sum, value);
        }
        return sum;
    }

    public static long max(long[] values) {
        long max = 0;
        for (long value : values) {
            max = Math.max(max, value);
        }
        return max;
    }

    /** The least value at each index of some arrays. With one array, it is that array. */
    public static long[] leastOfEach(long[][] arrays) {
        long[] least = arrays.length == 1 ? arrays[0] : arrays[0].clone();
        for (int other = 1; other < arrays.length; other++) {
            for (int i = 0; i < least.length; i++) {
                least[i] = Math.min(least[i], arrays[other][i]);
            }
        }
        return least;
    }

    /** The sum, or the largest long if that is less. */
    public static long add(long a, long b) {
        return a + b < 0 ? Long.MAX_VALUE : a + b;
    }

    /** The greatest common divisor; 1 if all values are 0. */
    public static long commonFactor(long[] values) {
        long common = 0;
        for (int i = 0; i < values.length && common != 1; i++) {
            for (long rest = values[i]; rest != 0; ) {
                long next = common % rest;
                common = rest;
                rest = next;
            }
        }
        return Math.max(1, common);
    }

    /** Each value over a divisor, rounded down. For a divisor of 1 it is the same array. */
    public static long[] divided(long[] values, long divisor) {
        return divisor == 1
                ? values
                : Arrays.stream(values).map(value -> value / divisor).toArray();
    }

    public static long ceilDiv(long a, long b) {
        return -Math.floorDiv(-a, b);
    }

    /** The value rounded down, or the largest long if that is less. */
    public static long floor(BigDecimal value) {
        return value.min(MOST).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    /** ⌊(1 + excess) × value⌋, with the excess read as the decimal that the user typed. */
    public static long stretch(long value, double excess) {
        return floor(BigDecimal.valueOf(excess).add(BigDecimal.ONE).multiply(BigDecimal.valueOf(value)));
    }

    /** The least value in [0, most] that passes a test which stays true as the value rises; else {@code most}. */
    public static long least(long most, LongPredicate test) {
        long low = 0;
        long high = most;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
