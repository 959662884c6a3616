package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads a square Matrix Market matrix as a graph: rows i and j are neighbors if (i, j) or (j, i) is stored. */
public final class MatrixMarketReader {
    private static final int MOST_EMPTY_ROWS = 1_000_000;

    private MatrixMarketReader() {}

    public static Input read(TextInput in) {
        boolean hasValues = readBanner(in);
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
            if (hasValues) {
                in.requireOnLine("the entry's value");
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
        return Input.of(
                "matrix-market",
                FaceMatcher.graphOfPairs(rows, pairs),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** Tells whether the entries have values. */
    private static boolean readBanner(TextInput in) {
        in.word("the banner");
        choice(in, "object", "matrix");
        choice(in, "format", "coordinate");
        String field = choice(in, "field", "real", "double", "integer", "unsigned-integer", "complex", "pattern");
        choice(in, "symmetry", "general", "symmetric", "skew-symmetric", "hermitian");
        in.nextLine();
        return !field.equals("pattern");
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
