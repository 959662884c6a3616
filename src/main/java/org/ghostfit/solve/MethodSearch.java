package org.ghostfit.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.TradeOff;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.ProofCheckpoint;
import org.ghostfit.proof.Prover;

/** Carries out {@code --method}: the simple bounds, the heuristic stages, and then the whole-mesh DP if need be. */
record MethodSearch(
        Problem problem, Optional<Partition> initial, SearchSettings search, Workers workers, RunClock clock) {
    private static final double FIT_SHARE = 0.4;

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
        Optional<String> option = Prover.unprovable(problem);
        if (search.method() != SearchSettings.Method.AUTO && option.isPresent()) {
            throw GhostfitException.badInput(
                    "--method " + search.method().name().toLowerCase(Locale.ROOT) + " cannot prove " + option.get()
                            + "; leave it out, or use --method auto");
        }
    }

    /**
     * @param simple the bounds that need no search
     * @param thorough false for one of many searches, most of which fail: it has no trade-off, and by default makes
     *     its further tries at the least effort
     */
    Found run(Bounds simple, boolean thorough, Optional<ProofCheckpoint> checkpoint, Consumer<String> warn) {
        FitSearch fit = new FitSearch(search, workers, clock);
        boolean resumes = checkpoint.filter(ProofCheckpoint::resumes).isPresent();
        Partition first = fit.first(problem, goal(simple), simple, initial);
        Prover proof = search.method() == SearchSettings.Method.FPTAS && search.pruned() && !resumes
                ? approximation(fit, simple, first)
                : prover(simple, first);
        if (Prover.unprovable(problem).isEmpty()) {
            checkpoint.ifPresent(proof::keep);
            proof.run(warn);
        }
        Bounds bounds = proof.bounds();
        Goal goal = goal(bounds);
        Partition best = proof.best();
        if (proof.excusesOverfill() && search.pruned()) {
            best = new RoomSearch(problem, fit).withLeastRoom(bounds, best);
        }
        if (search.method() == SearchSettings.Method.AUTO) {
            Partition proved = best;
            boolean brief = !thorough && search.effort() == SearchSettings.Effort.NORMAL;
            best = beyond(proof, brief ? fit.quick(clock) : fit, goal);
            // A higher bound leaves more makespan to spend on fewer ghosts, and a beam leaves its borders rough.
            boolean rough =
                    goal.makespanLimit() > goal(simple).makespanLimit() || !Arrays.equals(best.owner(), first.owner());
            boolean done = brief ? !best.score().fits(problem.parts()) : !Arrays.equals(best.owner(), proved.owner());
            if (rough && !done && !clock.expired()) {
                best = fit.heuristic().refine(problem, goal, best);
            }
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
                thorough && status.hasPartition() ? TradeOffSearch.of(problem, bounds, best, fit) : List.of());
    }

    /** What is left to try after a bounded run of the DP, or in its place. */
    private Partition beyond(Prover proof, FitSearch fit, Goal goal) {
        return proof.ran()
                ? fit.anyFit(problem, goal, proof.bounds(), proof.best())
                : fit.further(problem, goal, proof.bounds(), proof.best());
    }

    /** All that {@code auto} does for a result that fits, and then the room that ε allows. The DP decides the rest. */
    private Prover approximation(FitSearch fit, Bounds simple, Partition first) {
        if (problem.objective() != Objective.MAKESPAN) {
            return prover(simple, first);
        }
        // Under a time limit, the guarantee must not go short for the sake of a fit.
        RunClock share = Double.isFinite(clock.secondsLeft())
                ? new RunClock(clock.secondsLeft() * FIT_SHARE, clock::say)
                : clock;
        clock.enter("dp");
        SearchSettings auto = fit.bounded();
        Prover bounded = new Prover(problem, auto, ProofBudget.of(auto, problem), workers, share, simple, first);
        bounded.run(warning -> {});
        Bounds bounds = bounded.bounds();
        Partition best = beyond(bounded, new FitSearch(search, workers, share), goal(bounds));
        Prover proof = prover(bounds, best);
        if (mayOverfill() && !proof.proved() && !clock.expired()) {
            new RoomSearch(problem, fit).withAllRoom(bounds, best).ifPresent(proof::offer);
        }
        return proof;
    }

    /** Capacities give way only to the makespan, and never if a given partition keeps them. */
    private boolean mayOverfill() {
        return problem.objective() == Objective.MAKESPAN
                && initial.filter(given -> given.score().fits(problem.parts())).isEmpty();
    }

    private Prover prover(Bounds bounds, Partition best) {
        Prover proof = new Prover(problem, search, ProofBudget.of(search, problem), workers, clock, bounds, best);
        if (!mayOverfill()) {
            proof.keepCapacities();
        }
        return proof;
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
