package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** Numbers the distinct frontiers of one phase, in order of arrival. */
final class FrontierSet {
    private final int words;
    private long[] keys;
    /** A frontier's number plus one; 0 is free. */
    private int[] slots;

    private int size;

    FrontierSet(int words) {
        this(words, 4);
    }

    FrontierSet(int words, int expected) {
        this.words = words;
        slots = new int[4 * Integer.highestOneBit(Math.max(1, expected))];
        keys = new long[slots.length / 2 * words];
    }

    int size() {
        return size;
    }

    long[] keys() {
        return keys;
    }

    /** The number of a key, which is new if it equals the size before the call. */
    int add(long[] key, int at) {
        int slot = slotOf(key, at);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        System.arraycopy(key, at, keys, size * words, words);
        slots[slot] = ++size;
        if (2 * size == slots.length) {
            keys = Arrays.copyOf(keys, slots.length * words);
            slots = new int[2 * slots.length];
            for (int node = 0; node < size; node++) {
                slots[slotOf(keys, node * words)] = node + 1;
            }
        }
        return size - 1;
    }

    /** The number of a key, or −1. */
    int find(long[] key, int at) {
        return slots[slotOf(key, at)] - 1;
    }

    private int slotOf(long[] key, int at) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = HashCommon.mix(hash + key[at + word]);
        }
        int mask = slots.length - 1;
        int slot = (int) hash & mask;
        while (slots[slot] != 0 && !holds(slots[slot] - 1, key, at)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(int node, long[] key, int at) {
        long difference = 0;
        for (int word = 0; word < words; word++) {
            difference |= keys[node * words + word] ^ key[at + word];
        }
        return difference == 0;
    }
}
