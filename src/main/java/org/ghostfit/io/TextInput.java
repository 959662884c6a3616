package org.ghostfit.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.ghostfit.model.GhostfitException;

/**
 * The tokenizer of all mesh and graph readers. It streams bytes, counts lines of any ending, and words every error as
 * file, line and cause. Each {@code what} names the expected value for such an error.
 */
final class TextInput implements AutoCloseable {
    static final int END = -1;

    private static final int LONGEST_TEXT = 4096;
    private static final int LONGEST_NUMBER = 18;

    private final Path file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final ByteBuffer binary = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    private int at;
    private int end;
    private long passed;
    private long line = 1;
    private boolean readBinary;

    TextInput(Path file) {
        this.file = file;
        in = Streams.open(file);
    }

    Path file() {
        return file;
    }

    long line() {
        return line;
    }

    /** After binary data, line numbers mean nothing. */
    GhostfitException error(String cause) {
        return readBinary
                ? GhostfitException.badInput(file + ", byte " + (passed + at) + ": " + cause)
                : errorAt(line, cause);
    }

    GhostfitException errorAt(long number, String cause) {
        return GhostfitException.badInput(file + ", line " + number + ": " + cause);
    }

    int peek() {
        return at < end || fill(1) ? buffer[at] & 0xFF : END;
    }

    /** Skips blanks, and tells whether this line has more. */
    boolean moreOnLine() {
        int next = peek();
        while (next == ' ' || next == '\t') {
            at++;
            next = peek();
        }
        return next != END && next != '\n' && next != '\r';
    }

    /** Skips blanks and line ends, and tells whether the file has more. */
    boolean more() {
        while (!moreOnLine()) {
            if (peek() == END) {
                return false;
            }
            nextLine();
        }
        return true;
    }

    /** Drops the rest of this line. */
    void nextLine() {
        int next = peek();
        while (next != END && next != '\n' && next != '\r') {
            at++;
            next = peek();
        }
        if (next != END) {
            at++;
            line++;
            if (next == '\r' && peek() == '\n') {
                at++;
            }
        }
    }

    /** Ends a line that must hold nothing more. */
    void endLine(String after) {
        if (moreOnLine()) {
            throw error("unexpected " + quoted(word(after)) + " after " + after);
        }
        nextLine();
    }

    /** The next word, on this line or a later one. */
    String word(String what) {
        require(more(), what);
        int stop = wordEnd();
        String word = new String(buffer, at, stop - at, StandardCharsets.UTF_8);
        at = stop;
        return word;
    }

    private int wordEnd() {
        fill(LONGEST_TEXT);
        int stop = at + 1;
        while (stop < end && stop - at < LONGEST_TEXT && !isSpace(buffer[stop])) {
            stop++;
        }
        return stop;
    }

    /** Skips blank lines and those that start with the mark, and tells whether the file has more. */
    boolean skipComments(char mark) {
        while (more() && peek() == mark) {
            nextLine();
        }
        return more();
    }

    /** A decimal number to the precision of a picture, on this line or a later one. */
    float coordinate() {
        require(more(), "a coordinate");
        int stop = wordEnd();
        double value = Decimals.roughly(buffer, at, stop);
        if (Double.isNaN(value)) {
            return (float) Decimals.exactly(word("a coordinate"), "a coordinate", this);
        }
        at = stop;
        return (float) value;
    }

    /** Whether the text at the cursor starts so, in any letter case. */
    boolean startsWith(String text) {
        return fill(text.length())
                && new String(buffer, at, text.length(), StandardCharsets.ISO_8859_1).equalsIgnoreCase(text);
    }

    /** The next word if it is plain digits, the usual case; otherwise -1, and nothing is consumed. */
    long digits() {
        if (end - at <= LONGEST_NUMBER) {
            fill(LONGEST_NUMBER + 1);
        }
        int stop = Math.min(end, at + LONGEST_NUMBER);
        int i = at;
        long value = 0;
        for (int digit; i < stop && (digit = buffer[i] - '0') >= 0 && digit <= 9; i++) {
            value = value * 10 + digit;
        }
        if (i == at || (i < end && !isSpace(buffer[i]))) {
            return -1;
        }
        at = i;
        return value;
    }

    /** A whole number, on this line or a later one. */
    long number(String what) {
        require(more(), what);
        long value = digits();
        if (value >= 0) {
            return value;
        }
        String word = word(what);
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw error("expected " + what + ", a whole number, but found " + quoted(word));
        }
    }

    int number(String what, int least, int most) {
        return checked(number(what), what, least, most);
    }

    int checked(long value, String what, int least, int most) {
        if (value < least || value > most) {
            throw error(what + " is " + value + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Fails unless this line has another word. */
    void requireOnLine(String what) {
        if (!moreOnLine()) {
            require(peek() != END, what);
            throw error("the line ends before " + what);
        }
    }

    void order(ByteOrder order) {
        binary.order(order);
    }

    int binaryInt(String what) {
        return binary.getInt(advance(Integer.BYTES, what));
    }

    long binaryLong(String what) {
        return binary.getLong(advance(Long.BYTES, what));
    }

    double binaryDouble(String what) {
        return Double.longBitsToDouble(binaryLong(what));
    }

    void skipBytes(long count, String what) {
        for (long left = count; left > 0; left -= LONGEST_TEXT) {
            advance((int) Math.min(left, LONGEST_TEXT), what);
        }
    }

    static String quoted(String word) {
        String shown = word.length() > 40 ? word.substring(0, 40) + "..." : word;
        return "'" + shown.replaceAll("[\\p{Cc}\\uFFFD]", "?") + "'";
    }

    private int advance(int bytes, String what) {
        readBinary = true;
        require(fill(bytes), what);
        at += bytes;
        return at - bytes;
    }

    private void require(boolean present, String what) {
        if (!present) {
            throw error("the file ends before " + what + "; is it cut short?");
        }
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\n' || b == '\t' || b == '\r';
    }

    /** Tries to have so many bytes in the buffer. */
    private boolean fill(int bytes) {
        if (end - at >= bytes) {
            return true;
        }
        System.arraycopy(buffer, at, buffer, 0, end - at);
        passed += at;
        end -= at;
        at = 0;
        try {
            end += in.readNBytes(buffer, end, buffer.length - end);
        } catch (IOException e) {
            throw error("cannot read on: " + Streams.cause(e));
        }
        return end >= bytes;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw error("cannot close it: " + Streams.cause(e));
        }
    }
}
