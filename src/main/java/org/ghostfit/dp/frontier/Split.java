package org.ghostfit.dp.frontier;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;

/**
 * A whole mesh as the backward bounds see it: one part is side 0, and all others together are side 1. A key has the
 * layout of a state's frontier, and uses the first two bits of each slot. Ghost memory is what the sides hold twice.
 */
final class Split {
    /**
     * All that the bounds take from the limits. Memories are without the base.
     *
     * @param budget the most ghost memory of all parts together
     * @param partMemory the most of any one part; likewise {@code partWork}
     * @param sideMemory the most of either side; likewise {@code sideWork}
     */
    record Room(long budget, long partMemory, long partWork, long sideMemory, long sideWork) {}

    final Instance instance;
    final Frontier frontier;
    final Room room;
    final int words;

    /** By cell: its time on the part that suits it best. */
    final long[] time;

    /** By cell: the memory of the items that it is the first to need, which is no ghost memory. */
    final long[] fresh;

    /** The bit of side 0 in every slot of a word. */
    final long firstBits;

    private final int[] slotOfBit;

    Split(Instance instance, Room room) {
        this.instance = instance;
        this.room = room;
        frontier = new Frontier(instance);
        words = frontier.words();
        time = ExactMath.leastOfEach(instance.time());
        fresh = frontier.freshMemory();
        firstBits = frontier.firstBits();
        slotOfBit = new int[words * Long.SIZE];
        int k = instance.parts();
        Arrays.setAll(slotOfBit, bit -> bit / Long.SIZE * (Long.SIZE / k) + bit % Long.SIZE / k);
    }

    int cells() {
        return fresh.length;
    }

    /** With more than two parts, the tables also follow one part after another; see {@link LevelTables}. */
    boolean relays() {
        return instance.parts() > 2;
    }

    /** A key and its mirror image have the same future, so one stands for both. Returns 1 if it swapped the sides. */
    int normalize(long[] key) {
        int word = 0;
        while (word < words && mirrored(key[word]) == key[word]) {
            word++;
        }
        if (word == words || key[word] < mirrored(key[word])) {
            return 0;
        }
        for (; word < words; word++) {
            key[word] = mirrored(key[word]);
        }
        return 1;
    }

    private long mirrored(long word) {
        return (word & firstBits) << 1 | (word >>> 1 & firstBits);
    }

    /** Of the slots whose first bits are set in one word of a key. */
    long memoryOf(int word, long bits, long[] ofSlot) {
        long sum = 0;
        for (long left = bits; left != 0; left &= left - 1) {
            sum += ofSlot[slotOfBit[word * Long.SIZE + Long.numberOfTrailingZeros(left)]];
        }
        return sum;
    }
}
