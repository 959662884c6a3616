package org.ghostfit.base;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The clock of one run: the time spent in each stage, the time limit, and progress once the run proves long. If the
 * thread that made it is interrupted, whoever next polls it or reports to it gets an exception, which ends the run.
 */
public final class RunClock {
    /** The message of that exception. */
    public static final String INTERRUPTED = "the search was interrupted";

    private static final double QUIET_SECONDS = 3;

    private final long start = System.nanoTime();
    private final Thread leader = Thread.currentThread();
    private final boolean saysEveryStage;
    private final double timeLimit;
    private final Consumer<String> listener;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private String stage = "";
    private double stageStart;
    private double lastSaid;

    private volatile boolean limitReached;

    public RunClock(double timeLimit, Consumer<String> listener) {
        this(timeLimit, listener, false);
    }

    /** @param saysEveryStage also those of a short run */
    public RunClock(double timeLimit, Consumer<String> listener, boolean saysEveryStage) {
        this.saysEveryStage = saysEveryStage;
        this.timeLimit = timeLimit;
        this.listener = listener;
    }

    public static RunClock silent() {
        return new RunClock(Double.POSITIVE_INFINITY, line -> {});
    }

    double elapsed() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** Whether the caller must stop. Asking is taken to mean that there was work left. */
    public boolean expired() {
        requireNoInterrupt();
        if (elapsed() >= timeLimit) {
            limitReached = true;
        }
        return limitReached;
    }

    private void requireNoInterrupt() {
        if (leader.isInterrupted()) {
            throw GhostfitException.failure(INTERRUPTED);
        }
    }

    public boolean limitReached() {
        return limitReached;
    }

    /** Ends the current stage and begins another. A stage may be entered many times. */
    public void enter(String next) {
        double now = elapsed();
        if (!stage.isEmpty()) {
            seconds.merge(stage, now - stageStart, Double::sum);
        }
        if (saysEveryStage && !next.equals(stage)) {
            lastSaid = Double.NEGATIVE_INFINITY;
        }
        stage = next;
        stageStart = now;
        progress(() -> "under way");
    }

    public void progress(Supplier<String> detail) {
        requireNoInterrupt();
        double now = elapsed();
        if (now - lastSaid >= QUIET_SECONDS) {
            lastSaid = now;
            listener.accept("[" + (long) now + " s] " + stage + ": " + detail.get());
        }
    }

    /** The seconds of each stage so far, and their total. */
    public Map<String, Double> seconds() {
        Map<String, Double> result = new LinkedHashMap<>(seconds);
        double now = elapsed();
        result.merge(stage, now - stageStart, Double::sum);
        result.put("total", now);
        return result;
    }

    /** Says something at once, however young the run is. */
    public void say(String line) {
        listener.accept(line);
    }

    public double secondsLeft() {
        return timeLimit - elapsed();
    }
}
