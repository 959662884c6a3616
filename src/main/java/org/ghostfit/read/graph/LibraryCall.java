package org.ghostfit.read.graph;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.channels.ReadableByteChannel;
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
 * The arrays of a call to one of the adapters in {@code examples/libmetis}, as their {@code handover.c} sends them. The
 * format is private to the two, and in the machine's byte order:
 *
 * <ol>
 *   <li>a header of longs, in the order in which the constructor reads them;
 *   <li>{@code tpwgts} and {@code ubvec} as doubles;
 *   <li>each process's slice, unless it is empty, in the caller's integers: its number of rows, their starts, entries,
 *       weights, sizes and edge weights, and the parts that they are in now.
 * </ol>
 *
 * An adapter that was built from the first version stays in use when ghostfit is updated beneath it. It sends a shorter
 * header, one slice without its number of rows, and the doubles last.
 */
public final class LibraryCall {
    /** What becomes of the parts that the rows are in now. */
    public enum Restart {
        FROM_SCRATCH,
        REFINE,
        FEW_MOVES
    }

    private static final long FIRST_VERSION = 0x67686F7374660001L;
    private static final long VERSION = FIRST_VERSION + 1;
    private static final int FIRST_HEADER_LONGS = 11;
    private static final int HEADER_LONGS = 14;

    /** A float that stands for 1.03 has no more digits than these. */
    private static final MathContext FLOAT_DIGITS = new MathContext(7);

    private final NativeNumbers in;
    private final boolean firstVersion;
    private final int base;
    private final int nodes;
    private final boolean wantsNodes;
    private final Restart restart;
    private final int[] start;
    private final long[][] weights;
    private final long[][] sizes;
    private final long[][] edgeWeights;
    private final int[] home;
    private int[] entries = new int[0];
    private double[][] shares = new double[0][];
    private double[] factors = new double[0];

    /** Reads the whole call, and nothing beyond it. */
    public LibraryCall(ReadableByteChannel channel, int parts) throws IOException {
        in = new NativeNumbers(channel);
        long[] header = new long[HEADER_LONGS];
        in.longs(header, 0, FIRST_HEADER_LONGS);
        firstVersion = header[0] == FIRST_VERSION;
        if ((header[0] != VERSION && !firstVersion) || (header[1] != Integer.BYTES && header[1] != Long.BYTES)) {
            throw GhostfitException.failure("the adapter is not of this version of ghostfit; build it again");
        }
        in.longs(header, FIRST_HEADER_LONGS, firstVersion ? FIRST_HEADER_LONGS : HEADER_LONGS);
        in.width((int) header[1]);
        base = checked(header[2], "the numbering", 0, 1);
        int count = checked(header[3], "the number of vertices or elements", 1, Input.MOST_CELLS);
        nodes = checked(header[4], "the number of nodes", 0, Input.MOST_CELLS);
        int constraints = checked(header[5], "ncon", 1, MetisWeights.MOST);
        int weighted = checked(header[6], "the length of vwgt", 0, Input.MOST_CELLS);
        int sized = checked(header[7], "the length of vsize", 0, Input.MOST_CELLS);
        restart = Restart.values()[checked(header[12], "the kind of restart", 0, Restart.values().length - 1)];
        wantsNodes = firstVersion || header[13] != 0;
        start = new int[count + 1];
        weights = new long[weighted > 0 ? constraints : 0][weighted];
        sizes = new long[sized > 0 ? 1 : 0][sized];
        edgeWeights = new long[header[8] == 0 ? 0 : 1][];
        home = new int[restart == Restart.FROM_SCRATCH ? 0 : count];
        if (firstVersion) {
            readStarts(0, count);
            makeRoom(start[count]);
            readSlice(0, count);
            readTargets(header[9] != 0, header[10] != 0, constraints, parts);
            return;
        }
        readTargets(header[9] != 0, header[10] != 0, constraints, parts);
        makeRoom(header[11]);
        for (int first = 0, rows; first < count; first += rows) {
            rows = checked(in.whole(), "the size of a slice", 1, count - first);
            readStarts(first, rows);
            checked(
                    start[first + rows],
                    "the length of the slices so far",
                    first + rows < count ? 0 : entries.length,
                    entries.length);
            readSlice(first, first + rows);
        }
    }

