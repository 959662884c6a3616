package org.ghostfit.refine.cost;

import org.ghostfit.base.SeededRandom;

/** The rise in energy, in temperatures, that the next move may make: −ln u for a uniform u, from a table. */
public final class Metropolis {
    private static final int BITS = 11;
    private static final float[] QUANTILES = new float[1 << BITS];

    static {
        for (int i = 0; i < QUANTILES.length; i++) {
            QUANTILES[i] = (float) -StrictMath.log((i + 0.5) / QUANTILES.length);
        }
    }

    private long state;

    public Metropolis(long seed) {
        state = new SeededRandom(seed).nextLong();
    }

    public double tolerance() {
        return QUANTILES[(int) (next() >>> (Long.SIZE - BITS))];
    }

    /** A value in [0, bound). */
    public int pick(int bound) {
        return (int) (((next() >>> 32) * bound) >>> 32);
    }

    /** Knuth's linear congruence, of which only the high bits are used. */
    private long next() {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return state;
    }

    /** The value at a share of the way from first to last, by equal factors. */
    public static double between(double first, double last, double share) {
        return first * StrictMath.pow(last / first, Math.max(0, Math.min(1, share)));
    }
}
