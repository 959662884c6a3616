package org.ghostfit.read.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/**
 * One entry of the bulk data, over all its lines. Its fields count from 0, without its name and its continuation marks.
 * A line has 8 columns for the name, then eight fields of 8 columns or, with a star, four of 16; or commas between them.
 */
final class Card {
    static final int ID_BITS = 44;

    private static final int SMALL = 8;
    private static final int LAST_COLUMN = 72;
    /** No card that is read needs more, and the lists of others may be very long. */
    private static final int MOST_FIELDS = 1 << 20;

    private final String name;
    private final List<String> fields = new ArrayList<>();
    private final TextInput file;
    private final long line;

    private Card(String name, TextInput file, long line) {
        this.name = name;
        this.file = file;
        this.line = line;
    }

    /** Starts a card with its first line. */
    static Card of(String text, DeckLines lines) {
        Card card = new Card(headOf(text).replace("*", "").toUpperCase(Locale.ROOT), lines.source(), lines.line());
        card.addLine(text);
        return card;
    }

    static boolean continues(String text) {
        String head = headOf(text);
        return head.isEmpty() || head.charAt(0) == '+' || head.charAt(0) == '*';
    }

    /** The first field, which is the name or a continuation mark. */
    private static String headOf(String text) {
        int from = 0;
        while (from < text.length() && text.charAt(from) == ' ') {
            from++;
        }
        int limit = isFree(text) ? text.length() : Math.min(SMALL, text.length());
        int to = from;
        while (to < limit && text.charAt(to) != ',' && text.charAt(to) != ' ') {
            to++;
        }
        return from < limit ? text.substring(from, to) : "";
    }

    private static boolean isFree(String text) {
        int comma = text.indexOf(',');
        return comma >= 0 && comma < LAST_COLUMN;
    }

    void addLine(String text) {
        if (fields.size() > MOST_FIELDS) {
            return;
        }
        String head = headOf(text);
        int after = text.indexOf(head) + head.length();
        String restOfHead = text.substring(after, Math.max(after, Math.min(SMALL, text.length())))
                .strip();
        boolean star = restOfHead.equals("*");
        int perLine = star || head.startsWith("*") || head.endsWith("*") ? SMALL / 2 : SMALL;
        int before = fields.size();
        if (isFree(text)) {
            addFree(text.substring(star ? text.indexOf('*') + 1 : after).stripLeading(), perLine);
        } else if (!star && !restOfHead.isEmpty() && !continues(text)) {
            // The first field starts within the name's columns, so blanks are all that separates the fields.
            addFree(text.substring(after).stripLeading(), perLine);
        } else {
            int width = SMALL * SMALL / perLine;
            for (int from = SMALL; from < Math.min(LAST_COLUMN, text.length()); from += width) {
                fields.add(text.substring(from, Math.min(from + width, text.length()))
                        .strip());
            }
        }
        while (fields.size() == before || (fields.size() - before) % perLine != 0) {
            fields.add("");
        }
    }

    /** A free line may run on beyond its last field, where otherwise its continuation mark stands. */
    private void addFree(String text, int perLine) {
        int before = fields.size();
        for (String piece : text.substring(text.startsWith(",") ? 1 : 0).split(",", -1)) {
            String field = piece.strip();
            fields.addAll(field.indexOf(' ') < 0 ? List.of(field) : List.of(field.split(" +", -1)));
        }
        String last = fields.get(fields.size() - 1);
        int count = fields.size() - before;
        if (count > 1 && count % perLine == 1 && (last.isEmpty() || !Character.isDigit(last.charAt(0)))) {
            fields.remove(fields.size() - 1);
        }
    }

    /** The same place in the file, with another content. */
    Card with(String newName, List<String> newFields) {
        Card card = new Card(newName, file, line);
        card.fields.addAll(newFields);
        return card;
    }

    String name() {
        return name;
    }

    int size() {
        return fields.size();
    }

    String text(int field) {
        return field < fields.size() ? fields.get(field) : "";
    }

    /** The number of a grid point or an element, which some solvers let exceed an int. */
    long id(int field, String what) {
        return number(field, what, 1, (1L << ID_BITS) - 1);
    }

    int whole(int field, String what, int least) {
        return (int) number(field, what, least, Integer.MAX_VALUE);
    }

    private long number(int field, String what, long least, long most) {
        try {
            long value = Long.parseLong(text(field));
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Worded below.
        }
        throw expected(field, what + ", a whole number from " + least + " to " + most);
    }

    int wholeOr(int field, String what, int blank) {
        return text(field).isEmpty() ? blank : whole(field, what, -1);
    }

    /** A blank is 0. */
    double real(int field) {
        return text(field).isEmpty() ? 0 : real(field, text(field));
    }

    double real(int field, String text) {
        return Decimals.fortran(text.replace(" ", "")).orElseThrow(() -> expected(field, "a number"));
    }

    private GhostfitException expected(int field, String what) {
        return error("expected " + what + ", in field " + (field + 2) + " of " + name + ", but found "
                + (text(field).isEmpty() ? "a blank" : TextInput.quoted(text(field))));
    }

    GhostfitException error(String cause) {
        return file.errorAt(line, cause);
    }
}
