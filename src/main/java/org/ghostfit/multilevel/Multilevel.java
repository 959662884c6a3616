package org.ghostfit.multilevel;

import org.ghostfit.model.Dice;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.refine.Crew;
import org.ghostfit.refine.Prices;

/** The first partition: coarsen the face graph, split the coarsest level, and anneal each level on the way back. */
public final class Multilevel {
    /** A partition, and the prices under which it is at rest. */
    public record Start(int[] owner, Prices prices) {}

    private static final int VERTICES_PER_PART = 30;
    private static final int FEWEST_VERTICES = 1000;
    /** The levels up to so many times the coarsest decide the shapes of the parts. */
    private static final int SHAPING_SPAN = 16;

    private Multilevel() {}

    /** On rank 0. The coarse levels decide the shapes and cost little, so only they are tried several times. */
    public static Start partition(Problem problem, Goal goal, Search search, Crew crew, Monitor monitor) {
        int parts = problem.parts().count();
        if (parts == 1) {
            return new Start(new int[problem.cells()], Prices.of(problem, goal));
        }
        Care care = Care.of(search.effort(), problem.cells(), parts);
        Cooling cooling = new Cooling(problem.parts().kind(), problem.cells(), care.sweeps(), monitor);
        GhostSample sample = GhostSample.of(problem);
        Dice dice = new Dice(search.seed());
        int vertices = (int) Math.min(problem.cells(), Math.max(FEWEST_VERTICES, (long) VERTICES_PER_PART * parts));
        int span = (int) Math.min(problem.cells(), (long) SHAPING_SPAN * vertices);
        Hierarchy fine = Hierarchy.of(Level.of(problem, sample.ghostsPerFace()), span, care.hurried(), dice);
        Start start = new Tries(
                        fine.levels().get(fine.top()),
                        vertices,
                        Shares.of(problem, sample.ownShare()),
                        Prices.of(problem, goal),
                        care,
                        cooling,
                        dice.nextLong())
                .best(crew.communicator(), crew.threads());
        int[] part = start.owner();
        for (int index = fine.top() - 1; index >= 0; index--) {
            part = fine.project(index, part);
            if (index > 0 || !care.hurried()) {
                cooling.anneal(fine.levels().get(index), part, start.prices(), false, dice);
            }
        }
        return new Start(part, start.prices());
    }

    /** On the other ranks, after the order to share the tries. */
    public static void serve(Crew crew) {
        Tries.serve(crew.communicator(), crew.threads());
    }
}
