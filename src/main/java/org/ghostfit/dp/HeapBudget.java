package org.ghostfit.dp;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes that a run may still allocate, so that it stops with a message before the heap is full. */
final class HeapBudget {
    /** Large arrays must fit the old generation, which is two thirds of the heap under the serial collector. */
    private static final double USABLE = 0.55;

    private final AtomicLong left;
    private volatile boolean exhausted;

    HeapBudget(long bytes) {
        left = new AtomicLong(bytes);
    }

    static long shareOf(int ranksInJvm) {
        return (long) (USABLE * (double) Runtime.getRuntime().maxMemory() / ranksInJvm);
    }

    boolean take(long bytes) {
        if (left.addAndGet(-bytes) < 0) {
            exhausted = true;
        }
        return !exhausted;
    }

    void exhaust() {
        exhausted = true;
    }

    void release(long bytes) {
        left.addAndGet(bytes);
    }

    boolean exhausted() {
        return exhausted;
    }
}
