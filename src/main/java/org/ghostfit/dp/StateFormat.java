package org.ghostfit.dp;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Where the fields of a state lie in its row of longs.
 *
 * <pre>
 *   | frontier: words | work: k | memory: k | tag | link |
 *   |&lt;--------- group --------&gt;|   (without the last work, and by boxes)
 * </pre>
 *
 * Only states of one group can stand in for each other. The tag is a hash of the assignment so far; it breaks ties
 * without regard to arrival order. The link names the parent and the part that was chosen, see {@link Traceback}.
 *
 * @param shift of each total, see {@link Limits}
 * @param pruned false if only states of one box may stand in for each other, so that a group has all totals
 */
record StateFormat(int words, int parts, int[] shift, boolean pruned) {
    private int groupTotals() {
        return pruned ? parts - 1 : 2 * parts;
    }

    int tag() {
        return words + 2 * parts;
    }

    int link() {
        return tag() + 1;
    }

    int size() {
        return tag() + 2;
    }

    long groupHash(long[] rows, int at) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = HashCommon.mix(hash + rows[at + word]);
        }
        for (int part = 0; part < groupTotals(); part++) {
            hash = HashCommon.mix(hash + (rows[at + words + part] >> shift[part]));
        }
        return HashCommon.mix(hash);
    }

    boolean sameGroup(long[] a, int atA, long[] b, int atB) {
        long difference = 0;
        for (int word = 0; word < words; word++) {
            difference |= a[atA + word] ^ b[atB + word];
        }
        for (int part = 0; part < groupTotals(); part++) {
            difference |= (a[atA + words + part] ^ b[atB + words + part]) >> shift[part];
        }
        return difference == 0;
    }

    /** For two states of a group: negative if a stands in for b, positive if b for a, and 0 if both are needed. */
    int dominance(long[] a, int atA, long[] b, int atB) {
        long aLess = 0;
        long bLess = 0;
        for (int total = groupTotals(); total < 2 * parts; total++) {
            long difference = (a[atA + words + total] >> shift[total]) - (b[atB + words + total] >> shift[total]);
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
