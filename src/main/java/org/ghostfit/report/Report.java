package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.DpTraffic;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;

/** The result of a search, as {@code report.json} holds it. Keys may be added; none may change its meaning. */
public record Report(Figures figures, Outcome outcome) {
    public static final int FORMAT = 1;

    /** No heuristic's result is this far above the optimum, as a rule, so a larger gap tells of the bound. */
    private static final BigDecimal WEAK_GAP = new BigDecimal("0.5");

    public static Report of(Problem problem, List<BigDecimal> capacities, Outcome outcome, double imbalance) {
        return new Report(
                new Figures(
                        problem,
                        capacities,
                        outcome.score(),
                        outcome.compactness(),
                        new RuleChecks(problem, outcome.score(), imbalance),
                        MemoryUnit.PLAIN),
                outcome);
    }

    public Report in(MemoryUnit unit) {
        return new Report(figures.in(unit), outcome);
    }

    /** With the default imbalance. */
    public static Report of(Problem problem, List<BigDecimal> capacities, Outcome outcome) {
        return of(problem, capacities, outcome, 0.03);
    }

    BigDecimal lowerBound() {
        return figures.problem().makespanValue(outcome.bounds().makespan());
    }

    BigDecimal peakBound() {
        return figures.problem().weights().memoryValue(outcome.bounds().peakMemory());
    }

    Objective objective() {
        return figures.problem().objective();
    }

    /** On what was minimised. */
    BigDecimal goalBound() {
        return figures.inUserUnits(objective(), outcome.bounds().of(objective()));
    }

    /** Of what was minimised; empty if only its bound is 0. */
    Optional<BigDecimal> gap() {
        BigDecimal value = figures.value(objective());
        return goalBound().signum() == 0 && value.signum() > 0
                ? Optional.empty()
                : Optional.of(Figures.gap(value, goalBound()));
    }

    boolean hasWeakBound() {
        return gap().map(share -> share.compareTo(WEAK_GAP) > 0).orElse(true);
    }

    public Json json(RunClock clock, Origin origin, Json options, List<String> warnings) {
        Problem problem = figures.problem();
        boolean found = outcome.status().hasPartition();
        Json json = new Json()
                .put("format", FORMAT)
                .put("status", outcome.status().word())
                .put("goal", objective().key())
                .put("cells", problem.cells())
                .put("parts", problem.parts().count())
                .put("lowerBound", lowerBound())
                .put("peakMemoryLowerBound", peakBound())
                .put("idealMakespan", problem.makespanValue(outcome.bounds().ideal()))
                .put("goalLowerBound", goalBound())
                .put("gap", found ? gap().orElse(null) : null);
        figures.addTo(json, found);
        // Where nothing was found, this tells which rule the nearest attempt breaks.
        json.put("rules", figures.rules().json());
        Json seconds = new Json();
        clock.seconds()
                .forEach((stage, time) ->
                        seconds.put(stage, BigDecimal.valueOf(time).setScale(3, RoundingMode.HALF_UP)));
        return json.put("leastCapacities", found || figures.capacities().isEmpty() ? null : figures.leastCapacities())
                .put(
                        "layoutWidth",
                        outcome.layoutWidth().isPresent()
                                ? outcome.layoutWidth().getAsInt()
                                : null)
                .put("ranks", outcome.statesPerRank().length)
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("statesPerRank", outcome.statesPerRank())
                .put("traffic", traffic(outcome.traffic()))
                .put("tradeOff", new TradeOffPlot(problem, outcome).json())
                .put("timeLimitReached", clock.limitReached())
                .put("seconds", seconds)
                .put("version", Origin.version())
                .put("command", origin.command())
                .put("options", options)
                .put("warnings", warnings);
    }

    private static Json traffic(DpTraffic traffic) {
        Json json = new Json();
        traffic.figures().forEach(json::put);
        return json;
    }
}
