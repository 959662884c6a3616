package org.ghostfit.solve;

import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.multilevel.Search;

/** The search that takes any mesh and proves nothing, held to the promise that a given partition never gets worse. */
record HeuristicSearch(SearchSettings search, Workers workers, RunClock clock) {
    Partition run(Problem problem, Goal goal, Optional<Partition> initial) {
        if (initial.isEmpty()) {
            return of(problem, goal).fromScratch();
        }
        Partition start = initial.get();
        Partition improved = refine(problem, goal, start);
        // Moves along borders cannot mend everything, such as a partition that ignored where the memory lies.
        boolean mended = goal.isMet(goal.standing(improved.score()))
                && (start.score().emptyParts() == 0 || problem.objective() == Objective.MOVES);
        return mended ? improved : goal.better(improved, of(problem, goal).fromScratch());
    }

    /** Moves along the borders only. */
    Partition refine(Problem problem, Goal goal, Partition start) {
        // Even without a round, the search costs passes over the mesh. Only stray pieces are worth them.
        return clock.expired() && start.score().surplusPieces() == 0
                ? start
                : goal.better(start, of(problem, goal).refine(start));
    }

    /** Other cuts, for a partition that its limits hold up. */
    Partition resplit(Problem problem, Goal goal, Partition start) {
        return goal.better(start, of(problem, goal).resplit(start));
    }

    private Search of(Problem problem, Goal goal) {
        return new Search(problem, goal, search, workers, clock);
    }
}
