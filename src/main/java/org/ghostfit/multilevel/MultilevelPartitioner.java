package org.ghostfit.multilevel;

import java.util.function.Function;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.cost.GoalPrices;

/** The first partition: coarsen the face graph, split the coarsest level, and anneal each level on the way back. */
public final class MultilevelPartitioner {
    /** A partition, and the prices under which it is at rest. */
    public record Start(int[] owner, GoalPrices prices) {}

    private static final int FEWEST_VERTICES = 1000;

    /**
     * Refinement can hardly pass work along thin parts, so guarded levels aim this share below the limit on the makespan.
     * That is more than the usual imbalance, which keeps the price of work at its highest.
     */
    private static final double GUARDED_MARGIN = 0.045;

    private MultilevelPartitioner() {}

    /** On rank 0. The coarse levels decide the shapes and cost little, so only they are tried several times. */
    public static Start partition(
            Problem problem,
            Items items,
            Goal goal,
            SearchSettings.Effort effort,
            long seed,
            Workers workers,
            RunClock clock) {
        int parts = problem.parts().count();
        GoalPrices prices = GoalPrices.of(problem, items, goal);
        if (parts == 1) {
            return new Start(new int[problem.cells()], prices);
        }
        FinestLevel finest = FinestLevel.of(problem, items, prices.cutPrice());
        Function<Connectivity, Start> run = connectivity -> throughLevels(
                problem,
                finest,
                TargetShares.of(problem, items, finest.ownShare()),
                connectivity == Connectivity.GUARDED
                        ? GoalPrices.of(problem, items, stricter(problem, goal))
                        : prices.copy(),
                connectivity,
                effort,
                seed,
                workers,
                clock);
        boolean competing = problem.hasCompetingWeights();
        if (!problem.rules().connected() || !competing) {
            // Small parts shed many pieces, which cost least to absorb while levels remain to make up for it.
            boolean mends = problem.rules().connected() || (!competing && parts > MultilevelBudget.MANY_PARTS);
            return run.apply(mends ? Connectivity.MENDED : Connectivity.NOT_ASKED);
        }
        if (BallGrowth.isOfSurface(problem.topology().faces())) {
            return run.apply(Connectivity.GUARDED);
        }
        Start inPieces = run.apply(Connectivity.NOT_ASKED);
        if (!PieceBridges.join(finest.level(), inPieces.owner(), parts, workers.threads())) {
            return run.apply(Connectivity.GUARDED);
        }
        Connectivity.MENDED.mend(problem.topology().faces(), inPieces.owner(), parts, workers.threads());
        return inPieces;
    }

    private static Goal stricter(Problem problem, Goal goal) {
        return Goal.of(problem, goal.makespanLimit() - (long) (GUARDED_MARGIN * (double) goal.makespanLimit()));
    }

    private static Start throughLevels(
            Problem problem,
            FinestLevel finest,
            TargetShares shares,
            GoalPrices prices,
            Connectivity connectivity,
            SearchSettings.Effort effort,
            long seed,
            Workers workers,
            RunClock clock) {
        int parts = problem.parts().count();
        ThreadPool threads = workers.threads();
        // Guarded parts take many sweeps to find their shapes, and are of no use before.
        boolean tooFew = connectivity == Connectivity.GUARDED && effort == SearchSettings.Effort.FAST;
        MultilevelBudget budget = MultilevelBudget.of(tooFew ? SearchSettings.Effort.NORMAL : effort, problem);

        LevelRefiner refiner = new LevelRefiner(
                problem.parts().kind(), finest.borderCost(), problem.cells(), budget.sweeps(), connectivity, clock);
        SeededRandom random = new SeededRandom(seed);
        int vertices =
                (int) Math.min(problem.cells(), Math.max(FEWEST_VERTICES, (long) budget.verticesPerPart() * parts));
        int span = (int) Math.min(problem.cells(), (long) budget.span() * vertices);
        Hierarchy fine = new Hierarchy(finest.level(), span, budget.growth(), random, threads);

        Start start = new InitialPartitioner(
                        fine.coarsest(),
                        vertices,
                        shares,
                        prices,
                        budget.tries(),
                        budget.bisections(),
                        refiner,
                        random.nextLong())
                .best(workers.communicator(), threads);

        int[] part = start.owner();
        while (fine.height() > 0) {
            part = fine.project(part);
            if ((fine.height() > 0 || budget.annealsFinest()) && !clock.expired()) {
                refiner.anneal(fine.coarsest(), part, start.prices(), false, random, threads);
            }
        }
        if (problem.rules().connected() || !clock.expired()) {
            connectivity.mend(problem.topology().faces(), part, parts, threads);
        }
        return new Start(part, start.prices());
    }

    /** On the other ranks, after the order to share the tries. */
    public static void serve(Workers workers) {
        InitialPartitioner.serve(workers.communicator().called(), workers.threads());
    }
}
