package org.ghostfit.dp;

import java.util.Arrays;

/**
 * The states of one phase in one bin. An open hash table leads to each group, and the group's states, none of which
 * stands in for another, form a chain. Dominance is a partial order, so what survives does not depend on arrival order.
 */
final class StateTable {
    private static final int END = -1;
    private static final int DEAD = -2;
    private static final int CACHED_STATES = 1 << 13;
    private static final int SPARSE = 32;
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private StateFormat format;
    private final HeapBudget budget;
    private final int width;
    private long[] rows = new long[0];
    private int[] next = new int[0];
    /** The group's hash above, its first state plus one below; 0 is free. */
    private long[] slots = new long[64];

    private final long[] hashes = new long[32];

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads that warm the cache.
    private long touched;

    private int size;
    private int groups;

    StateTable(StateFormat format, HeapBudget budget) {
        this.format = format;
        this.budget = budget;
        width = format.size();
    }

    long[] rows() {
        return rows;
    }

    int size() {
        return size;
    }

    /** Empties the table for a phase whose boxes may be others. */
    void clear(StateFormat ofPhase) {
        format = ofPhase;
        if (slots.length > CACHED_STATES && slots.length / SPARSE > groups) {
            // Else every later phase would pay for the largest.
            budget.release((long) Long.BYTES * (slots.length - slots.length / 4));
            slots = new long[slots.length / 4];
        } else if (groups > 0) {
            Arrays.fill(slots, 0);
        }
        size = 0;
        groups = 0;
    }

    /**
     * Offers the rows from one index up to another. A large table misses the cache at the slot and again at the row, so
     * each block of states first touches both in loops without branches, whose misses overlap.
     */
    void offerAll(long[] from, int first, int end) {
        for (int at = first; at < end; ) {
            int count = Math.min(hashes.length, (end - at) / width);
            for (int i = 0; i < count; i++) {
                hashes[i] = format.groupHash(from, at + i * width);
            }
            for (int i = 0; i < count && size > CACHED_STATES; i++) {
                long entry = slots[(int) hashes[i] & (slots.length - 1)];
                touched += rows[((int) entry - (-(int) entry >>> 31)) * width];
            }
            for (int i = 0; i < count; i++, at += width) {
                offer(from, at, hashes[i]);
            }
        }
    }

    /** Keeps a state unless another stands in for it. With the budget exhausted, states are lost. */
    void offer(long[] from, int at, long hash) {
        if ((size == next.length && !growRows()) || (2 * groups >= slots.length && !growSlots())) {
            return;
        }
        int mask = slots.length - 1;
        int slot = (int) hash & mask;
        for (long entry = slots[slot]; entry != 0; slot = (slot + 1) & mask, entry = slots[slot]) {
            int head = (int) entry - 1;
            if ((int) (entry >> 32) == (int) hash && format.sameGroup(rows, head * width, from, at)) {
                join(head, from, at);
                return;
            }
        }
        groups++;
        slots[slot] = (hash << 32) | (size + 1);
        append(from, at);
    }

    /** The first state that the newcomer beats gives up its row, so a chain's head never moves. */
    private void join(int head, long[] from, int at) {
        boolean stored = false;
        int previous = head;
        for (int state = head; state != END; state = next[previous]) {
            int order = format.dominance(from, at, rows, state * width);
            if (order > 0) {
                return;
            }
            if (order < 0 && stored) {
                next[previous] = next[state];
                next[state] = DEAD;
                continue;
            }
            if (order < 0) {
                System.arraycopy(from, at, rows, state * width, width);
                stored = true;
            }
            previous = state;
        }
        if (!stored) {
            next[previous] = size;
            append(from, at);
        }
    }

    private void append(long[] from, int at) {
        System.arraycopy(from, at, rows, size * width, width);
        next[size++] = END;
    }

    /** Closes the gaps that beaten states left. No state may be offered afterwards, until {@link #clear}. */
    void seal() {
        for (int state = size - 1; state >= 0; state--) {
            if (next[state] == DEAD) {
                remove(state);
            }
        }
    }

    /** Removes a state of a sealed table; the last one takes its place. */
    void remove(int state) {
        System.arraycopy(rows, --size * width, rows, state * width, width);
    }

    private boolean growRows() {
        long wanted = Math.max(16, size + (size >> 1));
        long bytesEach = (long) Long.BYTES * width + Integer.BYTES;
        if (wanted * width > LONGEST_ARRAY) {
            budget.exhaust();
        }
        if (!budget.take(wanted * bytesEach)) {
            return false;
        }
        rows = Arrays.copyOf(rows, (int) wanted * width);
        next = Arrays.copyOf(next, (int) wanted);
        budget.release(size * bytesEach);
        return true;
    }

    private boolean growSlots() {
        if (!budget.take(2L * Long.BYTES * slots.length)) {
            return false;
        }
        long[] old = slots;
        slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
        budget.release((long) Long.BYTES * old.length);
        return true;
    }
}
