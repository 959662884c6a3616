package org.ghostfit.read;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.ghostfit.base.GhostfitException;

/** Stops a CSV row that never ends, by a lost line end or an open quote, before the parser has filled the heap. */
final class RowLimit extends FilterReader {
    private static final int MOST_CHARACTERS = 1 << 18;

    private final Path file;
    private long line = 1;
    private long characters;

    RowLimit(Path file, Reader text) {
        super(text);
        this.file = file;
    }

    void startRow(long itsLine) {
        line = itsLine;
        characters = 0;
    }

    @Override
    public int read(char[] into, int at, int length) throws IOException {
        int count = in.read(into, at, length);
        characters += count;
        if (characters > MOST_CHARACTERS) {
            throw GhostfitException.badInput(file + ", line " + line + ": a row has more than " + MOST_CHARACTERS
                    + " characters; is a quote left open?");
        }
        return count;
    }
}
