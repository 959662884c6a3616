package org.ghostfit.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private static final long BASE = 50_000_000;

    /** A box of hexahedra by itself, whose process takes a base and so many bytes for each cell, node and face. */
    private static Measurement box(long x, long y, long z, double noise, long... bytes) {
        long cells = x * y * z;
        long nodes = (x + 1) * (y + 1) * (z + 1);
        long faces = 3 * cells - x * y - y * z - x * z;
        long all = BASE + bytes[0] * cells + bytes[1] * nodes + bytes[2] * faces;
        return new Measurement(
                BigDecimal.valueOf(cells),
                nodes,
                BigDecimal.valueOf(faces),
                BigDecimal.valueOf(Math.round((double) all * (1 + noise))));
    }

    private static List<Long> factors(Calibration fit) {
        return fit.factors().values().stream().map(BigDecimal::longValueExact).toList();
    }

    @Test
    void exactMeasurementsOfVariedPartsGiveTheFactorsBack() {
        Random random = new Random(1);
        for (long[] bytes : new long[][] {{700, 0, 0}, {0, 900, 0}, {300, 0, 41}, {123, 456, 78}}) {
            Calibration fit = Calibration.of(Stream.generate(() ->
                            box(1 + random.nextInt(3), 1 + random.nextInt(200), 1 + random.nextInt(200), 0, bytes))
                    .limit(9)
                    .toList());
            assertEquals(List.of(BASE, bytes[0], bytes[1], bytes[2]), factors(fit));
            assertEquals(0, fit.worstError().signum());
            assertEquals(List.of(), fit.confounded());
        }
    }

    @Test
    void noiseSeldomBringsInAFactorAndNeverSpoilsThePrediction() {
        int lean = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed * 977L);
            Calibration fit = Calibration.of(Stream.of(14, 18, 22, 26, 30, 34, 38, 42)
                    .map(side -> box(side, side, side, 0.002 * random.nextGaussian(), 800, 0, 0))
                    .toList());
            lean += factors(fit).stream().filter(bytes -> bytes > 0).count() == 2 ? 1 : 0;
            assertTrue(factors(fit).stream().allMatch(bytes -> bytes >= 0));
            assertTrue(box(80, 80, 80, 0, 800, 0, 0).error(fit.factors()).doubleValue() < 0.04, "seed " + seed);
        }
        assertTrue(lean >= 90, lean + " of 100");
    }

    @Test
    void slabsCannotTellCellsFromNodes() {
        Calibration fit = Calibration.of(Stream.of(2, 5, 9, 20, 33)
                .map(width -> box(width, 10, 10, 0, 500, 1000, 0))
                .toList());
        assertEquals(List.of(BASE + 121_000, 1710L, 0L, 0L), factors(fit));
        assertTrue(fit.confounded().contains(new Calibration.Pair(Factor.CELL, Factor.NODE)));
        assertFalse(fit.similarSizes());
    }

    @Test
    void equalPartsCannotTellTheBaseFromTheRest() {
        Measurement one = box(10, 10, 10, 0, 500, 0, 0);
        Calibration fit = Calibration.of(List.of(one, one, one));
        assertEquals(List.of(0L, 50_500L, 0L, 0L), factors(fit));
        assertTrue(fit.similarSizes() && fit.confounded().contains(new Calibration.Pair(Factor.CELL, Factor.BASE)));
        assertFalse(Calibration.of(List.of(one)).checked());
    }

    /** Equal numbers of cells, whose weights count particles. */
    @Test
    void anItemThatIsAlikeInAllPartsDoesNotTakeThePlaceOfTheBase() {
        Calibration fit = Calibration.of(Stream.of(0, 10, 200, 3000, 90_000)
                .map(weight -> new Measurement(
                        BigDecimal.valueOf(weight), 10_000, BigDecimal.ZERO, BigDecimal.valueOf(BASE + 500L * weight)))
                .toList());
        assertEquals(List.of(BASE, 500L, 0L, 0L), factors(fit));
    }

    @Test
    void memoryThatFallsWithTheSizeGivesNoNegativeFactor() {
        Calibration fit = Calibration.of(Stream.of(5, 10, 20, 30)
                .map(side -> box(side, side, side, 0, -100, 0, 0))
                .toList());
        assertEquals(List.of(0L, 0L, 0L), factors(fit).subList(1, 4));
    }

    @Test
    void theErrorIsThatOfTheRoundedFactors() {
        long[] cells = {1000, 2000, 4000};
        Calibration fit = Calibration.of(Arrays.stream(cells)
                .mapToObj(count -> new Measurement(
                        BigDecimal.valueOf(count), 0, BigDecimal.ZERO, BigDecimal.valueOf(count * 5 / 4)))
                .toList());
        assertEquals(List.of(0L, 1L, 0L, 0L), factors(fit));
        assertEquals(0.2, fit.worstError().doubleValue());
        assertTrue(fit.coarse());
    }
}
