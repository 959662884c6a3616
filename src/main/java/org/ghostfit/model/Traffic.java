package org.ghostfit.model;

/**
 * Where the phases of the whole-mesh DP spent their time on rank 0, and the bytes that all ranks sent.
 *
 * @param exchangeNanos includes waiting for other ranks
 */
public record Traffic(long expandNanos, long exchangeNanos, long trimNanos, long bytesSent) {
    public static final Traffic NONE = new Traffic(0, 0, 0, 0);

    public Traffic plus(Traffic other) {
        return new Traffic(
                expandNanos + other.expandNanos,
                exchangeNanos + other.exchangeNanos,
                trimNanos + other.trimNanos,
                bytesSent + other.bytesSent);
    }
}
