package org.ghostfit.cluster;

import java.util.function.LongSupplier;

/**
 * Notices that all processes of a job are frozen. While one runs, it finds the others lost; but the ranks of one host may
 * be a single process. Time counts only while the launcher runs, since Ctrl-Z and batch systems suspend it with them.
 */
final class Silence {
    /** A longer step between two looks was a suspension. */
    private static final long LONGEST_STEP_NANOS = 500_000_000;

    private final LongSupplier signsOfLife;
    private final long patienceNanos;
    private long signs = -1;
    private long lastLook = System.nanoTime();
    private long silentNanos;

    /** @param signsOfLife a count that changes while any process is alive */
    Silence(LongSupplier signsOfLife, long patienceMillis) {
        this.signsOfLife = signsOfLife;
        patienceNanos = patienceMillis * 1_000_000;
    }

    /** To be asked again and again. */
    boolean isTooLong() {
        long step = System.nanoTime() - lastLook;
        if (step >= LONGEST_STEP_NANOS / 2) {
            lastLook += step;
            long now = signsOfLife.getAsLong();
            silentNanos = now == signs ? silentNanos + Math.min(step, LONGEST_STEP_NANOS) : 0;
            signs = now;
        }
        return silentNanos > patienceNanos;
    }
}
