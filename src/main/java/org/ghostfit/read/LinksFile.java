package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Further pairs of neighbors, by the user's word: two cell numbers, counted from 0, on each line. */
public final class LinksFile {
    private static final String SEPARATORS = ",;|";

    private LinksFile() {}

    /** The distinct pairs, as a0, b0, a1, b1 and so on. A cell that is paired with itself adds nothing. */
    public static int[] read(Path file, int cells) {
        IntArrayList pairs = new IntArrayList();
        try (TextInput in = new TextInput(file, cells)) {
            in.punctuation(SEPARATORS + "#\"");
            for (boolean first = true; in.more(); ) {
                if (in.peek() == '#' || in.peek() == '%' || !skipSeparators(in)) {
                    in.nextLine();
                    continue;
                }
                // A table that went through a spreadsheet or a data frame has a title.
                if (first && Character.isLetter(in.peek())) {
                    in.nextLine();
                } else {
                    pair(in, cells, pairs);
                }
                first = false;
            }
        }
        return Links.distinct(pairs);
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
