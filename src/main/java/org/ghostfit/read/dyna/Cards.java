package org.ghostfit.read.dyna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/**
 * The lines of one file of a deck. A card's fields have fixed widths, or commas between them. The widths are larger in
 * the long form, and in the form whose numbers have ten columns; the deck or one keyword may ask for either.
 */
final class Cards {
    enum Form {
        STANDARD,
        TEN_COLUMNS,
        LONG
    }

    static final int ID = 8;
    static final int USUAL = 10;
    static final int COORDINATE = 16;

    private static final int LONG_WIDTH = 20;
    private static final int LONGEST_LINE = 1 << 20;

    final TextInput in;
    Form form = Form.STANDARD;

    private long line;
    private String text = "";
    private List<String> fields = List.of();

    Cards(TextInput in) {
        this.in = in;
    }

    /** Skips comments, and tells whether the keyword has another card. A blank line is one. */
    boolean hasCard() {
        while (in.peek() == '$') {
            in.nextLine();
        }
        return in.peek() != TextInput.END && in.peek() != '*';
    }

    /** Skips what is left of a keyword's cards, and returns the next keyword's line in capitals; empty at the end. */
    String nextKeyword() {
        while (hasCard()) {
            in.nextLine();
        }
        return text().strip().toUpperCase(Locale.ROOT);
    }

    /** The next line as it is. */
    String text() {
        line = in.line();
        text = in.wholeLine(LONGEST_LINE);
        return text;
    }

    /** Moves to a card that must be there. */
    void require(String what, int... widths) {
        if (!hasCard()) {
            throw in.error("expected a card with " + what + (in.peek() == '*' ? "" : "; is the file cut short?"));
        }
        text();
        split(widths);
    }

    /** Moves to the keyword's next card that is not blank, and tells whether there is one. The last width repeats. */
    boolean next(int... widths) {
        while (hasCard()) {
            if (!text().isBlank() && !text.strip().startsWith("$")) {
                split(widths);
                return true;
            }
        }
        return false;
    }

    private void split(int[] widths) {
        int comment = text.indexOf('$');
        String card = (comment < 0 ? text : text.substring(0, comment)).stripTrailing();
        if (card.indexOf(',') >= 0) {
            fields = Arrays.stream(card.split(",", -1)).map(String::strip).toList();
            return;
        }
        fields = new ArrayList<>();
        boolean inColumns = card.indexOf('\t') < 0;
        for (int from = 0, width; from < card.length(); from += width) {
            int standard = widths[Math.min(fields.size(), widths.length - 1)];
            width = form == Form.LONG ? LONG_WIDTH : form == Form.TEN_COLUMNS ? Math.max(USUAL, standard) : standard;
            String field =
                    card.substring(from, Math.min(from + width, card.length())).strip();
            inColumns &= field.indexOf(' ') < 0;
            fields.add(field);
        }
        // Scripts write blanks between the fields, and no columns.
        fields = inColumns ? fields : List.of(card.strip().split("\\s+", -1));
    }

    /** Whether the card has a number with a decimal point. */
    boolean hasDecimal() {
        return text.indexOf('.') >= 0;
    }

    /** How many fields there are up to the last that is neither blank nor 0. */
    int filled() {
        int count = fields.size();
        while (count > 0 && (field(count - 1).isEmpty() || field(count - 1).equals("0"))) {
            count--;
        }
        return count;
    }

    private String field(int place) {
        return place < fields.size() ? fields.get(place) : "";
    }

    /** A blank is 0. */
    long whole(int place, String what) {
        try {
            return field(place).isEmpty() ? 0 : Long.parseLong(field(place));
        } catch (NumberFormatException e) {
            throw expected(place, what);
        }
    }

    long id(int place, String what) {
        if (whole(place, what) <= 0) {
            throw expected(place, what);
        }
        return whole(place, what);
    }

    /** A label, or NaN if it is a name or a parameter. */
    double label(int place) {
        return Decimals.fortran(field(place)).orElse(Double.NaN);
    }

    /** A blank is 0. */
    double real(int place, String what) {
        return field(place).isEmpty() ? 0 : Decimals.fortran(field(place)).orElseThrow(() -> expected(place, what));
    }

    private GhostfitException expected(int place, String what) {
        return error("expected " + what + " in field " + (place + 1) + ", but found "
                + (field(place).isEmpty() ? "a blank" : TextInput.quoted(field(place)))
                + (field(place).contains("&") ? "; parameters are not supported here" : ""));
    }

    /** At the latest line. */
    GhostfitException error(String cause) {
        return in.errorAt(line, cause);
    }
}
