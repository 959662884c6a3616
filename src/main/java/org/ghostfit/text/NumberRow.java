package org.ghostfit.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.SideFile.Row;

/** A row of a {@link SideFile} that lists whole numbers, with blanks or any delimiter between them, after any label. */
public final class NumberRow {
    /** Brackets are how Python prints a list. */
    private static final String SEPARATORS = " \t,;|\"[]()";

    /** So many digits fit a long. */
    private static final int MOST_DIGITS = 18;

    /** Quoted or ended by a colon, a name may hold anything; otherwise it is words that start with a letter. */
    private static final Pattern NAME = Pattern.compile("[\\h,;|]*+(\"\\h*+\\p{L}[^\"]*+\":?+|[^:]++:(?!\\d)"
            + "|\\p{L}[^:]*+:|\\p{L}[^\\h,;|]*+(?:[\\h,;|]++[\\p{L}#=][^\\h,;|]*+)*+)");

    private static final Pattern MISSING = Pattern.compile("(?i)\"?(nan|na|n/a|null|none|inf|err:)\"?");

    /** As NumPy and spreadsheets print whole numbers: 1.000e+00, 1.0 and, between semicolons, 1,0. */
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,30}+([.]\\d{0,30}+|,\\d{1,2}+)?|[.]\\d{1,30}+)([eEdD][+-]?\\d{1,2}+)?");

    /** A spreadsheet's accounting format writes -1 so. */
    private static final Pattern IN_PARENTHESES = Pattern.compile("[(] *+[\\d.]++ *+[)]");

    private static final Pattern DELIMITED = Pattern.compile("\\d[\" ]*+[,;|][\" ]*+[+-]?\\d");
    private static final Pattern DELIMITED_WITHOUT_COMMA = Pattern.compile("\\d[\" ]*+[;|\\t][\"\\h]*+[+-]?\\d");
    private static final Pattern GROUPED =
            Pattern.compile("\"\\d{1,3}+(?:,\\d{3}+)++\"|(?<=^|[,;|\"])\\d{1,3}+(?: \\d{3}+)++(?=$|[,;|\"])");

    private final SideFile file;
    private final Row row;
    private final List<String> words = new ArrayList<>();
    private String label = "";

    public NumberRow(SideFile file, Row row) {
        this.file = file;
        this.row = row;
        String text = row.text();
        if (!file.isLabelled() && isPlain(text)) {
            addWords(text, SEPARATORS);
            return;
        }
        String rest = text.substring(labelEnd(text)).replaceAll("(?<!\\d)\\h|\\h(?!\\d)(?<!\\t)", " ");
        String numbers = file.isLabelled() ? rest.stripLeading() : rest;
        Matcher grouped = GROUPED.matcher(numbers);
        if (grouped.find()
                && DELIMITED.matcher(numbers).find()
                && !grouped.group().equals(numbers.strip())) {
            throw error(TextInput.quoted(grouped.group()) + " may have a thousands separator; save the file without");
        }
        if (IN_PARENTHESES.matcher(numbers).find() && (label.isEmpty() || file.isLabelled())) {
            throw error("a number in parentheses may be negative; write " + shown() + " without them");
        }
        boolean decimalCommas = DELIMITED_WITHOUT_COMMA.matcher(numbers).find();
        addWords(numbers, decimalCommas ? SEPARATORS.replace(",", "") : SEPARATORS);
    }

    /** Digits with one kind of separator, as programs write them, need none of the patterns. */
    private static boolean isPlain(String text) {
        char separator = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if ((next < '0' || next > '9') && next != '-' && next != separator) {
                if (separator != 0 || SEPARATORS.indexOf(next) < 0) {
                    return false;
                }
                separator = next;
            }
        }
        return true;
    }

    private int labelEnd(String text) {
        if (file.isLabelled()) {
            String stop = text.chars().anyMatch(next -> SideFile.DELIMITERS.indexOf(next) >= 0) ? ",;|\\t" : "\\h";
            Matcher first =
                    Pattern.compile(" *+(\"[^\"]*+\"|[^" + stop + "]*+)").matcher(text);
            label = first.lookingAt() ? first.group(1).replace("\"", "").strip() : "";
            return first.end();
        }
        Matcher name = NAME.matcher(text);
        if (!name.lookingAt() || MISSING.matcher(name.group(1)).matches()) {
            return 0;
        }
        label = name.group(1);
        return name.end();
    }

    private void addWords(String text, String separators) {
        for (int from = 0, to = 0; from < text.length(); from = ++to) {
            while (to < text.length() && separators.indexOf(text.charAt(to)) < 0) {
                to++;
            }
            if (to > from) {
                words.add(text.substring(from, to));
            }
        }
    }

    /**
     * Whether a row at the head of a file holds data rather than a title: it does not start with a name, or it has at
     * least so many numbers after that, and nothing else.
     */
    public static boolean isData(SideFile file, Row row, int leastAfterName) {
        NumberRow parsed = new NumberRow(file, row);
        if (parsed.label.isEmpty() || file.isLabelled()) {
            return row.text().chars().anyMatch(Character::isDigit)
                    || MISSING.matcher(row.text().strip()).matches();
        }
        return parsed.size() >= leastAfterName
                && parsed.words.stream().allMatch(word -> DECIMAL.matcher(word).matches());
    }

    /** In "bolt 1,0,5" the 1 may be a cell or the end of the name. */
    public void requireClearName() {
        String rest = row.text().substring(row.text().indexOf(label) + label.length());
        if (!file.isLabelled() && label.matches("[^\"]*[^:\"]") && rest.matches(" +\\d+ *[,;|\\t].*\\d.*")) {
            throw error("in " + shown() + ", the first number may be a cell or belong to the name; end the name with a"
                    + " colon, or put it in quotes");
        }
    }

    /** The row's name or index; empty if it has none. */
    public String label() {
        return label;
    }

    public long line() {
        return row.line();
    }

    /** How many words follow the label. */
    public int size() {
        return words.size();
    }

    public int number(int place, String what, int least, int most) {
        if (place >= words.size()) {
            throw error(
                    words.isEmpty() || !label.isEmpty()
                            ? "expected " + what + " in " + shown()
                            : "the line ends before " + what.replaceFirst(",$", ""));
        }
        String word = words.get(place);
        long value = word.length() <= MOST_DIGITS && isInteger(word) ? Long.parseLong(word) : whole(word, what);
        if (value < least || value > most) {
            throw error(what + " is " + word + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    private static boolean isInteger(String word) {
        for (int i = word.length() > 1 && word.charAt(0) == '-' ? 1 : 0; i < word.length(); i++) {
            if (word.charAt(i) < '0' || word.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private long whole(String word, String what) {
        if (!DECIMAL.matcher(word).matches()) {
            throw error("expected " + what + " but found " + TextInput.quoted(word)
                    + (word.matches("\\d+([^\\d-]\\d{3})+") ? "; save the file without thousands separators" : ""));
        }
        BigDecimal value = new BigDecimal(word.replace(',', '.').replaceFirst("[dD]", "e"));
        if (value.stripTrailingZeros().scale() > 0) {
            throw error(what + " is " + word + ", but must be a whole number");
        }
        // Beyond a long, the cast gives the nearest one, which is out of any range.
        return (long) value.doubleValue();
    }

    /** Fails if the row has more than so many words. */
    public void requireEnd(int size, String after) {
        if (words.size() > size) {
            throw error("unexpected " + TextInput.quoted(words.get(size)) + " after " + after);
        }
    }

    public String shown() {
        return TextInput.quoted(row.text().strip());
    }

    public GhostfitException error(String cause) {
        return file.error(row, cause);
    }
}
