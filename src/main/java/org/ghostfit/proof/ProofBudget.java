package org.ghostfit.proof;

import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/**
 * What the whole-mesh DP tries, and how far. No choice here can make a result wrong.
 *
 * @param narrow the width of the runs that bisect for a good partition; 0 for none
 * @param wide the width of the runs that then try to beat it; 0 for none
 * @param firstStates that a full run may use before the opposite direction is looked at
 * @param untrimmedStates that an exact run may use before the deciding one, which may trim, takes over
 * @param states that a deciding run may use; no run before it begins once those have used twice as many
 * @param frontiers for which backward bounds are worked out
 */
public record ProofBudget(int narrow, int wide, long firstStates, long untrimmedStates, long states, long frontiers) {
    private static final int NARROW = 64;
    private static final int WIDE = 1000;

    /** A narrower beam finds little. */
    private static final int NARROWEST = 8;

    /** The narrow runs that the states should pay for. */
    private static final int NARROW_RUNS = 8;

    /** In a phase of a strip a few cells across. */
    private static final int FRONTIERS_PER_PHASE = 150;

    /** Beyond so many parts, a state costs by their square: it has a child for each, and each child a bound for each. */
    private static final long FEW_PARTS = 3;

    /** What {@code auto} spends on any mesh: a fraction of a second, and enough for one of a dozen cells. */
    private static final long LEAST_STATES = 60_000;

    private static final long LEAST_STATES_AT_STRONG = 2_000_000;

    /** A smaller mesh gets its share of the effort's states, so that it is never slower than a larger one. */
    private static final int CELLS_FOR_ALL_STATES = 4000;

    /** A beam costs its width in every phase, so a long mesh gets narrow ones. */
    public static ProofBudget of(SearchSettings search, Problem problem) {
        int cells = problem.cells();
        long parts = Math.max(FEW_PARTS, problem.parts().count());
        if (!search.pruned()) {
            return new ProofBudget(0, 0, 0, 0, Long.MAX_VALUE, 0);
        }
        if (search.method() != SearchSettings.Method.AUTO) {
            int wide = Math.max(NARROW, Math.min(WIDE, 2_000_000 / cells));
            return new ProofBudget(NARROW, wide, 1_000_000, 20_000_000, Long.MAX_VALUE, 40_000_000);
        }
        long effort =
                switch (search.effort()) {
                    case FAST -> 300_000;
                    case NORMAL -> 5_000_000;
                    case STRONG -> 50_000_000;
                };
        long least = search.effort() == SearchSettings.Effort.STRONG ? LEAST_STATES_AT_STRONG : LEAST_STATES;
        // Under capacities the DP may find a fit or a makespan that nothing else does. Without them it only adds a
        // proof.
        long bySize = problem.parts().limited() ? Math.min(effort, effort * cells / CELLS_FOR_ALL_STATES) : 0;
        long states = Math.min(
                effort * FEW_PARTS * FEW_PARTS / parts / parts, least + bySize * FEW_PARTS * FEW_PARTS / parts / parts);
        int narrow = (int) Math.min(NARROW, states / NARROW_RUNS / cells);
        return new ProofBudget(
                narrow < NARROWEST ? 0 : narrow,
                (int) Math.min(search.effort() == SearchSettings.Effort.FAST ? NARROW : WIDE, states / 4 / cells),
                states / 10,
                states / 4,
                states,
                Math.max(Math.max(least, bySize) / 4, Math.min(effort, (long) FRONTIERS_PER_PHASE * cells)));
    }

    /** Whether the states pay for so many phases: of narrow beams, or else of a wide one. */
    boolean affords(int cells, boolean beamsSuffice) {
        return states / cells >= (beamsSuffice ? NARROWEST * NARROW_RUNS : WIDE);
    }
}
