package org.ghostfit.comm;

import java.util.Arrays;

/** What rank 0, which alone runs the pipeline, tells the other ranks to join in next. */
public enum RankCommand {
    INITIAL_PARTITIONS,
    REGIONS,
    WHOLE_MESH,
    /** Nothing: that the command arrives shows that no rank is lost. */
    PRESENT,
    STOP;

    /** A command travels as its initial. */
    public void send(Communicator communicator) {
        communicator.allGather(name().charAt(0));
    }

    public static RankCommand receive(Communicator communicator) {
        long letter = communicator.allGather()[0][0];
        return Arrays.stream(values())
                .filter(command -> command.name().charAt(0) == letter)
                .findFirst()
                .orElseThrow();
    }
}
