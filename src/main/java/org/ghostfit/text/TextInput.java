package org.ghostfit.text;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The tokenizer of all mesh, graph and partition readers. It streams, and counts lines of any ending. */
public final class TextInput extends ByteInput {
    private static final int LONGEST_NUMBER = 18;

    /** By byte: whether it is a blank or punctuation. */
    private final boolean[] endsWord = new boolean[256];

    public TextInput(Path file) {
        this(file, 0);
    }

    /** For a file with a row for each of so many cells. */
    public TextInput(Path file, int cells) {
        this(file, TextStreams.open(file, cells), 1, false);
    }

    private TextInput(Path file, InputStream in, long line, boolean embedded) {
        super(file, in, line, embedded);
        punctuation(" \t\r\n");
    }

    /** A tokenizer for data that is decoded from this file, where it starts on the given line. */
    public TextInput embedded(InputStream data, long firstLine) {
        return new TextInput(file(), data, firstLine, true);
    }

    /** From now on, each of these characters is a word of its own. */
    public void punctuation(String marks) {
        for (int i = 0; i < marks.length(); i++) {
            endsWord[marks.charAt(i)] = true;
        }
    }

    /** Consumes the mark if it comes next on this line, and tells whether it did. */
    public boolean accept(char mark) {
        boolean found = moreOnLine() && peek() == mark;
        at += found ? 1 : 0;
        return found;
    }

    /** Skips blanks, and tells whether this line has more. */
    public boolean moreOnLine() {
        int next = peek();
        while (next == ' ' || next == '\t') {
            at++;
            next = peek();
        }
        return next != END && next != '\n' && next != '\r';
    }

    /** Skips blanks and line ends, and tells whether the file has more. */
    public boolean more() {
        while (!moreOnLine()) {
            if (peek() == END) {
                return false;
            }
            nextLine();
        }
        return true;
    }

    /** Drops the rest of this line. */
    public void nextLine() {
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
    public void endLine(String after) {
        if (moreOnLine()) {
            throw error("unexpected " + quoted(word(after)) + " after " + after);
        }
        nextLine();
    }

    /** The next word, on this line or a later one. */
    public String word(String what) {
        require(more(), what);
        int stop = wordEnd();
        String word = new String(buffer, at, stop - at, StandardCharsets.UTF_8);
        at = stop;
        return word;
    }

    /** The next word in lower case. */
    public String keyword(String what) {
        return word(what).toLowerCase(Locale.ROOT);
    }

    /** Ends this line, and returns what was left of it, without outer blanks and cut to a sane length. */
    public String restOfLine() {
        fill(LONGEST_TEXT);
        int stop = at;
        while (stop < end && stop - at < LONGEST_TEXT && buffer[stop] != '\n' && buffer[stop] != '\r') {
            stop++;
        }
        String text = new String(buffer, at, stop - at, StandardCharsets.UTF_8);
        nextLine();
        return text.strip();
    }

    /** Ends this line, and returns all that was left of it. What is not UTF-8 is taken for Windows' Western encoding. */
    public String wholeLine(int mostBytes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean ascii = true;
        do {
            int stop = at;
            for (; stop < end && buffer[stop] != '\n' && buffer[stop] != '\r'; stop++) {
                ascii &= buffer[stop] >= 0;
            }
            bytes.write(buffer, at, stop - at);
            at = stop;
            if (bytes.size() > mostBytes) {
                throw error("the line has more than " + mostBytes + " characters; are its line ends lost?");
            }
        } while (at == end && fill(1));
        nextLine();
        String text = bytes.toString(StandardCharsets.UTF_8);
        return ascii || text.indexOf('\uFFFD') < 0 ? text : bytes.toString(Charset.forName("windows-1252"));
    }

    /** The next bytes, as many as the buffer holds, each as one character. Nothing is consumed. */
    public String ahead() {
        fill(buffer.length);
        return new String(buffer, at, end - at, StandardCharsets.ISO_8859_1);
    }

    /** The words of this line and the next that is neither blank nor a comment, as far as the buffer shows them. */
    public List<String[]> wordsAhead(char comment) {
        return ahead().lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && text.charAt(0) != comment)
                .limit(2)
                .map(text -> text.split("[ \t]+", -1))
                .toList();
    }

