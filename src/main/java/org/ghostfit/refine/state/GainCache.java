package org.ghostfit.refine.state;

import org.ghostfit.base.Rows;

/**
 * The true memory that every possible move frees and adds, kept ready, so that weighing one is O(1). It takes space by
 * items times parts, and so serves regions of a few parts.
 *
 * <p>Moving a vertex frees the items that it alone needs in its part, and adds those that nothing needs in the other.
 * These sums change only when a part's count of an item's needers passes between 0, 1 and 2. The exclusive-or of those
 * needers names the last one without a search.
 */
final class GainCache {
    /** By vertex. */
    final long[] freed;

    /** By part, then by vertex. */
    final long[][] added;

    private final long[] memory;
    private final int[] needsStart;
    private final int[] needs;
    private final int[] needersStart;
    private final int[] needers;

    /** By part, then at twice the item: the count of its needers there, and then their exclusive-or. */
    private final int[][] counts;

    /** It adds each part's memory to the totals. */
    GainCache(Needs listed, int[] owner, long[] totals) {
        memory = listed.memory();
        needsStart = listed.items().start();
        needs = listed.items().values();
        Rows transposed = listed.items().transposed(memory.length);
        needersStart = transposed.start();
        needers = transposed.values();
        freed = listed.own().clone();
        added = new long[totals.length][];
        counts = new int[totals.length][2 * memory.length];
        for (int v = 0; v < owner.length; v++) {
            totals[owner[v]] += freed[v];
            count(v, counts[owner[v]]);
        }
        // Two parts hold most of their region's items, and each of many parts few: the fewer are gone through.
        boolean few = totals.length <= 2;
        long[] first = listed.own().clone();
        for (int item = 0; item < memory.length && !few; item++) {
            addToNeeders(first, item, memory[item]);
        }
        for (int part = 0; part < totals.length; part++) {
            added[part] = first.clone();
            totals[part] += sumUp(counts[part], added[part], few);
        }
    }

    private void count(int v, int[] count) {
        int[] items = needs;
        for (int e = needsStart[v], end = needsStart[v + 1]; e < end; e++) {
            int at = 2 * items[e];
            count[at]++;
            count[at + 1] ^= v;
        }
    }

    /** Returns the memory of the items that the part holds. */
    private long sumUp(int[] count, long[] adds, boolean fromNothing) {
        long held = 0;
        for (int item = 0; item < memory.length; item++) {
            if (count[2 * item] == 0 == fromNothing) {
                addToNeeders(adds, item, fromNothing ? memory[item] : -memory[item]);
            }
            held += count[2 * item] == 0 ? 0 : memory[item];
            if (count[2 * item] == 1) {
                freed[count[2 * item + 1]] += memory[item];
            }
        }
        return held;
    }

    int needers(int part, int item) {
        return counts[part][2 * item];
    }

    void move(int v, int from, int to) {
        long gain = added[to][v];
        recount(v, from, -1);
        recount(v, to, 1);
        freed[v] = gain;
    }

    /** The vertex leaves (−1) or joins (+1) a part. What it frees itself is left to the caller. */
    private void recount(int v, int part, int change) {
        int[] count = counts[part];
        int[] items = needs;
        int leaving = (1 - change) / 2;
        for (int e = needsStart[v], end = needsStart[v + 1]; e < end; e++) {
            int item = items[e];
            int others = count[2 * item] - leaving;
            count[2 * item] += change;
            count[2 * item + 1] ^= v;
            if (others == 1) {
                freed[count[2 * item + 1] ^ (v * (1 - leaving))] -= change * memory[item];
            } else if (others == 0) {
                addToNeeders(added[part], item, -change * memory[item]);
            }
        }
    }

    private void addToNeeders(long[] sums, int item, long cost) {
        int[] vertices = needers;
        for (int e = needersStart[item], end = needersStart[item + 1]; e < end; e++) {
            sums[vertices[e]] += cost;
        }
    }
}
