package org.ghostfit.report;

import static org.ghostfit.report.BarChart.tenths;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * A scaling study as SVG: panels over the first of ranks, threads and parts that it varies, on a logarithmic axis, with
 * a line for each setting of the other two.
 */
public final class ScalingPlot {
    public static final String SVG = "scale.svg";

    private static final List<String> COLOURS =
            List.of("#1f6fb4", "#d9731a", "#3a9a5c", "#b8357a", "#6b54b8", "#7a6a1c", "#1c8f96", "#555");
    private static final int WIDTH = 220;
    private static final int HEIGHT = 140;
    private static final int COLUMNS = 3;
    private static final int MOST_LABELS = 8;
    private static final int LINE = 17;
    private static final int CHARACTERS_OF_LINE = 135;

    private record Axis(String name, ToIntFunction<ScalingRun> value) {
        int of(ScalingPoint point) {
            return value.applyAsInt(point.median());
        }
    }

    /** A mark, and the ends of its whisker. */
    private record Span(double value, double from, double to) {
        static Span of(double value) {
            return new Span(value, value, value);
        }
    }

    /** @param ideal drawn dashed */
    private record Panel(
            String title,
            MemoryUnit unit,
            Function<ScalingPoint, Span> span,
            Optional<ToDoubleFunction<ScalingPoint>> ideal) {
        Panel(String title, MemoryUnit unit, Function<ScalingPoint, Span> span) {
            this(title, unit, span, Optional.empty());
        }
    }

    private final ScalingStudy study;
    private final String command;
    private final Axis across;
    private final int[] places;
    private final Map<String, List<ScalingPoint>> lines = new LinkedHashMap<>();

    public ScalingPlot(ScalingStudy study, String command) {
        this.study = study;
        this.command = command;
        List<Axis> all = List.of(
                new Axis("ranks", ScalingRun::ranks),
                new Axis("threads", ScalingRun::threads),
                new Axis("parts", ScalingRun::parts));
        across = all.stream()
                .filter(axis -> valuesOn(axis).length > 1)
                .findFirst()
                .orElse(all.get(0));
        places = valuesOn(across);
        for (ScalingPoint point : study.points()) {
            String name = all.stream()
                    .filter(axis -> !axis.name().equals(across.name()))
                    .map(axis -> axis.name() + " " + axis.of(point))
                    .collect(Collectors.joining(", "));
            lines.computeIfAbsent(name, absent -> new ArrayList<>()).add(point);
        }
    }

    private int[] valuesOn(Axis axis) {
        return study.points().stream().mapToInt(axis::of).distinct().sorted().toArray();
    }

    private List<Panel> panels() {
        List<Panel> panels =
                new ArrayList<>(List.of(timed("Whole job, seconds", (point, seconds) -> seconds, Optional.empty())));
        // Runs on different numbers of parts do different work, so neither is a speed-up of the other.
        if (!across.name().equals("parts")) {
            panels.add(timed("Speed-up", study::speedUp, Optional.of(study::idealSpeedUp)));
            panels.add(timed("Efficiency", study::efficiency, Optional.of(point -> 1)));
        }
        panels.add(new Panel("Peak memory of a process", MemoryUnit.BYTES, point -> {
            LongSummaryStatistics peaks = Arrays.stream(point.peaks()).summaryStatistics();
            return new Span((double) peaks.getMax(), (double) peaks.getMin(), (double) peaks.getMax());
        }));
        panels.add(new Panel(
                "Sent by all ranks",
                MemoryUnit.BYTES,
                point -> Span.of(point.median().number("/traffic/messageBytes"))));
        panels.add(new Panel(
                "Messages", MemoryUnit.PLAIN, point -> Span.of(point.median().number("/traffic/messages"))));
        if (study.points().stream().anyMatch(point -> point.median().number("/traffic/expandSeconds") > 0)) {
            panels.add(new Panel(
                    "DP: expand and trim, seconds",
                    MemoryUnit.PLAIN,
                    point -> Span.of(point.median().number("/traffic/expandSeconds")
                            + point.median().number("/traffic/trimSeconds"))));
            panels.add(new Panel(
                    "DP: exchange, seconds",
                    MemoryUnit.PLAIN,
                    point -> Span.of(point.median().number("/traffic/exchangeSeconds"))));
            panels.add(new Panel(
                    "DP: most states over mean",
                    MemoryUnit.PLAIN,
                    point -> Span.of(point.median().spread())));
        }
        return panels;
    }

    private static Panel timed(
            String title,
            BiFunction<ScalingPoint, Double, Double> figure,
            Optional<ToDoubleFunction<ScalingPoint>> ideal) {
        return new Panel(
                title,
                MemoryUnit.PLAIN,
                point -> new Span(
                        figure.apply(point, point.median().seconds()),
                        figure.apply(point, point.seconds().getMin()),
                        figure.apply(point, point.seconds().getMax())),
                ideal);
    }