    /** How many words are left on this line, as far as a look ahead shows. Nothing is consumed. */
    public int wordsOnLine() {
        fill(LONGEST_TEXT);
        int words = 0;
        for (int i = at; i < end && buffer[i] != '\n' && buffer[i] != '\r'; i++) {
            words += !endsWord[buffer[i] & 0xFF] && (i == at || endsWord[buffer[i - 1] & 0xFF]) ? 1 : 0;
        }
        return words;
    }

    /** Consumes at least one byte, and more up to the next such mark or the buffer's end. The file must have more. */
    public byte[] bytesBefore(char mark) {
        int from = at;
        do {
            line += buffer[at++] == '\n' ? 1 : 0;
        } while (at < end && buffer[at] != mark);
        return Arrays.copyOfRange(buffer, from, at);
    }

    private int wordEnd() {
        fill(LONGEST_TEXT);
        int stop = at + 1;
        if (endsWord[buffer[at] & 0xFF]) {
            return stop;
        }
        while (stop < end && stop - at < LONGEST_TEXT && !endsWord[buffer[stop] & 0xFF]) {
            stop++;
        }
        return stop;
    }

    /** Skips blank lines and those that start with the mark, and tells whether the file has more. */
    public boolean skipComments(char mark) {
        while (more() && peek() == mark) {
            nextLine();
        }
        return more();
    }

    /** A decimal number to some 15 digits, on this line or a later one. */
    public double coordinate() {
        require(more(), "a coordinate");
        int stop = wordEnd();
        double value = Decimals.roughly(buffer, at, stop);
        if (Double.isNaN(value)) {
            return Decimals.exactly("a coordinate", this);
        }
        at = stop;
        return value;
    }

    /** Whether this line goes on with a number that has a decimal point or an exponent. Only blanks are consumed. */
    public boolean fractionAhead() {
        if (!moreOnLine()) {
            return false;
        }
        fill(LONGEST_TEXT);
        int i = at + (buffer[at] == '-' || buffer[at] == '+' ? 1 : 0);
        int first = i;
        while (i < end && buffer[i] >= '0' && buffer[i] <= '9') {
            i++;
        }
        return i < end && (buffer[i] == '.' || (i > first && (buffer[i] == 'e' || buffer[i] == 'E')));
    }

    /** Whether the text at the cursor starts so, in any letter case. */
    public boolean startsWith(String text) {
        return fill(text.length())
                && new String(buffer, at, text.length(), StandardCharsets.ISO_8859_1).equalsIgnoreCase(text);
    }

    /** The next word if it is plain digits, the usual case; otherwise -1, and nothing is consumed. */
    public long digits() {
        if (end - at <= LONGEST_NUMBER) {
            fill(LONGEST_NUMBER + 1);
        }
        int stop = Math.min(end, at + LONGEST_NUMBER);
        int i = at;
        long value = 0;
        for (int digit; i < stop && (digit = buffer[i] - '0') >= 0 && digit <= 9; i++) {
            value = value * 10 + digit;
        }
        if (i == at || (i < end && !endsWord[buffer[i] & 0xFF])) {
            return -1;
        }
        at = i;
        return value;
    }

    /** Ends this line and returns its number, if it is only the digits of one up to the limit; otherwise -1. */
    public int lineOfDigits(int most) {
        fill(LONGEST_NUMBER + 2);
        int from = at;
        long value = digits();
        if (value < 0 || value > most || at == end || (buffer[at] != '\n' && buffer[at] != '\r')) {
            at = from;
            return -1;
        }
        nextLine();
        return (int) value;
    }

    /** The same as {@link #digits} after one blank, which is consumed in any case. It spares long rows of numbers the general way. */
    public long blankAndDigits() {
        if (at == end || buffer[at] != ' ') {
            return -1;
        }
        at++;
        return digits();
    }

    /** A whole number, on this line or a later one. */
    public long number(String what) {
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

    public int number(String what, int least, int most) {
        return checked(number(what), what, least, most);
    }

    public int numberOnLine(String what, int least, int most) {
        requireOnLine(what);
        return number(what, least, most);
    }

    /** Fails unless this line has another word. */
    public void requireOnLine(String what) {
        if (!moreOnLine()) {
            require(peek() != END, what);
            throw error("the line ends before " + what);
        }
    }

    public static String quoted(String word) {
        String shown = word.length() > 40 ? word.substring(0, 40) + "..." : word;
        return "'" + SystemText.printable(shown).replaceAll("[\\n\\t\\uFFFD]", "?") + "'";
    }
}
