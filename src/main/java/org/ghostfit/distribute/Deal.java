package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.HashCommon;

/** Which rank holds each of a range of numbered things. Blocks go to the ranks in turn, so the count need not be known. */
record Deal(int rank, int ranks) {
    static final int BLOCK = 1 << 10;

    int home(long number) {
        return (int) (number / BLOCK % ranks);
    }

    /** The place of a number on its home rank. */
    int index(long number) {
        return Math.toIntExact(number / BLOCK / ranks * BLOCK + number % BLOCK);
    }

    /** The number at a place of this rank. */
    long number(int index) {
        return ((long) (index / BLOCK) * ranks + rank) * BLOCK + index % BLOCK;
    }

    /** How many of the numbers below a count this rank holds. */
    int held(long count) {
        long turn = (long) BLOCK * ranks;
        return Math.toIntExact(count / turn * BLOCK + Math.max(0, Math.min(BLOCK, count % turn - (long) rank * BLOCK)));
    }

    /** The rank for a key that may be sparse. */
    int byHash(long key) {
        return (int) ((HashCommon.murmurHash3(key) >>> 1) % ranks);
    }

    /** A number from 0 to below 1 that every rank draws alike. */
    static double draw(long seed, long key) {
        return (double) (hash(seed, key) >>> 11) * 0x1p-53;
    }

    static long hash(long seed, long key) {
        return HashCommon.murmurHash3(HashCommon.mix(seed) + key + 1);
    }
}
