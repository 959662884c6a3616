package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;

/**
 * A partition's figures in the user's units.
 *
 * @param capacities as the user gave them, one for each part; empty if there are none
 */
public record Figures(Problem problem, List<BigDecimal> capacities, Score score, Compactness compactness) {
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
            "neighbors");

    /** Counts a partition from elsewhere. */
    public static Figures of(Problem problem, List<BigDecimal> capacities, int[] owner) {
        Partition partition = Partition.of(problem, owner);
        return new Figures(problem, capacities, partition.score(), Compactness.of(problem, partition));
    }

    BigDecimal load(int part) {
        return problem.loadValue(part, score.work()[part]);
    }

    BigDecimal makespan() {
        return problem.makespanValue(score.makespan());
    }

    BigDecimal peakMemory() {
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
        BigDecimal unit = problem.weights().memoryUnit();
        return parts().mapToObj(part -> capacities
                        .get(part)
                        .multiply(memory(fullest))
                        .divide(capacities.get(fullest).multiply(unit), 0, RoundingMode.FLOOR)
                        .multiply(unit))
                .toList();
    }

    /** How far a value is above its bound, as a share of the bound, rounded up. */
    static BigDecimal gap(BigDecimal value, BigDecimal bound) {
        return bound.signum() == 0
                ? BigDecimal.ZERO
                : value.subtract(bound).divide(bound, new MathContext(3, RoundingMode.CEILING));
    }

    /** Adds the figures, or nulls in their place. */
    public void addTo(Json json, boolean present) {
        List<Object> values = List.of(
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
                compactness.neighbors());
        for (int i = 0; i < values.size(); i++) {
            json.put(KEYS.get(i), present ? values.get(i) : null);
        }
        json.put("capacities", capacities.isEmpty() ? null : capacities);
    }

    private IntStream parts() {
        return IntStream.range(0, problem.parts().count());
    }
}
