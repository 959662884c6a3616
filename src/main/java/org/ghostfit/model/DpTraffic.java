package org.ghostfit.model;

/**
 * Where the phases of the whole-mesh DP spent their time on rank 0, and the bytes that all ranks sent.
 *
 * @param exchangeNanos includes waiting for other ranks
 */
public record DpTraffic(long expandNanos, long exchangeNanos, long trimNanos, long bytesSent) {
    public static final DpTraffic NONE = new DpTraffic(0, 0, 0, 0);

    public DpTraffic plus(DpTraffic other) {
        return new DpTraffic(
                expandNanos + other.expandNanos,
                exchangeNanos + other.exchangeNanos,
                trimNanos + other.trimNanos,
                bytesSent + other.bytesSent);
    }
}
