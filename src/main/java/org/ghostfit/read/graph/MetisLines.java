package org.ghostfit.read.graph;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.text.TextInput;

/**
 * The whole numbers on the lines of a METIS file. A comment may follow them. METIS itself ignores any text from the
 * first word on that is no number, and all that follows the last row; a lenient reader does so too, with a warning.
 */
final class MetisLines {
    private static final Pattern LEADING_NUMBER = Pattern.compile("([-+]?\\d{1,18})(\\D.*)");
    private static final Pattern NUMBER_START = Pattern.compile("[-+]?\\d.*");
    private static final Pattern MORE_NUMBERS = Pattern.compile(".*[,;]\\d.*");

    private final TextInput in;
    private final boolean lenient;
    private final Consumer<String> warn;
    private long value;
    private long endedLine;
    private boolean warned;

    MetisLines(TextInput in, boolean lenient, Consumer<String> warn) {
        this.in = in;
        this.lenient = lenient;
        this.warn = warn;
    }

    /** Reads the line's next number, and tells whether there was one. */
    boolean next(String what) {
        return next(what, lenient);
    }

    private boolean next(String what, boolean mayBeText) {
        if (endedLine == in.line() || !in.moreOnLine() || in.peek() == '%') {
            return false;
        }
        value = in.digits();
        if (value >= 0) {
            return true;
        }
        String word = in.word(what);
        try {
            value = Long.parseLong(word);
            return true;
        } catch (NumberFormatException e) {
            return startOf(word, what, mayBeText);
        }
    }

    private boolean startOf(String word, String what, boolean mayBeText) {
        endedLine = in.line();
        Matcher number = LEADING_NUMBER.matcher(word);
        if (number.matches()) {
            value = Long.parseLong(number.group(1));
            if (number.group(2).startsWith("%")) {
                return true;
            }
            // In a line such as "1, 2, 3", METIS would lose the numbers that follow.
            boolean last = !in.moreOnLine() && !MORE_NUMBERS.matcher(word).matches();
            if (lenient && (last || number.group(2).startsWith("#"))) {
                ignore(number.group(2));
                return true;
            }
        } else if (mayBeText && !NUMBER_START.matcher(word).matches()) {
            ignore(word);
            return false;
        }
        throw in.error("expected " + what + ", a whole number below 2^63, but found " + TextInput.quoted(word));
    }

    private void ignore(String text) {
        if (!warned) {
            warned = true;
            warn.accept(in.file() + ", line " + in.line() + ": as in METIS, " + TextInput.quoted(text)
                    + " and other text after a line's numbers is ignored");
        }
    }

    /** The number that {@link #next} has read. */
    int value(String what, int least, int most) {
        return in.checked(value, what, least, most);
    }

    /** The same of 64 bits, from 1. */
    long wideValue(String what, long most) {
        if (value < 1 || value > most) {
            throw in.error(what + " is " + value + ", but must be from 1 to " + most);
        }
        return value;
    }

    /** The next number, which must be there and not be negative. */
    long required(String what) {
        if (!next(what, false)) {
            in.requireOnLine(what);
            throw in.error("the line ends before " + what);
        }
        if (value < 0) {
            throw in.error(what + " is " + value + ", but cannot be negative");
        }
        return value;
    }

    int required(String what, int least, int most) {
        return in.checked(required(what), what, least, most);
    }

    /** The next number, or 0 if the line has none. */
    int optional(String what, int most) {
        return next(what) ? value(what, 0, most) : 0;
    }

    void endHeader(String name) {
        if (lenient || endedLine == in.line() || (in.moreOnLine() && in.peek() == '%')) {
            in.nextLine();
        } else {
            in.endLine(name);
        }
    }

    /** @param rows how many the header states, and of what */
    void endFile(String rows) {
        if (in.skipComments('%')) {
            if (!lenient) {
                throw in.error("there are more lines than the header's " + rows);
            }
            warn.accept(in.file() + ", line " + in.line() + ": as in METIS, all that follows the header's " + rows
                    + " is ignored");
        }
    }
}
