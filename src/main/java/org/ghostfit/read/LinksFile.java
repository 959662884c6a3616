package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Further pairs of neighbors, by the user's word: two cell numbers, counted from 0, on each line. */
public final class LinksFile {
    private static final String SEPARATORS = ",;|";

    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!");

    private LinksFile() {}

    /** The distinct pairs, as a0, b0, a1, b1 and so on. A cell that is paired with itself adds nothing. */
    public static int[] read(Path file, int cells) {
        IntArrayList pairs = new IntArrayList();
        try (TextInput in = new TextInput(file, cells)) {
            in.punctuation(SEPARATORS + "#\"");
            while (in.more()) {
                if (in.peek() == '#' && SPREADSHEET_ERRORS.stream().anyMatch(in::startsWith)) {
                    throw in.error("expected the first cell, but found a spreadsheet's error value");
                }
                boolean comment = in.peek() == '#' || in.peek() == '%' || !skipSeparators(in);
                if (comment) {
                    in.nextLine();
                } else if (pairs.isEmpty() && Character.isLetter(in.peek())) {
                    title(in);
                } else {
                    pair(in, cells, pairs);
                }
            }
        }
        return Links.distinct(pairs);
    }

    /** A table that went through a spreadsheet or a data frame has titles. One beside a number is a lost cell. */
    private static void title(TextInput in) {
        long line = in.line();
        String text = in.restOfLine();
        if (text.matches("[^\\s,;|]+[\\s,;|]+\\d+")) {
            throw in.errorAt(line, "expected two cell numbers, but found " + TextInput.quoted(text));
        }
    }

    private static void pair(TextInput in, int cells, IntArrayList pairs) {
        pairs.add(cell(in, "the first cell", cells));
        pairs.add(cell(in, "the second cell", cells));
        if (in.peek() == '#' || in.peek() == '%') {
            in.nextLine();
        } else {
            in.endLine("the two cells of a link");
        }
    }

    /** NumPy saves even whole numbers as 1.000e+00. */
    private static int cell(TextInput in, String what, int cells) {
        in.requireOnLine(what);
        int cell = in.whole(Decimals.exactly(what, in), what + ", counted from 0,", 0, cells - 1);
        skipSeparators(in);
        return cell;
    }

    /** Tells whether the line has more. */
    private static boolean skipSeparators(TextInput in) {
        while (in.moreOnLine() && (in.peek() == '"' || SEPARATORS.indexOf(in.peek()) >= 0)) {
            in.accept((char) in.peek());
        }
        return in.moreOnLine();
    }
}
