package org.ghostfit.multilevel;

import org.ghostfit.model.Dice;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.model.Threads;
import org.ghostfit.model.Tune;
import org.ghostfit.refine.Prices;

/** The first partition: coarsen the face graph, split the coarsest level, and anneal each level on the way back. */
public final class Multilevel {
    private static final int VERTICES_PER_PART = (int) Tune.d("vpp", 30);
    private static final int FEWEST_VERTICES = 1000;
    private static final double HOT = Tune.d("cT0", 0.5);
    private static final double COLD = Tune.d("cT1", 0.1);

    private Multilevel() {}

    /** Returns the owner of each cell, and leaves the prices where that partition is at rest. */
    public static int[] partition(Problem problem, Prices prices, Search search, Threads threads, Monitor monitor) {
        int k = problem.parts().count();
        if (k == 1) {
            return new int[problem.cells()];
        }
        Dice dice = new Dice(search.seed());
        GhostSample sample = GhostSample.of(problem);
        int vertices = (int) Math.min(problem.cells(), Math.max(FEWEST_VERTICES, (long) VERTICES_PER_PART * k));
        Hierarchy hierarchy = Hierarchy.of(Level.of(problem, sample.ghostsPerFace()), vertices, dice);
        if (Tune.d("v", 0) > 0) {
            System.err.println("coarsened " + monitor.elapsed() + " " + sample);
        }
        int[] part = new RecursiveBisection(
                        Shares.of(problem, sample.ownShare()), (int) Tune.d("batt", 4), (int) Tune.d("bsw", 10))
                .run(hierarchy.levels().get(hierarchy.top()), dice.nextLong(), threads);
        for (int index = hierarchy.top(); index >= 0; index--) {
            Level level = hierarchy.levels().get(index);
            part = index == hierarchy.top() ? part : hierarchy.project(index, part);
            if (monitor.expired()) {
                continue;
            }
            CutAnnealing annealing = new CutAnnealing(
                    level, part, problem.parts().kind(), prices, CutAnnealing.Cut.AS_GHOSTS, dice.nextLong());
            double before = annealing.cut();
            int sweeps = (int)
                    (Tune.d("csw", 20) * StrictMath.pow((double) problem.cells() / level.size(), Tune.d("cpow", 0.5)));
            annealing.cool(
                    sweeps,
                    HOT,
                    COLD,
                    index == hierarchy.top() && problem.weights().kinds() > 1);
            if (Tune.d("v", 0) > 0) {
                System.err.println(level.size() + " " + sweeps + " " + (long) before / k + " -> "
                        + (long) annealing.cut() / k + " " + monitor.elapsed());
            }
        }
        return part;
    }
}
