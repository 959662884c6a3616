package org.ghostfit.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.DpQuery;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.RunBudget;
import org.ghostfit.dp.StopReason;
import org.ghostfit.dp.WholeMeshDp;
import org.ghostfit.dp.frontier.FrontierCount;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Weights;

/**
 * Closes the gap between a partition and the bounds with the whole-mesh DP. The DP looks only for partitions so much
 * better that the one in hand would not do. If it finds none, that is the proof.
 */
public final class Prover {
    /** Beyond these, {@code auto} does not even build a layout. */
    private static final int AUTO_MOST_CELLS = 5000;

    private static final int AUTO_MOST_WIDTH = 24;
    private static final int AUTO_MOST_PARTS = 16;
    private final Problem problem;
    private final Parts parts;
    private final SearchSettings search;
    private final ProofBudget budget;
    private final Workers workers;
    private final RunClock clock;
    private final double epsilon;
    private final boolean optional;
    private final ProofState state;
    private Optional<ProofCheckpoint> resumption = Optional.empty();
    private Optional<ProofCheckpoint.Point> resumed = Optional.empty();
    private boolean excusesOverfill;
    private Layout layout = new Layout(new int[0], -1);
    private StopReason ending = StopReason.COMPLETE;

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
        parts = problem.parts();
        epsilon = search.method() == SearchSettings.Method.EXACT ? 0 : search.epsilon();
        optional = search.method() == SearchSettings.Method.AUTO;
        state = new ProofState(problem, search, epsilon, bounds, best);
    }

    public Bounds bounds() {
        return state.bounds();
    }

    public Partition best() {
        return state.best();
    }

    /** Whether the best partition is the trimmed DP's, within 1 + ε of the capacities rather than within them. */
    public boolean excusesOverfill() {
        return excusesOverfill;
    }

    public OptionalInt layoutWidth() {
        return layout.width() < 0 ? OptionalInt.empty() : OptionalInt.of(layout.width());
    }

    /** Takes up the proof that the checkpoint holds, if any, and saves this one into it. */
    public void keep(ProofCheckpoint files) {
        resumption = Optional.of(files);
        resumed = files.saved(problem);
        resumed.ifPresent(point -> {
            state.restore(point.best(), point.bounds());
            clock.say("resuming from the checkpoint, after phase "
                    + files.checkpoint().phase() + " of " + problem.cells());
        });
    }

    public void run(Consumer<String> warn) {
        if (state.proved() && search.pruned()) {
            // The width is part of these methods' report.
            layout = optional ? layout : layout();
            return;
        }
        if (clock.expired() || (optional && !worthTrying())) {
            return;
        }
        layout = layout();
        Optional<Instance> instance = Instance.of(problem, layout.order()).filter(this::inReach);
        if (instance.isPresent()) {
            if (parts.limited()) {
                leastMakespan(instance.get());
            } else {
                leastPeak(instance.get());
            }
        } else if (!optional) {
            throw GhostfitException.failure("the mesh is too wide for the whole-mesh DP: " + size()
                    + "; use --method auto, which takes any mesh");
        }
        if (ending == StopReason.OUT_OF_HEAP && !optional) {
            String message =
                    "the DP's states outgrew the heap: " + size() + "; try --method auto, --method fptas with a"
                            + " larger --epsilon, ranks on more hosts, or a larger heap (GHOSTFIT_JAVA_OPTS=-Xmx<size>)";
            if (!best().score().fits(parts)) {
                throw GhostfitException.failure(message);
            }
            warn.accept(message + ". The best partition so far is written, without the proof");
        }
    }

    private String size() {
        return "its layout has width " + layout.width() + ", with " + problem.cells() + " cells and " + parts.count()
                + " parts";
    }

    private Layout layout() {
        clock.enter("layout");
        return resumed.map(ProofCheckpoint.Point::layout).orElseGet(() -> Layout.of(problem.topology()));
    }

    private boolean worthTrying() {
        return problem.cells() <= AUTO_MOST_CELLS
                && parts.count() <= AUTO_MOST_PARTS
                && Layout.roughWidth(problem.topology()) <= AUTO_MOST_WIDTH;
    }

    private boolean inReach(Instance instance) {
        return parts.count() <= WholeMeshDp.MOST_PARTS
                && (optional ? FrontierCount.within(instance, budget.frontiers()) : !FrontierCount.tooWide(instance));
    }

    private DpQueries queries(Instance instance, Limits widest) {
        DpQueries queries = new DpQueries(problem, layout.order(), instance, widest, budget, workers, clock);
        if (resumed.isPresent() && resumed.get().reversed() != queries.reversed()) {
            queries.turn();
        }
        return queries;
    }

    /** The question that decides. It is the only one that can take long, and so the only one with a checkpoint. */
    private DpResult decide(DpQueries queries, Limits limits, DpQuery.Measure measure) {
        RunBudget allowance = queries.allowance(budget.states(), search.pruned());
        ProofCheckpoint.Point point = new ProofCheckpoint.Point(layout, queries.reversed(), best(), bounds());
        return resumption.isPresent()
                ? queries.ask(
                        limits,
                        measure,
                        allowance,
                        resumption.get().checkpoint(),
                        resumption.get().pack(point))
                : queries.ask(limits, measure, allowance);
    }

    /** Under capacities. Trimming comes last, since its slack weakens the bounds. */
    private void leastMakespan(Instance instance) {
        DpQueries queries = queries(instance, DpQueries.limits(problem, Long.MAX_VALUE));
        if (resumed.isEmpty() && search.pruned()) {
            new PreliminaryRuns(problem, queries, state, budget, this::open)
                    .run(() -> Arrays.stream(trimmed(0).shift()).anyMatch(shift -> shift > 0));
        }
        if (open()) {
            List<Partition> found = queries.partitions(state.learn(
                    queries, state.target(), decide(queries, trimmed(state.target()), DpQuery.Measure.MAKESPAN)));
            if (!found.isEmpty() && !state.proved()) {
                state.restore(found.get(found.size() - 1), bounds());
                excusesOverfill = true;
            }
        }
        ending = queries.end();
    }

    /** With the boxes that ε allows. Only {@code fptas} trims memory, so only its result can be overfull. */
    private Limits trimmed(long makespan) {
        int k = parts.count();
        Limits limits = DpQueries.limits(problem, makespan);
        long bound = bounds().makespan();
        // A load that is rounded up to its ticks may be almost one less.
        long surely = parts.speeds().ticksAreExact() || bound == 0 ? bound : bound - 1;
        long error = Math.min(Weights.MOST_TOTAL, Math.max(0, ExactMath.stretch(surely, epsilon) - bound));
        for (int part = 0; part < k; part++) {
            long capacity = Math.min(Weights.MOST_TOTAL, parts.capacity()[part]);
            long memoryError = optional ? 0 : ExactMath.stretch(capacity, epsilon) - capacity;
            limits.shift()[part] = Limits.shiftFor(parts.speeds().workWithin(part, error), problem.cells());
            limits.shift()[k + part] = Limits.shiftFor(memoryError, problem.cells());
        }
        return limits;
    }

    /** Without capacities. The limit on the makespan is hard, so work is never trimmed. */
    private void leastPeak(Instance instance) {
        if (best().score().makespan() > state.makespanLimit()) {
            long target = best().score().makespan() - 1;
            Limits limits = DpQueries.limits(problem, target);
            DpQueries loads = queries(instance.withoutMemory(), limits);
            state.learn(loads, target, decide(loads, limits, DpQuery.Measure.MAKESPAN));
            ending = loads.end();
        }
        if (!open() || best().score().makespan() > state.makespanLimit()) {
            return;
        }
        int k = parts.count();
        long enough = ProofState.enough(best().score().peakMemory(), peak -> ExactMath.stretch(peak, epsilon));
        long error = ExactMath.stretch(bounds().peakMemory(), epsilon) - bounds().peakMemory();
        Limits limits = DpQueries.limits(problem, state.makespanLimit());
        Arrays.fill(limits.most(), k, 2 * k, enough - 1);
        Arrays.fill(limits.shift(), k, 2 * k, Limits.shiftFor(error, instance.cells()));
        DpQueries queries = queries(instance, limits);
        DpResult answer = decide(queries, limits, DpQuery.Measure.PEAK_MEMORY);
        ending = queries.end();
        state.learnPeak(enough, answer, queries.partitions(answer));
    }

    private boolean open() {
        return state.open() && !clock.expired();
    }
}
