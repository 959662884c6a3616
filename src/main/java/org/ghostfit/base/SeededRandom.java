package org.ghostfit.base;

import it.unimi.dsi.fastutil.HashCommon;

/** A small generator whose sequence, unlike those of the JDK's fast ones, cannot change with the Java version. */
public final class SeededRandom {
    private static final long STEP = 0x9E3779B97F4A7C15L;

    private long state;

    public SeededRandom(long seed) {
        state = HashCommon.murmurHash3(seed + STEP);
    }

    public long nextLong() {
        state += STEP;
        return HashCommon.murmurHash3(state);
    }

    /** A value in [0, bound). */
    public int nextInt(int bound) {
        return (int) (((nextLong() >>> 32) * bound) >>> 32);
    }

    public void shuffle(int[] values, int from, int to) {
        for (int i = to - 1; i > from; i--) {
            int j = from + nextInt(i - from + 1);
            int value = values[i];
            values[i] = values[j];
            values[j] = value;
        }
    }
}
