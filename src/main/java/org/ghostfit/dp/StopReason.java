package org.ghostfit.dp;

/** Why a run of the DP stopped. Only the first two prove anything. */
public enum StopReason {
    COMPLETE,
    /** Every state was ruled out: no partition is within the limits. */
    NOTHING_LEFT,
    /** The run came to its end, or to no state at all, but a beam dropped states on the way. */
    NARROWED,
    OUT_OF_STATES,
    OUT_OF_HEAP,
    OUT_OF_TIME;

    @SuppressWarnings("EnumOrdinal") // All ranks run the same jar.
    long code() {
        return ordinal();
    }

    static StopReason of(long code) {
        return values()[(int) code];
    }
}
