package org.ghostfit.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file that goes with a mesh: groups, links, fixed cells, weights, a partition or measurements. People
 * type these, and spreadsheets and data frames save them, so they come with titles, comments and index columns.
 *
 * <p>No row with a number in it is dropped in silence. Only comments, column names and titles without a number are
 * passed over; any other row is handed on, refused, or named in a warning.
 */
public final class SideFile implements AutoCloseable {
    /** The delimiters of a table, beside blanks. */
    public static final String DELIMITERS = ",;\t|";

    /** Stops a row that never ends, by lost line ends or an open quote, before it has filled the heap. */
    private static final int LONGEST_ROW = 1 << 18;

    /** One group may hold every cell, and NumPy spends 25 characters on a number. */
    private static final int CHARACTERS_PER_CELL = 32;

    /** #N/A, #REF! and their kin, in any language. They look like comments, but stand where a number was lost. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(?:[¡¿]?\\p{Lu}[\\p{Lu}/0._]{1,12}[!?]|\\p{Lu}/\\p{Lu}|NV)(?![\\p{L}\\d])");

    /** Digits that do not end a word such as cell1 or V2. */
    private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d_.])\\d");

    /** A first column without a name, or with one that says that it labels the rows. */
    private static final Pattern LABEL_COLUMN = Pattern.compile("(?i)|unnamed: 0|(group|set)([ _-]?(id|name))?|name");

    /** In a table of two columns these may as well name a cell. */
    private static final Pattern INDEX_COLUMN = Pattern.compile("(?i)index|idx|id|row|n[or][.]?|link|pair|label");

    /** A line, or several that a quoted field spans. */
    public record Row(long line, String text) {}

    private final TextInput in;
    private final Consumer<String> warn;
    private final int longestLine;
    private final List<Row> ahead = new ArrayList<>();
    private boolean titled;
    private boolean labelled;

    /** Of a file that may need a row or a number for each of so many cells. */
    public SideFile(TextInput in, int cells, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
        longestLine = (int) Math.min(Integer.MAX_VALUE / 4, LONGEST_ROW + (long) CHARACTERS_PER_CELL * cells);
    }

    public static SideFile open(Path file, int cells, Consumer<String> warn) {
        return new SideFile(new TextInput(file, cells), cells, warn);
    }

    /** The next line that holds more than blanks and delimiters, comments included; null at the end. */
    public @Nullable Row nextLine() {
        return ahead.isEmpty() ? readLine() : ahead.remove(0);
    }

    private @Nullable Row readLine() {
        while (in.peek() != TextInput.END) {
            Row row = new Row(in.line(), in.wholeLine(longestLine));
            if (!isBlank(row.text())) {
                return row;
            }
        }
        return null;
    }

    private static boolean isBlank(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (" \u00A0\"\u001A,;\t|".indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The next row, without any comment after # or %; null at the end. */
    public @Nullable Row next() {
        return ahead.isEmpty() ? readRow() : ahead.remove(0);
    }

    /** Takes the next row if it is one plain number up to the limit, as most are in a long file; otherwise -1. */
    public int plainNumber(int most) {
        return ahead.isEmpty() ? in.lineOfDigits(most) : -1;
    }

    /** Of the row that {@link #plainNumber} has just taken. */
    public long plainLine() {
        return in.line() - 1;
    }

    /** The row that {@link #next} gives after so many others. */
    public @Nullable Row peek(int others) {
        while (ahead.size() <= others) {
            Row row = readRow();
            if (row == null) {
                return null;
            }
            ahead.add(row);
        }
        return ahead.get(others);
    }

    private @Nullable Row readRow() {
        for (Row row = readLine(); row != null; row = readLine()) {
            int comment = commentStart(row);
            if (comment < 0) {
                return row;
            }
            String text = row.text().substring(0, comment);
            if (!isBlank(text)) {
                return new Row(row.line(), text);
            }
        }
        return null;
    }

    /** A mark within a word, as in bolt#2 or 5%, starts no comment; but 5# last does. */
    private int commentStart(Row row) {
        String text = row.text();
        for (int i = 0; i < text.length(); i++) {
            char mark = text.charAt(i);
            if (mark != '#' && mark != '%') {
                continue;
            }
            Matcher lost = SPREADSHEET_ERROR.matcher(text).region(i, text.length());
            if (lost.lookingAt()) {
                throw error(row, "expected a number, but found a spreadsheet's error value, " + lost.group());
            }
            boolean startsWord = i == 0 || isBlank(text.substring(i - 1, i));
            boolean beforeDigit = i + 1 < text.length() && Character.isDigit(text.charAt(i + 1));
            // "bolt #2 0 5" is a name and its cells, which a comment would hide.
            boolean inName = beforeDigit && !isBlank(text.substring(0, i)) && !hasNumber(text.substring(0, i));
            if (!inName && (startsWord || (mark == '#' && !beforeDigit && Character.isDigit(text.charAt(i - 1))))) {
                return i;
            }
        }
        return -1;
    }

    public static boolean hasNumber(String text) {
        return NUMBER.matcher(text).find();
    }

    /** Passes over titles and the names of the columns, up to the first row of data. */
    public void skipTitles(Predicate<Row> isData) {
        for (Row row = peek(0); row != null; row = peek(0)) {
            boolean overLabels = namesLabelColumn(row, peek(1));
            if (!overLabels && isData.test(row)) {
                return;
            }
            next();
            if (!overLabels) {
                skipTitle(row);
            }
            titled = true;
            labelled = overLabels;
        }
    }

    /** Drops a row, with a warning if it holds a number. */
    public void skipTitle(Row row) {
        if (hasNumber(row.text())) {
            warn(row, TextInput.quoted(row.text().strip()) + " is skipped as a title; if it is one, start it with #");
        }
    }

    /** Whether a row names the columns of the next, of which the first labels the rows. pandas may name them 0, 1, 2. */
    private boolean namesLabelColumn(Row row, @Nullable Row below) {
        if (below == null) {
            return false;
        }
        for (char delimiter : (DELIMITERS + " ").toCharArray()) {
            List<String> names = split(delimiter == ' ' ? row.text().strip() : row.text(), delimiter)
                    .orElse(List.of());
            List<String> values = split(below.text(), delimiter).orElse(List.of());
            if (names.isEmpty() || values.size() < 2 || values.get(0).isEmpty() || !areNames(names)) {
                continue;
            }
            boolean named = LABEL_COLUMN.matcher(names.get(0)).matches()
                    || (names.size() > 2 && INDEX_COLUMN.matcher(names.get(0)).matches());
            // R's write.table gives its quoted row names no column name.
            boolean rowNames = values.size() == names.size() + 1 && below.text().matches("\"[^\"]*\"[^\"]*");
            if (rowNames || (named && values.size() == names.size())) {
                return true;
            }
        }
        return false;
    }

    private static boolean areNames(List<String> names) {
        boolean unnamedFirst = names.get(0).isEmpty() || names.get(0).startsWith("Unnamed");
        for (int i = unnamedFirst ? 1 : 0; i < names.size(); i++) {
            String name = names.get(i);
            boolean counted = unnamedFirst && name.equals(Integer.toString(i - 1));
            if (!counted && !name.isEmpty() && !Character.isLetter(name.charAt(0))) {
                return false;
            }
        }
        return true;
    }

    /** Whether {@link #skipTitles} passed over anything. */
    public boolean isTitled() {
        return titled;
    }

    /** Whether the names of the columns show that each row starts with an index or a name. */
    public boolean isLabelled() {
        return labelled;
    }

    /** The fields of a row from {@link #nextLine}. A quoted one may go on in the lines after it. */
    public List<String> fields(Row row, char delimiter) {
        StringBuilder text = new StringBuilder(row.text());
        Optional<List<String>> fields = split(row.text(), delimiter);
        while (fields.isEmpty()) {
            if (in.peek() == TextInput.END) {
                throw error(row, "not valid CSV; is a quote left open?");
            }
            String more = in.wholeLine(longestLine);
            if (text.append('\n').append(more).length() > LONGEST_ROW) {
                throw error(row, "a row has more than " + LONGEST_ROW + " characters; is a quote left open?");
            }
            fields = more.indexOf('"') < 0 ? fields : split(text.toString(), delimiter);
        }
        return fields.get();
    }

    /** The fields without outer blanks; empty if the quotes are not those of CSV. A blank stands for any run of them. */
    public static Optional<List<String>> split(String text, char delimiter) {
        String line = delimiter == ' ' ? text.strip().replaceAll("[ \\t]+", " ") : text;
        List<String> fields = new ArrayList<>();
        if (line.indexOf('"') < 0) {
            // A parser for each row would cost more than all the rest.
            for (int from = 0, to; from <= line.length(); from = to + 1) {
                to = line.indexOf(delimiter, from);
                to = to < 0 ? line.length() : to;
                fields.add(stripped(line.substring(from, to)));
            }
            return Optional.of(fields);
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            parser.stream().flatMap(CSVRecord::stream).forEach(field -> fields.add(stripped(field)));
            return Optional.of(fields);
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private static String stripped(String field) {
        return field.replace('\u00A0', ' ').strip();
    }

    public GhostfitException error(Row row, String cause) {
        return in.errorAt(row.line(), cause);
    }

    /** For what is missing when the file ends. */
    public GhostfitException errorAtEnd(String cause) {
        return in.error(cause);
    }

    /** For a fault that has no one place. */
    public GhostfitException fileError(String cause) {
        return in.fileError(cause);
    }

    public void warn(Row row, String text) {
        warn.accept(in.file() + ", line " + row.line() + ": " + text);
    }

    public void warn(String text) {
        warn.accept(in.file() + ": " + text);
    }

    @Override
    public void close() {
        in.close();
    }
}
