package org.ghostfit.dp;

/** Why a run of the DP stopped. Only the first two prove anything. */
public enum Ending {
    COMPLETE,
    /** Every state was ruled out: no partition is within the limits. */
    NOTHING_LEFT,
    OUT_OF_STATES,
    OUT_OF_HEAP,
    OUT_OF_TIME;

    @SuppressWarnings("EnumOrdinal") // All ranks run the same jar.
    long code() {
        return ordinal();
    }

    static Ending of(long code) {
        return values()[(int) code];
    }
}
