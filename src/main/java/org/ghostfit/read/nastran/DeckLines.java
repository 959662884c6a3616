package org.ghostfit.read.nastran;

import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** The lines of one file, with their columns kept: tabs are expanded, and only comments and blank lines are dropped. */
final class DeckLines {
    /** Far beyond any card, but a comment may hold anything. */
    private static final int LONGEST = 1 << 24;

    private static final int TAB = 8;

    private final TextInput in;
    private long line;

    DeckLines(TextInput in) {
        this.in = in;
    }

    TextInput source() {
        return in;
    }

    long line() {
        return line;
    }

    /** Whether the last line so far had its line end. */
    boolean ended() {
        return in.line() > line;
    }

    /** Null at the end of the file. */
    @Nullable
    String next() {
        while (in.peek() != TextInput.END) {
            line = in.line();
            String text = in.wholeLine(LONGEST);
            int comment = text.indexOf('$');
            String content = (comment < 0 ? text : text.substring(0, comment)).stripTrailing();
            if (!content.isEmpty() && !content.startsWith("#") && !content.startsWith("//")) {
                return content.indexOf('\t') < 0 ? content : expanded(content);
            }
        }
        return null;
    }

    private static String expanded(String text) {
        StringBuilder columns = new StringBuilder();
        for (String piece : text.split("\t", -1)) {
            columns.append(piece).append(" ".repeat(TAB - columns.length() % TAB));
        }
        return columns.toString().stripTrailing();
    }
}
