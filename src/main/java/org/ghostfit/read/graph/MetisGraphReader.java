package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads a METIS graph: a header {@code n m [fmt [ncon]]}, then a line per vertex, blank if the vertex is isolated. */
public final class MetisGraphReader {
    private final TextInput in;
    private final boolean lenient;
    private final Consumer<String> warn;
    private final MetisLines lines;
    /** For each comment among the vertices, how many came before it; to find a vertex's line again. */
    private final IntArrayList comments = new IntArrayList();

    private long headerLine;
    private int cells;
    private int edges;
    private boolean hasSizes;
    private int weightCount;
    private boolean hasEdgeWeights;

    public MetisGraphReader(TextInput in, Consumer<String> warn) {
        this(in, false, warn);
    }

    private MetisGraphReader(TextInput in, boolean lenient, Consumer<String> warn) {
        this.in = in;
        this.lenient = lenient;
        this.warn = warn;
        lines = new MetisLines(in, lenient, warn);
    }

    /** Takes all that gpmetis takes, with a warning for what it takes only because it checks little. */
    public static MetisGraph readAsMetis(Path file, ThreadPool threads, Consumer<String> warn) {
        try (TextInput in = new TextInput(file)) {
            return new MetisGraphReader(in, true, warn).graph(threads);
        }
    }

    public Input read(ThreadPool threads) {
        in.skipComments('%');
        if (ElementTypes.quadranglesAhead(in)) {
            return MetisShapes.infer(MetisMeshReader.read(in, threads, warn), in, threads, warn);
        }
        MetisGraph graph = graph(threads);
        MetisWeights.warnOfUnused(weightCount, "vertex", in.file(), warn);
        return graph.input();
    }

    private MetisGraph graph(ThreadPool threads) {
        header();
        ChunkedRows.Form form = new ChunkedRows.Form(cells, weightCount + (hasSizes ? 1 : 0), hasEdgeWeights);
        Optional<ChunkedRows> rows = ChunkedRows.read(in, form, 2L * edges, threads);
        if (rows.isPresent()) {
            Rows lists = rows.get().lists();
            ListedEdges listed =
                    new ListedEdges(lists.start(), lists.values(), rows.get().weights());
            if (lists.values().length == 2L * edges && listed.sortAndCheck(threads)) {
                return of(listed.graph(), rows.get().leading());
            }
        }
        MetisWeights weights = new MetisWeights(hasSizes, weightCount, "vertex");
        return of(checked(vertices(weights), threads), weights.build(in.file(), warn));
    }

    private MetisGraph of(Graph graph, List<WeightColumn> leading) {
        return new MetisGraph(
                graph,
                leading.subList(hasSizes ? 1 : 0, leading.size()),
                hasSizes ? Optional.of(leading.get(0)) : Optional.empty(),
                hasEdgeWeights);
    }

    private void header() {
        in.skipComments('%');
        headerLine = in.line();
        cells = in.number("the number of vertices", 1, Input.MOST_CELLS);
        edges = lines.required("the number of edges of a METIS graph", 0, Input.MOST_EDGES);
        int digits = lines.optional("the format", 111);
        FormatFlags format = lenient ? FormatFlags.of(digits) : FormatFlags.checked(digits, "the format", in);
        hasSizes = format.first();
        hasEdgeWeights = format.third();
        int stated = lines.optional("the number of vertex weights", MetisWeights.MOST);
        weightCount = format.second() ? Math.max(1, stated) : 0;
        if (stated > weightCount) {
            throw in.error("the header gives " + stated + " vertex weights, but its format says there are none");
        }
        lines.endHeader("the header");
    }

    private ListedEdges vertices(MetisWeights leading) {
        // The header is believed only as far as the file is long enough to bear it out.
        long bytes = in.file().toFile().length();
        int ends = (int) Math.min(2L * edges, bytes / 2);
        IntArrayList start = new IntArrayList((int) Math.min(cells + 1L, bytes));
        IntArrayList neighbors = new IntArrayList(ends);
        EdgeWeights weights = new EdgeWeights(hasEdgeWeights ? ends : 0);
        LongSupplier wholeWeight = () -> lines.required(EdgeWeights.NAME);
        start.add(0);
        for (; start.size() <= cells; in.nextLine()) {
            if (in.peek() == TextInput.END) {
                throw in.error("the file ends after " + (start.size() - 1) + " of the header's " + cells + " vertices");
            }
            if (in.moreOnLine() && in.peek() == '%') {
                comments.add(start.size() - 1);
                continue;
            }
            leading.read(in);
            while (lines.next("a neighbour")) {
                neighbors.add(lines.value("a neighbour", 1, cells) - 1);
                if (hasEdgeWeights) {
                    weights.read(in, wholeWeight);
                }
            }
            start.add(neighbors.size());
        }
        lines.endFile(cells + " vertices (a blank line counts as a vertex)");
        start.trim();
        neighbors.trim();

        return new ListedEdges(start.elements(), neighbors.elements(), weights.build(in.file(), warn));
    }

    private Graph checked(ListedEdges listed, ThreadPool threads) {
        int ends = listed.neighbors().length;
        try {
            if (listed.sortAndCheck(threads)) {
                if (ends != 2L * edges) {
                    throw in.errorAt(headerLine, "the header says " + edges + " edges, but the file has " + ends / 2);
                }
                return listed.graph();
            }
            ListedEdges.Fault fault = listed.firstFault(cell -> cell + 1);
            long line = headerLine
                    + 1
                    + fault.cell()
                    + comments.intStream().filter(cell -> cell <= fault.cell()).count();
            // The count is all that METIS checks.
            if (!lenient || ends != 2L * edges) {
                throw in.errorAt(line, fault.words());
            }
            warn.accept(in.file() + ", line " + line + ": " + ListedEdges.mending(fault));
            return listed.mended().graph();
        } catch (ArithmeticException e) {
            throw in.fileError(ListedEdges.TOO_HEAVY);
        }
    }
}
