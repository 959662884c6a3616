package org.ghostfit.dp;

import java.math.BigDecimal;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.Speeds;

/**
 * One run of the whole-mesh DP: what is the best partition within these limits?
 *
 * @param reversed whether to place the cells from last to first
 */
public record DpQuery(boolean reversed, Limits limits, Measure measure, Speeds speeds, RunBudget allowance) {
    /** What is minimised. */
    public enum Measure {
        MAKESPAN,
        PEAK_MEMORY
    }

    void write(Packet packet) {
        packet.put(reversed ? 1 : 0);
        limits.write(packet);
        packet.put(measure == Measure.MAKESPAN ? 0 : 1);
        packet.put(speeds.speed());
        packet.put(speeds.scale());
        allowance.write(packet);
    }

    static DpQuery read(Packet packet) {
        return new DpQuery(
                packet.nextLong() == 1,
                Limits.read(packet),
                packet.nextLong() == 0 ? Measure.MAKESPAN : Measure.PEAK_MEMORY,
                new Speeds(packet.nextLongs(), packet.nextLong(), BigDecimal.ONE),
                RunBudget.read(packet));
    }

    long score(long[] totals) {
        if (measure == Measure.MAKESPAN) {
            return speeds.makespan(totals);
        }
        long peak = 0;
        for (int total = totals.length / 2; total < totals.length; total++) {
            peak = Math.max(peak, totals[total]);
        }
        return peak;
    }

    /** The score of totals that are within the limits and the slack of so many phases; other totals are rejected. */
    long scoreWithin(long[] totals, int workPhases, int memoryPhases) {
        for (int total = 0; total < totals.length; total++) {
            long slack = limits.slack(total, total < totals.length / 2 ? workPhases : memoryPhases);
            if (totals[total] - slack > limits.most()[total]) {
                return PhaseLoop.Scorer.REJECTED;
            }
        }
        return score(totals);
    }

    /** The least score that a final state can stand in for. It changes the totals. */
    long bound(long[] totals, int phases) {
        for (int total = 0; total < totals.length; total++) {
            totals[total] = Math.max(0, totals[total] - limits.slack(total, phases));
        }
        return scoreWithin(totals, 0, 0);
    }
}
