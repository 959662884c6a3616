package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Status;

/** Results in words, for a person. Scripts read the JSON. */
public final class Summary {
    private static final MathContext SHOWN = new MathContext(8, RoundingMode.DOWN);
    private static final int MOST_NAMED = 8;

    private Summary() {}

    public static String of(Report report) {
        Figures figures = report.figures();
        return line("status", report.outcome().status().word() + ": " + claim(report))
                + figures(
                        figures,
                        objective -> objective == Objective.MAKESPAN
                                ? " (lower bound " + show(report.lowerBound()) + ")"
                                : objective == report.objective()
                                                && report.gap().isPresent()
                                        ? (report.hasWeakBound() ? " (weak lower bound " : " (lower bound ")
                                                + figures.showBound(objective, report.goalBound()) + ")"
                                        : "")
                + new TradeOffPlot(figures.problem(), report.outcome())
                        .sentence()
                        .map(words -> line("more memory", words))
                        .orElse("");
    }

    /** What is proved about a partition. */
    static String claim(Report report) {
        boolean limited = report.figures().problem().parts().constrained();
        String goal = report.objective().words();
        String gap =
                report.gap().map(share -> show(share.movePointRight(2)) + "%").orElse("");
        String rivals = report.objective() == Objective.MAKESPAN
                ? "that fits"
                : limited ? "that fits and is this well balanced" : "this well balanced";
        Rules rules = report.figures().problem().rules();
        String kept = rules.fixed().isPresent()
                ? ", of those that keep the fixed cells" + (rules.together().isPresent() ? " and the groups," : ",")
                : rules.together().isPresent() ? ", of those that keep the groups," : "";
        return switch (report.outcome().status()) {
            case OPTIMAL -> "no partition " + rivals + kept + " has a lower " + goal;
            case GUARANTEED -> "the " + goal + " is proved within " + gap + " of the best";
            case OVERFULL -> "the makespan is within 1 + epsilon of the best, but a part is over its capacity";
            default ->
                gap.isEmpty()
                        ? "no lower bound above 0 is known for the " + goal
                        : gap.startsWith("-") || gap.equals("0%")
                                ? "the limits on the balance are missed, so nothing is proved of the " + goal
                                : report.hasWeakBound()
                                        ? "the lower bound on the " + goal
                                                + " is too weak to tell how near the best this is"
                                        : "the " + goal + " is at most " + gap + " above the best";
        };
    }

    /** For a partition from elsewhere. */
    public static String of(Figures figures) {
        return figures(figures, objective -> "");
    }

    private static String figures(Figures figures, Function<Objective, String> note) {
        Problem problem = figures.problem();
        return line(
                        "cells",
                        ExactMath.sum(figures.score().cells()) + " in "
                                + problem.parts().count() + " parts")
                + line("makespan", show(figures.makespan()) + note.apply(Objective.MAKESPAN))
                + line(
                        "peak memory",
                        figures.show(Objective.PEAK)
                                + (problem.topology().depth() > 0 ? " with ghosts" : "")
                                + note.apply(Objective.PEAK))
                + line("total memory", figures.show(Objective.TOTAL) + note.apply(Objective.TOTAL))
                + (problem.parts().limited() ? line("fullest", fullestPart(figures)) : "")
                + HostFigures.of(figures)
                        .map(hosts -> line("hosts", hosts.words()))
                        .orElse("")
                + line("ghost cells", Long.toString(figures.score().ghostCells()))
                + line(
                        "edge cut",
                        figures.compactness().edgeCut()
                                + (problem.topology().faces().weighted()
                                        ? ", of weight " + show(figures.value(Objective.CUT))
                                        : "")
                                + note.apply(Objective.CUT) + ", communication volume "
                                + figures.compactness().volume())
                + line("neighbours", "at most " + ExactMath.max(figures.neighbors()) + " of a part")
                + line("pieces", pieces(figures))
                + (problem.home().length > 0
                        ? line("moved cells", figures.score().moved() + note.apply(Objective.MOVES))
                        : "")
                + figures.rules().words().map(words -> line("rules", words)).orElse("");
    }

    static String pieces(Figures figures) {
        int[] broken = figures.brokenParts();
        String named = Arrays.stream(broken)
                .limit(MOST_NAMED)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return ExactMath.sum(figures.compactness().pieces()) + "; "
                + switch (broken.length) {
                    case 0 -> "no part is in several";
                    case 1 -> "part " + named + " is in several";
                    default ->
                        broken.length + " parts are in several: " + named
                                + (broken.length > MOST_NAMED ? " and more" : "");
                };
    }

    public static String line(String label, String text) {
        return label + " ".repeat(Math.max(1, 13 - label.length())) + text + "\n";
    }

    /** A host that is over its capacity, or else the fullest part. */
    public static String fullest(Figures figures) {
        return HostFigures.of(figures)
                .filter(HostFigures::isOverfull)
                .map(HostFigures::fullest)
                .orElseGet(() -> fullestPart(figures));
    }

    private static String fullestPart(Figures figures) {
        int part = figures.fullestPart();
        MemoryUnit unit = figures.unit();
        BigDecimal excess = figures.memory(part).subtract(figures.capacities().get(part));
        // A small excess would vanish in the rounding of the other two.
        return "part " + part + " needs " + unit.show(figures.memory(part)) + " of its capacity "
                + unit.show(figures.capacities().get(part))
                + (unit == MemoryUnit.BYTES && excess.signum() > 0 ? ", or " + unit.show(excess) + " too much" : "");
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
        List<String> options = new ArrayList<>();
        Optional<HostFigures> hosts = HostFigures.of(figures).filter(HostFigures::isOverfull);
        boolean partsFit = figures.room().orElse(0) >= 0;
        if (hosts.isEmpty() || !partsFit) {
            options.add("--memory " + runs(figures.leastCapacities(), figures.unit()));
        }
        hosts.ifPresent(over -> options.add("--host-memory " + runs(over.leastCapacities(), figures.unit())));
        return String.join(" ", options);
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
        long empty = report.figures().problem().emptyWorkingParts(outcome.score());
        if (empty > 0) {
            warnings.add(empty + " of the parts stay empty, being too slow or too small to help");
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
    private static String runs(List<BigDecimal> values, MemoryUnit unit) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < values.size(); from = to) {
            while (to < values.size() && values.get(to).compareTo(values.get(from)) == 0) {
                to++;
            }
            runs.add((to - from == 1 || to - from == values.size() ? "" : (to - from) + "x")
                    + unit.option(values.get(from)));
        }
        return String.join(",", runs);
    }

    public static String show(BigDecimal value) {
        BigDecimal rounded = value.round(SHOWN);
        return Json.plain(rounded.scale() < 0 ? value.setScale(0, RoundingMode.DOWN) : rounded);
    }
}
