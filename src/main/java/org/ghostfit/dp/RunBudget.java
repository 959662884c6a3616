package org.ghostfit.dp;

import org.ghostfit.comm.Packet;

/**
 * What a run of the DP may use.
 *
 * @param states over all ranks and phases; beyond them a run stops, or goes on as a beam if it has a width
 * @param bytes in each JVM; the heap sets a limit too
 * @param shards the bins of each rank, one for each thread
 * @param spreadAbove the states of a phase above which the threads share the work; r ranks take r² times as many
 * @param width the states that a phase may then keep
 * @param pruned false for the paper's algorithms as printed: no bounds, no dominance and no symmetry
 */
public record RunBudget(long states, long bytes, int shards, long spreadAbove, int width, boolean pruned) {
    static final int ANY_WIDTH = Integer.MAX_VALUE;

    /** About as many states as one exchange costs to expand. */
    private static final long WORTH_SPREADING = 100;

    public static RunBudget of(long states, int threads, int ranks, boolean pruned) {
        int shards = Math.min(threads, Traceback.MOST_BINS / ranks);
        return new RunBudget(states, Long.MAX_VALUE, shards, WORTH_SPREADING, ANY_WIDTH, pruned);
    }

    public RunBudget withWidth(int most) {
        return new RunBudget(states, bytes, shards, spreadAbove, most, pruned);
    }

    void write(Packet packet) {
        packet.put(new long[] {states, bytes, shards, spreadAbove, width, pruned ? 1 : 0});
    }

    static RunBudget read(Packet packet) {
        long[] values = packet.nextLongs();
        return new RunBudget(values[0], values[1], (int) values[2], values[3], (int) values[4], values[5] == 1);
    }
}
