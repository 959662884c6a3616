package org.ghostfit.read;

import java.util.Optional;
import java.util.regex.Pattern;

/** Where fields are not split by commas, both a comma and a point may mark decimals, or else group thousands. */
final class DecimalMarks {
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final char delimiter;
    private String doubtful = "";
    private char mark;
    private boolean mixed;
    private boolean settled;

    DecimalMarks(char delimiter) {
        this.delimiter = delimiter;
    }

    /** The number with a decimal point. It fails if the file has both marks, and one of them may group thousands. */
    String withPoint(String text) {
        char own = text.indexOf(',') >= 0 ? ',' : '.';
        if (delimiter == ',' || text.indexOf(own) < 0) {
            return text;
        }
        mixed |= mark != 0 && mark != own;
        mark = own;
        if (!GROUPED.matcher(text).matches()) {
            settled = true;
        } else if (doubtful.isEmpty()) {
            doubtful = text;
        }
        if (mixed && !doubtful.isEmpty()) {
            throw new NumberFormatException("the file has both commas and points in its numbers, so '" + doubtful
                    + "' may have a thousands separator; save it without");
        }
        return text.replace(',', '.');
    }

    /** After the last number. Semicolons go with decimal commas, and other delimiters with points. */
    Optional<String> warning() {
        return settled || doubtful.isEmpty() || (mark == ',') == (delimiter == ';')
                ? Optional.empty()
                : Optional.of("'" + doubtful
                        + "' is read as a decimal; if that is a thousands separator, save the file without");
    }
}
