package org.ghostfit.proof;

import org.ghostfit.model.SearchSettings;

/**
 * What the whole-mesh DP tries, and how far. No choice here can make a result wrong.
 *
 * @param narrow the width of the runs that bisect for a good partition; 0 for none
 * @param wide the width of the runs that then try to beat it; 0 for none
 * @param firstStates that a full run may use before the opposite direction is looked at
 * @param untrimmedStates that an exact run may use before trimming takes over
 * @param states that any run may use
 * @param frontiers for which backward bounds are worked out
 */
public record ProofBudget(int narrow, int wide, long firstStates, long untrimmedStates, long states, long frontiers) {
    public static ProofBudget of(SearchSettings search) {
        if (!search.pruned()) {
            return new ProofBudget(0, 0, 0, 0, Long.MAX_VALUE, 0);
        }
        if (search.method() != SearchSettings.Method.AUTO) {
            return new ProofBudget(64, 1000, 1_000_000, 20_000_000, Long.MAX_VALUE, 40_000_000);
        }
        long states =
                switch (search.effort()) {
                    case FAST -> 300_000;
                    case NORMAL -> 5_000_000;
                    case STRONG -> 50_000_000;
                };
        return new ProofBudget(
                64,
                search.effort() == SearchSettings.Effort.FAST ? 0 : 1000,
                states / 10,
                states / 4,
                states,
                states / 4);
    }
}
