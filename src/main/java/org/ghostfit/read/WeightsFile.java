package org.ghostfit.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.text.SideFile;
import org.ghostfit.text.SideFile.Row;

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
    private record Header(Row row, char delimiter, List<String> names) {}

    public static WeightsFile read(Path file, int cells, Consumer<String> warn) {
        Map<String, ColumnBuilder> builders = new LinkedHashMap<>();
        try (SideFile in = SideFile.open(file, cells, warn)) {
            Header header = header(in);
            for (String name : header.names()) {
                if (isWeight(name) && builders.put(name, new ColumnBuilder("the " + name)) != null) {
                    throw in.error(header.row(), "there are two columns named " + name);
                }
                if (!isWeight(name) && (name.startsWith("tim") || name.startsWith("mem") || name.startsWith("bal"))) {
                    in.warn("the column '" + name
                            + "' is ignored; weights are named time and memory, and further loads balance.NAME");
                }
            }
            rows(in, header, builders, cells).warning().ifPresent(in::warn);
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
        return name.equals(MEMORY) || name.equals("time") || name.matches("(time|balance)[.].+");
    }

    /** Title lines may come first. The delimiter is the one under which the header shows the most weights. */
    private static Header header(SideFile in) {
        List<Row> titles = new ArrayList<>();
        for (Row row = in.nextLine(); row != null && titles.size() < MOST_TITLE_LINES; row = in.nextLine()) {
            Header best = new Header(row, ',', List.of());
            for (char delimiter : (SideFile.DELIMITERS + " ").toCharArray()) {
                List<String> names = names(row.text(), delimiter);
                // Any title may have the word time in it.
                boolean title = delimiter == ' ' && weightsIn(names) < names.size();
                if (!title && weightsIn(names) > weightsIn(best.names())) {
                    best = new Header(row, delimiter, names);
                }
            }
            if (weightsIn(best.names()) > 0) {
                titles.stream().filter(title -> !title.text().startsWith("#")).forEach(in::skipTitle);
                return best;
            }
            titles.add(row);
        }
        throw in.error(new Row(1, ""), "found no header row that names a column time or memory, as in 'time,memory'");
    }

    /** A name that holds a delimiter counts for less, so that balance.ice;id is two columns. */
    private static double weightsIn(List<String> names) {
        return names.stream()
                .filter(WeightsFile::isWeight)
                .mapToDouble(name -> name.matches(".*[" + SideFile.DELIMITERS + "].*") ? 0.5 : 1)
                .sum();
    }

    private static List<String> names(String text, char delimiter) {
        // NumPy writes its header as a comment.
        return SideFile.split(text.replaceFirst("^# *", ""), delimiter).orElse(List.of()).stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^(time|balance) *[.] *", "$1."))
                .toList();
    }

    private static DecimalMarks rows(SideFile in, Header header, Map<String, ColumnBuilder> builders, int cells) {
        List<String> names = header.names();
        DecimalMarks marks = new DecimalMarks(header.delimiter());
        long rows = 0;
        Row last = header.row();
        for (Row row = in.nextLine(); row != null; row = in.nextLine()) {
            // Without the blank, it may be a row's name or a spreadsheet's error value.
            if (row.text().startsWith("# ")) {
                continue;
            }
            last = row;
            List<String> fields = in.fields(row, header.delimiter());
            int filled = fields.size();
            while (filled > 0 && fields.get(filled - 1).isEmpty()) {
                filled--;
            }
            if (++rows > cells) {
                continue;
            }
            if (filled > names.size()) {
                throw in.error(
                        row,
                        "the row has " + filled + " fields, but the header " + names.size()
                                + "; decimal commas need semicolons between the fields");
            }
            for (int field = 0; field < names.size(); field++) {
                ColumnBuilder builder = builders.get(names.get(field));
                if (builder != null) {
                    try {
                        builder.add(marks.withPoint(field < filled ? fields.get(field) : ""));
                    } catch (NumberFormatException e) {
                        throw in.error(row, String.valueOf(e.getMessage()));
                    }
                }
            }
        }
        if (rows != cells) {
            throw in.error(last, "there are " + rows + " rows of weights, but the mesh has " + cells + " cells");
        }
        return marks;
    }
}
