package org.ghostfit.dp;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes that a run may still allocate, so that it stops with a message before the heap is full. */
final class HeapBudget {
    /** Large arrays must fit the old generation, which is two thirds of the heap under the serial collector. */
    private static final double USABLE = 0.55;

    /** A rank's buffers for the exchange, which are not counted one by one. */
    private static final long MAIL_BYTES = 20 << 20;

    private final AtomicLong left;
    private volatile boolean exhausted;

    HeapBudget(long bytes) {
        left = new AtomicLong(bytes);
    }

    static long shareOf(int ranksInJvm) {
        long share = (long) (USABLE * (double) Runtime.getRuntime().maxMemory() / ranksInJvm);
        return share - Math.min(MAIL_BYTES, share * 3 / 4);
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
