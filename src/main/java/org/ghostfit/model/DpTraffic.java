package org.ghostfit.model;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where the phases of the whole-mesh DP spent their time on rank 0, and what all ranks sent.
 *
 * @param exchangeNanos includes waiting for other ranks
 * @param bytesSent of the DP's states
 * @param messages of all stages, as are the {@code messageBytes}
 */
public record DpTraffic(
        long expandNanos, long exchangeNanos, long trimNanos, long bytesSent, long messages, long messageBytes) {
    public static final DpTraffic NONE = new DpTraffic(0, 0, 0, 0);

    public DpTraffic(long expandNanos, long exchangeNanos, long trimNanos, long bytesSent) {
        this(expandNanos, exchangeNanos, trimNanos, bytesSent, 0, 0);
    }

    public DpTraffic plus(DpTraffic other) {
        return new DpTraffic(
                expandNanos + other.expandNanos,
                exchangeNanos + other.exchangeNanos,
                trimNanos + other.trimNanos,
                bytesSent + other.bytesSent,
                messages + other.messages,
                messageBytes + other.messageBytes);
    }

    /** By their keys in the report, in order. New ones go at the end. */
    public Map<String, BigDecimal> figures() {
        Map<String, BigDecimal> figures = new LinkedHashMap<>();
        figures.put("expandSeconds", seconds(expandNanos));
        figures.put("exchangeSeconds", seconds(exchangeNanos));
        figures.put("trimSeconds", seconds(trimNanos));
        figures.put("bytesSent", BigDecimal.valueOf(bytesSent));
        figures.put("messages", BigDecimal.valueOf(messages));
        figures.put("messageBytes", BigDecimal.valueOf(messageBytes));
        return figures;
    }

    private static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3);
    }
}
