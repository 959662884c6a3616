package org.ghostfit.comm;

import java.util.List;

/** What rank 0, which alone runs the pipeline, tells the other ranks to join in next. */
public enum RankCommand {
    REGIONS,
    WHOLE_MESH,
    /** Nothing: that the command arrives shows that no rank is lost. */
    PRESENT,
    STOP;

    private static final int COUNT = 0xFF;

    /** On rank 0. Sent on the {@link Communicator#first} ranks, it leaves the others asleep. */
    public void send(Communicator communicator) {
        communicator.call(List.of(values()).indexOf(this));
        confirm(communicator);
    }

    /** It answers each {@link #count} that comes first. {@link Communicator#called} then tells who else got the command. */
    public static RankCommand receive(Communicator communicator) {
        int code = communicator.awaitCall();
        for (; code == COUNT; code = communicator.awaitCall()) {
            communicator.sent();
        }
        RankCommand command = values()[code];
        command.confirm(communicator.called());
        return command;
    }

    /** The other commands are followed by collectives, in which an error would show. */
    private void confirm(Communicator communicator) {
        if (this == PRESENT || this == STOP) {
            communicator.barrier();
        }
    }

    /** On rank 0, while the others wait for a command: the messages that all ranks have sent, and their bytes. */
    static long[] count(Communicator communicator) {
        communicator.call(COUNT);
        return communicator.sent();
    }
}
