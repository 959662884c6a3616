package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;

/**
 * Partitions of one input under one model, side by side: as a table, and as {@code compare.html}. Each is measured
 * against the first.
 */
public record Comparison(List<String> names, List<Figures> partitions) {
    public static final String PAGE = "compare.html";

    /** @param best for each partition, whether it has the lowest value where the values differ */
    private record Row(String label, List<String> cells, boolean[] best) {}

    private List<Row> rows() {
        Problem problem = partitions.get(0).problem();
        List<Row> rows = new ArrayList<>();
        rows.add(words("parts", one -> Integer.toString(one.problem().parts().count())));
        if (problem.parts().constrained()) {
            rows.add(words("fits", one -> one.score().fits(one.problem().parts()) ? "yes" : "NO"));
        }
        if (partitions.stream().anyMatch(one -> !one.rules().broken().isEmpty())) {
            rows.add(words("keeps the rules", one -> one.rules().broken().isEmpty() ? "yes" : "NO"));
        }
        rows.add(goal("makespan", Objective.MAKESPAN));
        rows.add(goal("peak memory", Objective.PEAK));
        rows.add(goal("total memory", Objective.TOTAL));
        rows.add(count("ghost cells", one -> one.score().ghostCells()));
        rows.add(count("edge cut", one -> one.compactness().edgeCut()));
        if (problem.topology().faces().weighted()) {
            rows.add(goal("cut weight", Objective.CUT));
        }
        rows.add(count("communication volume", one -> one.compactness().volume()));
        rows.add(count("most neighbours", one -> ExactMath.max(one.neighbors())));
        rows.add(count("parts in several pieces", one -> one.brokenParts().length));
        if (problem.home().length > 0) {
            rows.add(goal("moved cells", Objective.MOVES));
        }
        return rows;
    }

    private Row words(String label, Function<Figures, String> shown) {
        return new Row(label, partitions.stream().map(shown).toList(), new boolean[partitions.size()]);
    }

    private Row goal(String label, Objective objective) {
        return measured(label, one -> one.value(objective).doubleValue(), one -> one.show(objective));
    }

    private Row count(String label, ToLongFunction<Figures> count) {
        return measured(label, one -> (double) count.applyAsLong(one), one -> Long.toString(count.applyAsLong(one)));
    }

    private Row measured(String label, ToDoubleFunction<Figures> value, Function<Figures, String> shown) {
        double[] values = partitions.stream().mapToDouble(value).toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Row row = new Row(label, new ArrayList<>(), new boolean[values.length]);
        for (int i = 0; i < values.length; i++) {
            boolean differs = values[i] != values[0] && values[0] > 0;
            row.cells()
                    .add(shown.apply(partitions.get(i))
                            + (differs
                                    ? String.format(Locale.ROOT, " (%+.1f%%)", 100 * (values[i] / values[0] - 1))
                                    : ""));
            row.best()[i] = values[i] == range.getMin() && range.getMin() < range.getMax();
        }
        return row;
    }

    /** For a terminal. */
    public String table() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(Stream.concat(Stream.of(""), names.stream()).toList());
        rows().forEach(row -> lines.add(
                Stream.concat(Stream.of(row.label()), row.cells().stream()).toList()));
        int[] widths = new int[names.size() + 1];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            String padded = IntStream.range(0, widths.length)
                    .mapToObj(column -> line.get(column)
                            + " ".repeat(widths[column] - line.get(column).length()))
                    .collect(Collectors.joining("   "));
            text.append(padded.stripTrailing()).append('\n');
        }
        return text.toString();
    }

    public void writePage(Origin origin, Optional<Scene> scene, List<String> warnings, OutputStream out)
            throws IOException {
        Figures first = partitions.get(0);
        Page page =
                new Page(origin.input() + ": partitions of " + first.problem().cells() + " cells");
        page.warnings(warnings);
        page.beginTable(
                Stream.concat(Stream.of(""), names.stream().map(Page::text)).toArray());
        for (Row row : rows()) {
            Stream<String> cells = IntStream.range(0, names.size())
                    .mapToObj(i -> row.best()[i]
                            ? "<b>" + row.cells().get(i) + "</b>"
                            : row.cells().get(i));
            page.row(Stream.concat(Stream.of(row.label()), cells).toArray());
        }
        page.endTable();
        page.note("Lower is better, and the lowest is bold. Percentages are against the first partition.");
        page.origin(origin);
        List<MemoryChart> charts = partitions.stream().map(MemoryChart::new).toList();
        double highest = charts.stream().mapToDouble(MemoryChart::highest).max().orElseThrow();
        page.markup("<div class=\"side\">\n");
        for (int i = 0; i < names.size(); i++) {
            page.markup("<section>");
            page.heading(names.get(i));
            page.markup(charts.get(i).svg(highest, page.picture(partitions.get(i), scene)));
            page.note("Memory by part. " + charts.get(i).caption());
            page.markup("</section>\n");
        }
        page.markup("</div>\n");
        page.caption(first, scene);
        page.writeTo(out);
    }
}
