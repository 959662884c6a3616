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
import org.ghostfit.model.Groups;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.proof.ProofCheckpoint;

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
        Problem real = initial.map(given::withHome).orElse(given);
        Optional<Groups> groups = real.rules().together();
        Problem grouped = groups.map(real::contracted).orElse(real);
        // Joining a group's pieces leaves out some partitions that keep the rules, so it has no part in the bounds.
        Optional<Problem> joined = groups.filter(any -> real.rules().connected())
                .flatMap(apart -> ConnectedGroups.join(real.topology().faces(), apart))
                .filter(wider -> wider.count() >= real.parts().count())
                .map(real::contracted);
        Problem searched = joined.orElse(grouped);
        Graph.Renumbered faces = searched.topology().faces().breadthFirst(workers.threads());
        Problem local = searched.renumbered(faces);
        Optional<Partition> start = initial.map(any -> Partition.of(local, local.home(), workers.threads()));
        Optional<Checkpoint> checkpoint = search.saving()
                .map(saving -> Checkpoint.open(
                        saving.folder(), ProofCheckpoint.identity(given, initial, search), saving.interval()));
        try {
            Arrays.fill(workers.states(), 0);
            clock.enter("bound");
            Bounds simple = Bounds.of(joined.isPresent() ? grouped : local, search, clock.secondsLeft());
            MethodSearch.Found found = new MethodSearch(local, start, search, workers, clock)
                    .run(
                            simple,
                            triesMoreMemory,
                            checkpoint.map(files -> new ProofCheckpoint(files, faces.order())),
                            warn);
            clock.enter("recount");
            return outcome(local, faces.order(), found, workers);
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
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
