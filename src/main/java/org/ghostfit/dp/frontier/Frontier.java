package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * The bits of the frontier, and how placing a cell changes them.
 *
 * <p>The future of a state depends only on which parts hold each live item: one that both placed and unplaced cells
 * need. An item takes a slot of k bits from its first need to its last, and the slot is then used again. With 3 parts:
 *
 * <pre>
 *   bit   ...  5  4  3 | 2  1  0
 *   part  ...  2  1  0 | 2  1  0      1: the part holds the item
 *         ...  slot 1  | slot 0       further words follow; a slot of up to 64 bits is never split
 * </pre>
 */
public final class Frontier {
    /** The masks of one phase. */
    public record Step(long[] keep, long[][] set, int[] firstBit, long[][] memory, long[][] cost) {
        /** Writes the key after the cell goes to a part, and returns the memory that the part gains. */
        public long place(long[] from, int at, int part, long[] to, int into) {
            long gained = memoryGained(from, at, part);
            for (int word = 0; word < keep.length; word++) {
                to[into + word] = (from[at + word] | set[part][word]) & keep[word];
            }
            return gained;
        }

        long memoryGained(long[] from, int at, int part) {
            return missing(from, at, part, memory[part]);
        }

        /** Only where items have costs. */
        public long costAdded(long[] from, int at, int part) {
            return missing(from, at, part, cost[part]);
        }

        private long missing(long[] from, int at, int part, long[] weight) {
            long sum = 0;
            for (int i = 0; i < firstBit.length; i++) {
                int bit = firstBit[i] + part;
                sum += weight[i] & (((from[at + (bit >> 6)] >>> bit) & 1) - 1);
            }
            return sum;
        }
    }

    private final Instance instance;
    private final long[][] cost;
    private final int[] slot;
    private final int[] firstNeed;
    private final int[] lastNeed;
    private final int words;
    private final int slots;

    public Frontier(Instance instance) {
        this(new CostedInstance(instance));
    }

    public Frontier(CostedInstance mesh) {
        instance = mesh.instance();
        cost = mesh.cost();
        Rows needs = instance.needs();
        slot = new int[instance.items()];
        firstNeed = Indices.filled(slot.length, instance.cells());
        lastNeed = new int[slot.length];
        for (int cell = 0; cell < instance.cells(); cell++) {
            for (int e = needs.start()[cell]; e < needs.start()[cell + 1]; e++) {
                firstNeed[needs.values()[e]] = Math.min(cell, firstNeed[needs.values()[e]]);
                lastNeed[needs.values()[e]] = cell;
            }
        }
        IntHeapPriorityQueue free = new IntHeapPriorityQueue();
        int used = 0;
        for (int cell = 0; cell < instance.cells(); cell++) {
            int[] items = needs.row(cell);
            for (int item : items) {
                if (firstNeed[item] == cell) {
                    slot[item] = free.isEmpty() ? used++ : free.dequeueInt();
                }
            }
            for (int item : items) {
                if (lastNeed[item] == cell) {
                    free.enqueue(slot[item]);
                }
            }
        }
        slots = used;
        words = Math.toIntExact((firstBit(Math.max(1, slots) - 1) + instance.parts() + Long.SIZE - 1) / Long.SIZE);
    }

    int slots() {
        return slots;
    }

    /** The length of a key. */
    public int words() {
        return words;
    }

    private long firstBit(int ofSlot) {
        int k = instance.parts();
        int perWord = Long.SIZE / k;
        return perWord == 0 ? (long) ofSlot * k : (long) (ofSlot / perWord) * Long.SIZE + (long) (ofSlot % perWord) * k;
    }

    public int bit(int item, int part) {
        return (int) firstBit(slot[item]) + part;
    }

    /** The bit of part 0 in each slot of a word. */
    long firstBits() {
        long bits = 0;
        for (int inWord = 0; inWord < Long.SIZE / instance.parts(); inWord++) {
            bits |= 1L << firstBit(inWord);
        }
        return bits;
    }

    /** Whether a part holds any live item. */
    public boolean holdsAny(long[] key, int at, int part) {
        for (int each = 0; each < slots; each++) {
            int bit = (int) firstBit(each) + part;
            if ((key[at + (bit >> 6)] >>> bit & 1) != 0) {
                return true;
            }
        }
        return false;
    }

    /** By cell: the least memory that the items which it is the first to need add to any part. */
    public long[] freshMemory() {
        return fresh(instance.memory());
    }

    /** Likewise the least cost. */
    public long[] freshCost() {
        return cost.length == 0 ? new long[instance.cells()] : fresh(cost);
    }

    private long[] fresh(long[][] weight) {
        long[] fresh = new long[instance.cells()];
        long[] least = ExactMath.leastOfEach(weight);
        for (int item = 0; item < least.length; item++) {
            if (firstNeed[item] < fresh.length) {
                fresh[firstNeed[item]] += least[item];
            }
        }
        return fresh;
    }

    /** By the number of placed cells, then by slot: the memory on part 0 of the item that is live there, or 0. */
    long[][] liveMemory() {
        long[][] live = new long[instance.cells() + 1][];
        live[0] = new long[slots];
        for (int cell = 0; cell < instance.cells(); cell++) {
            live[cell + 1] = live[cell].clone();
            for (int item : instance.needs().row(cell)) {
                live[cell + 1][slot[item]] = lastNeed[item] == cell ? 0 : instance.memory()[0][item];
            }
        }
        return live;
    }

    public int firstNeed(int item) {
        return firstNeed[item];
    }

    public Step step(int cell) {
        int k = instance.parts();
        int[] items = instance.needs().row(cell);
        long[] keep = new long[words];
        Arrays.fill(keep, -1L);
        long[][] set = new long[k][words];
        int[] firstBit = new int[items.length];
        long[][] memory = new long[k][items.length];
        long[][] costs = new long[cost.length][items.length];
        for (int i = 0; i < items.length; i++) {
            firstBit[i] = bit(items[i], 0);
            for (int part = 0; part < k; part++) {
                int bit = firstBit[i] + part;
                memory[part][i] = instance.memory()[part][items[i]];
                if (cost.length > 0) {
                    costs[part][i] = cost[part][items[i]];
                }
                // Whether a free item is held makes no difference, so it must not tell states apart.
                set[part][bit >> 6] |= memory[part][i] > 0 || (cost.length > 0 && costs[part][i] > 0) ? 1L << bit : 0;
                keep[bit >> 6] &= lastNeed[items[i]] == cell ? ~(1L << bit) : -1L;
            }
        }
        return new Step(keep, set, firstBit, memory, costs);
    }
}
