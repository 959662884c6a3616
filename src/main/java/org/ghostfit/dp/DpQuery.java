package org.ghostfit.dp;

import java.math.BigDecimal;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.Speeds;

/**
 * One run of the whole-mesh DP: what is the best partition within these limits?
 *
 * @param reversed whether to place the cells from last to first
 *
 */
public record DpQuery(
        boolean reversed, Stage stage, Limits limits, Measure measure, Speeds speeds, RunBudget allowance) {
    /** How long the run may be, and so which backward bounds it is worth. */
    public enum Stage {
        /** Rough ones, which are enough for an easy problem. */
        FIRST,
        /** Fine ones, which serve any later question. */
        LATER,
        /** Fine ones for just its limits. */
        DECIDING
    }

    /** What is minimised. */
    public enum Measure {
        MAKESPAN,
        PEAK_MEMORY,
        COST
    }

    @SuppressWarnings("EnumOrdinal") // All ranks run the same jar.
    void write(Packet packet) {
        packet.put(reversed ? 1 : 0);
        packet.put(stage.ordinal());
        limits.write(packet);
        packet.put(measure.ordinal());
        packet.put(speeds.speed());
        packet.put(speeds.scale());
        allowance.write(packet);
    }

    static DpQuery read(Packet packet) {
        return new DpQuery(
                packet.nextLong() == 1,
                Stage.values()[packet.nextInt()],
                Limits.read(packet),
                Measure.values()[packet.nextInt()],
                new Speeds(packet.nextLongs(), packet.nextLong(), BigDecimal.ONE),
                RunBudget.read(packet));
    }

    private int parts() {
        return speeds.speed().length;
    }

    private long score(long[] totals) {
        return switch (measure) {
            case MAKESPAN -> speeds.makespan(totals);
            case PEAK_MEMORY -> ExactMath.max(Arrays.copyOfRange(totals, parts(), 2 * parts()));
            case COST -> totals[2 * parts()];
        };
    }

    /** The score of totals that are within the limits and the slack of so many phases; other totals are rejected. */
    long scoreWithin(long[] totals, int workPhases, int memoryPhases) {
        for (int total = 0; total < 2 * parts(); total++) {
            totals[total] = StateFormat.work(totals[total]);
            if (totals[total] - limits.slack(total, total < parts() ? workPhases : memoryPhases)
                    > limits.most()[total]) {
                return PhaseLoop.Scorer.REJECTED;
            }
        }
        return score(totals);
    }

    /** The least score that a final state can stand in for. A harmless work stands in for any. */
    long bound(long[] totals, int phases) {
        for (int total = 0; total < 2 * parts(); total++) {
            totals[total] = totals[total] < 0 ? 0 : Math.max(0, totals[total] - limits.slack(total, phases));
        }
        return scoreWithin(totals, 0, 0);
    }
}
