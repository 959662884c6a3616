package org.ghostfit.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.text.TextStreams;

/**
 * The weights CSV: a header that names columns time, memory, time.KIND or balance.NAME, then a row per cell.
 *
 * @param times by lower-case column name; they share one unit
 * @param loads by the name after "balance."
 */
public record WeightsFile(
        Map<String, WeightColumn> times, Optional<WeightColumn> memory, Map<String, WeightColumn> loads) {
    private static final String BALANCE = "balance.";
    private static final String MEMORY = "memory";
    private static final int MOST_TITLE_LINES = 50;

    /** The line that names the columns. */
    private record Header(long line, char delimiter, List<String> names) {}

    public static WeightsFile read(Path file, int cells, Consumer<String> warn) {
        Map<String, ColumnBuilder> builders = new LinkedHashMap<>();
        RowLimit text =
                new RowLimit(file, new InputStreamReader(TextStreams.open(file, cells), StandardCharsets.UTF_8));
        try (BufferedReader reader = new BufferedReader(text)) {
            Header header = header(file, reader);
            for (String name : header.names()) {
                if (isWeight(name) && builders.put(name, new ColumnBuilder("the " + name)) != null) {
                    throw error(file, header.line(), "there are two columns named " + name);
                }
                if (!isWeight(name) && (name.startsWith("tim") || name.startsWith("mem") || name.startsWith("bal"))) {
                    warn.accept(file + ": the column '" + name
                            + "' is ignored; weights are named time and memory, and further loads balance.NAME");
                }
            }
            rows(file, reader, text, header, builders, cells)
                    .warning()
                    .ifPresent(doubt -> warn.accept(file + ": " + doubt));
        } catch (IOException e) {
            throw GhostfitException.badInput(file + ": " + GhostfitException.cause(e));
        } catch (UncheckedIOException e) {
            throw GhostfitException.badInput(file + ": not valid CSV: " + e.getMessage());
        }
        Optional<WeightColumn> memory =
                Optional.ofNullable(builders.remove(MEMORY)).map(b -> b.build(file, warn));
        Map<String, WeightColumn> loads = new LinkedHashMap<>();
        builders.forEach((name, builder) -> {
            if (name.startsWith(BALANCE)) {
                loads.put(name.substring(BALANCE.length()), builder.build(file, warn));
            }
        });
        builders.keySet().removeIf(name -> name.startsWith(BALANCE));
        List<WeightColumn> columns = ColumnBuilder.build(new ArrayList<>(builders.values()), file, warn);
        Map<String, WeightColumn> times = new LinkedHashMap<>();
        builders.keySet().forEach(name -> times.put(name, columns.get(times.size())));
        return new WeightsFile(times, memory, loads);
    }

    private static boolean isWeight(String name) {
        return name.equals(MEMORY) || name.equals("time") || name.matches("(time|balance)[.][\\w-]+");
    }

    /** Title lines may come first. The delimiter is the one under which the header shows the most weights. */
    private static Header header(Path file, BufferedReader reader) throws IOException {
        String text = reader.readLine();
        for (int line = 1; text != null && line <= MOST_TITLE_LINES; line++, text = reader.readLine()) {
            Header best = new Header(line, ',', List.of());
            for (char delimiter : ",;\t|".toCharArray()) {
                List<String> names = names(text, delimiter);
                best = weightsIn(names) > weightsIn(best.names()) ? new Header(line, delimiter, names) : best;
            }
            if (weightsIn(best.names()) > 0) {
                return best;
            }
        }
        throw error(file, 1, "found no header row that names a column time or memory, as in 'time,memory'");
    }

    private static long weightsIn(List<String> names) {
        return names.stream().filter(WeightsFile::isWeight).count();
    }

    private static List<String> names(String text, char delimiter) {
        // NumPy writes its header as a comment.
        try (CSVParser parser = CSVParser.parse(text.replaceFirst("^# *", ""), format(delimiter))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(name -> clean(name).toLowerCase(Locale.ROOT))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
    }

    private static String clean(String field) {
        return field.replace('\u00A0', ' ').strip();
    }

    private static DecimalMarks rows(
            Path file,
            BufferedReader reader,
            RowLimit limit,
            Header header,
            Map<String, ColumnBuilder> builders,
            int cells)
            throws IOException {
        CSVParser parser = CSVParser.parse(reader, format(header.delimiter()));
        List<String> names = header.names();
        DecimalMarks marks = new DecimalMarks(header.delimiter());
        long rows = 0;
        for (CSVRecord row : parser) {
            limit.startRow(header.line() + parser.getCurrentLineNumber() + 1);
            int filled = row.size();
            while (filled > 0 && row.get(filled - 1).isBlank()) {
                filled--;
            }
            if (filled == 0 || ++rows > cells) {
                continue;
            }
            long line = header.line() + parser.getCurrentLineNumber();
            if (filled > names.size()) {
                throw error(
                        file,
                        line,
                        "the row has " + filled + " fields, but the header " + names.size()
                                + "; decimal commas need semicolons between the fields");
            }
            for (int field = 0; field < names.size(); field++) {
                ColumnBuilder builder = builders.get(names.get(field));
                if (builder != null) {
                    String text = field < filled ? clean(row.get(field)) : "";
                    try {
                        builder.add(marks.withPoint(text));
                    } catch (NumberFormatException e) {
                        throw error(file, line, String.valueOf(e.getMessage()));
                    }
                }
            }
        }
        if (rows != cells) {
            throw error(
                    file,
                    header.line() + parser.getCurrentLineNumber(),
                    "there are " + rows + " rows of weights, but the mesh has " + cells + " cells");
        }
        return marks;
    }

    private static GhostfitException error(Path file, long line, String cause) {
        return GhostfitException.badInput(file + ", line " + line + ": " + cause);
    }
}
