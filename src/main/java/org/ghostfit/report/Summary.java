package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Status;

/** Results in words, for a person. Scripts read the JSON. */
public final class Summary {
    private static final MathContext SHOWN = new MathContext(8, RoundingMode.DOWN);

    private Summary() {}

    public static String of(Report report) {
        Figures figures = report.figures();
        return line("status", report.outcome().status().word() + ": " + claim(report))
                + figures(
                        figures,
                        objective -> objective == Objective.MAKESPAN
                                ? " (lower bound " + show(report.lowerBound()) + ")"
                                : objective == report.objective()
                                        ? " (lower bound " + show(report.goalBound()) + ")"
                                        : "")
                + new TradeOffPlot(figures.problem(), report.outcome())
                        .sentence()
                        .map(words -> line("more memory", words))
                        .orElse("");
    }

    /** What is proved about a partition. */
    static String claim(Report report) {
        boolean limited = report.figures().problem().parts().limited();
        String goal = report.objective().words();
        String gap =
                report.gap().map(share -> show(share.movePointRight(2)) + "%").orElse("");
        String rivals = report.objective() == Objective.MAKESPAN
                ? "that fits"
                : limited ? "that fits and is this well balanced" : "this well balanced";
        Rules rules = report.figures().problem().rules();
        String kept = rules.together().isPresent() ? ", of those that keep the groups," : "";
        return switch (report.outcome().status()) {
            case OPTIMAL -> "no partition " + rivals + kept + " has a lower " + goal;
            case GUARANTEED -> "the " + goal + " is proved within " + gap + " of the best";
            case OVERFULL -> "the makespan is within 1 + epsilon of the best, but a part is over its capacity";
            default ->
                gap.isEmpty()
                        ? "no lower bound above 0 is known for the " + goal
                        : gap.startsWith("-") || gap.equals("0%")
                                ? "the limits on the balance are missed, so nothing is proved of the " + goal
                                : "the " + goal + " is " + gap + " above a lower bound, which may be far from tight";
        };
    }

    /** For a partition from elsewhere. */
    public static String of(Figures figures) {
        return figures(figures, objective -> "");
    }

    private static String figures(Figures figures, Function<Objective, String> note) {
        Problem problem = figures.problem();
        return line("cells", problem.cells() + " in " + problem.parts().count() + " parts")
                + line("makespan", show(figures.makespan()) + note.apply(Objective.MAKESPAN))
                + line("peak memory", show(figures.peakMemory()) + " with ghosts" + note.apply(Objective.PEAK))
                + line("total memory", show(figures.value(Objective.TOTAL)) + note.apply(Objective.TOTAL))
                + (problem.parts().limited() ? line("fullest", fullest(figures)) : "")
                + line("ghost cells", Long.toString(figures.score().ghostCells()))
                + line(
                        "edge cut",
                        figures.compactness().edgeCut()
                                + (problem.topology().faces().weighted()
                                        ? ", of weight " + figures.score().cut()
                                        : "") + note.apply(Objective.CUT) + ", communication volume "
                                + figures.compactness().volume())
                + line(
                        "pieces",
                        ExactMath.sum(figures.compactness().pieces()) + "; a part has at most "
                                + ExactMath.max(figures.compactness().neighbors()) + " neighbours")
                + (problem.home().length > 0
                        ? line("moved cells", figures.score().moved() + note.apply(Objective.MOVES))
                        : "")
                + figures.rules().words().map(words -> line("rules", words)).orElse("");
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
        if (figures.score().fits(figures.problem().parts())) {
            return "unknown: no partition that keeps the rules was found; the nearest breaks "
                    + String.join(" and ", figures.rules().broken());
        }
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
        boolean unevenTime = report.objective() != Objective.MAKESPAN
                && outcome.score().makespan() > outcome.goal().makespanLimit();
        if (unevenTime) {
            warnings.add("no partition within --imbalance was found; the makespan is the least that was reached");
        }
        report.figures().rules().missedBalance().stream()
                .skip(unevenTime ? 1 : 0)
                .forEach(warnings::add);
        return warnings;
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

    public static String show(BigDecimal value) {
        BigDecimal rounded = value.round(SHOWN);
        return Json.plain(rounded.scale() < 0 ? value.setScale(0, RoundingMode.DOWN) : rounded);
    }
}
