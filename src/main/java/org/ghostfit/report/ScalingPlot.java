package org.ghostfit.report;

import static org.ghostfit.report.BarChart.tenths;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A scaling study as SVG: six panels over the number of ranks, on a logarithmic axis. */
public record ScalingPlot(ScalingStudy study) {
    public static final String SVG = "scale.svg";

    private static final List<String> COLOURS = List.of("#1f6fb4", "#d9731a", "#3a9a5c");
    private static final int WIDTH = 230;
    private static final int HEIGHT = 140;
    private static final int MOST_LABELS = 8;

    private record Series(String name, ToDoubleFunction<ScalingRun> value) {}

    public void writeTo(OutputStream out) throws IOException {
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 930 480" font-family="sans-serif" font-size="12">
                <rect width="930" height="480" fill="white"/>
                <text x="60" y="468">Across: ranks. A hollow point has more threads than cores, so its time shows no scaling.</text>
                """);
        panel(svg, 0, "Whole job, seconds", new Series("", ScalingRun::seconds));
        panel(svg, 1, "Speed-up", new Series("measured", study::speedUp), new Series("ideal", study::idealSpeedUp));
        panel(svg, 2, "Efficiency", new Series("", study::efficiency));
        panel(svg, 3, "Rank 0 in the DP, seconds", step("expand"), step("exchange"), step("trim"));
        panel(svg, 4, "Megabytes sent", new Series("", run -> run.number("/traffic/bytesSent") / 1e6));
        panel(svg, 5, "States: fullest rank over mean", new Series("", ScalingRun::spread));
        out.write(svg.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8));
    }

    private static Series step(String name) {
        return new Series(name, run -> run.number("/traffic/" + name + "Seconds"));
    }

    private void panel(StringBuilder svg, int index, String title, Series... all) {
        double highest = 0;
        for (Series series : all) {
            highest = Math.max(
                    highest,
                    study.runs().stream().mapToDouble(series.value()).max().orElse(0));
        }
        highest = highest > 0 ? highest : 1;
        double tick = BarChart.tickFor(highest);
        int ticks = (int) Math.ceil(highest / tick);
        svg.append("<g transform=\"translate(" + (60 + index % 3 * 305) + " " + (55 + index / 3 * 220) + ")\">\n");
        svg.append("<text y=\"-30\" font-weight=\"bold\">" + title + "</text>\n");
        for (int i = 0; i <= ticks; i++) {
            String y = y((double) i / ticks);
            svg.append("<path stroke=\"#ddd\" d=\"M0 " + y + "h" + WIDTH + "\"/><text x=\"-8\" y=\"" + y
                    + "\" dy=\"4\" text-anchor=\"end\">" + Json.plain(new BigDecimal(i * tick, new MathContext(3)))
                    + "</text>\n");
        }
        for (int i = 0; i < study.runs().size(); i += 1 + (study.runs().size() - 1) / MOST_LABELS) {
            ScalingRun run = study.runs().get(i);
            svg.append("<text x=\"" + x(run) + "\" y=\"" + (HEIGHT + 18) + "\" text-anchor=\"middle\">" + run.ranks()
                    + "</text>\n");
        }
        for (int i = 0; i < all.length; i++) {
            line(svg, all[i], i, ticks * tick);
        }
        svg.append("</g>\n");
    }

    private void line(StringBuilder svg, Series series, int index, double top) {
        String colour = COLOURS.get(index);
        StringBuilder points = new StringBuilder();
        StringBuilder marks = new StringBuilder();
        for (ScalingRun run : study.runs()) {
            String y = y(series.value().applyAsDouble(run) / top);
            points.append(x(run) + "," + y + " ");
            marks.append("<circle cx=\"" + x(run) + "\" cy=\"" + y + "\" r=\"3.5\" fill=\""
                    + (run.aboveCores() ? "white" : colour) + "\"/>");
        }
        svg.append("<text x=\"" + 76 * index + "\" y=\"-13\" fill=\"" + colour + "\">" + series.name()
                + "</text><g stroke=\"" + colour + "\" stroke-width=\"1.5\"><polyline fill=\"none\" points=\"" + points
                + "\"/>" + marks + "</g>\n");
    }

    private String x(ScalingRun run) {
        double span = Math.log(study.idealSpeedUp(study.runs().get(study.runs().size() - 1)));
        return tenths(span == 0 ? WIDTH / 2.0 : WIDTH * Math.log(study.idealSpeedUp(run)) / span);
    }

    private static String y(double share) {
        return tenths(HEIGHT * (1 - share));
    }
}
