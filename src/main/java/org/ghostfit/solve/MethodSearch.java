package org.ghostfit.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.TradeOff;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.ProofCheckpoint;
import org.ghostfit.proof.Prover;
import org.ghostfit.refine.EmptyPartFiller;

/** Carries out {@code --method}: the simple bounds, the heuristic stages, and then the whole-mesh DP if need be. */
record MethodSearch(
        Problem problem, Optional<Partition> initial, SearchSettings search, Workers workers, RunClock clock) {
    /** The best partition, and what is known about it. */
    record Found(
            Partition best,
            Status status,
            Bounds bounds,
            Goal goal,
            OptionalInt layoutWidth,
            List<TradeOff> tradeOff) {}

    /** Refuses what {@code exact} and {@code fptas} cannot prove, before any time is spent. */
    static void requireProvable(Problem problem, SearchSettings search) {
        if (search.method() != SearchSettings.Method.AUTO && !isProvable(problem)) {
            throw GhostfitException.badInput(
                    "--method exact and fptas cannot prove this goal or these rules; use --method auto");
        }
    }

    private static boolean isProvable(Problem problem) {
        Rules rules = problem.rules();
        return problem.objective() == Objective.defaultFor(problem.parts())
                && !rules.connected()
                && rules.loads().isEmpty()
                && !rules.fewNeighbors();
    }

    /** @param simple the bounds that need no search */
    Found run(Bounds simple, Optional<ProofCheckpoint> checkpoint, Consumer<String> warn) {
        HeuristicSearch heuristic = new HeuristicSearch(search, workers, clock);
        Prover proof = new Prover(
                problem,
                search,
                ProofBudget.of(search),
                workers,
                clock,
                simple,
                heuristic.run(problem, goal(simple), initial));
        if (isProvable(problem)) {
            checkpoint.ifPresent(proof::keep);
            proof.run(warn);
        }
        Bounds bounds = proof.bounds();
        Goal goal = goal(bounds);
        Partition best = proof.best();
        if (search.method() == SearchSettings.Method.AUTO
                && goal.makespanLimit() > goal(simple).makespanLimit()) {
            // A higher bound leaves more makespan to spend on fewer ghosts.
            best = heuristic.refine(problem, goal, best);
        }
        clock.enter("recount");
        best = EmptyPartFiller.fill(problem, goal, best);
        Status status = Status.of(problem, best.score(), bounds, goal, search.epsilon());
        return new Found(
                best,
                proof.excusesOverfill() && !status.hasPartition() ? Status.OVERFULL : status,
                bounds,
                goal,
                proof.layoutWidth(),
                List.of());
    }

    /** Where the makespan is minimised, none above that of a given partition that fits is as good as it. */
    private Goal goal(Bounds bounds) {
        double epsilon = search.method() == SearchSettings.Method.EXACT ? 0 : search.epsilon();
        Goal goal = Goal.of(problem, bounds, epsilon, search.imbalance());
        return initial.map(Partition::score)
                .filter(score -> problem.objective() == Objective.MAKESPAN && score.fits(problem.parts()))
                .map(score -> Goal.of(problem, Math.min(goal.makespanLimit(), score.makespan())))
                .orElse(goal);
    }
}
