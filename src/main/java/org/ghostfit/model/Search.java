package org.ghostfit.model;

/**
 * How to search. Only the time limit can make two runs with the same values differ.
 *
 * @param threads in each rank; 0 shares the host's cores among the ranks of this JVM
 * @param timeLimit in seconds, or infinite
 */
public record Search(
        Method method,
        double epsilon,
        double imbalance,
        Effort effort,
        long seed,
        int threads,
        double timeLimit,
        boolean pruned) {
    /** With pruning, as every search but a study of the paper's algorithms is. */
    public Search(
            Method method, double epsilon, double imbalance, Effort effort, long seed, int threads, double timeLimit) {
        this(method, epsilon, imbalance, effort, seed, threads, timeLimit, true);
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
