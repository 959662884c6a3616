package org.ghostfit.multilevel;

import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.cost.GoalPrices;

/** The first partition: coarsen the face graph, split the coarsest level, and anneal each level on the way back. */
public final class MultilevelPartitioner {
    /** A partition, and the prices under which it is at rest. */
    public record Start(int[] owner, GoalPrices prices) {}

    private static final int VERTICES_PER_PART = 30;
    private static final int FEWEST_VERTICES = 1000;
    /** The levels up to so many times the coarsest decide the shapes of the parts. */
    private static final int SHAPING_SPAN = 16;

    private MultilevelPartitioner() {}

    /** On rank 0. The coarse levels decide the shapes and cost little, so only they are tried several times. */
    public static Start partition(Problem problem, Goal goal, SearchSettings search, Workers workers, RunClock clock) {
        int parts = problem.parts().count();
        if (parts == 1) {
            return new Start(new int[problem.cells()], GoalPrices.of(problem, goal));
        }
        MultilevelBudget budget = MultilevelBudget.of(search.effort(), problem.cells(), parts);
        LevelRefiner refiner = new LevelRefiner(problem.parts().kind(), problem.cells(), budget.sweeps(), clock);
        GhostEstimate sample = GhostEstimate.of(problem);
        SeededRandom random = new SeededRandom(search.seed());
        int vertices = (int) Math.min(problem.cells(), Math.max(FEWEST_VERTICES, (long) VERTICES_PER_PART * parts));
        int span = (int) Math.min(problem.cells(), (long) SHAPING_SPAN * vertices);
        Hierarchy fine = Hierarchy.of(Level.of(problem, sample.ghostsPerFace()), span, budget.aggressive(), random);
        Start start = new InitialPartitioner(
                        fine.levels().get(fine.top()),
                        vertices,
                        TargetShares.of(problem, sample.ownShare()),
                        GoalPrices.of(problem, goal),
                        budget,
                        refiner,
                        random.nextLong())
                .best(workers.communicator(), workers.threads());
        int[] part = start.owner();
        for (int index = fine.top() - 1; index >= 0; index--) {
            part = fine.project(index, part);
            if (index > 0 || !budget.aggressive()) {
                refiner.anneal(fine.levels().get(index), part, start.prices(), false, random);
            }
        }
        return new Start(part, start.prices());
    }

    /** On the other ranks, after the order to share the tries. */
    public static void serve(Workers workers) {
        InitialPartitioner.serve(workers.communicator(), workers.threads());
    }
}