    private void makeRoom(long ends) {
        entries = new int[checked(ends, "the length of adjncy or eind", 0, 2 * Input.MOST_EDGES)];
        Arrays.setAll(edgeWeights, unused -> new long[entries.length]);
    }

    private void readStarts(int first, int rows) throws IOException {
        String name = nodes > 0 ? "eptr" : "xadj";
        int before = start[first];
        in.indices(start, first, first + rows + 1, "an entry of " + name, base, 2 * Input.MOST_EDGES - before);
        int falls = -start[first];
        start[first] = before;
        for (int row = first + 1; row <= first + rows; row++) {
            start[row] += before;
            falls |= start[row] - start[row - 1];
        }
        if (falls < 0) {
            throw GhostfitException.badInput(name + " must start with " + base + " and never fall");
        }
    }

    private void readSlice(int from, int to) throws IOException {
        int count = start.length - 1;
        in.indices(
                entries,
                start[from],
                start[to],
                "an entry of " + (nodes > 0 ? "eind" : "adjncy"),
                base,
                nodes > 0 ? nodes : count);
        readVertexColumns(weights, from, to, "vwgt");
        readVertexColumns(sizes, from, to, "vsize");
        in.columns(edgeWeights, start[from], start[to], "adjwgt");
        if (home.length > 0) {
            in.indices(home, from, to, "an entry of part", base, Input.MOST_CELLS);
        }
    }

    /** If it is the nodes that are split, the one slice has the weights of all. */
    private void readVertexColumns(long[][] columns, int from, int to, String what) throws IOException {
        if (columns.length > 0) {
            boolean ofRows = columns[0].length == start.length - 1;
            in.columns(columns, ofRows ? from : 0, ofRows ? to : columns[0].length, what);
        }
    }

    private void readTargets(boolean hasShares, boolean hasFactors, int constraints, int parts) throws IOException {
        shares = hasShares ? shares(constraints, parts) : shares;
        factors = new double[hasFactors ? constraints : 0];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = real("ubvec", 1, Integer.MAX_VALUE);
        }
    }

    private static int checked(long value, String what, int least, int most) {
        return NativeNumbers.checked(value, what, least, most);
    }

    private static List<WeightColumn> weightsOf(long[][] columns, String what) {
        return Arrays.stream(columns).map(column -> weightsOf(column, what)).toList();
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
                share[part] = real("tpwgts", 0, 1.01);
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
        double value = in.real();
        if (!(value >= least && value <= most)) {
            throw GhostfitException.badInput("an entry of " + what + " is " + value + ", which is out of range");
        }
        return new BigDecimal(value, FLOAT_DIGITS).doubleValue();
    }

    /** Empty if the call is for a graph. The weights are the nodes' if those are to be split. */
    public Optional<MetisMesh> mesh() {
        return nodes > 0
                ? Optional.of(new MetisMesh(new Rows(start, entries), nodes, weightsOf(weights, "vwgt")))
                : Optional.empty();
    }

    /** METIS checks no graph, so one with faults is mended. */
    public MetisGraph graph(ThreadPool threads, Consumer<String> warn) {
        ListedEdges listed = new ListedEdges(start, entries, edgeWeights.length > 0 ? edgeWeights[0] : new long[0]);
        try {
            if (!listed.sortAndCheck(threads)) {
                warn.accept(ListedEdges.mending(listed.firstFault(vertex -> vertex + base)));
                listed = listed.mended();
            }
            return new MetisGraph(listed.graph(), weightsOf(weights, "vwgt"), sizes(), edgeWeights.length > 0);
        } catch (ArithmeticException e) {
            throw GhostfitException.badInput(ListedEdges.TOO_HEAVY);
        }
    }

    public Optional<WeightColumn> sizes() {
        return weightsOf(sizes, "vsize").stream().findFirst();
    }

    public Restart restart() {
        return restart;
    }

    /** The part that each row is in now, which may be beyond the last new one; empty without a restart. */
    public int[] home() {
        return home;
    }

    /** Whether the answer to a call for a mesh has the parts of the nodes too. */
    public boolean wantsNodes() {
        return wantsNodes;
    }

    /** Whether the adapter takes parts only from a call that went well. */
    public boolean isOfFirstVersion() {
        return firstVersion;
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
