package org.ghostfit.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.TradeOff;

/** What more memory would buy: as a sentence, for the JSON report, and as SVG. Each point is a partition that was found. */
record TradeOffPlot(Problem problem, Outcome outcome) {
    private static final int LEFT = 70;
    private static final int TOP = 30;
    private static final int WIDTH = 520;
    private static final int HEIGHT = 160;

    /** The sentence names the first point that has this share of the whole gain. */
    private static final double MOST_OF_THE_GAIN = 0.5;

    /** Empty unless the capacities hold the makespan up. */
    Optional<String> sentence() {
        List<TradeOff> points = outcome.tradeOff();
        if (points.isEmpty()) {
            return Optional.empty();
        }
        TradeOff last = points.get(points.size() - 1);
        TradeOff first = points.stream()
                .filter(point -> gain(point) >= MOST_OF_THE_GAIN * gain(last))
                .findFirst()
                .orElse(last);
        return Optional.of(percent(first) + " more capacity gives a makespan of " + Summary.show(makespan(first))
                + (first.equals(last) ? "" : ", and " + percent(last) + " more gives " + Summary.show(makespan(last)))
                + "; the ideal is " + Summary.show(ideal()));
    }

    /** By rising capacity; empty if there is no sentence. */
    List<Json> json() {
        return outcome.tradeOff().stream()
                .map(point -> new Json().put("extraCapacity", point.extra()).put("makespan", makespan(point)))
                .toList();
    }

    /** For a page; empty if there is no sentence. The points are evenly spaced, as their capacities about double. */
    Optional<String> svg() {
        if (outcome.tradeOff().isEmpty()) {
            return Optional.empty();
        }
        List<TradeOff> points = new ArrayList<>(outcome.tradeOff());
        points.add(0, new TradeOff(0, outcome.score().makespan()));
        double highest = makespan(points.get(0)).doubleValue();
        String idealY = y(ideal().doubleValue() / highest);
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 660 240\""
                + " font-family=\"sans-serif\" font-size=\"12\" fill=\"currentColor\" text-anchor=\"middle\" role=\"img\""
                + " aria-label=\"The makespan found with more capacity\">\n");
        svg.append("<path stroke=\"#999\" d=\"M" + (LEFT - 20) + " " + y(0) + "h" + (WIDTH + 40) + "\"/>\n");
        svg.append("<path stroke=\"#999\" stroke-dasharray=\"4 4\" d=\"M" + (LEFT - 20) + " " + idealY + "h"
                + (WIDTH + 40) + "\"/>");
        svg.append(text(LEFT + 30, idealY, 15, "ideal " + Summary.show(ideal())));
        svg.append(text(LEFT + WIDTH / 2, y(0), 40, "more capacity for every part"));
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < points.size(); i++) {
            int x = LEFT + WIDTH * i / (points.size() - 1);
            BigDecimal makespan = makespan(points.get(i));
            String y = y(makespan.doubleValue() / highest);
            line.append(x + "," + y + " ");
            svg.append("<circle cx=\"" + x + "\" cy=\"" + y + "\" r=\"3.5\" fill=\"#1f6fb4\"/>");
            svg.append(text(x, y, -9, Summary.show(makespan)));
            svg.append(text(x, y(0), 18, i == 0 ? "as given" : "+" + percent(points.get(i))));
        }
        svg.append("<polyline fill=\"none\" stroke=\"#1f6fb4\" stroke-width=\"1.5\" points=\"" + line + "\"/>\n");
        return Optional.of(svg.append("</svg>\n").toString());
    }

    private static String text(int x, String y, int below, String words) {
        return "<text x=\"" + x + "\" y=\"" + y + "\" dy=\"" + below + "\">" + words + "</text>\n";
    }

    private static String y(double share) {
        return Long.toString(Math.round(TOP + HEIGHT * (1 - share)));
    }

    private double gain(TradeOff point) {
        return (double) (outcome.score().makespan() - point.makespan());
    }

    private BigDecimal makespan(TradeOff point) {
        return problem.makespanValue(point.makespan());
    }

    private BigDecimal ideal() {
        return problem.makespanValue(outcome.bounds().ideal());
    }

    private static String percent(TradeOff point) {
        return Json.plain(BigDecimal.valueOf(point.extra()).movePointRight(2)) + "%";
    }
}
