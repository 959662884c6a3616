package org.ghostfit.calibrate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The fewest factors that explain some measurements. Cells, nodes and faces are nearly proportional, so a fit of all
 * four would follow the noise, and predict other meshes worse.
 *
 * @param factors all four, in whole bytes
 * @param worst the index of the measurement that those miss by the largest share, {@code worstError}
 * @param confounded the pairs of factors that the measurements cannot tell apart
 * @param similarSizes whether the parts are too alike for the base to be told from the rest
 * @param checked whether there are more measurements than fitted factors, without which the error says nothing
 * @param coarse whether whole bytes fit much worse than fractions would
 */
public record Calibration(
        Map<Factor, BigDecimal> factors,
        int worst,
        BigDecimal worstError,
        List<Pair> confounded,
        boolean similarSizes,
        boolean checked,
        boolean coarse) {
    /** However noisy the measurements, no factor is dropped if the worst error then grows by more than this. */
    private static final double TOLERATED = 0.01;

    /** The largest part must have this many times the cells of the smallest. */
    private static final double LEAST_SPREAD = 1.25;

    /** The variance of exact data, which leaves room for the rounding of doubles. */
    private static final double LEAST_VARIANCE = 1e-20;

    /** The 95% points of Fisher's F(1, d), from d = 1. The last stands for all further ones. */
    private static final double[] SIGNIFICANT = {161, 18.5, 10.1, 7.7, 6.6, 6.0, 5.6, 5.3, 5.1, 5.0, 4.8};

    /** The fit uses one factor, and could as well have used the other. */
    public record Pair(Factor used, Factor other) {}

    /** Of at least one measurement. */
    public static Calibration of(List<Measurement> measured) {
        return of(measured, Factor.values());
    }

    /** With a base that is known, and below every measurement. Parts of one size then tell enough. */
    public static Calibration of(List<Measurement> measured, BigDecimal base) {
        Calibration rest = of(
                measured.stream()
                        .map(one -> new Measurement(
                                one.cells(),
                                one.nodes(),
                                one.faces(),
                                one.bytes().subtract(base)))
                        .toList(),
                new Factor[] {Factor.CELL, Factor.NODE, Factor.FACE});
        Map<Factor, BigDecimal> factors = new EnumMap<>(rest.factors);
        factors.put(Factor.BASE, base);
        List<BigDecimal> errors =
                measured.stream().map(one -> one.error(factors)).toList();
        BigDecimal worstError = Collections.max(errors);
        List<Pair> confounded = rest.confounded.stream()
                .filter(pair -> pair.other != Factor.BASE)
                .toList();
        return new Calibration(
                factors, errors.indexOf(worstError), worstError, confounded, false, rest.checked, rest.coarse);
    }

    private static Calibration of(List<Measurement> measured, Factor[] all) {
        List<LinearFit> fits = IntStream.range(1, 1 << all.length)
                .mapToObj(set -> IntStream.range(0, all.length)
                        .filter(i -> (set >> i & 1) == 1)
                        .mapToObj(i -> all[i])
                        .toList())
                .flatMap(factors -> LinearFit.of(measured, factors).stream())
                .toList();
        // The best fit that has no negative factor is the plain fit of the factors that it uses.
        LinearFit best = fits.stream()
                .min(Comparator.comparingDouble(Calibration::squares).thenComparingInt(LinearFit::size))
                .orElseThrow();
        List<LinearFit> explaining = fits.stream()
                .filter(fit -> explains(fit, best, measured.size()))
                .toList();
        // A base alone would let any mesh fit any process, so it is the last choice of its size. Otherwise a base comes
        // first: every process has one, and an item that merely happens to be alike in all parts would take its place.
        LinearFit chosen = explaining.stream()
                .min(Comparator.comparingInt(LinearFit::size)
                        .thenComparing(fit -> fit.factors().equals(List.of(Factor.BASE)))
                        .thenComparing(fit -> !fit.uses(Factor.BASE))
                        .thenComparingDouble(Calibration::squares))
                .orElseThrow();

        Map<Factor, BigDecimal> factors = WholeBytes.of(chosen, measured);
        List<BigDecimal> errors =
                measured.stream().map(one -> one.error(factors)).toList();
        BigDecimal worstError = errors.stream().max(Comparator.naturalOrder()).orElseThrow();
        DoubleSummaryStatistics cells =
                measured.stream().mapToDouble(one -> one.cells().doubleValue()).summaryStatistics();
        boolean similar = cells.getMax() < LEAST_SPREAD * cells.getMin();
        return new Calibration(
                factors,
                errors.indexOf(worstError),
                worstError,
                confounded(chosen, explaining, similar),
                similar,
                measured.size() > chosen.size(),
                worstError.doubleValue() > chosen.worst() + TOLERATED);
    }

    /** Exact fits are all equally good, and then the first wins: cells before nodes before faces. */
    private static double squares(LinearFit fit) {
        return Math.max(LEAST_VARIANCE, fit.squares());
    }

    /** Whether the best fit's advantage may be mere noise, as its own errors show the noise: an F-test. */
    private static boolean explains(LinearFit fit, LinearFit best, int measurements) {
        if (fit.worst() > best.worst() + TOLERATED) {
            return false;
        }
        int spare = measurements - best.size();
        if (spare <= 0) {
            return true;
        }
        double noise = SIGNIFICANT[Math.min(spare, SIGNIFICANT.length) - 1] * squares(best) / spare;
        return squares(fit) - squares(best) <= Math.max(1, best.size() - fit.size()) * noise;
    }

    /** The swaps of one factor for another that explain the measurements too. */
    private static List<Pair> confounded(LinearFit chosen, List<LinearFit> explaining, boolean similarSizes) {
        List<Pair> pairs = new ArrayList<>();
        for (LinearFit rival : explaining) {
            List<Factor> dropped =
                    chosen.factors().stream().filter(one -> !rival.uses(one)).toList();
            List<Factor> added =
                    rival.factors().stream().filter(one -> !chosen.uses(one)).toList();
            if (dropped.size() == 1 && added.size() == 1) {
                pairs.add(new Pair(dropped.get(0), added.get(0)));
            }
        }
        if (similarSizes && pairs.stream().noneMatch(pair -> pair.used == Factor.BASE || pair.other == Factor.BASE)) {
            Factor item = chosen.factors().stream()
                    .filter(one -> one != Factor.BASE)
                    .findFirst()
                    .orElse(Factor.CELL);
            pairs.add(chosen.uses(Factor.BASE) ? new Pair(Factor.BASE, item) : new Pair(item, Factor.BASE));
        }
        return pairs;
    }
}
