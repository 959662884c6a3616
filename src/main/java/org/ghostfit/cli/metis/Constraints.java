package org.ghostfit.cli.metis;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.IdealMakespan;
import org.ghostfit.model.Load;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Weights;

/**
 * METIS's balance: of each vertex weight, a part may have its share times a factor. Unlike ghostfit's own limits, these
 * do not round the share up first.
 *
 * @param weights by constraint; the first is the time
 * @param shares by constraint, then by part
 */
record Constraints(List<long[]> weights, double[][] shares, double[] factors) {
    /** Mends the rounding of a product that is a whole number, such as 1.03 × 100. */
    private static final double ROUNDING = 1 + 1e-13;

    private static final int IMBALANCE_DIGITS = 6;

    /** Of a mean vertex. Uneven vertices add up more exactly than that only if they are picked from all over. */
    private static final double FINEST_TOLERANCE = 0.1;

    /** METIS's default for k parts, which it often keeps even with a few vertices to a part. */
    private static final double COARSEST_TOLERANCE = 0.03;

    /** The most of a weight that each part may have. */
    private long[] limits(int constraint) {
        double most = factors[constraint] * (double) ExactMath.sum(weights.get(constraint)) * ROUNDING;
        return Arrays.stream(shares[constraint])
                .mapToLong(share -> Math.min(Weights.MOST_TOTAL, (long) (most * share)))
                .toArray();
    }

    boolean keeps(long[] work) {
        long[] most = limits(0);
        return IntStream.range(0, most.length).allMatch(part -> work[part] <= most[part]);
    }

    /** The least imbalance of the time that compact parts can keep. Vertices of equal weight can keep any. */
    double finestTolerance() {
        long[] time = weights.get(0);
        long[] weighted = Arrays.stream(time).filter(weight -> weight > 0).toArray();
        if (weighted.length == 0 || Arrays.stream(weighted).allMatch(weight -> weight == weighted[0])) {
            return 0;
        }
        double vertices = weighted.length * Arrays.stream(shares[0]).max().orElseThrow();
        return decimal(
                (long) (Math.pow(10, IMBALANCE_DIGITS) * Math.min(FINEST_TOLERANCE / vertices, COARSEST_TOLERANCE)));
    }

    boolean canBeKept(int constraint) {
        return ExactMath.sum(limits(constraint)) >= ExactMath.sum(weights.get(constraint));
    }

    /** Where no partition keeps METIS's limits, a part may have its share rounded up. */
    Load load(int constraint) {
        long[] most = limits(constraint);
        if (!canBeKept(constraint)) {
            double total = (double) ExactMath.sum(weights.get(constraint));
            double scale = total / Arrays.stream(shares[constraint]).sum();
            Arrays.setAll(most, part -> Math.max(most[part], (long) Math.ceil(scale * shares[constraint][part])));
        }
        return new Load("constraint" + constraint, weights.get(constraint), BigDecimal.ONE, most);
    }

    /** The largest {@code --imbalance} up to the given one that keeps the limits on the time; empty if not even 0 does. */
    OptionalDouble imbalance(Problem problem, double given) {
        long[] most = limits(0);
        long total = ExactMath.sum(weights.get(0));
        long beyond = Long.MAX_VALUE;
        for (int part = 0; part < most.length; part++) {
            if (most[part] < total && problem.parts().speeds().speed()[part] > 0) {
                beyond = Math.min(beyond, problem.parts().speeds().load(part, most[part] + 1));
            }
        }
        long ideal = IdealMakespan.of(problem);
        if (beyond == Long.MAX_VALUE || problem.stretchMakespan(ideal, given) < beyond) {
            return OptionalDouble.of(given);
        }
        long tooLong = beyond;
        long steps = BigDecimal.valueOf(given).movePointRight(IMBALANCE_DIGITS).longValue() + 1;
        long first = ExactMath.least(steps, step -> problem.stretchMakespan(ideal, decimal(step)) >= tooLong);
        return first == 0 ? OptionalDouble.empty() : OptionalDouble.of(decimal(first - 1));
    }

    private static double decimal(long step) {
        return BigDecimal.valueOf(step, IMBALANCE_DIGITS).doubleValue();
    }
}
