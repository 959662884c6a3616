package org.ghostfit.model;

import java.util.Optional;
import org.ghostfit.base.ThreadPool;

/**
 * The owner of each cell, with its recount.
 *
 * @param pieces by part, if they have been counted
 */
public record Partition(int[] owner, Score score, Optional<long[]> pieces) {
    public static Partition of(Problem problem, int[] owner) {
        return new Partition(owner, Score.of(problem, owner), Optional.empty());
    }

    public Partition withPieces(long[] counted) {
        return new Partition(owner, score, Optional.of(counted));
    }

    public static Partition of(Problem problem, int[] owner, ThreadPool threads) {
        return new Partition(owner, Score.of(problem, owner, threads), Optional.empty());
    }
}
