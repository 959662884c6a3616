package org.ghostfit.read.graph;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.Input;

/**
 * The arrays of a call to {@code libghostfit-metis.so}, as its {@code handover.c} sends them. The format is private to
 * the two, and in the machine's byte order: a header of longs, in the order in which the constructor reads them; then
 * the caller's arrays of {@code idx_t} as they are; then {@code tpwgts} and {@code ubvec} as doubles.
 */
public final class LibraryCall {
    private static final long VERSION = 0x67686F7374660001L;
    private static final int HEADER_LONGS = 11;

    /** A float that stands for 1.03 has no more digits than these. */
    private static final MathContext FLOAT_DIGITS = new MathContext(7);

    private final ReadableByteChannel in;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.nativeOrder());
    private final int width;
    private final int base;
    private final int nodes;
    private final Rows rows;
    private final List<WeightColumn> weights = new ArrayList<>();
    private final Optional<WeightColumn> sizes;
    private final long[] edgeWeights;
    private final double[][] shares;
    private final double[] factors;

    /** Reads the whole call, and nothing beyond it. */
    public LibraryCall(ReadableByteChannel in, int parts) throws IOException {
        this.in = in;
        long[] header = new long[HEADER_LONGS];
        fill(HEADER_LONGS * Long.BYTES).asLongBuffer().get(header);
        if (header[0] != VERSION || (header[1] != Integer.BYTES && header[1] != Long.BYTES)) {
            throw GhostfitException.failure("libghostfit-metis.so is not of this version of ghostfit; build it again");
        }
        width = (int) header[1];
        base = checked(header[2], "the numbering", 0, 1);
        int count = checked(header[3], "the number of vertices or elements", 1, Input.MOST_CELLS);
        nodes = checked(header[4], "the number of nodes", 0, Input.MOST_CELLS);
        int constraints = checked(header[5], "ncon", 1, MetisWeights.MOST);
        int weighted = checked(header[6], "the length of vwgt", 0, Input.MOST_CELLS);
        int sized = checked(header[7], "the length of vsize", 0, Input.MOST_CELLS);
        rows = rows(count);
        long[][] columns = columns(weighted > 0 ? constraints : 0, weighted, "vwgt");
        for (long[] column : columns) {
            weights.add(weightsOf(column, "vwgt"));
        }
        sizes = sized > 0 ? Optional.of(weightsOf(columns(1, sized, "vsize")[0], "vsize")) : Optional.empty();
        edgeWeights = columns(1, header[8] == 0 ? 0 : rows.values().length, "adjwgt")[0];
        shares = header[9] == 0 ? new double[0][] : shares(constraints, parts);
        factors = new double[header[10] == 0 ? 0 : constraints];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = real("ubvec", 1, Integer.MAX_VALUE);
        }
    }

    private ByteBuffer fill(int bytes) throws IOException {
        buffer.clear().limit(bytes);
        while (buffer.hasRemaining()) {
            if (in.read(buffer) < 0) {
                throw new EOFException("the call was cut short");
            }
        }
        return buffer.flip();
    }

    private static int checked(long value, String what, int least, int most) {
        if (value < least || value > most) {
            throw GhostfitException.badInput(what + " is " + value + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    private Rows rows(int count) throws IOException {
        String name = nodes > 0 ? "eptr" : "xadj";
        int[] start = indices(count + 1, "an entry of " + name, 2 * Input.MOST_EDGES);
        int falls = -start[0];
        for (int row = 0; row < count; row++) {
            falls |= start[row + 1] - start[row];
        }
        if (falls < 0) {
            throw GhostfitException.badInput(name + " must start with " + base + " and never fall");
        }
        return new Rows(
                start,
                indices(start[count], "an entry of " + (nodes > 0 ? "eind" : "adjncy"), nodes > 0 ? nodes : count));
    }

    /** Counted from 0, and below a bound. */
    private int[] indices(int count, String what, int bound) throws IOException {
        int[] values = new int[count];
        for (int from = 0, size; from < count; from += size) {
            size = Math.min(count - from, buffer.capacity() / width);
            fill(size * width);
            if (width == Integer.BYTES) {
                buffer.asIntBuffer().get(values, from, size);
                if (rebase(values, from, from + size, bound)) {
                    continue;
                }
            }
            for (int i = from; i < from + size; i++) {
                values[i] = checked(nextWhole(), what, base, bound - 1 + base) - base;
            }
        }
        return values;
    }

    /** Tells whether all are in range. */
    private boolean rebase(int[] values, int from, int to, int bound) {
        int signs = 0;
        for (int i = from; i < to; i++) {
            int value = values[i] - base;
            values[i] = value;
            signs |= value | (bound - 1 - value);
        }
        return signs >= 0;
    }

    private long nextWhole() {
        return width == Integer.BYTES ? buffer.getInt() : buffer.getLong();
    }

    /** The caller has the numbers of each row side by side. */
    private long[][] columns(int count, int length, String what) throws IOException {
        long[][] columns = new long[count][length];
        for (int from = 0, size; count > 0 && from < length; from += size) {
            size = Math.min(length - from, buffer.capacity() / width / count);
            fill(size * count * width);
            if (!distribute(columns, from, from + size)) {
                throw GhostfitException.badInput("an entry of " + what + " is negative");
            }
        }
        return columns;
    }

    private boolean distribute(long[][] columns, int from, int to) {
        long signs = 0;
        for (int row = from; row < to; row++) {
            for (long[] column : columns) {
                column[row] = nextWhole();
                signs |= column[row];
            }
        }
        return signs >= 0;
    }

    private static WeightColumn weightsOf(long[] values, String what) {
        if (ExactMath.sum(values) > Weights.MOST_TOTAL) {
            throw GhostfitException.badInput(what + " adds up to more than 2^60");
        }
        return new WeightColumn(values, BigDecimal.ONE);
    }

    private double[][] shares(int constraints, int parts) throws IOException {
        double[][] all = new double[constraints][parts];
        for (int part = 0; part < parts; part++) {
            for (double[] share : all) {
                share[part] = real("tpwgts", Float.MIN_VALUE, 1.01);
            }
        }
        for (double[] share : all) {
            double sum = Arrays.stream(share).sum();
            if (Math.abs(sum - 1) > 0.01) {
                throw GhostfitException.badInput("tpwgts adds up to " + sum + " for a constraint, and not to 1");
            }
        }
        return all;
    }

    private double real(String what, double least, double most) throws IOException {
        double value = fill(Double.BYTES).getDouble();
        if (!(value >= least && value <= most)) {
            throw GhostfitException.badInput("an entry of " + what + " is " + value + ", which is out of range");
        }
        return new BigDecimal(value, FLOAT_DIGITS).doubleValue();
    }

    /** Empty if the call is for a graph. The weights are the nodes' if those are to be split. */
    public Optional<MetisMesh> mesh() {
        return nodes > 0 ? Optional.of(new MetisMesh(rows, nodes, weights)) : Optional.empty();
    }

    /** METIS checks no graph, so one with faults is mended. */
    public MetisGraph graph(ThreadPool threads, Consumer<String> warn) {
        ListedEdges listed = new ListedEdges(rows.start(), rows.values(), edgeWeights);
        try {
            if (!listed.sortAndCheck(threads)) {
                warn.accept(ListedEdges.mending(listed.firstFault(vertex -> vertex + base)));
                listed = listed.mended();
            }
            return new MetisGraph(listed.graph(), weights, sizes, edgeWeights.length > 0);
        } catch (ArithmeticException e) {
            throw GhostfitException.badInput(ListedEdges.TOO_HEAVY);
        }
    }

    public Optional<WeightColumn> sizes() {
        return sizes;
    }

    /** By constraint, then by part; empty without {@code tpwgts}. */
    public double[][] shares() {
        return shares;
    }

    /** Empty without {@code ubvec}. */
    public double[] factors() {
        return factors;
    }
}
