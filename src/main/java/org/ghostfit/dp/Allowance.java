package org.ghostfit.dp;

import org.ghostfit.comm.Packet;

/**
 * What a run of the DP may use.
 *
 * @param states over all ranks and phases
 * @param bytes on each rank; the heap sets a limit too
 * @param shards the bins of each rank, one for each thread
 * @param spreadAbove the states of a phase above which the ranks and threads share the work
 */
public record Allowance(long states, long bytes, int shards, long spreadAbove) {
    /** About as many states as one exchange costs to expand. */
    private static final long WORTH_SPREADING = 2000;

    public static Allowance of(long states, int threads, int ranks) {
        return new Allowance(states, Long.MAX_VALUE, Math.min(threads, Trail.MOST_BINS / ranks), WORTH_SPREADING);
    }

    void write(Packet packet) {
        packet.put(new long[] {states, bytes, shards, spreadAbove});
    }

    static Allowance read(Packet packet) {
        long[] values = packet.nextLongs();
        return new Allowance(values[0], values[1], (int) values[2], values[3]);
    }
}
