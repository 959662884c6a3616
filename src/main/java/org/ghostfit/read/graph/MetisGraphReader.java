package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads a METIS graph: a header {@code n m [fmt [ncon]]}, then a line per vertex, blank if the vertex is isolated. */
public final class MetisGraphReader {
    private final TextInput in;
    private final Consumer<String> warn;
    private final ColumnBuilder size = new ColumnBuilder("the vertex size");
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList neighbors = new IntArrayList();
    /** For each comment among the vertices, how many came before it; to find a vertex's line again. */
    private final IntArrayList comments = new IntArrayList();

    private long headerLine;
    private int cells;
    private int edges;
    private boolean hasSizes;
    private boolean hasEdgeWeights;
    /** Each edge adds its hash from one end and subtracts it from the other: symmetry without random access. */
    private long imbalance;

    public MetisGraphReader(TextInput in, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
    }

    public Input read() {
        MetisWeights weights = header();
        while (start.size() <= cells) {
            if (!in.moreOnLine() && in.peek() == TextInput.END) {
                throw in.error("the file ends after " + (start.size() - 1) + " of the header's " + cells + " vertices");
            }
            if (in.peek() == '%') {
                comments.add(start.size() - 1);
            } else {
                vertex(start.size() - 1, weights);
            }
            in.nextLine();
        }
        if (in.skipComments('%')) {
            throw in.error("there are more lines than the header's " + cells + " vertices"
                    + " (a blank line counts as a vertex)");
        }
        Graph graph = new Graph(exact(start), exact(neighbors));
        if (imbalance != 0) {
            throw oneWayEdge(graph);
        }
        if (graph.edges() != edges) {
            throw in.errorAt(headerLine, "the header says " + edges + " edges, but the file has " + graph.edges());
        }
        Optional<WeightColumn> memory = weights.memory().or(() -> size.buildIfAny(in.file(), warn));
        return Input.of("metis-graph", graph, Optional.empty(), weights.time(), memory);
    }

    static String edgeWeightWarning(Path file) {
        return file + ": edge weights are ignored; a ghost costs the memory of its cell";
    }

    private static int[] exact(IntArrayList list) {
        return list.elements().length == list.size() ? list.elements() : list.toIntArray();
    }

    private MetisWeights header() {
        in.skipComments('%');
        headerLine = in.line();
        cells = in.number("the number of vertices", 1, Input.MOST_CELLS);
        in.requireOnLine("the number of edges of a METIS graph");
        edges = in.number("the number of edges", 0, Input.MOST_EDGES);
        FormatFlags format = in.moreOnLine() ? FormatFlags.read("the format", in) : FormatFlags.NONE;
        hasSizes = format.first();
        hasEdgeWeights = format.third();
        int stated = in.moreOnLine() ? in.number("the number of vertex weights", 0, MetisWeights.MOST) : 0;
        int weights = format.second() ? Math.max(1, stated) : 0;
        if (stated > weights) {
            throw in.error("the header gives " + stated + " vertex weights, but its format says there are none");
        }
        in.endLine("the header");
        if (hasEdgeWeights) {
            warn.accept(edgeWeightWarning(in.file()));
        }
        // The header is believed only as far as the file is long enough to bear it out.
        long bytes = in.file().toFile().length();
        start.ensureCapacity((int) Math.min(cells + 1L, bytes));
        neighbors.ensureCapacity((int) Math.min(2L * edges, bytes / 2));
        return new MetisWeights(weights, "vertex", in, warn);
    }

    private void vertex(int cell, MetisWeights weights) {
        if (hasSizes) {
            size.read(in);
        }
        weights.read();
        while (in.moreOnLine()) {
            int other = in.number("a neighbour", 1, cells) - 1;
            if (other == cell) {
                throw in.error("vertex " + (cell + 1) + " lists itself as a neighbour");
            }
            neighbors.add(other);
            long hash = HashCommon.murmurHash3(((long) Math.min(cell, other) << 32) | Math.max(cell, other));
            imbalance += cell < other ? hash : -hash;
            if (hasEdgeWeights) {
                in.requireOnLine("an edge weight");
                in.number("an edge weight");
            }
        }
        int[] ends = neighbors.elements();
        int from = start.getInt(cell);
        Arrays.sort(ends, from, neighbors.size());
        for (int e = from + 1; e < neighbors.size(); e++) {
            if (ends[e] == ends[e - 1]) {
                throw in.error("vertex " + (cell + 1) + " lists its neighbour " + (ends[e] + 1) + " twice");
            }
        }
        start.add(neighbors.size());
    }

    private GhostfitException oneWayEdge(Graph graph) {
        for (int cell = 0, commentsBefore = 0; ; cell++) {
            while (commentsBefore < comments.size() && comments.getInt(commentsBefore) <= cell) {
                commentsBefore++;
            }
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                int other = graph.neighbors()[e];
                if (Arrays.binarySearch(graph.neighbors(), graph.start()[other], graph.start()[other + 1], cell) < 0) {
                    return in.errorAt(
                            headerLine + 1 + cell + commentsBefore,
                            "a one-way edge: vertex " + (cell + 1) + " lists " + (other + 1) + ", but " + (other + 1)
                                    + " does not list " + (cell + 1));
                }
            }
        }
    }
}
