package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads a Scotch source graph. Line ends mean nothing in it, since each vertex states its degree. */
public final class ScotchReader {
    private final TextInput in;
    private final Consumer<String> warn;
    private final ColumnBuilder time = new ColumnBuilder("the vertex weight (time)");
    private final IntArrayList start = IntArrayList.of(0);
    /** As the file names them, until all labels are known. */
    private final IntArrayList neighbors = new IntArrayList();

    private final EdgeWeights weights = new EdgeWeights(0);
    private final NodeTags cellOfName = new NodeTags("vertex");
    private final IntArrayList names = new IntArrayList();
    private final LongArrayList lines = new LongArrayList();

    public ScotchReader(TextInput in, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
    }

    public Input read() {
        in.number("the Scotch version", 0, 0);
        int cells = in.number("the number of vertices of a Scotch graph", 1, Input.MOST_CELLS);
        long headerLine = in.line();
        int arcs = in.number("the number of arcs", 0, 2 * Input.MOST_EDGES);
        int base = in.number("the base", 0, Integer.MAX_VALUE - cells);
        FormatFlags flags = FormatFlags.checked(in.number("the flag field", 0, 111), "the flag field", in);
        for (int cell = 0; cell < cells; cell++) {
            if (!in.more()) {
                throw in.error("the file ends after " + cell + " of the header's " + cells + " vertices");
            }
            lines.add(in.line());
            vertex(flags.first() ? in.number("a label", 0, Integer.MAX_VALUE) : base + cell, flags, cells);
        }
        if (in.more()) {
            throw in.error("there are more than the header's " + cells + " vertices");
        }
        if (neighbors.size() != arcs) {
            throw in.errorAt(headerLine, "the header says " + arcs + " arcs, but the file has " + neighbors.size());
        }
        return Input.of(
                "scotch",
                graph(),
                flags.first() || base > 1 ? Optional.of(names.toIntArray()) : Optional.empty(),
                time.buildIfAny(in.file(), warn),
                Optional.empty());
    }

    private void vertex(int name, FormatFlags flags, int cells) {
        names.add(name);
        cellOfName.add(name, in);
        if (flags.third()) {
            in.more();
            time.read(in);
        }
        for (int left = in.number("the degree", 0, cells - 1); left > 0; left--) {
            if (flags.second()) {
                in.more();
                weights.read(in, this::wholeWeight);
            }
            neighbors.add(in.number("a neighbour", 0, Integer.MAX_VALUE));
        }
        start.add(neighbors.size());
    }

    private long wholeWeight() {
        long weight = in.number(EdgeWeights.NAME);
        if (weight < 0) {
            throw in.error("an edge weight is " + weight + ", but cannot be negative");
        }
        return weight;
    }

    private Graph graph() {
        int[] first = start.toIntArray();
        int[] ends = neighbors.toIntArray();
        for (int cell = 0; cell < names.size(); cell++) {
            for (int e = first[cell]; e < first[cell + 1]; e++) {
                ends[e] = cellOfName.find(ends[e]);
                if (ends[e] < 0) {
                    throw in.errorAt(
                            lines.getLong(cell),
                            "vertex " + names.getInt(cell) + " lists " + neighbors.getInt(e) + ", which is no vertex");
                }
            }
        }
        ListedEdges listed = new ListedEdges(first, ends, weights.build(in.file(), warn));
        if (!listed.sortAndCheck(ThreadPool.CALLER)) {
            ListedEdges.Fault fault = listed.firstFault(names::getInt);
            throw in.errorAt(lines.getLong(fault.cell()), fault.words());
        }
        try {
            return listed.graph();
        } catch (ArithmeticException e) {
            throw in.fileError(ListedEdges.TOO_HEAVY);
        }
    }

    public static int baseOf(Path graph) {
        try (TextInput in = new TextInput(graph)) {
            in.skipComments('#');
            in.skipComments('%');
            for (String before : List.of("the version", "the number of vertices", "the number of arcs")) {
                in.number(before);
            }
            return in.number("the base", 0, Integer.MAX_VALUE);
        }
    }
}
