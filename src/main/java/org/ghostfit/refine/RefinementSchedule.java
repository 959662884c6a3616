package org.ghostfit.refine;

import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;

/**
 * How much refinement an effort buys. A round visits every border once.
 *
 * @param rounds of cooling, during which limits are only priced
 * @param layers of cells behind a border that may move in such a round
 * @param sweeps over a region in each round
 * @param absorbs whether small stray pieces go after the cooling, while there are rounds left to make up for it; where weights compete, they are what balances them
 * @param settlingRounds cold ones that follow, with penalties at the limits
 * @param windowRounds how many of those also run DP windows
 */
public record RefinementSchedule(
        int rounds, int layers, int sweeps, boolean absorbs, int settlingRounds, int windowRounds, int windowStates) {
    /** In faces of the cells that borders involve. A partition with fewer is given more rounds, in less time. */
    private static final double LONG_BORDERS = 400_000;

    /** For the benchmark, the system property {@code ghostfit.without} may name {@code moves} and {@code windows}. */
    public static RefinementSchedule of(SearchSettings.Effort effort, Problem problem, Score start) {
        Graph faces = problem.topology().faces();
        double cells = (double)
                Math.max(start.ghostCells(), start.lists().faceBorders().values().length);
        RefinementSchedule full = full(
                effort,
                LONG_BORDERS / (1 + cells * faces.neighbors().length / faces.cells()),
                cells / faces.cells(),
                problem.hasCompetingWeights());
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

    /**
     * @param shortness how many times shorter than long ones the borders are
     * @param borderShare of all cells. Moves can gain no more than that, so gains dry up early where it is small.
     */
    private static RefinementSchedule full(
            SearchSettings.Effort effort, double shortness, double borderShare, boolean competing) {
        double small = Math.min(3, Math.sqrt(Math.max(1, shortness)));
        double worth = shortness > 1.5 || competing ? 1 : Math.min(1, Math.max(0.3, 4 * borderShare));
        return switch (effort) {
            case FAST -> fast(shortness, worth, competing);
            case NORMAL ->
                new RefinementSchedule(
                        (int) (14 * small * worth),
                        worth < 1 ? 1 : 2,
                        worth < 1 ? 35 : 50,
                        worth == 1 && !competing,
                        worth < 1 ? 2 : 5,
                        worth < 1 ? 0 : 1,
                        24);
            case STRONG -> new RefinementSchedule((int) (40 * small), 2, 300, !competing, 10, 3, 64);
        };
    }

    /** @param worth below 1 where the borders are long, but only a small share of the cells */
    private static RefinementSchedule fast(double shortness, double worth, boolean competing) {
        double quick = Math.min(4, Math.max(competing ? 2 : 1, shortness / 3));
        int rounds = (int) (2 * quick);
        int sweeps;
        if (worth < 0.5) {
            // Thin borders are cheap to cut out, and gain more from another round of prices than from more sweeps.
            rounds = 3;
            sweeps = 8;
        } else if (worth < 1) {
            sweeps = 20;
        } else {
            sweeps = competing ? 12 : 9;
        }
        return new RefinementSchedule(
                rounds, worth < 1 ? 0 : 1, shortness < 0.3 ? 6 : sweeps, false, (int) (1.5 * (quick - 1)), 0, 0);
    }
}
