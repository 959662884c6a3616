package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.multilevel.MultilevelPartitioner;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.ProofCheckpoint;
import org.ghostfit.proof.Prover;
import org.ghostfit.refine.EmptyPartFiller;
import org.ghostfit.refine.RefinementSchedule;
import org.ghostfit.refine.Refiner;
import org.ghostfit.refine.StrayPieces;
import org.ghostfit.refine.cost.GoalPrices;

/** The pipeline, run by rank 0: bound, first partition, refine, whole-mesh DP if need be, recount. */
public final class Solver {
    private final Problem problem;
    private final SearchSettings search;
    private final Workers workers;
    private final RunClock clock;
    private final Optional<Partition> initial;

    private Solver(
            Problem problem, Optional<Partition> initial, SearchSettings search, Workers workers, RunClock clock) {
        this.problem = problem;
        this.initial = initial;
        this.search = search;
        this.workers = workers;
        this.clock = clock;
    }

    /** Solves a problem, from a given partition if there is one. */
    public static Outcome solve(
            Problem problem,
            Optional<int[]> initial,
            SearchSettings search,
            Workers workers,
            RunClock clock,
            Consumer<String> warn) {
        clock.enter("renumber");
        Graph.Renumbered faces = problem.topology().faces().breadthFirst();
        int[] order = faces.order();
        Problem local = problem.renumbered(faces);
        Optional<Partition> start = initial.map(owner -> Partition.of(local, Indices.pick(owner, order)));
        Optional<Checkpoint> checkpoint = search.saving()
                .map(saving -> Checkpoint.open(
                        saving.folder(), ProofCheckpoint.identity(problem, initial, search), saving.interval()));
        try {
            return new Solver(local, start, search, workers, clock).run(order, checkpoint, warn);
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
    }

    private Outcome run(int[] order, Optional<Checkpoint> checkpoint, Consumer<String> warn) {
        Arrays.fill(workers.states(), 0);
        clock.enter("bound");
        Bounds simple = Bounds.of(problem);
        Partition heuristic = heuristic(goal(simple));
        Prover proof = new Prover(problem, search, ProofBudget.of(search), workers, clock, simple, heuristic);
        checkpoint.ifPresent(files -> proof.keep(new ProofCheckpoint(files, order)));
        proof.run(warn);
        Bounds bounds = proof.bounds();
        Goal goal = goal(bounds);
        Partition best = proof.best();
        if (search.method() == SearchSettings.Method.AUTO
                && goal.makespanLimit() > goal(simple).makespanLimit()) {
            // A higher bound leaves more makespan to spend on fewer ghosts.
            best = refined(best, goal, GoalPrices.of(problem, goal));
        }
        clock.enter("recount");
        best = EmptyPartFiller.fill(problem, best);
        Status status = Status.of(problem, best.score(), bounds, goal, search.epsilon());
        int[] owner = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            owner[order[i]] = best.owner()[i];
        }
        return new Outcome(
                proof.excusesOverfill() && !status.hasPartition() ? Status.OVERFULL : status,
                owner,
                best.score(),
                Compactness.of(problem, best),
                bounds,
                goal,
                workers.states().clone(),
                workers.traffic(),
                proof.layoutWidth());
    }

    /** Under capacities, no makespan above that of a given partition that fits is as good as it. */
    private Goal goal(Bounds bounds) {
        double epsilon = search.method() == SearchSettings.Method.EXACT ? 0 : search.epsilon();
        Goal goal = Goal.of(problem, bounds, epsilon, search.imbalance());
        return initial.map(Partition::score)
                .filter(score -> problem.parts().limited() && score.fits(problem.parts()))
                .map(score -> Goal.of(problem, Math.min(goal.makespanLimit(), score.makespan())))
                .orElse(goal);
    }

    private Partition heuristic(Goal goal) {
        if (initial.isEmpty()) {
            return fromScratch(goal);
        }
        Partition start = initial.get();
        Partition improved = refined(start, goal, GoalPrices.of(problem, goal));
        // Moves along borders cannot mend everything, such as a partition that ignored where the memory lies.
        boolean mended =
                goal.isMet(goal.standing(improved.score())) && start.score().emptyParts() == 0;
        return mended ? improved : goal.better(improved, fromScratch(goal));
    }

    private Partition fromScratch(Goal goal) {
        clock.enter("first partition");
        MultilevelPartitioner.Start start = MultilevelPartitioner.partition(problem, goal, search, workers, clock);
        return refined(Partition.of(problem, start.owner()), goal, start.prices());
    }

    private Partition refined(Partition start, Goal goal, GoalPrices prices) {
        clock.enter("refine");
        Refiner refinement = new Refiner(problem, goal, prices, start, search.seed(), workers, clock);
        int[] owner = refinement.run(
                RefinementSchedule.of(search.effort(), start.score().ghostCells()));
        clock.enter("recount");
        return StrayPieces.absorb(problem, goal, goal.better(start, Partition.of(problem, owner)));
    }
}
