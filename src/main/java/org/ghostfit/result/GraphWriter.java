package org.ghostfit.result;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ghostfit.mesh.Graph;
import org.ghostfit.text.TextOutput;

/**
 * The graph that was split, in METIS's format. The time is the one vertex weight, so that gpmetis balances what we
 * balance. The memory weight is the vertex size, from which ghostfit reads it back.
 */
public final class GraphWriter {
    private final Graph graph;
    private final long[] time;
    private final long[] memory;

    /** Weights are written in their largest common unit, since METIS's are whole and most often of 32 bits. */
    public GraphWriter(Graph graph, long[] time, long[] memory) {
        this.graph = graph;
        this.time = reduced(time);
        this.memory = reduced(memory);
    }

    /** Empty if all are equal. */
    private static long[] reduced(long[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
            return new long[0];
        }
        long unit = Arrays.stream(weights).reduce(0, GraphWriter::gcd);
        return Arrays.stream(weights).map(weight -> weight / unit).toArray();
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    /** Whether a METIS of 32 bits can add the weights up. */
    public boolean fits32Bits() {
        return Stream.of(time, memory, graph.weights())
                .allMatch(weights -> Arrays.stream(weights).asDoubleStream().sum() <= Integer.MAX_VALUE);
    }

    public void writeTo(OutputStream out) throws IOException {
        String flags = (memory.length > 0 ? "1" : "0") + (time.length > 0 ? "1" : "0") + (graph.weighted() ? "1" : "0");
        try (TextOutput text = new TextOutput(out, graph.neighbors().length)) {
            text.text(graph.cells() + " " + graph.edges() + (flags.contains("1") ? " " + flags : "") + "\n");
            LongArrayList line = new LongArrayList();
            for (int cell = 0; cell < graph.cells(); cell++) {
                fill(line, cell);
                for (int i = 0; i < line.size(); i++) {
                    write(line.getLong(i), i + 1 < line.size() ? ' ' : '\n', text);
                }
                text.text(line.isEmpty() ? "\n" : "");
            }
        }
    }

    private void fill(LongArrayList line, int cell) {
        line.clear();
        if (memory.length > 0) {
            line.add(memory[cell]);
        }
        if (time.length > 0) {
            line.add(time[cell]);
        }
        for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
            line.add(graph.neighbors()[e] + 1L);
            if (graph.weighted()) {
                line.add(graph.weight(e));
            }
        }
    }

    private static void write(long value, char end, TextOutput text) throws IOException {
        if (value <= Integer.MAX_VALUE) {
            text.number((int) value, end);
        } else {
            text.text(Long.toString(value) + end);
        }
    }
}