    public void writeTo(OutputStream out) throws IOException {
        StringBuilder svg = new StringBuilder();
        List<Panel> panels = panels();
        for (int i = 0; i < panels.size(); i++) {
            svg.append(
                    "<g transform=\"translate(" + (75 + i % COLUMNS * 305) + " " + (40 + i / COLUMNS * 220) + ")\">\n");
            draw(panels.get(i), svg);
            svg.append("</g>\n");
        }
        int y = 20 + (panels.size() + COLUMNS - 1) / COLUMNS * 220;
        int index = 0;
        for (String name : lines.keySet()) {
            y += index > 0 && index % COLUMNS == 0 ? LINE : 0;
            svg.append("<text x=\"" + (20 + index % COLUMNS * 305) + "\" y=\"" + y + "\" font-weight=\"bold\" fill=\""
                    + colour(index++) + "\">" + name + "</text>\n");
        }
        for (String note : notes()) {
            for (int from = 0; from < note.length(); from += CHARACTERS_OF_LINE) {
                y += LINE;
                svg.append("<text x=\"20\" y=\"" + y + "\">"
                        + Page.text(note.substring(from, Math.min(note.length(), from + CHARACTERS_OF_LINE)))
                        + "</text>\n");
            }
        }
        String size = "930 " + (y + LINE);
        out.write(("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + size
                        + "\" font-family=\"sans-serif\" font-size=\"12\">\n"
                        + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + svg + "</svg>\n")
                .getBytes(StandardCharsets.UTF_8));
    }

    private List<String> notes() {
        int repeats = study.points().get(0).runs().size();
        return List.of(
                (repeats == 1
                                ? "One run each, so the spread is not known."
                                : "Medians of " + repeats + " runs; whiskers reach the fastest and the slowest.")
                        + " Memory: the fullest rank, and down to the emptiest.",
                "Dashed: the ideal. A hollow point has more threads than cores, so its time shows no scaling.",
                study.machine() + ". ghostfit " + Origin.version() + ".",
                study.placement() + ".",
                command.replaceAll("\\p{Cntrl}", " "));
    }

    private void draw(Panel panel, StringBuilder svg) {
        double highest = study.points().stream()
                .mapToDouble(point -> {
                    Span span = panel.span().apply(point);
                    return Math.max(
                            Math.max(span.from(), span.to()),
                            panel.ideal()
                                    .map(ideal -> ideal.applyAsDouble(point))
                                    .orElse(0.0));
                })
                .max()
                .orElse(0);
        int power = panel.unit().power(highest);
        double unit = Math.pow(1024, power);
        double shown = highest > 0 ? highest / unit : 1;
        double tick = BarChart.tickFor(shown);
        int ticks = (int) Math.ceil(shown / tick);
        svg.append("<text y=\"-14\" font-weight=\"bold\">" + panel.title() + "</text>\n");
        for (int i = 0; i <= ticks; i++) {
            String y = y((double) i / ticks);
            svg.append("<path stroke=\"#ddd\" d=\"M0 " + y + "h" + WIDTH + "\"/><text x=\"-8\" y=\"" + y
                    + "\" dy=\"4\" text-anchor=\"end\">" + Json.plain(new BigDecimal(i * tick, new MathContext(3)))
                    + panel.unit().suffix(power) + "</text>\n");
        }
        for (int i = 0; i < places.length; i += 1 + (places.length - 1) / MOST_LABELS) {
            svg.append("<text x=\"" + x(places[i]) + "\" y=\"" + (HEIGHT + 18) + "\" text-anchor=\"middle\">"
                    + places[i] + "</text>\n");
        }
        svg.append("<text x=\"" + WIDTH / 2 + "\" y=\"" + (HEIGHT + 35) + "\" text-anchor=\"middle\" fill=\"#586270\">"
                + across.name() + "</text>\n");
        int index = 0;
        for (List<ScalingPoint> line : lines.values()) {
            draw(panel, line, colour(index++), ticks * tick * unit, svg);
        }
    }

    private void draw(Panel panel, List<ScalingPoint> line, String colour, double top, StringBuilder svg) {
        StringBuilder measured = new StringBuilder();
        StringBuilder ideal = new StringBuilder();
        StringBuilder marks = new StringBuilder();
        for (ScalingPoint point : line) {
            Span span = panel.span().apply(point);
            String x = x(across.of(point));
            measured.append(x + "," + y(span.value() / top) + " ");
            panel.ideal().ifPresent(figure -> ideal.append(x + "," + y(figure.applyAsDouble(point) / top) + " "));
            if (span.from() != span.to()) {
                marks.append("<path d=\"M" + x + " " + y(span.from() / top) + "m-5 0h10m-5 0V" + y(span.to() / top)
                        + "m-5 0h10\"/>");
            }
            marks.append("<circle cx=\"" + x + "\" cy=\"" + y(span.value() / top) + "\" r=\"3\" fill=\""
                    + (point.median().aboveCores() ? "white" : colour) + "\"/>");
        }
        svg.append("<g stroke=\"" + colour + "\" stroke-width=\"1.5\" fill=\"none\">"
                + (ideal.isEmpty()
                        ? ""
                        : "<polyline stroke-dasharray=\"4 4\" opacity=\".5\" points=\"" + ideal + "\"/>")
                + "<polyline points=\"" + measured + "\"/>" + marks + "</g>\n");
    }

    private static String colour(int line) {
        return COLOURS.get(line % COLOURS.size());
    }

    private String x(int value) {
        double span = Math.log((double) places[places.length - 1] / places[0]);
        return tenths(span == 0 ? WIDTH / 2.0 : WIDTH * Math.log((double) value / places[0]) / span);
    }

    private static String y(double share) {
        return tenths(HEIGHT * (1 - share));
    }
}
