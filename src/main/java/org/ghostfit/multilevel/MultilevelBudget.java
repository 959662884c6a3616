package org.ghostfit.multilevel;

import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.cost.Tune;

/**
 * How much work an effort buys for the first partition.
 *
 * @param tries at the coarse levels, of which the best is kept
 * @param attempts at each bisection, each with {@code bisectionSweeps} a level
 * @param sweeps over the finest level; coarser ones are cheaper and get more
 * @param growth of the clusters on large levels; see {@link Clustering}
 * @param verticesPerPart on the coarsest level
 * @param annealsFinest false if the finest level is left to refinement
 */
record MultilevelBudget(
        int tries,
        int attempts,
        int bisectionSweeps,
        double sweeps,
        float growth,
        int verticesPerPart,
        boolean annealsFinest) {
    /** A smaller mesh is given more work, in less time than one of this size. */
    private static final double LARGE_MESH = 800_000;

    /** The parts of all tries together, since a try costs by its parts. */
    private static final int TRIED_PARTS = 512;

    static MultilevelBudget of(SearchSettings.Effort effort, int cells, int parts, int loads) {
        double small = Math.max(1, LARGE_MESH / Math.max(cells, 500.0 * parts));
        MultilevelBudget b =
                switch (effort) {
                    case FAST -> new MultilevelBudget(1, 2, 8, 2 * Math.min(4, small), 6, 30, false);
                    case NORMAL -> new MultilevelBudget(1, 4, 10, 15 * Math.min(4, Math.sqrt(small)), 0, 30, true);
                    case STRONG ->
                        new MultilevelBudget(
                                Math.max(1, Math.min(6, TRIED_PARTS / parts)),
                                8,
                                15,
                                50 * Math.min(4, Math.sqrt(small)),
                                0,
                                30,
                                true);
                };
        return new MultilevelBudget(
                (int) Tune.d("tries", b.tries),
                (int) Tune.d("att", b.attempts * (loads > 0 ? 4 : 1)),
                (int) Tune.d("bs", b.bisectionSweeps),
                Tune.d("ls", b.sweeps),
                (float) Tune.d("grow", b.growth),
                (int) Tune.d("vpp", b.verticesPerPart),
                Tune.d("fin", b.annealsFinest ? 1 : 0) > 0);
    }
}
