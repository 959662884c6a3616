package org.ghostfit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Indices;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.model.Status;
import org.ghostfit.multilevel.Multilevel;
import org.ghostfit.refine.Crew;
import org.ghostfit.refine.EmptyParts;
import org.ghostfit.refine.Islands;
import org.ghostfit.refine.Prices;
import org.ghostfit.refine.Refinement;
import org.ghostfit.refine.Schedule;

/** Internal. The pipeline, run by rank 0: bound, first partition, refine, whole-mesh DP if need be, recount. */
public final class Solver {
    private final Problem problem;
    private final Search search;
    private final Crew crew;
    private final Monitor monitor;
    private final Optional<Partition> initial;

    private Solver(Problem problem, Optional<Partition> initial, Search search, Crew crew, Monitor monitor) {
        this.problem = problem;
        this.initial = initial;
        this.search = search;
        this.crew = crew;
        this.monitor = monitor;
    }

    /** Solves a problem, from a given partition if there is one. */
    public static Outcome solve(
            Problem problem,
            Optional<int[]> initial,
            Search search,
            Crew crew,
            Monitor monitor,
            Consumer<String> warn) {
        monitor.enter("renumber");
        Graph.Renumbered faces = problem.topology().faces().breadthFirst();
        int[] order = faces.order();
        Problem local = problem.renumbered(faces);
        Optional<Partition> start = initial.map(owner -> Partition.of(local, Indices.pick(owner, order)));
        Optional<Checkpoint> checkpoint = search.saving()
                .map(saving -> Checkpoint.open(
                        saving.folder(), Resumption.identity(problem, initial, search), saving.interval()));
        try {
            return new Solver(local, start, search, crew, monitor).run(order, checkpoint, warn);
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
    }

    private Outcome run(int[] order, Optional<Checkpoint> checkpoint, Consumer<String> warn) {
        Arrays.fill(crew.states(), 0);
        monitor.enter("bound");
        Bounds simple = Bounds.of(problem);
        Partition heuristic = heuristic(goal(simple));
        Proof proof = new Proof(problem, search, Tactics.of(search), crew, monitor, simple, heuristic);
        checkpoint.ifPresent(files -> proof.keep(new Resumption(files, order)));
        proof.run(warn);
        Bounds bounds = proof.bounds();
        Goal goal = goal(bounds);
        Partition best = proof.best();
        if (search.method() == Search.Method.AUTO
                && goal.makespanLimit() > goal(simple).makespanLimit()) {
            // A higher bound leaves more makespan to spend on fewer ghosts.
            best = refined(best, goal, Prices.of(problem, goal));
        }
        monitor.enter("recount");
        best = EmptyParts.fill(problem, best);
        Status status = Status.of(problem, best.score(), bounds, goal, search.epsilon());
        int[] owner = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            owner[order[i]] = best.owner()[i];
        }
        return new Outcome(
                proof.excusesOverfill() && !status.hasPartition() ? Status.OVERFULL : status,
                owner,
                best.score(),
                Compactness.of(problem, best.owner()),
                bounds,
                goal,
                crew.states().clone(),
                proof.layoutWidth());
    }

    /** Under capacities, no makespan above that of a given partition that fits is as good as it. */
    private Goal goal(Bounds bounds) {
        double epsilon = search.method() == Search.Method.EXACT ? 0 : search.epsilon();
        Goal goal = Goal.of(problem, bounds, epsilon, search.imbalance());
        return initial.map(Partition::score)
                .filter(score -> problem.parts().limited() && score.fits(problem.parts()))
                .map(score -> new Goal(goal.parts(), Math.min(goal.makespanLimit(), score.makespan())))
                .orElse(goal);
    }

    private Partition heuristic(Goal goal) {
        if (initial.isEmpty()) {
            return fromScratch(goal);
        }
        Partition start = initial.get();
        Partition improved = refined(start, goal, Prices.of(problem, goal));
        // Moves along borders cannot mend everything, such as a partition that ignored where the memory lies.
        boolean mended = goal.isMet(goal.standing(improved)) && start.score().emptyParts() == 0;
        return mended ? improved : goal.better(improved, fromScratch(goal));
    }

    private Partition fromScratch(Goal goal) {
        monitor.enter("first partition");
        Multilevel.Start start = Multilevel.partition(problem, goal, search, crew, monitor);
        return refined(Partition.of(problem, start.owner()), goal, start.prices());
    }

    private Partition refined(Partition start, Goal goal, Prices prices) {
        monitor.enter("refine");
        Refinement refinement = new Refinement(problem, goal, prices, start, search.seed(), crew, monitor);
        int[] owner = refinement.run(Schedule.of(search.effort(), start.score().ghostCells()));
        monitor.enter("recount");
        return Islands.absorb(problem, goal, goal.better(start, Partition.of(problem, owner)));
    }
}
