package org.ghostfit.proof;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.RunBudget;
import org.ghostfit.dp.StopReason;

/**
 * The short runs before the one that decides. A full run costs far more above the optimum than below it, so these close
 * in on it from both sides, and choose the direction. They often give the proof by themselves.
 *
 * @param unproved whether there is work and time left
 */
record PreliminaryRuns(Questions questions, DpQueries queries, ProofBudget budget, BooleanSupplier unproved) {
    /** Bisection ends when its range is this fraction of the value. */
    private static final int BISECTION_STEPS = 20;

    /** An easy problem is done within this share of the first states, and so needs no bounds for the other direction. */
    private static final int QUICK_SHARE = 4;

    /** The first step up from the bound is this fraction of the gap. */
    private static final int ASCENT_STEPS = 6;

    /** A step up turns into a beam at so many times the states of the last one. */
    private static final int MOST_GROWTH = 2;

    /**
     * Returns false if full runs grew long while they were still far below the target.
     *
     * @param trims whether the deciding run would trim memory, so that an exact one is worth trying first
     */
    boolean run(Optional<ProofCheckpoint.Climb> resumed, BooleanSupplier trims) {
        if (resumed.isPresent()) {
            queries.sharpen();
        } else {
            bisect();
        }
        if (resumed.isEmpty() && budget.wide() > 0) {
            descend(budget.firstStates() / QUICK_SHARE, budget.narrow());
            queries.sharpen();
            chooseDirection();
            descend(budget.firstStates(), budget.wide());
        }
        boolean near = budget.untrimmedStates() == 0 || ascend(resumed);
        if (budget.untrimmedStates() > 0 && trims.getAsBoolean()) {
            descend(budget.untrimmedStates(), budget.wide());
        }
        return near;
    }

    private boolean open() {
        return queries.states() / 2 < budget.states() && unproved.getAsBoolean();
    }

    private long bound() {
        return questions.state().bounds().of(questions.sought());
    }

    private void bisect() {
        if (budget.narrow() > 0 && !questions.state().fits() && open()) {
            queries.attempt(questions.target(), 0, beam(0, budget.narrow()));
            if (questions.target() == ProofState.ANY) {
                // What finds no fit at any makespan will find none at a lower one.
                return;
            }
        }
        for (long low = bound(); budget.narrow() > 0 && open(); ) {
            long high = questions.highest();
            if (high - low <= high / BISECTION_STEPS) {
                return;
            }
            long middle = (low + high) >>> 1;
            low = queries.attempt(middle, 0, beam(0, budget.narrow()))
                            .assignments()
                            .isEmpty()
                    ? middle + 1
                    : low;
        }
    }

    /** The direction in which the same beam has to cut less has fewer states. */
    private void chooseDirection() {
        long target = questions.highest();
        RunBudget beam = beam(0, 2 * budget.narrow());
        double thinning = open() ? queries.attempt(target, 0, beam).thinning() : 0;
        if (open()) {
            queries.turn();
            if (queries.attempt(target, 0, beam).thinning() > thinning) {
                queries.turn();
            }
        }
    }

    /** Asks about the target until a run finds nothing better. */
    private void descend(long states, int width) {
        int round = 0;
        for (long tried = Long.MAX_VALUE; open() && questions.target() < tried; round++) {
            tried = questions.target();
            queries.attempt(tried, round, beam(states, width));
        }
    }

    /**
     * Raises the bound in steps until one passes the optimum, or they are no longer short. Beams can miss the optimum by
     * far. But below it there are few states, and a run that is just above finds it. Returns whether the bound came near the target.
     */
    private boolean ascend(Optional<ProofCheckpoint.Climb> resumed) {
        long longest =
                resumed.map(ProofCheckpoint.Climb::longest).orElse(1 + (questions.highest() - bound()) / ASCENT_STEPS);
        long step = resumed.map(ProofCheckpoint.Climb::step).orElse(longest);
        long last = resumed.map(ProofCheckpoint.Climb::last)
                .orElse(1 + Math.min(budget.firstStates(), budget.untrimmedStates() / QUICK_SHARE));
        while ((questions.highest() - bound()) / 2 >= step) {
            if (!open() || last > budget.untrimmedStates() / 2) {
                return false;
            }
            long target = questions.target();
            int width = (int)
                    Math.min(Integer.MAX_VALUE - 1, last / questions.problem().cells());
            DpResult answer = queries.climb(bound() + step - 1, beam(MOST_GROWTH * last, width), longest, step, last);
            if (answer.settled()) {
                long states = answer.kept();
                step = states <= last + last / 4 ? Math.min(longest, 2 * step) : step;
                last = Math.max(last, states);
            } else if (answer.ending() != StopReason.NARROWED) {
                return false;
            } else if (questions.target() == target) {
                step = (step + 1) / 2;
                last *= 2;
            } else {
                descend(0, width);
            }
        }
        return true;
    }

    /** A full run that goes on as a beam once it has used the states. */
    private RunBudget beam(long states, int width) {
        return queries.allowance(states, true).withWidth(Math.max(1, width));
    }
}
