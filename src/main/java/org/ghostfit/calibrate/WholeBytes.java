package org.ghostfit.calibrate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rounds a fit to whole bytes. Each factor goes up or down, and the base then makes up for them as far as it can. */
final class WholeBytes {
    private WholeBytes() {}

    /** All four factors. */
    static Map<Factor, BigDecimal> of(LinearFit fit, List<Measurement> measured) {
        return IntStream.range(0, 1 << fit.size())
                .mapToObj(upward -> rounded(fit, upward, measured))
                .min(Comparator.comparingDouble(factors -> measured.stream()
                        .mapToDouble(one -> one.error(factors).doubleValue())
                        .map(error -> error * error)
                        .sum()))
                .orElseThrow();
    }

    private static Map<Factor, BigDecimal> rounded(LinearFit fit, int upward, List<Measurement> measured) {
        Map<Factor, BigDecimal> factors = new EnumMap<>(Factor.class);
        for (Factor factor : Factor.values()) {
            int i = factor == Factor.BASE ? -1 : fit.factors().indexOf(factor);
            RoundingMode way = i >= 0 && (upward >> i & 1) == 1 ? RoundingMode.CEILING : RoundingMode.FLOOR;
            factors.put(factor, BigDecimal.valueOf(i < 0 ? 0 : fit.values()[i]).setScale(0, way));
        }
        if (fit.uses(Factor.BASE)) {
            double missing = 0;
            double weights = 0;
            for (Measurement one : measured) {
                double weight = one.share(Factor.BASE) * one.share(Factor.BASE);
                missing += weight * one.bytes().subtract(one.predicted(factors)).doubleValue();
                weights += weight;
            }
            factors.put(
                    Factor.BASE,
                    BigDecimal.valueOf(Math.max(0, missing / weights)).setScale(0, RoundingMode.HALF_UP));
        }
        return factors;
    }
}
