package org.ghostfit.comm;

import java.util.stream.IntStream;

/**
 * One rank's place in the binomial tree over the first ranks of a job. A rank's parent does not depend on how many
 * those are, and the ranks below it are the ones that follow it, up to {@link #end}.
 *
 * <pre>
 *   0 - 1
 *     - 2 - 3
 *     - 4 - 5
 *         - 6 - 7
 * </pre>
 */
record RankTree(int rank, int ranks) {
    boolean isRoot() {
        return rank == 0;
    }

    int parent() {
        return rank & (rank - 1);
    }

    boolean adjoins(int other) {
        return other < rank ? other == parent() : other > rank && new RankTree(other, ranks).parent() == rank;
    }

    /** In rising order. */
    int[] children() {
        return IntStream.iterate(1, step -> rank + step < end(rank), step -> 2 * step)
                .map(step -> rank + step)
                .toArray();
    }

    /** The first rank that is neither that one nor below it. */
    int end(int top) {
        return top == 0 ? ranks : Math.min(ranks, top + Integer.lowestOneBit(top));
    }
}
