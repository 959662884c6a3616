package org.ghostfit.comm;

import java.util.Arrays;

/** What rank 0, which alone runs the pipeline, tells the other ranks to join in next. */
public enum Order {
    TRIES,
    REGIONS,
    WHOLE_MESH,
    /** Nothing: that the order arrives shows that no rank is lost. */
    PRESENT,
    STOP;

    /** An order travels as its initial. */
    public void give(Communicator communicator) {
        communicator.allGather(name().charAt(0));
    }

    public static Order await(Communicator communicator) {
        long letter = communicator.allGather()[0][0];
        return Arrays.stream(values())
                .filter(order -> order.name().charAt(0) == letter)
                .findFirst()
                .orElseThrow();
    }
}
