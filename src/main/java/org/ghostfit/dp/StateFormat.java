package org.ghostfit.dp;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Where the fields of a state lie in its row of longs, and which states can stand in for each other.
 *
 * <pre>
 *   | frontier: words | work: k | memory: k | cost, if any | tag | link |
 * </pre>
 *
 * The tag is a hash of the assignment so far; it breaks ties without regard to arrival order. The link names the parent
 * and the part that was chosen, see {@link Traceback}. A work has its sign bit set once it is {@link #HARMLESS}.
 *
 * <p>Only states of one group are compared. A group has one frontier, and one work for each part but the last whose
 * work matters. A harmless work gives way to a band of the part's memory, which keeps the groups small.
 *
 * @param shift of each work and memory, see {@link Limits}
 * @param pruned false if only states of one box may stand in for each other, so that a group has all totals
 * @param band the low bits of a memory that its band ignores
 */
record StateFormat(int words, int parts, int[] shift, boolean pruned, boolean costed, int band) {
    /** Marks a work that will stay so low, whatever follows, that its value no longer tells states apart. */
    static final long HARMLESS = Long.MIN_VALUE;

    /** Exact, and without a cost. */
    StateFormat(int words, int parts) {
        this(words, parts, new int[2 * parts], true, false, 0);
    }

    StateFormat withShift(int[] other) {
        return new StateFormat(words, parts, other, pruned, costed, band);
    }

    static long work(long marked) {
        return marked & ~HARMLESS;
    }

    int totals() {
        return 2 * parts + (costed ? 1 : 0);
    }

    int cost() {
        return words + 2 * parts;
    }

    int tag() {
        return words + totals();
    }

    int link() {
        return tag() + 1;
    }

    int size() {
        return tag() + 2;
    }

    /** The total that has no say in the group; with pruning, neither have the memories. */
    private int free(long[] rows, int at) {
        int part = parts - 1;
        while (part > 0 && rows[at + words + part] < 0) {
            part--;
        }
        return pruned ? part : -1;
    }

    private int grouped() {
        return pruned ? parts : 2 * parts;
    }

    private long coordinate(long[] rows, int at, int total) {
        long value = rows[at + words + total];
        return value < 0 ? ~(rows[at + words + parts + total] >> band) : value >> shift[total];
    }

    long groupHash(long[] rows, int at) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = HashCommon.mix(hash + rows[at + word]);
        }
        for (int total = 0, free = free(rows, at); total < grouped(); total++) {
            if (total != free) {
                hash = HashCommon.mix(hash + coordinate(rows, at, total));
            }
        }
        return HashCommon.mix(hash);
    }

    boolean sameGroup(long[] a, int atA, long[] b, int atB) {
        int free = free(a, atA);
        long difference = free ^ free(b, atB);
        for (int word = 0; word < words; word++) {
            difference |= a[atA + word] ^ b[atB + word];
        }
        for (int total = 0; total < grouped(); total++) {
            difference |= total == free ? 0 : coordinate(a, atA, total) ^ coordinate(b, atB, total);
        }
        return difference == 0;
    }

    /** For two states of a group: negative if a stands in for b, positive if b for a, and 0 if both are needed. */
    int dominance(long[] a, int atA, long[] b, int atB) {
        long aLess = costed ? a[atA + cost()] - b[atB + cost()] : 0;
        long bLess = -aLess;
        for (int total = parts; total < 2 * parts; total++) {
            long difference = (a[atA + words + total] >> shift[total]) - (b[atB + words + total] >> shift[total]);
            aLess |= difference;
            bLess |= -difference;
        }
        for (int part = 0; part < parts && (aLess & bLess) >= 0; part++) {
            long difference = (Math.max(-1, a[atA + words + part]) >> shift[part])
                    - (Math.max(-1, b[atB + words + part]) >> shift[part]);
            aLess |= difference;
            bLess |= -difference;
        }
        if (aLess != 0) {
            return aLess < 0 && bLess < 0 ? 0 : aLess < 0 ? -1 : 1;
        }
        // In one box, the least memory survives first, since only memory can make a result overfull.
        for (int field = tag() - 1; field >= words; field--) {
            if (a[atA + field] != b[atB + field]) {
                return a[atA + field] < b[atB + field] ? -1 : 1;
            }
        }
        return a[atA + tag()] < b[atB + tag()] ? -1 : 1;
    }
}
