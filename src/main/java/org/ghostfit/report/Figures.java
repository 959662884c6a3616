package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.jspecify.annotations.Nullable;

/**
 * A partition's figures in the user's units.
 *
 * @param capacities as the user gave them, one for each part; empty if there are none
 */
public record Figures(
        Problem problem,
        List<BigDecimal> capacities,
        Score score,
        Compactness compactness,
        RuleChecks rules,
        MemoryUnit unit) {
    /** The keys of {@link #addTo}, which are null in the report of a run that found nothing. */
    private static final List<String> KEYS = List.of(
            "makespan",
            "peakMemory",
            "ghostCells",
            "edgeCut",
            "communicationVolume",
            "emptyParts",
            "loads",
            "memories",
            "ownCells",
            "ghosts",
            "pieces",
            "neighbors",
            "totalMemory",
            "cutWeight",
            "movedCells",
            "memoryByKind",
            "balanceLoads",
            "rules");

    /** Counts a partition from elsewhere. */
    public static Figures of(Problem problem, List<BigDecimal> capacities, int[] owner, double imbalance) {
        Partition partition = Partition.of(problem, owner);
        return new Figures(
                problem,
                capacities,
                partition.score(),
                Compactness.of(problem, partition),
                new RuleChecks(problem, partition.score(), imbalance),
                MemoryUnit.PLAIN);
    }

    public Figures in(MemoryUnit other) {
        return new Figures(problem, capacities, score, compactness, rules, other);
    }

    /** For each part, those that it exchanges with: the owners of its ghosts or, where there are none, those across a face. */
    long[] neighbors() {
        return problem.topology().depth() > 0
                ? compactness.neighbors()
                : contacts().counts();
    }

    Contacts contacts() {
        return Contacts.byFace(problem.topology().faces(), score.lists());
    }

    /** The parts that are in several pieces. */
    int[] brokenParts() {
        return parts().filter(part -> compactness.pieces()[part] > 1).toArray();
    }

    /** For people. */
    String show(Objective objective) {
        return isMemory(objective) ? unit.show(value(objective)) : Summary.show(value(objective));
    }

    String showBound(Objective objective, BigDecimal bound) {
        return isMemory(objective) ? unit.showBound(bound) : Summary.show(bound);
    }

    private static boolean isMemory(Objective objective) {
        return objective == Objective.PEAK || objective == Objective.TOTAL;
    }

    /** The share by which the fullest part could grow within its capacity; empty without capacities. */
    public OptionalDouble room() {
        if (capacities.isEmpty()) {
            return OptionalDouble.empty();
        }
        int part = fullestPart();
        return OptionalDouble.of(
                capacities.get(part).doubleValue() / memory(part).doubleValue() - 1);
    }

    BigDecimal load(int part) {
        return problem.loadValue(part, score.work()[part]);
    }

    BigDecimal makespan() {
        return problem.makespanValue(score.makespan());
    }

    BigDecimal value(Objective objective) {
        return inUserUnits(objective, score.value(objective));
    }

    BigDecimal inUserUnits(Objective objective, long value) {
        return switch (objective) {
            case MAKESPAN -> problem.makespanValue(value);
            case PEAK, TOTAL -> problem.weights().memoryValue(value);
            case CUT -> problem.topology().faces().weightValue(value);
            case MOVES -> BigDecimal.valueOf(value);
        };
    }

    /** By the report's key, from the bottom of a bar to its top: the memory of each part in items of that kind. */
    Map<String, long[]> kinds() {
        Map<String, long[]> kinds = new LinkedHashMap<>();
        kinds.put("base", parts().mapToLong(part -> problem.storage().base()).toArray());
        kinds.put("own", score.byKind().ownCells());
        kinds.put("ghost", score.byKind().ghostCells());
        kinds.put("nodes", score.byKind().nodes());
        kinds.put("faces", score.byKind().faces());
        return kinds;
    }

    private Json memoryByKind() {
        Json json = new Json();
        kinds().forEach((kind, memory) ->
                json.put(kind, scaled(memory, problem.weights().memoryUnit())));
        return json;
    }

    private Json balanceLoads() {
        Json json = new Json();
        for (int i = 0; i < score.loads().length; i++) {
            Load load = problem.rules().loads().get(i);
            json.put(
                    load.name(),
                    new Json()
                            .put("amounts", scaled(score.loads()[i], load.unit()))
                            .put("limits", scaled(load.most(), load.unit())));
        }
        return json;
    }

    private static Object scaled(long[] values, BigDecimal unit) {
        return unit.compareTo(BigDecimal.ONE) == 0
                ? values
                : Arrays.stream(values)
                        .mapToObj(value -> unit.multiply(BigDecimal.valueOf(value)))
                        .toList();
    }

    public BigDecimal peakMemory() {
        return problem.weights().memoryValue(score.peakMemory());
    }

    BigDecimal memory(int part) {
        return problem.weights().memoryValue(score.memory()[part]);
    }

    /** The part that is over its capacity by the largest share, or has the least share left. */
    int fullestPart() {
        int fullest = 0;
        for (int part = 1; part < capacities.size(); part++) {
            BigDecimal mine = memory(part).multiply(capacities.get(fullest));
            fullest = mine.compareTo(memory(fullest).multiply(capacities.get(part))) > 0 ? part : fullest;
        }
        return fullest;
    }

    /** The capacities, all raised by the one factor at which this partition fits. */
    List<BigDecimal> leastCapacities() {
        int fullest = fullestPart();
        BigDecimal step = problem.weights().memoryUnit();
        return parts().mapToObj(part -> capacities
                        .get(part)
                        .multiply(memory(fullest))
                        .divide(capacities.get(fullest).multiply(step), 0, RoundingMode.FLOOR)
                        .multiply(step))
                .toList();
    }

    /** How far a value is above its bound, as a share of the bound, rounded up. The bound is 0 only if the value is. */
    static BigDecimal gap(BigDecimal value, BigDecimal bound) {
        return bound.signum() == 0
                ? BigDecimal.ZERO
                : value.subtract(bound).divide(bound, new MathContext(3, RoundingMode.CEILING));
    }

    /** Adds the figures, or nulls in their place. */
    public void addTo(Json json, boolean present) {
        List<@Nullable Object> values = Arrays.asList(
                makespan(),
                peakMemory(),
                score.ghostCells(),
                compactness.edgeCut(),
                compactness.volume(),
                score.emptyParts(),
                parts().mapToObj(this::load).toList(),
                parts().mapToObj(this::memory).toList(),
                score.cells(),
                score.ghosts(),
                compactness.pieces(),
                neighbors(),
                value(Objective.TOTAL),
                value(Objective.CUT),
                problem.home().length > 0 ? score.moved() : null,
                memoryByKind(),
                balanceLoads(),
                rules.json());
        for (int i = 0; i < values.size(); i++) {
            json.put(KEYS.get(i), present ? values.get(i) : null);
        }
        json.put("capacities", capacities.isEmpty() ? null : capacities);
        HostFigures.addTo(json, this, present);
    }

    private IntStream parts() {
        return IntStream.range(0, problem.parts().count());
    }
}
