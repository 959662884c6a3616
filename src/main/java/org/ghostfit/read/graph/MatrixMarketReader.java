package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Graph;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Reads a square Matrix Market matrix as a graph: rows i and j are neighbors if (i, j) or (j, i) is stored. */
public final class MatrixMarketReader {
    public static final String FORMAT = "matrix-market";

    private static final int MOST_EMPTY_ROWS = 1_000_000;

    private static final String VALUE = "the entry's value";

    private MatrixMarketReader() {}

    public static Input read(TextInput in, CellData data, Consumer<String> warn) {
        int numbers = readBanner(in);
        ReadOptions.MatrixValues use = data.options().matrixValues();
        boolean valued = numbers > 0 && use != ReadOptions.MatrixValues.IGNORED;
        DoubleArrayList sizes = new DoubleArrayList();
        in.skipComments('%');
        int rows = in.number("the number of rows", 1, Input.MOST_CELLS);
        long columns = in.numberOnLine("the number of columns", 1, Input.MOST_CELLS);
        int entries = in.numberOnLine("the number of entries", 0, Input.MOST_EDGES);
        if (columns != rows) {
            throw in.error("the matrix is " + rows + " by " + columns + ", but only a square one is a graph");
        }
        if (rows > 2L * entries + MOST_EMPTY_ROWS) {
            throw in.error("the header claims " + rows + " rows, but only " + entries + " entries");
        }
        in.endLine("the sizes");
        IntArrayList pairs = new IntArrayList();
        for (int entry = 0; entry < entries; entry++) {
            if (!in.skipComments('%')) {
                throw in.error("the file ends after " + entry + " of the header's " + entries + " entries");
            }
            int row = in.number("a row", 1, rows) - 1;
            int column = in.numberOnLine("a column", 1, rows) - 1;
            if (numbers > 0) {
                in.requireOnLine(VALUE);
            }
            if (valued && row != column) {
                sizes.add(size(in, numbers));
            }
            in.nextLine();
            if (row != column) {
                pairs.add(row);
                pairs.add(column);
            }
        }
        if (in.skipComments('%')) {
            throw in.error("there are more lines than the header's " + entries + " entries");
        }
        Graph graph = FaceMatcher.graphOfPairs(rows, pairs);
        if (use == ReadOptions.MatrixValues.EDGE_WEIGHTS && valued) {
            graph = weighted(graph, pairs, sizes, data, warn, in.file());
        } else if (use == ReadOptions.MatrixValues.EDGE_WEIGHTS) {
            data.warn("--matrix-values does nothing, as the matrix is only a pattern");
        } else if (sizes.doubleStream().anyMatch(size -> size != sizes.getDouble(0))) {
            data.warn("the cut counts the matrix's entries, and ignores their values; --matrix-values weighs them");
        }
        return Input.of(FORMAT, graph, Optional.empty(), Optional.empty(), Optional.empty());
    }

    private static double size(TextInput in, int numbers) {
        double real = Decimals.exactly(VALUE, in);
        return numbers == 2 && in.moreOnLine() ? StrictMath.hypot(real, Decimals.exactly(VALUE, in)) : Math.abs(real);
    }

    /** An edge weighs as much as the largest of its entries. */
    private static Graph weighted(
            Graph graph, IntArrayList pairs, DoubleArrayList sizes, CellData data, Consumer<String> warn, Path file) {
        double[] largest = new double[graph.neighbors().length];
        for (int i = 0; i < pairs.size(); i++) {
            int row = pairs.getInt(i);
            int end = Arrays.binarySearch(
                    graph.neighbors(), graph.start()[row], graph.start()[row + 1], pairs.getInt(i ^ 1));
            largest[end] = Math.max(largest[end], sizes.getDouble(i / 2));
        }
        ColumnBuilder column = new ColumnBuilder("a value of the matrix");
        try {
            Arrays.stream(largest).forEach(column::add);
        } catch (NumberFormatException e) {
            throw data.error(String.valueOf(e.getMessage()));
        }
        return new ListedEdges(graph.start(), graph.neighbors(), column.build(file, warn)).graph();
    }

    /** Tells how many numbers make up the value of an entry. */
    private static int readBanner(TextInput in) {
        in.word("the banner");
        choice(in, "object", "matrix");
        choice(in, "format", "coordinate");
        String field = choice(in, "field", "real", "double", "integer", "unsigned-integer", "complex", "pattern");
        choice(in, "symmetry", "general", "symmetric", "skew-symmetric", "hermitian");
        in.nextLine();
        return field.equals("pattern") ? 0 : field.equals("complex") ? 2 : 1;
    }

    private static String choice(TextInput in, String what, String... allowed) {
        in.requireOnLine("the banner's " + what);
        String word = in.keyword(what);
        if (!List.of(allowed).contains(word)) {
            throw in.error("the Matrix Market " + what + " " + TextInput.quoted(word) + " is not supported, only "
                    + String.join(", ", allowed));
        }
        return word;
    }
}
