package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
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
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.proof.ProofCheckpoint;
import org.ghostfit.proof.Prover;

/** The pipeline, run by rank 0. It contracts groups and renumbers the cells for the search, and undoes both after it. */
public final class Solver {
    private Solver() {}

    /** Solves a problem, from a given partition if there is one. Moves are counted from that partition. */
    public static Outcome solve(
            Problem given,
            Optional<int[]> initial,
            SearchSettings search,
            Workers workers,
            RunClock clock,
            Consumer<String> warn) {
        return solve(given, initial, search, true, workers, clock, warn);
    }

    /** For a search over many problems, which has no use for what more memory would buy in each. */
    public static Outcome probe(
            Problem problem, SearchSettings search, Workers workers, RunClock clock, Consumer<String> warn) {
        return solve(problem, Optional.empty(), search, false, workers, clock, warn);
    }

    private static Outcome solve(
            Problem given,
            Optional<int[]> initial,
            SearchSettings search,
            boolean triesMoreMemory,
            Workers workers,
            RunClock clock,
            Consumer<String> warn) {
        MethodSearch.requireProvable(given, search);
        clock.enter("renumber");
        Problem all = initial.map(given::withHome).orElse(given);
        Problem real = all.withWorkingParts();
        Optional<Checkpoint> checkpoint = search.saving()
                .map(saving -> Checkpoint.open(
                        saving.folder(), ProofCheckpoint.identity(given, initial, search), saving.interval()));
        try {
            Outcome found = solveWorking(real, search, triesMoreMemory, checkpoint, workers, clock, warn);
            return real.parts().count() == all.parts().count() ? found : IdleParts.added(all, found, search.epsilon());
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
    }

    /** For a problem without a part of speed 0. It starts from the problem's home, if that has one. */
    private static Outcome solveWorking(
            Problem real,
            SearchSettings search,
            boolean triesMoreMemory,
            Optional<Checkpoint> checkpoint,
            Workers workers,
            RunClock clock,
            Consumer<String> warn) {
        Problem grouped = real.rules().together().map(real::contracted).orElse(real);
        // Joining a group's pieces leaves out some partitions that keep the rules, so it has no part in the bounds.
        Optional<Problem> joined = ConnectedGroups.join(real).map(real::contracted);
        Problem searched = joined.orElse(grouped);
        Graph.Renumbered faces = searched.topology().faces().breadthFirst(workers.threads());
        Problem local = searched.renumbered(faces);
        Optional<Partition> start = Optional.of(local)
                .filter(any -> real.home().length > 0)
                .map(any -> Partition.of(local, Restart.start(local), workers.threads()));
        Arrays.fill(workers.states(), 0);
        clock.enter("bound");
        Bounds simple = Bounds.of(joined.isPresent() ? grouped : local, search, clock.secondsLeft());
        MethodSearch.Found found = new MethodSearch(local, start, search, workers, clock)
                .run(simple, triesMoreMemory, checkpoint.map(files -> new ProofCheckpoint(files, faces.order())), warn);
        clock.enter("recount");
        Outcome outcome = outcome(local, faces.order(), found, workers);
        if (real.rules().misplaced(outcome.owner()) > 0) {
            throw new IllegalStateException("the search has moved a fixed cell");
        }
        return mended(outcome, real, grouped, joined.isPresent(), search, clock);
    }

    /** What the search of joined groups leaves out, and what only a list of all partitions finds under a rule. */
    private static Outcome mended(
            Outcome found, Problem real, Problem grouped, boolean joined, SearchSettings search, RunClock clock) {
        Outcome outcome = found;
        // The search of joined groups may not even hold the partition that it started from.
        if (joined && real.home().length > 0 && real.admits(real.home())) {
            outcome = better(real, outcome, real.home(), search);
        }
        boolean open = outcome.status() == Status.UNKNOWN || outcome.status() == Status.FEASIBLE;
        Optional<int[]> listed = open && Prover.unprovable(real).isPresent()
                ? Enumeration.best(real, grouped, outcome.goal(), outcome.status() == Status.UNKNOWN, clock)
                : Optional.empty();
        outcome = listed.isPresent() ? better(real, outcome, listed.get(), search) : outcome;
        if ((joined || listed.isPresent())
                && outcome.score().emptyParts() > 0
                && outcome.status().hasPartition()) {
            int[] owner = outcome.owner();
            int[] ofGroup = real.rules()
                    .together()
                    .map(groups -> groups.majority(owner))
                    .orElse(owner);
            Score filled = EmptyPartFiller.fill(grouped, outcome.goal(), Partition.of(grouped, ofGroup))
                    .score();
            outcome = outcome.with(
                    real,
                    Partition.of(real, filled.lists().owner()),
                    outcome.bounds(),
                    outcome.goal(),
                    search.epsilon());
        }
        return outcome;
    }

    private static Outcome better(Problem real, Outcome outcome, int[] other, SearchSettings search) {
        Goal goal = outcome.goal();
        Partition partition = Partition.of(real, other);
        return goal.standing(partition.score()).betterThan(goal.standing(outcome.score()))
                ? outcome.with(real, partition, outcome.bounds(), goal, search.epsilon())
                : outcome;
    }

    /** The recount of a contracted problem is already that of the real cells. */
    private static Outcome outcome(Problem local, int[] order, MethodSearch.Found found, Workers workers) {
        Partition best = found.best();
        Score score = local.grouping().isPresent() ? best.score() : best.score().renamed(order, workers.threads());
        Compactness compactness = local.grouping()
                .map(real ->
                        Compactness.of(real.cells(), new Partition(score.lists().owner(), score, Optional.empty())))
                .orElseGet(() -> Compactness.of(local, best));
        return new Outcome(
                found.status(),
                score.lists().owner(),
                score,
                compactness,
                found.bounds(),
                found.goal(),
                workers.states().clone(),
                workers.traffic(),
                found.layoutWidth(),
                found.tradeOff());
    }
}
