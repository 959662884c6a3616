package org.ghostfit.refine;

import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.cost.Tune;

/**
 * How much refinement an effort buys. A round visits every border once.
 *
 * @param rounds of cooling, during which limits are only priced
 * @param layers of cells behind a border that may move in such a round
 * @param sweeps over a region in each round
 * @param absorbs whether small stray pieces go after the cooling, while there are rounds left to make up for it
 * @param settlingRounds cold ones that follow, with penalties at the limits
 * @param windowRounds how many of those also run DP windows
 */
public record RefinementSchedule(
        int rounds, int layers, int sweeps, boolean absorbs, int settlingRounds, int windowRounds, int windowStates) {
    /** A partition with fewer ghosts is given more work, in less time than one with so many. */
    private static final double MANY_GHOSTS = 100_000;

    /** For the benchmark, the system property {@code ghostfit.without} may name {@code moves} and {@code windows}. */
    public static RefinementSchedule of(SearchSettings.Effort effort, Score start) {
        RefinementSchedule full = full(
                effort, Math.max(start.ghostCells(), start.lists().faceBorders().values().length));
        String without = System.getProperty("ghostfit.without", "");
        boolean moves = !without.contains("moves");
        return new RefinementSchedule(
                moves ? full.rounds : 0,
                full.layers,
                moves ? full.sweeps : 0,
                full.absorbs,
                full.settlingRounds,
                without.contains("windows") ? 0 : full.windowRounds,
                full.windowStates);
    }

    private static RefinementSchedule full(SearchSettings.Effort effort, long ghosts) {
        double small = Math.min(3, Math.sqrt(Math.max(1, MANY_GHOSTS / (double) Math.max(1, ghosts))));
        return switch (effort) {
            case FAST ->
                new RefinementSchedule(
                        (int) Tune.d("rounds", 3 * small),
                        1,
                        (int) Tune.d("sweeps", 10),
                        false,
                        (int) Tune.d("settle", 2 * small),
                        0,
                        0);
            case NORMAL ->
                new RefinementSchedule(
                        (int) Tune.d("rounds", 16 * small), 2, (int) Tune.d("sweeps", 50), true, 5, 1, 24);
            case STRONG ->
                new RefinementSchedule(
                        (int) Tune.d("rounds", 40 * small), 2, (int) Tune.d("sweeps", 300), true, 10, 3, 64);
        };
    }
}
