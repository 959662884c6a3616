package org.ghostfit.read.nastran;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** The lines of one file, with their columns kept: tabs are expanded, and only comments and blank lines are dropped. */
final class DeckLines {
    private static final int LONGEST = 4096;
    private static final int TAB = 8;

    private final TextInput in;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder text = new StringBuilder();
    private int at;
    private int end;
    private int previous = '\n';
    private long line;
    private boolean ended = true;

    DeckLines(TextInput in) {
        this.in = in;
        reader = new InputStreamReader(in.bytes(Long.MAX_VALUE), StandardCharsets.UTF_8);
    }

    TextInput source() {
        return in;
    }

    long line() {
        return line;
    }

    /** Whether the last line so far had its line end. */
    boolean ended() {
        return ended;
    }

    /** Null at the end of the file. */
    @Nullable
    String next() {
        while (readLine()) {
            int comment = text.indexOf("$");
            String content =
                    text.substring(0, comment < 0 ? text.length() : comment).stripTrailing();
            if (!content.isEmpty() && !content.startsWith("#") && !content.startsWith("//")) {
                return content;
            }
        }
        return null;
    }

    private boolean readLine() {
        text.setLength(0);
        int next = read();
        next = next == '\n' && previous == '\r' ? read() : next;
        if (next < 0) {
            return false;
        }
        for (; next >= 0 && next != '\n' && next != '\r'; next = read()) {
            if (text.length() < LONGEST && next == '\t') {
                text.append(" ".repeat(TAB - text.length() % TAB));
            } else if (text.length() < LONGEST) {
                text.append((char) next);
            }
        }
        previous = next;
        ended = next >= 0;
        line++;
        return true;
    }

    private int read() {
        if (at == end) {
            try {
                end = Math.max(0, reader.read(buffer));
            } catch (IOException e) {
                throw in.errorAt(line, "cannot read on: " + GhostfitException.cause(e));
            }
            at = 0;
        }
        return at < end ? buffer[at++] : -1;
    }
}
