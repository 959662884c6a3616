package org.ghostfit.proof;

import java.util.function.BooleanSupplier;
import org.ghostfit.base.ExactMath;
import org.ghostfit.dp.DpQuery;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.RunBudget;
import org.ghostfit.model.Problem;

/**
 * The short runs before the one that decides the makespan. A full run costs far more above the optimum than below it,
 * so these first bring the best partition close, and choose the direction. They often give the proof by themselves.
 *
 * @param open whether there is work and time left
 */
record PreliminaryRuns(Problem problem, DpQueries queries, ProofState state, ProofBudget budget, BooleanSupplier open) {
    /** Bisection ends when its range is this fraction of the makespan. */
    private static final int BISECTION_STEPS = 200;

    /** @param trims whether the deciding run would trim, so that an exact one is worth trying first */
    void run(BooleanSupplier trims) {
        bisect();
        double thinning = descend();
        if (open.getAsBoolean() && budget.wide() > 0) {
            attempt(state.target(), queries.allowance(budget.firstStates(), true));
        }
        if (open.getAsBoolean() && budget.wide() > 0) {
            long target = state.target();
            queries.turn();
            double turned = descend();
            // A direction that found a better partition is taken to be the better one.
            if (turned > thinning && state.target() == target) {
                queries.turn();
            }
        }
        if (open.getAsBoolean() && budget.untrimmedStates() > 0 && trims.getAsBoolean()) {
            attempt(state.target(), queries.allowance(budget.untrimmedStates(), true));
        }
    }

    /** Runs wide beams until one finds nothing better, and returns how hard that one had to cut. */
    private double descend() {
        double thinning = 0;
        for (long tried = Long.MAX_VALUE; budget.wide() > 0 && open.getAsBoolean() && state.target() < tried; ) {
            tried = state.target();
            thinning = attempt(tried, beam(budget.wide())).thinning();
        }
        return thinning;
    }

    private void bisect() {
        long mostLoad = 0;
        for (int part = 0; part < problem.parts().count(); part++) {
            mostLoad = Math.max(mostLoad, problem.parts().speeds().load(part, ExactMath.sum(problem.timeOn(part))));
        }
        for (long low = state.bounds().makespan(); budget.narrow() > 0 && open.getAsBoolean(); ) {
            long high = Math.min(mostLoad, state.target());
            if (high - low <= high / BISECTION_STEPS) {
                return;
            }
            long middle = (low + high) >>> 1;
            low = attempt(middle, beam(budget.narrow())).assignments().isEmpty() ? middle + 1 : low;
        }
    }

    private RunBudget beam(int width) {
        return queries.allowance(Long.MAX_VALUE, true).withWidth(width);
    }

    /** Asks for the best partition up to a makespan, without trimming. */
    private DpResult attempt(long makespan, RunBudget allowance) {
        return state.learn(
                queries,
                makespan,
                queries.ask(DpQueries.limits(problem, makespan), DpQuery.Measure.MAKESPAN, allowance));
    }
}
