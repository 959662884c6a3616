package org.ghostfit.solve;

import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.multilevel.MultilevelPartitioner;
import org.ghostfit.refine.RefinementSchedule;
import org.ghostfit.refine.Refiner;
import org.ghostfit.refine.StrayPieces;
import org.ghostfit.refine.cost.GoalPrices;

/** The stages that take any mesh and prove nothing: the first partition and its refinement. */
record HeuristicSearch(SearchSettings search, Workers workers, RunClock clock) {
    /** The result is never worse for the goal than the partition to start from. */
    Partition run(Problem problem, Goal goal, Optional<Partition> initial) {
        if (initial.isEmpty()) {
            return fromScratch(problem, goal);
        }
        Partition start = initial.get();
        Partition improved = refine(problem, goal, start);
        // Moves along borders cannot mend everything, such as a partition that ignored where the memory lies.
        boolean mended =
                goal.isMet(goal.standing(improved.score())) && start.score().emptyParts() == 0;
        return mended ? improved : goal.better(improved, fromScratch(problem, goal));
    }

    /** Moves along the borders only. The result is never worse for the goal. */
    Partition refine(Problem problem, Goal goal, Partition start) {
        return refined(problem, start, goal, GoalPrices.of(problem, goal));
    }

    private Partition fromScratch(Problem problem, Goal goal) {
        clock.enter("first partition");
        MultilevelPartitioner.Start start = MultilevelPartitioner.partition(problem, goal, search, workers, clock);
        return refined(problem, Partition.of(problem, start.owner()), goal, start.prices());
    }

    private Partition refined(Problem problem, Partition start, Goal goal, GoalPrices prices) {
        clock.enter("refine");
        Refiner refinement = new Refiner(problem, goal, prices, start, search.seed(), workers, clock);
        int[] owner = refinement.run(
                RefinementSchedule.of(search.effort(), start.score().ghostCells()));
        clock.enter("recount");
        return StrayPieces.absorb(problem, goal, goal.better(start, Partition.of(problem, owner)));
    }
}
