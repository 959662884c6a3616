package org.ghostfit;

/** Why there is no partition. The message is written for the user. */
public final class PartitionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What the caller can do about it. */
    public enum Reason {
        /** A file, an array or a setting is wrong, and the same call will fail on any machine. */
        BAD_INPUT,
        /** No partition within the capacities was found. The message gives the least that were reached. */
        NO_FIT,
        /** A valid request could not be carried out, for example for lack of heap. */
        FAILURE,
        /** The calling thread was interrupted, and still is; or that of another rank was. */
        INTERRUPTED
    }

    private final Reason reason;

    PartitionException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** {@return the kind of error} */
    public Reason reason() {
        return reason;
    }
}
