package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Status;

/** Results in words, for a person. Scripts read the JSON. */
public final class Summary {
    private static final MathContext SHOWN = new MathContext(8, RoundingMode.DOWN);

    private Summary() {}

    public static String of(Report report) {
        Figures figures = report.figures();
        boolean limited = figures.problem().parts().limited();
        return line("status", report.outcome().status().word() + ": " + claim(report))
                + figures(
                        figures,
                        " (lower bound " + show(report.lowerBound()) + ")",
                        limited ? "" : " (lower bound " + show(report.peakBound()) + ")");
    }

    /** What is proved about a partition. */
    static String claim(Report report) {
        boolean limited = report.figures().problem().parts().limited();
        String goal = limited ? "makespan" : "peak memory";
        String gap = show(report.gap().movePointRight(2)) + "%";
        return switch (report.outcome().status()) {
            case OPTIMAL -> "no partition " + (limited ? "that fits" : "this well balanced") + " has a lower " + goal;
            case GUARANTEED -> "the " + goal + " is proved within " + gap + " of the best";
            case OVERFULL -> "the makespan is within 1 + epsilon of the best, but a part is over its capacity";
            default -> "the " + goal + " is " + gap + " above a lower bound, which may be far from tight";
        };
    }

    /** For a partition from elsewhere. */
    public static String of(Figures figures) {
        return figures(figures, "", "");
    }

    private static String figures(Figures figures, String makespanNote, String peakNote) {
        Problem problem = figures.problem();
        return line("cells", problem.cells() + " in " + problem.parts().count() + " parts")
                + line("makespan", show(figures.makespan()) + makespanNote)
                + line("peak memory", show(figures.peakMemory()) + " with ghosts" + peakNote)
                + (problem.parts().limited() ? line("fullest", fullest(figures)) : "")
                + line("ghost cells", Long.toString(figures.score().ghostCells()))
                + line(
                        "edge cut",
                        figures.compactness().edgeCut() + ", communication volume "
                                + figures.compactness().volume())
                + line(
                        "pieces",
                        ExactMath.sum(figures.compactness().pieces()) + "; a part has at most "
                                + ExactMath.max(figures.compactness().neighbors()) + " neighbours");
    }

    public static String line(String label, String text) {
        return label + " ".repeat(Math.max(1, 13 - label.length())) + text + "\n";
    }

    public static String fullest(Figures figures) {
        int part = figures.fullestPart();
        return "part " + part + " needs " + show(figures.memory(part)) + " of its capacity "
                + show(figures.capacities().get(part));
    }

    /** Why there is no partition, and how near the search came. */
    public static String nothingFits(Report report) {
        Figures figures = report.figures();
        return (report.outcome().status() == Status.INFEASIBLE
                        ? "infeasible: it is proved that no partition fits"
                        : "unknown: no partition that fits was found, but it is not proved that there is none")
                + ". The least capacity reached: " + leastCapacity(figures);
    }

    public static String leastCapacity(Figures figures) {
        return "--memory " + runs(figures.leastCapacities());
    }

    /** What the user should know about a partition before using it. */
    public static List<String> warnings(Report report) {
        Outcome outcome = report.outcome();
        List<String> warnings = new ArrayList<>();
        if (!outcome.status().hasPartition()) {
            return warnings;
        }
        if (outcome.status() == Status.OVERFULL) {
            warnings.add("overfull: " + fullest(report.figures()) + "; --method auto and exact never exceed one");
        }
        if (outcome.score().emptyParts() > 0) {
            warnings.add(
                    outcome.score().emptyParts() + " of the parts stay empty, being too slow or too small to help");
        }
        unevenLoads(report).ifPresent(warnings::add);
        return warnings;
    }

    private static Optional<String> unevenLoads(Report report) {
        Outcome outcome = report.outcome();
        return report.figures().problem().parts().limited()
                        || outcome.score().makespan() <= outcome.goal().makespanLimit()
                ? Optional.empty()
                : Optional.of("no partition within --imbalance was found; the makespan is the least that was reached");
    }

    /** As {@code --memory} takes a list. */
    private static String runs(List<BigDecimal> values) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < values.size(); from = to) {
            while (to < values.size() && values.get(to).compareTo(values.get(from)) == 0) {
                to++;
            }
            runs.add((to - from == 1 || to - from == values.size() ? "" : (to - from) + "x")
                    + Json.plain(values.get(from)));
        }
        return String.join(",", runs);
    }

    static String show(BigDecimal value) {
        BigDecimal rounded = value.round(SHOWN);
        return Json.plain(rounded.scale() < 0 ? value.setScale(0, RoundingMode.DOWN) : rounded);
    }
}
