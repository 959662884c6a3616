package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads a METIS mesh: a header {@code ne [ncon]}, then a line per element with its weights and its nodes. */
public final class MetisMeshReader {
    private final TextInput in;
    private final boolean lenient;
    private final Consumer<String> warn;
    private final MetisLines lines;

    private MetisMeshReader(TextInput in, boolean lenient, Consumer<String> warn) {
        this.in = in;
        this.lenient = lenient;
        this.warn = warn;
        lines = new MetisLines(in, lenient, warn);
    }

    /** Takes all that mpmetis takes, with a warning for what it takes only because it checks little. */
    public static MetisMesh readAsMetis(Path file, ThreadPool threads, Consumer<String> warn) {
        try (TextInput in = new TextInput(file)) {
            return new MetisMeshReader(in, true, warn).mesh(threads);
        }
    }

    public static MetisMesh read(TextInput in, ThreadPool threads, Consumer<String> warn) {
        MetisMesh mesh = new MetisMeshReader(in, false, warn).mesh(threads);
        MetisWeights.warnOfUnused(mesh.weights().size(), "element", in.file(), warn);
        return mesh;
    }

    private MetisMesh mesh(ThreadPool threads) {
        in.skipComments('%');
        int cells = lines.required("the number of elements", 1, Input.MOST_CELLS);
        int stated = lines.optional("the number of element weights", MetisWeights.MOST);
        lines.endHeader("the header of a METIS mesh");
        while (in.moreOnLine() && in.peek() == '%') {
            in.nextLine();
        }
        // Four weights would leave such a line no nodes.
        boolean quadrangles = stated == ElementTypes.QUADRANGLES && in.wordsOnLine() == 4;
        int count = quadrangles ? 0 : stated;
        MetisMesh mesh = plain(cells, count, threads).orElseGet(() -> careful(cells, count));
        Optional<MetisMesh> typed = ElementTypes.withoutWeights(mesh, threads);
        if (quadrangles || typed.isPresent()) {
            warn.accept(ElementTypes.warning(in.file(), stated));
        }
        return typed.orElse(mesh);
    }

    private Optional<MetisMesh> plain(int cells, int count, ThreadPool threads) {
        long expected = (long) cells * Math.max(0, in.wordsOnLine() - count);
        return ChunkedRows.read(in, new ChunkedRows.Form(cells, count, false), expected, threads)
                .map(rows -> new MetisMesh(rows.lists(), nodesOf(rows.lists(), threads), rows.leading()))
                .filter(mesh -> mesh.nodes() <= Input.MOST_CELLS);
    }

    /** The highest node number; more than any if one is below 1, or if an element has none. */
    private static int nodesOf(Rows rows, ThreadPool threads) {
        long[] highest = new long[ThreadPool.blocks(rows.count())];
        threads.forEachBlock(rows.count(), (block, from, to) -> highest[block] = nodesOf(rows, from, to));
        return (int) ExactMath.max(highest);
    }

    private static int nodesOf(Rows rows, int from, int to) {
        int[] start = rows.start();
        int[] nodes = rows.values();
        int signs = 0;
        int highest = 0;
        for (int cell = from; cell < to; cell++) {
            signs |= start[cell + 1] - start[cell] - 1;
        }
        for (int e = start[from], end = start[to]; e < end; e++) {
            signs |= nodes[e];
            highest = Math.max(highest, nodes[e]);
        }
        return signs < 0 ? Integer.MAX_VALUE : highest + 1;
    }

    private MetisMesh careful(int cells, int count) {
        MetisWeights weights = new MetisWeights(false, count, "element");
        IntArrayList start = IntArrayList.of(0);
        IntArrayList nodes = new IntArrayList();
        // For each blank line, the elements before it.
        IntArrayList blanks = new IntArrayList();
        for (; start.size() <= cells && in.peek() != TextInput.END; in.nextLine()) {
            if (!in.moreOnLine()) {
                if (lenient && count == 0 && blanks.size() < cells) {
                    blanks.add(start.size() - 1);
                }
            } else if (in.peek() != '%') {
                weights.read(in);
                while (lines.next("a node")) {
                    nodes.add(lines.value("a node", 1, Input.MOST_CELLS) - 1);
                }
                if (nodes.size() == start.topInt() && !(lenient && count > 0)) {
                    throw in.error("the line ends before the element's nodes");
                }
                start.add(nodes.size());
            }
        }
        int missing = cells + 1 - start.size();
        if (missing > blanks.size() || nodes.isEmpty()) {
            throw in.error(
                    missing == 0
                            ? "no element has a node"
                            : "the file ends after " + (cells - missing) + " of the header's " + cells + " elements");
        }
        lines.endFile(cells + " elements of a METIS mesh");
        Rows rows = new Rows(withEmpty(start, blanks.subList(0, missing).toIntArray()), nodes.toIntArray());
        return new MetisMesh(rows, rows.columns(), weights.build(in.file(), warn));
    }

    /** Blank lines are elements only as far as the header's count needs them. */
    private int[] withEmpty(IntArrayList start, int[] blanks) {
        if (blanks.length == 0) {
            return start.toIntArray();
        }
        warn.accept(in.file() + ": as in METIS, " + blanks.length + " of the elements are blank lines, without nodes");
        int[] all = Indices.joined(new int[][] {start.toIntArray(), Indices.pick(start.elements(), blanks)});
        Arrays.sort(all);
        return all;
    }
}
