package org.ghostfit.read.fluent;

import java.util.ArrayList;
import java.util.List;
import org.ghostfit.text.TextInput;

/**
 * The syntax of one section: {@code (index (header) (body))}. Whole numbers are hexadecimal, but for the index. An
 * index of 2000 more means a binary body in single precision, and one of 3000 more, in double precision.
 */
final class Section {
    private static final String BINARY_END = "End of Binary Section";
    private static final int COMMENT = 0;
    private static final int HEADER = 1;
    private static final int LONGEST_HEADER = 16;

    private final TextInput in;
    private final int index;
    private final List<String> header = new ArrayList<>();
    private int depth = 1;

    Section(TextInput in) {
        this.in = in;
        expect('(', "a section");
        // Fluent Meshing also writes settings as lists that start with a name.
        boolean named = !in.more() || !Character.isDigit(in.peek());
        index = named ? COMMENT : in.number("a section's index", 0, Integer.MAX_VALUE);
    }

    /** The index that the section would have as text. */
    int kind() {
        return isBinary() ? index % 1000 : index;
    }

    private boolean isBinary() {
        return index >= 2000 && index < 5000;
    }

    void readHeader(int leastWords) {
        expect('(', "the header of section " + index);
        while (!accept(')')) {
            header.add(in.word("the end of a section's header"));
            if (header.size() > LONGEST_HEADER) {
                throw in.error("the header of section " + index + " does not end");
            }
        }
        if (header.size() < leastWords) {
            throw in.error("the header of section " + index + " has under " + leastWords + " numbers");
        }
    }

    /** A number of the header, or the default if the header ends before it. */
    int header(int place, int radix, int otherwise) {
        try {
            int value = place < header.size() ? Integer.parseInt(header.get(place), radix) : otherwise;
            return in.checked(value, "a number in the header of section " + index, 0, Integer.MAX_VALUE - 1);
        } catch (NumberFormatException e) {
            throw in.error("expected a number in the header of section " + index + ", but found "
                    + TextInput.quoted(header.get(place)));
        }
    }

    int header(int place) {
        return header(place, 16, 0);
    }

    /** Enters the body, and tells whether there is one. */
    boolean openBody() {
        if (index >= 4000) {
            throw in.error("Fluent section " + index + " is not supported; write the file as text, with Fluent's"
                    + " /file/binary-legacy-files? no");
        }
        boolean found = accept('(');
        depth += found ? 1 : 0;
        return found;
    }

    int whole(String what) {
        if (isBinary()) {
            return in.checked(in.binaryInt(what), what, 0, Integer.MAX_VALUE);
        }
        in.more();
        long value = 0;
        int digits = 0;
        for (int digit; digits < 15 && (digit = Character.digit(in.peek(), 16)) >= 0; digits++) {
            value = 16 * value + digit;
            in.accept((char) in.peek());
        }
        if (digits == 0) {
            throw in.error("expected " + what + ", a hexadecimal number, but found " + TextInput.quoted(in.word(what)));
        }
        return in.checked(value, what, 0, Integer.MAX_VALUE);
    }

    double coordinate() {
        if (!isBinary()) {
            return in.coordinate();
        }
        return index < 3000 ? Float.intBitsToFloat(in.binaryInt("a coordinate")) : in.binaryDouble("a coordinate");
    }

    /** Leaves a body that has been read to the header's count. */
    void closeBody() {
        expect(')', "the end of the list in section " + index);
        depth--;
    }

    /** Skips what is left of the section. */
    void close() {
        if (isBinary() && !(depth == 1 && accept(')'))) {
            while (!in.startsWith(BINARY_END)) {
                requireMore(in.peek() != TextInput.END);
                in.bytesBefore('E');
            }
            skipLists(1);
        } else if (!isBinary()) {
            skipLists(depth);
        }
    }

    /** The text is Scheme, so a parenthesis in a string or after a backslash does not count. */
    private void skipLists(int open) {
        boolean inString = false;
        for (int left = open; left > 0; ) {
            char next = take();
            if (next == '\\' && (in.peek() == '\\' || in.peek() == '"' || !inString)) {
                // A comment may end in a Windows folder, whose backslash escapes nothing.
                if (!(inString && (index == COMMENT || index == HEADER) && in.startsWith("\")"))) {
                    take();
                }
            } else if (next == '"') {
                inString = !inString;
            } else if (!inString) {
                left += next == '(' ? 1 : next == ')' ? -1 : 0;
            }
        }
    }

    private char take() {
        requireMore(in.more());
        char next = (char) in.peek();
        in.accept(next);
        return next;
    }

    private void requireMore(boolean more) {
        if (!more) {
            throw in.error("the file ends inside Fluent section " + index + "; is it cut short?");
        }
    }

    private boolean accept(char mark) {
        return in.more() && in.accept(mark);
    }

    private void expect(char mark, String what) {
        if (!accept(mark)) {
            throw in.error("expected " + what + ", but found " + TextInput.quoted(in.word(what)));
        }
    }
}
