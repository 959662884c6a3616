package org.ghostfit.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;

/**
 * Turns a part's work (the sum of its cells' times) into its load (work over speed).
 *
 * <p>Loads are fractions, and are kept as the whole number of ticks ⌈work × scale / speed⌉. The scale is the least
 * common multiple of the speeds, or the square of the largest if that is less. Two different loads differ by at least
 * one over that square, so ticks order loads exactly either way. With equal speeds a tick is a unit of work.
 *
 * @param speed whole numbers without a common factor
 * @param unit the user's speed that 1 stands for
 */
public record Speeds(long[] speed, long scale, BigDecimal unit) {
    private static final BigInteger FINEST_RATIO = BigInteger.valueOf(1_000_000);

    public static Speeds equal(int parts) {
        return new Speeds(Weights.ones(parts), 1, BigDecimal.ONE);
    }

    /** From one speed for each part. Some may be 0. */
    public static Speeds of(BigDecimal[] speeds) {
        int decimals = Arrays.stream(speeds).mapToInt(BigDecimal::scale).max().orElse(0);
        BigInteger[] whole = Arrays.stream(speeds)
                .map(speed -> speed.movePointRight(decimals).toBigIntegerExact())
                .toArray(BigInteger[]::new);
        BigInteger common = Arrays.stream(whole).reduce(BigInteger.ZERO, BigInteger::gcd);
        if (common.signum() == 0) {
            throw GhostfitException.badInput("all speeds are 0, so no part can take a cell");
        }
        long[] speed = new long[whole.length];
        for (int part = 0; part < speed.length; part++) {
            BigInteger reduced = whole[part].divide(common);
            if (reduced.compareTo(FINEST_RATIO) > 0) {
                throw GhostfitException.badInput("the speeds span more than six digits; round them");
            }
            speed[part] = reduced.longValueExact();
        }
        long square = ExactMath.max(speed) * ExactMath.max(speed);
        long scale = 1;
        for (int part = 0; part < speed.length && scale < square; part++) {
            if (speed[part] == 0) {
                continue;
            }
            long shared = BigInteger.valueOf(scale)
                    .gcd(BigInteger.valueOf(speed[part]))
                    .longValueExact();
            scale = Math.min(square, scale / shared * speed[part]);
        }
        return new Speeds(speed, scale, new BigDecimal(common, decimals));
    }

    /** The parts whose speed is not 0. The others get no cell, and have no load. */
    public int[] working() {
        return IntStream.range(0, speed.length).filter(part -> speed[part] > 0).toArray();
    }

    public long load(int part, long work) {
        // Refinement asks this of every part after every move of a piece, and divisions are slow.
        long s = speed[part];
        if (scale == 1 || s == 0) {
            return s == 0 ? 0 : work;
        }
        return Math.addExact(Math.multiplyExact(work / s, scale), ExactMath.ceilDiv(work % s * scale, s));
    }

    /** The most work that keeps the part's load at or below the given ticks. */
    public long workWithin(int part, long load) {
        return load / scale * speed[part] + load % scale * speed[part] / scale;
    }

    /** The largest load, given the work of each part in the first places of an array. */
    public long makespan(long[] work) {
        long makespan = 0;
        for (int part = 0; part < speed.length; part++) {
            makespan = Math.max(makespan, load(part, work[part]));
        }
        return makespan;
    }

    /** The part that can have the least load of at least so many ticks, which are more than 0. */
    int firstToReach(long ticks) {
        int first = 0;
        long least = Long.MAX_VALUE;
        for (int part = 0; part < speed.length; part++) {
            long reached = load(part, workWithin(part, ticks - 1) + 1);
            if (reached < least && speed[part] > 0) {
                least = reached;
                first = part;
            }
        }
        return first;
    }

    /**
     * The highest load that a part can have within 1 + excess of the least that one can have from these ticks on. It is
     * worked out on the fractions: a limit one tick too low would leave partitions out of a proof.
     */
    long stretch(long ticks, double excess) {
        if (scale == 1 || ticks == 0) {
            return ExactMath.stretch(ticks, excess);
        }
        int first = firstToReach(ticks);
        BigDecimal stretched = BigDecimal.valueOf(excess)
                .add(BigDecimal.ONE)
                .multiply(BigDecimal.valueOf(workWithin(first, ticks - 1) + 1));
        long most = 0;
        for (long own : Arrays.stream(speed).filter(s -> s > 0).distinct().toArray()) {
            BigDecimal work = stretched
                    .multiply(BigDecimal.valueOf(own))
                    .divide(BigDecimal.valueOf(speed[first]), 0, RoundingMode.FLOOR);
            most = Math.max(
                    most,
                    ExactMath.floor(work.multiply(BigDecimal.valueOf(scale))
                            .divide(BigDecimal.valueOf(own), 0, RoundingMode.CEILING)));
        }
        return most;
    }

    /** Whether no load is rounded up on its way to ticks. */
    public boolean ticksAreExact() {
        return Arrays.stream(speed).allMatch(s -> s == 0 || scale % s == 0);
    }

    /** Whether the given work has a load in ticks that sums can still be made of, on every part. */
    boolean canCount(long work) {
        long slowest = Arrays.stream(speed).filter(s -> s > 0).min().orElse(1);
        return work / slowest <= Weights.MOST_TOTAL / scale;
    }

    /** A part's load in the user's units, given its work in those units. */
    BigDecimal loadValue(int part, BigDecimal work, MathContext rounding) {
        return speed[part] == 0
                ? BigDecimal.ZERO
                : work.divide(unit.multiply(BigDecimal.valueOf(speed[part])), rounding);
    }
}
