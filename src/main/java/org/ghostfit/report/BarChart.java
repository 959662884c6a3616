package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Bars by part, as SVG. With more parts than there is room for, a bar stands for a run of parts and shows the worst of
 * them, so that no excess is averaged away.
 *
 * @param layers stacked from the bottom up
 * @param total its whole height
 * @param limit the mark across it, or 0 for none
 */
record BarChart(List<Layer> layers, double[] total, double[] limit) {
    /** @param colour empty for each part's own */
    record Layer(double[] height, String colour) {}

    static final int MOST_BARS = 256;

    private static final int LEFT = 80;
    private static final int WIDTH = 870;
    private static final int TOP = 10;
    private static final int HEIGHT = 150;

    int partsPerBar() {
        return (total.length + MOST_BARS - 1) / MOST_BARS;
    }

    /** For a caption; empty if each part has its own bar. */
    String runsNote(String worst) {
        return partsPerBar() == 1 ? "" : " A bar stands for " + partsPerBar() + " parts, and shows the " + worst + ".";
    }

    double highest() {
        double highest = Double.MIN_NORMAL;
        for (int part = 0; part < total.length; part++) {
            highest = Math.max(highest, Math.max(total[part], limit[part]));
        }
        return highest;
    }

    /**
     * The chart.
     *
     * @param highest the top of the axis, which charts that are compared have in common
     * @param tip plain words and numbers about a part
     */
    String svg(String title, double highest, MemoryUnit unit, Palette palette, IntFunction<String> tip) {
        StringBuilder svg = new StringBuilder(
                "<svg class=\"chart\" role=\"img\" aria-label=\"" + title + "\" viewBox=\"0 0 960 184\">\n");
        int power = unit.power(highest);
        appendScale(svg, highest / Math.pow(1024, power), unit.suffix(power));
        int run = partsPerBar();
        int bars = (total.length + run - 1) / run;
        double step = Math.min(110, (double) WIDTH / bars);
        int labelled = Math.max(1, Integer.highestOneBit(bars - 1) / 8);
        for (int bar = 0; bar < bars; bar++) {
            int part = worst(bar * run, Math.min(total.length, (bar + 1) * run));
            double x = LEFT + bar * step;
            svg.append("<g><title>").append(tip.apply(part)).append("</title>");
            double bottom = 0;
            for (Layer layer : layers) {
                double top = bottom + layer.height()[part] / highest;
                if (top > bottom) {
                    box(
                            svg,
                            x,
                            step,
                            bottom,
                            top,
                            !layer.colour().isEmpty() ? layer.colour() : run == 1 ? palette.css(part) : "#6fa8dc");
                }
                bottom = top;
            }
            if (limit[part] > 0) {
                svg.append("<path class=\"limit\" d=\"M" + tenths(x) + " " + y(limit[part] / highest) + "h"
                        + tenths(step + 0.1) + "\"/>");
            }
            svg.append("</g>\n");
            if (bar % labelled == 0) {
                svg.append("<text x=\"" + tenths(x + step / 2) + "\" y=\"178\">" + bar * run + "</text>");
            }
        }
        return svg.append("</svg>\n").toString();
    }

    /** A round step that gives a few grid lines. */
    static double tickFor(double highest) {
        double power = Math.pow(10, Math.floor(Math.log10(highest)));
        return power * (highest / power >= 5 ? 2 : highest / power >= 2 ? 1 : 0.5);
    }

    private static void appendScale(StringBuilder svg, double highest, String suffix) {
        double tick = tickFor(highest);
        for (int i = 0; i * tick <= highest && (i == 0 || highest > Double.MIN_NORMAL); i++) {
            BigDecimal value = new BigDecimal(i * tick, new MathContext(3));
            String y = y(i * tick / highest);
            svg.append("<path class=\"grid\" d=\"M" + LEFT + " " + y + "h" + WIDTH + "\"/><text class=\"scale\" x=\""
                    + (LEFT - 6) + "\" y=\"" + y + "\">"
                    + (highest < 1e9 && highest > 1e-6 ? Json.plain(value) : value.stripTrailingZeros()) + suffix
                    + "</text>");
        }
    }

    private int worst(int from, int to) {
        int worst = from;
        for (int part = from + 1; part < to; part++) {
            worst = fill(part) > fill(worst) ? part : worst;
        }
        return worst;
    }

    double fill(int part) {
        return limit[part] > 0 ? total[part] / limit[part] : total[part];
    }

    private static void box(StringBuilder svg, double x, double step, double from, double to, String colour) {
        svg.append("<rect x=\"" + tenths(x + 0.1 * step) + "\" y=\"" + y(to) + "\" width=\"" + tenths(0.8 * step)
                + "\" height=\"" + tenths((to - from) * HEIGHT) + "\" fill=\"" + colour + "\"/>");
    }

    private static String y(double share) {
        return tenths(TOP + HEIGHT * (1 - share));
    }

    /** Formatter is slow to load, and follows the locale. */
    static String tenths(double value) {
        long tenths = Math.round(10 * value);
        return tenths / 10 + "." + tenths % 10;
    }
}
