package org.ghostfit.dp;

import java.util.concurrent.atomic.AtomicLong;
import org.ghostfit.base.RunClock;

/**
 * The bytes that a run may still allocate, so that it stops with a message before the heap is full. The ranks of a JVM
 * draw on one.
 */
final class HeapBudget {
    /** Large arrays must fit the old generation, which is two thirds of the heap under the serial collector. */
    private static final double USABLE = 0.55;

    /** Buffers for the exchange are not counted one by one. They get this share of the bytes, or what they can use. */
    private static final int MAIL_SHARE = 8;

    /** To find room for a large array and fill it, which nothing can interrupt. */
    private static final double SECONDS_PER_BYTE = 1e-9;

    private static final double MOST_SECONDS_LATE = 0.4;

    private final AtomicLong left;
    private final RunClock clock;
    private volatile boolean exhausted;
    private volatile boolean late;

    HeapBudget(long bytes) {
        this(bytes, RunClock.silent());
    }

    HeapBudget(long bytes, RunClock clock) {
        left = new AtomicLong(bytes);
        this.clock = clock;
    }

    /** For so many of the ranks in this JVM together, without their mail. */
    static long shareOf(int ranks, int ranksInJvm) {
        long usable = usable() / ranksInJvm * ranks;
        return usable - usable / MAIL_SHARE;
    }

    /** For one rank's buffers. */
    static long mailBytes(int ranksInJvm) {
        return usable() / MAIL_SHARE / ranksInJvm;
    }

    private static long usable() {
        return (long) (USABLE * (double) Runtime.getRuntime().maxMemory());
    }

    boolean take(long bytes) {
        double overrun = (double) bytes * SECONDS_PER_BYTE - MOST_SECONDS_LATE;
        if (left.addAndGet(-bytes) < 0) {
            exhausted = true;
        } else if (overrun > 0 && overrun > clock.secondsLeft()) {
            late = true;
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

    /** Whether it is exhausted because an array would have been ready only after the time limit. */
    boolean late() {
        return late;
    }
}
