package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Status;

/** {@code report.html}: one file, with no script and nothing to fetch. Only {@link #text} lets user text into it. */
public final class ReportPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1d232b; background: #fff; max-width: 960px;
              margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere }
            h1 { font-size: 22px; margin: 0 0 8px } h2 { font-size: 17px; margin: 24px 0 4px }
            p { margin: 4px 0 } .note { color: #586270; font-size: 13px }
            .status { padding: 8px 12px; border-left: 4px solid #3d8b4f; background: #f1f7f2 }
            .status.bad, .warning { padding: 8px 12px; border-left: 4px solid #c5221f; background: #fcf1f0 }
            table { border-collapse: collapse; margin: 8px 0; font-variant-numeric: tabular-nums }
            th, td { padding: 3px 14px; text-align: right; border-bottom: 1px solid #e3e6ea }
            th:first-child, td:first-child { text-align: left; padding-left: 0 }
            figure { display: flex; justify-content: center; gap: 8px; margin: 12px 0 4px }
            svg { font-size: 12px; text-anchor: middle } .view { min-width: 0; height: auto; font-weight: 600 }
            .scale { text-anchor: end; dominant-baseline: middle } .grid { stroke: #e3e6ea }
            .limit { stroke: #c5221f; stroke-width: 2 } g:hover { opacity: .7 }
            summary { cursor: pointer; margin-top: 16px; font-weight: 600 }
            </style>
            """;

    /** How a kind of item is shown. */
    private record Kind(String name, String colour, String colourName) {}

    private static final Map<String, Kind> KINDS = Map.of(
            "base", new Kind("base", "#d5d9de", "light grey"),
            "own", new Kind("own cells", "", "the part's colour"),
            "ghost", new Kind("ghost cells", "#4a5360", "dark grey"),
            "nodes", new Kind("nodes", "#1f4e8c", "dark blue"),
            "faces", new Kind("faces", "#8a5a14", "brown"));

    private record Stored(Kind kind, long[] byPart) {}

    /** Not a map, since the first hash of a record costs a short run 15 ms. */
    private final List<Stored> kinds = new ArrayList<>();

    private final StringBuilder html = new StringBuilder(HEAD);
    private final Report report;
    private final Figures figures;
    private final Problem problem;
    private final int parts;

    /** @param before the partition that the search started from */
    public ReportPage(String input, Report report, Optional<Figures> before, List<String> warnings) {
        this.report = report;
        figures = report.figures();
        problem = figures.problem();
        parts = problem.parts().count();
        figures.kinds().forEach((key, memory) -> {
            if (ExactMath.max(memory) > 0) {
                kinds.add(new Stored(Objects.requireNonNull(KINDS.get(key)), memory));
            }
        });
        Status status = report.outcome().status();
        String title = text(input) + ": " + problem.cells() + " cells in " + parts + " parts";
        html.append("<title>" + title + "</title>\n<h1>" + title + "</h1>\n<p class=\"status")
                .append(status.hasPartition() && status != Status.OVERFULL ? "\">" : " bad\">")
                .append(
                        status.hasPartition()
                                ? "<b>" + status.word() + "</b>: " + Summary.claim(report)
                                : Summary.nothingFits(report))
                .append(".</p>\n");
        for (String warning : warnings) {
            html.append("<p class=\"warning\">" + text(warning) + "</p>\n");
        }
        appendFigures(before);
    }

    /** Adds the picture, if there is one, and the parts' loads and memories. */
    public ReportPage with(ExchangeLists ghosts, Optional<Scene> scene) {
        Palette palette = new Palette(ghosts);
        scene.ifPresent(view -> view.appendTo(html, ghosts, palette));
        note(scene.map(Scene::caption).orElse("There is no picture, which needs 2-D or 3-D cells with coordinates."));
        double unit = problem.weights().memoryUnit().doubleValue();
        List<BarChart.Layer> layers = new ArrayList<>();
        kinds.forEach(stored -> layers.add(new BarChart.Layer(
                Arrays.stream(stored.byPart())
                        .mapToDouble(units -> (double) units * unit)
                        .toArray(),
                stored.kind().colour())));
        BarChart memory = new BarChart(layers, new double[parts], new double[parts]);
        double[] loads = new double[parts];
        for (int part = 0; part < parts; part++) {
            memory.total()[part] = (double) figures.score().memory()[part] * unit;
            memory.limit()[part] = limited() ? figures.capacities().get(part).doubleValue() : 0;
            loads[part] = figures.load(part).doubleValue();
        }
        appendCharts(memory, loads, palette);
        TradeOffPlot tradeOff = new TradeOffPlot(problem, report.outcome());
        tradeOff.svg()
                .ifPresent(svg ->
                        html.append("<h2>What more memory would buy</h2>\n").append(svg));
        tradeOff.sentence()
                .ifPresent(words -> note(words + ". Each point is a partition that was found, not a bound."));
        appendParts(memory);
        return this;
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write((html + "</html>\n").getBytes(StandardCharsets.UTF_8));
    }

    private boolean limited() {
        return !figures.capacities().isEmpty();
    }

    private void appendFigures(Optional<Figures> before) {
        html.append("<table>\n");
        row("th", "", "makespan", "peak memory", "total memory", "ghost cells", "cut", limited() ? "fits" : "");
        before.ifPresent(start -> appendRow("before (--initial)", start));
        if (report.outcome().status().hasPartition()) {
            appendRow(before.isPresent() ? "after" : "result", figures);
        } else {
            appendRow("nearest attempt", figures);
        }
        row(
                "td",
                "proved lower bound",
                Summary.show(report.lowerBound()),
                Summary.show(report.peakBound()),
                boundOn(Objective.TOTAL),
                "",
                boundOn(Objective.CUT),
                "");
        html.append("</table>\n");
        note("The " + report.objective().words() + " was minimised. Its bound holds for all partitions"
                + (limited() ? " that fit" : "")
                + (report.objective() == Objective.MAKESPAN ? "." : " within the allowed imbalance."));
        before.ifPresent(any -> note(figures.score().moved() + " cells change their part."));
        figures.rules().words().ifPresent(words -> note("Rules: " + text(words) + "."));
    }

    private String boundOn(Objective objective) {
        return objective == report.objective() ? Summary.show(report.goalBound()) : "";
    }

    private void appendRow(String label, Figures of) {
        row(
                "td",
                label,
                Summary.show(of.makespan()),
                Summary.show(of.peakMemory()),
                Summary.show(of.value(Objective.TOTAL)),
                of.score().ghostCells(),
                of.score().cut(),
                !limited() ? "" : of.score().fits(problem.parts()) ? "yes" : "no");
    }

    private void appendCharts(BarChart memory, double[] loads, Palette palette) {
        String runs =
                memory.partsPerBar() == 1 ? "" : " A bar stands for " + memory.partsPerBar() + " parts, and shows the ";
        html.append("<h2>Memory by part</h2>\n");
        html.append(memory.svg(
                "Memory by part",
                palette,
                part -> "part " + part + ": "
                        + Summary.show(figures.memory(part)) + " with its "
                        + figures.score().ghosts()[part] + " ghosts"
                        + (limited() ? ", of " + capacity(part) : "")));
        note(kinds.stream()
                        .map(Stored::kind)
                        .map(kind -> kind.name() + " in " + kind.colourName())
                        .collect(Collectors.joining(", ", "From the bottom up: ", "."))
                + (limited() ? " The red line is the capacity." : "")
                + (runs.isEmpty() ? "" : runs + "fullest."));
        double[] bound = new double[parts];
        Arrays.fill(bound, report.lowerBound().doubleValue());
        html.append("<h2>Load by part</h2>\n");
        html.append(new BarChart(List.of(new BarChart.Layer(loads, "")), loads, bound)
                .svg("Load by part", palette, part -> "part " + part + ": " + Summary.show(figures.load(part))));
        note("The red line is the lower bound of the makespan." + (runs.isEmpty() ? "" : runs + "slowest."));
    }

    private void appendParts(BarChart memory) {
        int[] order = Indices.identity(parts);
        int shown = Math.min(parts, BarChart.MOST_BARS);
        if (shown < parts) {
            IntArrays.mergeSort(order, (a, b) -> Double.compare(memory.fill(b), memory.fill(a)));
        }
        html.append("<details><summary>")
                .append(shown < parts ? "The " + shown + " fullest parts; report.json has all" : "All parts")
                .append("</summary><table>\n");
        List<Object> head = new ArrayList<>(List.of("part", "load", "own cells", "ghosts", "neighbours"));
        kinds.forEach(stored -> head.add(stored.kind().name() + " memory"));
        head.addAll(List.of("memory", "capacity", "used"));
        row("th", head.toArray());
        for (int i = 0; i < shown; i++) {
            int part = order[i];
            List<Object> cells = new ArrayList<>(List.of(
                    part,
                    Summary.show(figures.load(part)),
                    figures.score().cells()[part],
                    figures.score().ghosts()[part],
                    figures.compactness().neighbors()[part]));
            kinds.forEach(stored -> cells.add(Summary.show(problem.weights().memoryValue(stored.byPart()[part]))));
            cells.addAll(List.of(
                    Summary.show(figures.memory(part)),
                    limited() ? capacity(part) : "none",
                    limited() ? BarChart.tenths(100 * memory.fill(part)) + "%" : ""));
            row("td", cells.toArray());
        }
        html.append("</table></details>\n");
    }

    private String capacity(int part) {
        return Summary.show(figures.capacities().get(part));
    }

    private void row(String tag, Object... cells) {
        html.append("<tr>");
        for (Object cell : cells) {
            html.append('<')
                    .append(tag)
                    .append('>')
                    .append(cell)
                    .append("</")
                    .append(tag)
                    .append('>');
        }
        html.append("</tr>\n");
    }

    private void note(String words) {
        html.append("<p class=\"note\">").append(words).append("</p>\n");
    }

    /** For the content of an element. It never goes into an attribute. */
    private static String text(String user) {
        return user.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
