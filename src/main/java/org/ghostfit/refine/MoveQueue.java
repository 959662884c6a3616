package org.ghostfit.refine;

import java.util.Arrays;

/** Moves by their cost, the least first. Of equal ones the latest comes first, which keeps a run of moves in one place. */
final class MoveQueue {
    /** A binary heap from place 1. Each entry has its cost's order above and its number, inverted, below. */
    private long[] heap = new long[64];

    /** By twice the number: the vertex and the part that it would go to. */
    private int[] moves = new int[128];

    private int size;
    private int numbers;

    void clear() {
        size = 0;
        numbers = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** The bits of floats are in their order, once those of negative ones are inverted. */
    private static int order(double cost) {
        int bits = Float.floatToRawIntBits((float) cost + 0f);
        return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
    }

    void add(int vertex, int to, double cost) {
        if (numbers + 1 == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heap.length);
            moves = Arrays.copyOf(moves, 2 * heap.length);
        }
        moves[2 * numbers] = vertex;
        moves[2 * numbers + 1] = to;
        long entry = (long) order(cost) << Integer.SIZE | (Integer.MAX_VALUE - numbers++);
        long[] entries = heap;
        int at = ++size;
        for (; at > 1 && entries[at >> 1] > entry; at >>= 1) {
            entries[at] = entries[at >> 1];
        }
        entries[at] = entry;
    }

    /** Of the first move, as {@link #to} is. */
    int vertex() {
        return moves[2 * (Integer.MAX_VALUE - (int) heap[1])];
    }

    int to() {
        return moves[2 * (Integer.MAX_VALUE - (int) heap[1]) + 1];
    }

    /** Whether the first move was added at less than it costs now. */
    boolean isStale(double cost) {
        return (int) (heap[1] >> Integer.SIZE) < order(cost);
    }

    void removeFirst() {
        long[] entries = heap;
        long last = entries[size--];
        int at = 1;
        for (int child = 2, end = size; child <= end; child = 2 * at) {
            child += child < end && entries[child + 1] < entries[child] ? 1 : 0;
            if (entries[child] >= last) {
                break;
            }
            entries[at] = entries[child];
            at = child;
        }
        entries[at] = last;
    }
}
