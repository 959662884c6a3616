package org.ghostfit.model;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;

/**
 * How to search. Only the time limit can make two runs with the same values differ.
 *
 * @param threads in each rank; 0 shares the host's cores among the ranks of this JVM
 * @param timeLimit in seconds, or infinite
 * @param leastShare of its share of the time, which the heuristic gives each part where it can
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
        Optional<Saving> saving,
        double leastShare) {
    /** Low enough to cost the goal next to nothing, and high enough that no process is nearly idle. */
    private static final double LEAST_SHARE = 0.5;

    /** Where the whole-mesh DP keeps its checkpoint, and the seconds from one save to the next. */
    public record Saving(Path folder, double interval) {}

    /** With pruning, as every search but a study of the paper's algorithms is. */
    public SearchSettings(
            Method method, double epsilon, double imbalance, Effort effort, long seed, int threads, double timeLimit) {
        this(method, epsilon, imbalance, effort, seed, threads, timeLimit, true, Optional.empty());
    }

    /** For a study of the paper's algorithms or a checkpoint, with the method's own least share. */
    public SearchSettings(
            Method method,
            double epsilon,
            double imbalance,
            Effort effort,
            long seed,
            int threads,
            double timeLimit,
            boolean pruned,
            Optional<Saving> saving) {
        this(
                method,
                epsilon,
                imbalance,
                effort,
                seed,
                threads,
                timeLimit,
                pruned,
                saving,
                method == Method.AUTO ? LEAST_SHARE : 0);
    }

    /** The same with a least share that the user gave. */
    public SearchSettings withLeastShare(double share) {
        if (method != Method.AUTO) {
            throw GhostfitException.badInput("--method " + method.name().toLowerCase(Locale.ROOT)
                    + " proves nothing about --least-share; leave it out, or use --method auto");
        }
        return new SearchSettings(method, epsilon, imbalance, effort, seed, threads, timeLimit, pruned, saving, share);
    }

    public SearchSettings with(double otherImbalance, long otherSeed) {
        return new SearchSettings(
                method, epsilon, otherImbalance, effort, otherSeed, threads, timeLimit, pruned, saving, leastShare);
    }

    /** For the bounded stages of any method, which search as {@code auto} does. */
    public SearchSettings asAuto(Effort other) {
        return new SearchSettings(
                Method.AUTO,
                method == Method.EXACT ? 0 : epsilon,
                imbalance,
                other,
                seed,
                threads,
                timeLimit,
                true,
                Optional.empty(),
                leastShare);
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
