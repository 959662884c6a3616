package org.ghostfit.proof;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.StopReason;
import org.ghostfit.dp.WholeMeshDp;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.FrontierCount;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.SearchSettings;

/**
 * Closes the gap between a partition and the bounds with the whole-mesh DP. The DP looks only for partitions so much
 * better that the one in hand would not do. If it finds none, that is the proof.
 */
public final class Prover {
    private static final int AUTO_MOST_PARTS = 16;

    private final Problem problem;
    private final SearchSettings search;
    private final ProofBudget budget;
    private final Workers workers;
    private final RunClock clock;
    private final boolean optional;
    private final ProofState state;
    private boolean overfills;
    private Optional<ProofCheckpoint> files = Optional.empty();
    private Optional<ProofCheckpoint.Point> resumed = Optional.empty();
    private Optional<Layout> layout = Optional.empty();
    private boolean ran;
    private StopReason ending = StopReason.COMPLETE;

    /** The problem must have no rule that {@link #unprovable} names, and its groups must be contracted. */
    public Prover(
            Problem problem,
            SearchSettings search,
            ProofBudget budget,
            Workers workers,
            RunClock clock,
            Bounds bounds,
            Partition best) {
        this.problem = problem;
        this.search = search;
        this.budget = budget;
        this.workers = workers;
        this.clock = clock;
        optional = search.method() == SearchSettings.Method.AUTO;
        overfills = search.method() == SearchSettings.Method.FPTAS;
        state = new ProofState(problem, search, bounds, best);
    }

    /** The option that asks for a rule which the DP's states cannot hold, if there is one. */
    public static Optional<String> unprovable(Problem problem) {
        Rules rules = problem.rules();
        if (problem.parts().hostsLimited()) {
            return Optional.of("--host-memory");
        }
        if (rules.connected()) {
            return Optional.of("--connected");
        }
        return rules.fewNeighbors()
                ? Optional.of("-minconn")
                : rules.loads().stream().findFirst().map(load -> "the load balance." + load.name() + " of --weights");
    }

    public Bounds bounds() {
        return state.bounds();
    }

    public Partition best() {
        return state.restsOnOverfull() ? state.overfull().orElseThrow() : state.best();
    }

    /** Whether the best partition has its guarantee within 1 + ε of the capacities, rather than within them. */
    public boolean excusesOverfill() {
        return state.restsOnOverfull();
    }

    /** Whether the best partition needs no further search. */
    public boolean proved() {
        return state.proved(problem.objective());
    }

    /** Whether the DP was within reach. */
    public boolean ran() {
        return ran;
    }

    public OptionalInt layoutWidth() {
        return layout.stream().mapToInt(Layout::width).findFirst();
    }

    /** Makes {@code fptas} keep the capacities, as the other methods do. */
    public void keepCapacities() {
        overfills = false;
    }

    /** Gives {@code fptas} a partition within 1 + ε of the capacities, which leaves less to rule out. */
    public void offer(Partition roomy) {
        state.offer(Objective.MAKESPAN, roomy);
    }

    /** Takes up the proof that the checkpoint holds, if any, and saves this one into it. */
    public void keep(ProofCheckpoint checkpoint) {
        files = Optional.of(checkpoint);
        resumed = checkpoint.saved(problem);
        resumed.ifPresent(point -> {
            state.restore(point.best(), point.overfull(), point.bounds());
            layout = Optional.of(point.layout());
            clock.say("resuming from the checkpoint, after phase "
                    + checkpoint.checkpoint().phase() + " of " + problem.cells());
        });
    }

