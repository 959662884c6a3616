package org.ghostfit.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;

/**
 * A further weight to keep even, such as that of one phase of the solver.
 *
 * @param weight by cell
 * @param most by part
 */
public record Load(String name, long[] weight, BigDecimal unit, long[] most) {
    /** Each part may have 1 + imbalance times its share by speed, after that share is rounded up to a whole weight. */
    public static Load of(String name, WeightColumn column, Speeds speeds, double imbalance) {
        BigDecimal total = BigDecimal.valueOf(ExactMath.sum(column.values()));
        BigDecimal allSpeeds = BigDecimal.valueOf(ExactMath.sum(speeds.speed()));
        long[] most = Arrays.stream(speeds.speed())
                .map(speed -> total.multiply(BigDecimal.valueOf(speed))
                        .divide(allSpeeds, 0, RoundingMode.CEILING)
                        .longValueExact())
                .map(share -> Math.min(Weights.MOST_TOTAL, ExactMath.stretch(share, imbalance)))
                .toArray();
        return new Load(name, column.values(), column.unit(), most);
    }

    /** The largest share of its limit by which a part is over it; 0 if none is. */
    public double excess(long[] amount) {
        double excess = 0;
        for (int part = 0; part < most.length; part++) {
            if (amount[part] > most[part]) {
                excess = Math.max(excess, (double) (amount[part] - most[part]) / (double) Math.max(1, most[part]));
            }
        }
        return excess;
    }

    Load with(long[] otherWeight) {
        return new Load(name, otherWeight, unit, most);
    }
}
