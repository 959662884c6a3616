package org.ghostfit.comm;

/** What rank 0, which alone runs the pipeline, tells the other ranks to join in next. */
public enum Order {
    REGIONS,
    WHOLE_MESH,
    /** Nothing: that the order arrives shows that no rank is lost. */
    PRESENT,
    STOP;

    public void give(Communicator communicator) {
        communicator.allGather(name().charAt(0));
    }

    public static Order await(Communicator communicator) {
        long letter = communicator.allGather()[0][0];
        return letter == 'R' ? REGIONS : letter == 'W' ? WHOLE_MESH : letter == 'P' ? PRESENT : STOP;
    }
}
