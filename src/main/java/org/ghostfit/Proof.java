package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ghostfit.dp.Allowance;
import org.ghostfit.dp.Answer;
import org.ghostfit.dp.Ending;
import org.ghostfit.dp.Instance;
import org.ghostfit.dp.Limits;
import org.ghostfit.dp.Question;
import org.ghostfit.dp.Reach;
import org.ghostfit.dp.WholeMesh;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Exact;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.Crew;

/**
 * Closes the gap between a partition and the bounds with the whole-mesh DP. The DP looks only for partitions so much
 * better that the one in hand would not do. If it finds none, that is the proof.
 */
final class Proof {
    /** Beyond these, {@code auto} does not even build a layout. */
    private static final int AUTO_MOST_CELLS = 5000;

    private static final int AUTO_MOST_WIDTH = 24;
    private static final int AUTO_MOST_PARTS = 16;
    private final Problem problem;
    private final Parts parts;
    private final Search search;
    private final Tactics tactics;
    private final Crew crew;
    private final Monitor monitor;
    private final double epsilon;
    private final boolean optional;
    private final Evidence evidence;
    private Optional<Resumption> resumption = Optional.empty();
    private Optional<Resumption.Point> resumed = Optional.empty();
    private boolean excusesOverfill;
    private Layout layout = new Layout(new int[0], -1);
    private Ending ending = Ending.COMPLETE;

    Proof(Problem problem, Search search, Tactics tactics, Crew crew, Monitor monitor, Bounds bounds, Partition best) {
        this.problem = problem;
        this.search = search;
        this.tactics = tactics;
        this.crew = crew;
        this.monitor = monitor;
        parts = problem.parts();
        epsilon = search.method() == Search.Method.EXACT ? 0 : search.epsilon();
        optional = search.method() == Search.Method.AUTO;
        evidence = new Evidence(problem, search, epsilon, bounds, best);
    }

    Bounds bounds() {
        return evidence.bounds();
    }

    Partition best() {
        return evidence.best();
    }

    /** Whether the best partition is the trimmed DP's, within 1 + ε of the capacities rather than within them. */
    boolean excusesOverfill() {
        return excusesOverfill;
    }

    OptionalInt layoutWidth() {
        return layout.width() < 0 ? OptionalInt.empty() : OptionalInt.of(layout.width());
    }

    /** Takes up the proof that the checkpoint holds, if any, and saves this one into it. */
    void keep(Resumption files) {
        resumption = Optional.of(files);
        resumed = files.saved(problem);
        resumed.ifPresent(point -> {
            evidence.restore(point.best(), point.bounds());
            monitor.say("resuming from the checkpoint, after phase "
                    + files.checkpoint().phase() + " of " + problem.cells());
        });
    }

