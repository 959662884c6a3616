package org.ghostfit.calibrate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Storage;

/**
 * One process: what its part stores, and its peak memory.
 *
 * @param cells the memory weights of its own cells and ghosts
 * @param faces their weights
 * @param bytes above 0
 */
public record Measurement(BigDecimal cells, long nodes, BigDecimal faces, BigDecimal bytes) {
    private static final MathContext UPWARD = new MathContext(6, RoundingMode.UP);

    /**
     * Those of one run, counted as {@code check} counts.
     *
     * @param problem with the cells' memories as the user weighs them
     * @param nodesOfCell empty for a graph
     * @param bytes by part
     */
    public static List<Measurement> of(
            Problem problem, Optional<Rows> nodesOfCell, int[] owner, List<BigDecimal> bytes) {
        Storage counting = new Storage(0, nodesOfCell.isPresent() ? 1 : 0, 1, nodesOfCell.orElse(Rows.empty(0)));
        Score.ByKind stored = Score.of(problem.with(counting), owner).byKind();
        List<Measurement> all = new ArrayList<>();
        for (int part = 0; part < bytes.size(); part++) {
            all.add(new Measurement(
                    problem.weights().memoryValue(stored.ownCells()[part] + stored.ghostCells()[part]),
                    stored.nodes()[part],
                    problem.topology().faces().weightValue(stored.faces()[part]),
                    bytes.get(part)));
        }
        return all;
    }

    /** How often the part pays a factor. */
    BigDecimal count(Factor factor) {
        return switch (factor) {
            case BASE -> BigDecimal.ONE;
            case CELL -> cells;
            case NODE -> BigDecimal.valueOf(nodes);
            case FACE -> faces;
        };
    }

    /** The share of the measured memory that one byte of a factor accounts for. */
    double share(Factor factor) {
        return count(factor).doubleValue() / bytes.doubleValue();
    }

    /** Exactly what the model says. */
    public BigDecimal predicted(Map<Factor, BigDecimal> factors) {
        return factors.entrySet().stream()
                .map(factor -> factor.getValue().multiply(count(factor.getKey())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** As a share of the measured memory, and never understated. */
    public BigDecimal error(Map<Factor, BigDecimal> factors) {
        return predicted(factors).subtract(bytes).abs().divide(bytes, UPWARD);
    }
}
