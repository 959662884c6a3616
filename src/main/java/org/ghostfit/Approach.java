package org.ghostfit;

import java.util.function.BooleanSupplier;
import org.ghostfit.dp.Allowance;
import org.ghostfit.dp.Answer;
import org.ghostfit.dp.Question;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Problem;

/**
 * The short runs before the one that decides the makespan. A full run costs far more above the optimum than below it,
 * so these first bring the best partition close, and choose the direction. They often give the proof by themselves.
 *
 * @param open whether there is work and time left
 */
record Approach(Problem problem, Inquiry inquiry, Evidence evidence, Tactics tactics, BooleanSupplier open) {
    /** Bisection ends when its range is this fraction of the makespan. */
    private static final int BISECTION_STEPS = 200;

    /** @param trims whether the deciding run would trim, so that an exact one is worth trying first */
    void run(BooleanSupplier trims) {
        bisect();
        double thinning = descend();
        if (open.getAsBoolean() && tactics.wide() > 0) {
            attempt(evidence.target(), inquiry.allowance(tactics.firstStates(), true));
        }
        if (open.getAsBoolean() && tactics.wide() > 0) {
            long target = evidence.target();
            inquiry.turn();
            double turned = descend();
            // A direction that found a better partition is taken to be the better one.
            if (turned > thinning && evidence.target() == target) {
                inquiry.turn();
            }
        }
        if (open.getAsBoolean() && tactics.untrimmedStates() > 0 && trims.getAsBoolean()) {
            attempt(evidence.target(), inquiry.allowance(tactics.untrimmedStates(), true));
        }
    }

    /** Runs wide beams until one finds nothing better, and returns how hard that one had to cut. */
    private double descend() {
        double thinning = 0;
        for (long tried = Long.MAX_VALUE; tactics.wide() > 0 && open.getAsBoolean() && evidence.target() < tried; ) {
            tried = evidence.target();
            thinning = attempt(tried, beam(tactics.wide())).thinning();
        }
        return thinning;
    }

    private void bisect() {
        long mostLoad = 0;
        for (int part = 0; part < problem.parts().count(); part++) {
            mostLoad = Math.max(mostLoad, problem.parts().speeds().load(part, Exact.sum(problem.timeOn(part))));
        }
        for (long low = evidence.bounds().makespan(); tactics.narrow() > 0 && open.getAsBoolean(); ) {
            long high = Math.min(mostLoad, evidence.target());
            if (high - low <= high / BISECTION_STEPS) {
                return;
            }
            long middle = (low + high) >>> 1;
            low = attempt(middle, beam(tactics.narrow())).assignments().isEmpty() ? middle + 1 : low;
        }
    }

    private Allowance beam(int width) {
        return inquiry.allowance(Long.MAX_VALUE, true).withWidth(width);
    }

    /** Asks for the best partition up to a makespan, without trimming. */
    private Answer attempt(long makespan, Allowance allowance) {
        return evidence.learn(
                inquiry,
                makespan,
                inquiry.ask(Inquiry.limits(problem, makespan), Question.Measure.MAKESPAN, allowance));
    }
}
