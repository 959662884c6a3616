package org.ghostfit.model;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How to search. Only the time limit can make two runs with the same values differ.
 *
 * @param threads in each rank; 0 shares the host's cores among the ranks of this JVM
 * @param timeLimit in seconds, or infinite
 */
public record SearchSettings(
        Method method,
        double epsilon,
        double imbalance,
        Effort effort,
        long seed,
        int threads,
        double timeLimit,
        boolean pruned,
        Optional<Saving> saving) {
    /** Where the whole-mesh DP keeps its checkpoint, and the seconds from one save to the next. */
    public record Saving(Path folder, double interval) {}

    /** With pruning, as every search but a study of the paper's algorithms is. */
    public SearchSettings(
            Method method, double epsilon, double imbalance, Effort effort, long seed, int threads, double timeLimit) {
        this(method, epsilon, imbalance, effort, seed, threads, timeLimit, true, Optional.empty());
    }

    /** The algorithm. */
    public enum Method {
        AUTO,
        EXACT,
        FPTAS
    }

    /** How much work the heuristic stages do. */
    public enum Effort {
        FAST,
        NORMAL,
        STRONG
    }
}