    void run(Consumer<String> warn) {
        if (evidence.proved() && search.pruned()) {
            // The width is part of these methods' report.
            layout = optional ? layout : layout();
            return;
        }
        if (monitor.expired() || (optional && !worthTrying())) {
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
        if (ending == Ending.OUT_OF_HEAP && !optional) {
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
        monitor.enter("layout");
        return resumed.map(Resumption.Point::layout).orElseGet(() -> Layout.of(problem.topology()));
    }

    private boolean worthTrying() {
        return problem.cells() <= AUTO_MOST_CELLS
                && parts.count() <= AUTO_MOST_PARTS
                && Layout.roughWidth(problem.topology()) <= AUTO_MOST_WIDTH;
    }

    private boolean inReach(Instance instance) {
        return parts.count() <= WholeMesh.MOST_PARTS
                && (optional ? Reach.within(instance, tactics.frontiers()) : !Reach.tooWide(instance));
    }

    private Inquiry inquiry(Instance instance, Limits widest) {
        Inquiry inquiry = new Inquiry(problem, layout.order(), instance, widest, tactics, crew, monitor);
        if (resumed.isPresent() && resumed.get().reversed() != inquiry.reversed()) {
            inquiry.turn();
        }
        return inquiry;
    }

    /** The question that decides. It is the only one that can take long, and so the only one with a checkpoint. */
    private Answer decide(Inquiry inquiry, Limits limits, Question.Measure measure) {
        Allowance allowance = inquiry.allowance(tactics.states(), search.pruned());
        Resumption.Point point = new Resumption.Point(layout, inquiry.reversed(), best(), bounds());
        return resumption.isPresent()
                ? inquiry.ask(
                        limits,
                        measure,
                        allowance,
                        resumption.get().checkpoint(),
                        resumption.get().pack(point))
                : inquiry.ask(limits, measure, allowance);
    }

    /** Under capacities. Trimming comes last, since its slack weakens the bounds. */
    private void leastMakespan(Instance instance) {
        Inquiry inquiry = inquiry(instance, Inquiry.limits(problem, Long.MAX_VALUE));
        if (resumed.isEmpty() && search.pruned()) {
            new Approach(problem, inquiry, evidence, tactics, this::open)
                    .run(() -> Arrays.stream(trimmed(0).shift()).anyMatch(shift -> shift > 0));
        }
        if (open()) {
            List<Partition> found = inquiry.partitions(evidence.learn(
                    inquiry,
                    evidence.target(),
                    decide(inquiry, trimmed(evidence.target()), Question.Measure.MAKESPAN)));
            if (!found.isEmpty() && !evidence.proved()) {
                evidence.restore(found.get(found.size() - 1), bounds());
                excusesOverfill = true;
            }
        }
        ending = inquiry.end();
    }

    /** With the boxes that ε allows. Only {@code fptas} trims memory, so only its result can be overfull. */
    private Limits trimmed(long makespan) {
        int k = parts.count();
        Limits limits = Inquiry.limits(problem, makespan);
        long error = Math.min(Weights.MOST_TOTAL, evidence.stretch(bounds().makespan()) - bounds().makespan());
        for (int part = 0; part < k; part++) {
            long capacity = Math.min(Weights.MOST_TOTAL, parts.capacity()[part]);
            long memoryError = optional ? 0 : Exact.stretch(capacity, epsilon) - capacity;
            limits.shift()[part] = Limits.shiftFor(parts.speeds().workWithin(part, error), problem.cells());
            limits.shift()[k + part] = Limits.shiftFor(memoryError, problem.cells());
        }
        return limits;
    }

    /** Without capacities. The limit on the makespan is hard, so work is never trimmed. */
    private void leastPeak(Instance instance) {
        if (best().score().makespan() > evidence.makespanLimit()) {
            long target = best().score().makespan() - 1;
            Limits limits = Inquiry.limits(problem, target);
            Inquiry loads = inquiry(instance.withoutMemory(), limits);
            evidence.learn(loads, target, decide(loads, limits, Question.Measure.MAKESPAN));
            ending = loads.end();
        }
        if (!open() || best().score().makespan() > evidence.makespanLimit()) {
            return;
        }
        int k = parts.count();
        long enough = Evidence.enough(best().score().peakMemory(), peak -> Exact.stretch(peak, epsilon));
        long error = Exact.stretch(bounds().peakMemory(), epsilon) - bounds().peakMemory();
        Limits limits = Inquiry.limits(problem, evidence.makespanLimit());
        Arrays.fill(limits.most(), k, 2 * k, enough - 1);
        Arrays.fill(limits.shift(), k, 2 * k, Limits.shiftFor(error, instance.cells()));
        Inquiry inquiry = inquiry(instance, limits);
        Answer answer = decide(inquiry, limits, Question.Measure.PEAK_MEMORY);
        ending = inquiry.end();
        evidence.learnPeak(enough, answer, inquiry.partitions(answer));
    }

    private boolean open() {
        return evidence.open() && !monitor.expired();
    }
}
