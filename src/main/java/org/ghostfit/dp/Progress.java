package org.ghostfit.dp;

import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;

/** How far a run has come. The ranks at work keep it alike, and rank 0 tells those that slept. */
final class Progress {
    int phase;

    /** The states of the last phase, on all ranks; and those of all phases. */
    long size = 1;

    long kept;

    /** The first so many ranks hold the states; and the most that ever did. */
    int holders = 1;

    int mostHolders = 1;

    /** The logarithm of the factor by which a beam cut the states, over all phases. */
    double thinning;

    /** COMPLETE as long as the run goes on. */
    StopReason ending = StopReason.COMPLETE;

    boolean saves;

    /** A collective. */
    void tell(Communicator communicator) {
        Packet mine = new Packet();
        if (communicator.rank() == 0) {
            mine.put(new long[] {
                phase, size, kept, holders, mostHolders, Double.doubleToLongBits(thinning), ending.code(), saves ? 1 : 0
            });
        }
        long[] told = communicator.broadcast(mine).nextLongs();
        phase = (int) told[0];
        size = told[1];
        kept = told[2];
        holders = (int) told[3];
        mostHolders = (int) told[4];
        thinning = Double.longBitsToDouble(told[5]);
        ending = StopReason.of(told[6]);
        saves = told[7] == 1;
    }

    /**
     * The ranks that the next phase has work for. Each sends a message to every other, so r ranks take r² times the
     * states that are worth one. They are let go only at a quarter of that, since waking them takes all ranks.
     */
    int ranksWanted(long worthAMessage, int ranks) {
        double worth = worthAMessage == 0 ? ranks : Math.sqrt((double) size / (double) worthAMessage);
        return (int) Math.max(1, Math.min(ranks, Math.max(worth, Math.min(holders, 2 * worth))));
    }
}
