package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.CellSink;
import org.ghostfit.text.TextInput;

/** Reads a METIS graph or mesh line by line, with numbers of 64 bits, and keeps nothing of it. */
public final class MetisStream {
    private final TextInput in;
    private final CellSink sink;
    private final Consumer<String> warn;
    private final MetisLines lines;
    private final LongArrayList list = new LongArrayList();
    private final LongArrayList edgeWeights = new LongArrayList();
    private long time = 1;
    private long memory = 1;
    private int weights;

    public MetisStream(TextInput in, CellSink sink, Consumer<String> warn) {
        this.in = in;
        this.sink = sink;
        this.warn = warn;
        lines = new MetisLines(in, false, warn);
    }

    /** Returns whether the file gives memory weights. */
    public boolean graph() {
        if (ElementTypes.quadranglesAhead(in)) {
            return mesh();
        }
        long headerLine = in.line();
        long cells = count("the number of vertices");
        long edges = lines.required("the number of edges of a METIS graph");
        FormatFlags format = FormatFlags.checked(lines.optional("the format", 111), "the format", in);
        int stated = lines.optional("the number of vertex weights", MetisWeights.MOST);
        weights = format.second() ? Math.max(1, stated) : 0;
        if (stated > weights) {
            throw in.error("the header gives " + stated + " vertex weights, but its format says there are none");
        }
        lines.endHeader("the header");
        long ends = 0;
        long unmatched = 0;
        for (long cell = 0; cell < cells; in.nextLine()) {
            requireMore(cell, cells, "vertices");
            if (!(in.moreOnLine() && in.peek() == '%')) {
                unmatched += vertex(cell++, cells, format);
                ends += list.size();
            }
        }
        lines.endFile(cells + " vertices (a blank line counts as a vertex)");
        if (unmatched != 0) {
            throw in.fileError("an edge is listed at only one of its ends, or with two weights");
        }
        if (ends / 2 != edges) {
            throw in.errorAt(headerLine, "the header says " + edges + " edges, but the file has " + ends / 2);
        }
        MetisWeights.warnOfUnused(weights, "vertex", in.file(), warn);
        return weights > 1;
    }

    /** Returns a sum of hashes of its edges, which those at their other ends cancel. */
    private long vertex(long cell, long cells, FormatFlags format) {
        if (format.first()) {
            lines.required("the vertex size");
        }
        readWeights();
        list.clear();
        edgeWeights.clear();
        long sum = 0;
        while (lines.next("a neighbour")) {
            long other = lines.wideValue("a neighbour", cells) - 1;
            long weight = format.third() ? lines.required(EdgeWeights.NAME) : 1;
            if (other == cell) {
                throw in.error("vertex " + (cell + 1) + " lists itself as a neighbour");
            }
            list.add(other);
            if (format.third()) {
                edgeWeights.add(weight);
            }
            long pair = HashCommon.murmurHash3(Math.max(cell, other)) + Math.min(cell, other);
            sum += Long.signum(other - cell) * HashCommon.murmurHash3(HashCommon.murmurHash3(pair) + weight);
        }
        if (format.third()) {
            LongArrays.quickSort(list.elements(), edgeWeights.elements(), 0, list.size());
        } else {
            Arrays.sort(list.elements(), 0, list.size());
        }
        for (int i = 1; i < list.size(); i++) {
            if (list.getLong(i) == list.getLong(i - 1)) {
                throw in.error("vertex " + (cell + 1) + " lists its neighbour " + (list.getLong(i) + 1) + " twice");
            }
        }
        sink.add(CellSink.Kind.VERTEX, 0, time, memory, list, edgeWeights);
        return sum;
    }

    /** Returns whether the file gives memory weights. */
    public boolean mesh() {
        long cells = count("the number of elements");
        weights = lines.optional("the number of element weights", MetisWeights.MOST);
        lines.endHeader("the header of a METIS mesh");
        in.skipComments('%');
        // Only the whole file tells such a header from a count of weights.
        if (ElementTypes.mayBeType(weights, in.wordsOnLine())) {
            throw in.error("--distribute cannot tell whether the header's " + weights + " is METIS 4's element type or"
                    + " a number of weights; if it is the type, delete it");
        }
        for (long cell = 0; cell < cells; cell++, in.nextLine()) {
            in.skipComments('%');
            requireMore(cell, cells, "elements");
            readWeights();
            list.clear();
            while (lines.next("a node")) {
                list.add(lines.wideValue("a node", Weights.MOST_TOTAL) - 1);
            }
            if (list.isEmpty()) {
                throw in.error("the line ends before the element's nodes");
            }
            sink.add(CellSink.Kind.NODE_SET, 0, time, memory, list, edgeWeights);
        }
        lines.endFile(cells + " elements of a METIS mesh");
        MetisWeights.warnOfUnused(weights, "element", in.file(), warn);
        return weights > 1;
    }

    private long count(String what) {
        lines.required(what);
        return lines.wideValue(what, Weights.MOST_TOTAL);
    }

    private void requireMore(long cell, long cells, String what) {
        if (in.peek() == TextInput.END) {
            throw in.error("the file ends after " + cell + " of the header's " + cells + " " + what);
        }
    }

    private void readWeights() {
        for (int i = 0; i < weights; i++) {
            long weight = lines.required("a weight (--distribute takes no fractions)");
            time = i == 0 ? weight : time;
            memory = i == 1 ? weight : memory;
        }
    }
}