    public void run(Consumer<String> warn) {
        Objective objective = problem.objective();
        boolean proved = proved() && search.pruned();
        // The width is part of the report of exact and fptas, even where the bounds are enough.
        if ((optional && (proved || (resumed.isEmpty() && !worthTrying())))
                || (proved ? clock.secondsLeft() <= 0 : clock.expired())) {
            return;
        }
        clock.enter("layout");
        layout = layout.or(() -> Optional.of(Layouts.of(problem, clock)));
        int[] order = layout.orElseThrow().order();
        if (proved || clock.expired()) {
            return;
        }
        Optional<CostedInstance> costed = CostedInstance.of(problem, order, objective);
        if (!optional && costed.filter(any -> !isCountable(any)).isPresent()) {
            throw GhostfitException.failure(
                    "the goal's weights are too large for the whole-mesh DP: their sum times the"
                            + " parts must stay below 2^62; scale them down, or use --method auto");
        }
        Optional<CostedInstance> mesh = costed.filter(this::inReach);
        ran = mesh.isPresent();
        if (!ran && !optional) {
            throw GhostfitException.failure("the mesh is too wide for the whole-mesh DP: " + size()
                    + "; use --method auto, which takes any mesh");
        }
        if (ran && objective != Objective.MAKESPAN && !state.proved(Objective.MAKESPAN)) {
            minimize(
                    Objective.MAKESPAN,
                    CostedInstance.of(problem, order, Objective.MAKESPAN).orElseThrow());
        }
        if (ran && (objective == Objective.MAKESPAN || state.balanced()) && open(objective)) {
            minimize(objective, mesh.get());
        }
        if (ending == StopReason.OUT_OF_HEAP && !optional) {
            String message =
                    "the DP's states outgrew the heap: " + size() + "; try --method auto, --method fptas with a"
                            + " larger --epsilon, ranks on more hosts, or a larger heap (GHOSTFIT_JAVA_OPTS=-Xmx<size>)";
            if (!state.fits()) {
                throw GhostfitException.failure(message);
            }
            warn.accept(message + ". The best partition so far is written, without the proof");
        }
    }

    private String size() {
        return "its layout has width " + layoutWidth().orElseThrow() + ", with " + problem.cells() + " cells and "
                + problem.parts().count() + " parts";
    }

    /** Beams alone are worth their time where capacities hold the makespan up; else a proof must be in sight. */
    private boolean worthTrying() {
        return problem.parts().count() <= AUTO_MOST_PARTS
                && budget.affords(problem.cells(), problem.parts().limited() && !state.proved(Objective.MAKESPAN))
                && Layouts.mayBeNarrow(problem);
    }

    /** Whether all parts together can count their cost. */
    private boolean isCountable(CostedInstance mesh) {
        return !mesh.costed()
                || ExactMath.sum(mesh.cost()[0]) < Limits.NONE / problem.parts().count();
    }

    private boolean inReach(CostedInstance mesh) {
        return problem.parts().count() <= WholeMeshDp.MOST_PARTS
                && isCountable(mesh)
                && (optional
                        ? FrontierCount.within(mesh, budget.frontiers(), clock)
                        : !FrontierCount.tooWide(mesh, clock));
    }

    /** The paper's algorithms as printed always run. */
    private boolean open(Objective sought) {
        return (!state.proved(sought) || !search.pruned()) && !clock.expired();
    }

    /** Trimming of memory comes last, since its slack weakens the bounds. */
    private void minimize(Objective sought, CostedInstance mesh) {
        Questions questions = new Questions(problem, state, sought, mesh.offset());
        DpQueries queries =
                new DpQueries(questions, layout.orElseThrow(), mesh, budget, workers, clock, files, resumed);
        Optional<ProofCheckpoint.Climb> climb = resumed.flatMap(ProofCheckpoint.Point::climb);
        boolean near = (resumed.isPresent() && climb.isEmpty())
                || !search.pruned()
                || new PreliminaryRuns(questions, queries, budget, () -> open(sought))
                        .run(climb, () -> questions.trimmed(0, overfills, false).harmless()[0] < 0);
        boolean promising =
                near || !optional || questions.trimmed(0, overfills, false).trims();
        int round = resumed.map(ProofCheckpoint.Point::round).orElse(0);
        resumed = Optional.empty();
        for (boolean again = promising; again && open(sought); round++) {
            long target = questions.target();
            Limits limits = questions.trimmed(round, overfills, !search.pruned());
            again = queries.decide(limits, round, queries.allowance(budget.states(), search.pruned()))
                            .settled()
                    && search.pruned()
                    && questions.target() < target;
        }
        ending = queries.end();
    }
}
