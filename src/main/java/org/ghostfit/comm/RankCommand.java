package org.ghostfit.comm;

import java.util.List;

/** What rank 0, which alone runs the pipeline, tells the other ranks to join in next. */
public enum RankCommand {
    INITIAL_PARTITIONS,
    REGIONS,
    WHOLE_MESH,
    /** Nothing: that the command arrives shows that no rank is lost. */
    PRESENT,
    STOP;

    private static final int COUNT = -1;

    /** A collective, as is {@link #receive}. */
    public void send(Communicator communicator) {
        communicator.union(List.of(values()).indexOf(this));
    }

    /** It answers each {@link #count} that comes first. */
    public static RankCommand receive(Communicator communicator) {
        int code = communicator.union(0);
        for (; code == COUNT; code = communicator.union(0)) {
            communicator.sent();
        }
        return values()[code];
    }

    /** On rank 0, while the others wait for a command: the messages that all ranks have sent, and their bytes. */
    static long[] count(Communicator communicator) {
        communicator.union(COUNT);
        return communicator.sent();
    }
}
