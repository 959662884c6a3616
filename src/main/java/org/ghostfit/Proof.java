package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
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
import org.ghostfit.model.Goal;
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
    /** Bisection ends when its range is this fraction of the makespan. */
    private static final int BISECTION_STEPS = 200;

    private final Problem problem;
    private final Parts parts;
    private final Search search;
    private final Tactics tactics;
    private final Crew crew;
    private final Monitor monitor;
    private final double epsilon;
    private final boolean optional;
    private Optional<Resumption> resumption = Optional.empty();
    private Optional<Resumption.Point> resumed = Optional.empty();
    private Bounds bounds;
    private Partition best;
    private boolean excusesOverfill;
    private Layout layout = new Layout(new int[0], -1);
    private Ending ending = Ending.COMPLETE;

    Proof(Problem problem, Search search, Tactics tactics, Crew crew, Monitor monitor, Bounds bounds, Partition best) {
        this.problem = problem;
        this.search = search;
        this.tactics = tactics;
        this.crew = crew;
        this.monitor = monitor;
        this.bounds = bounds;
        this.best = best;
        parts = problem.parts();
        epsilon = search.method() == Search.Method.EXACT ? 0 : search.epsilon();
        optional = search.method() == Search.Method.AUTO;
    }

    Bounds bounds() {
        return bounds;
    }

    Partition best() {
        return best;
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
            best = point.best();
            bounds = point.bounds();
            monitor.say("resuming from the checkpoint, after phase "
                    + files.checkpoint().phase() + " of " + problem.cells());
        });
    }

    void run(Consumer<String> warn) {
        if (proved() && search.pruned()) {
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
            if (!best.score().fits(parts)) {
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

    private boolean proved() {
        if (parts.limited()) {
            return bounds.nothingFits()
                    || (best.score().fits(parts) && best.score().makespan() <= stretch(bounds.makespan()));
        }
        return best.score().makespan() <= makespanLimit()
                && best.score().peakMemory() <= Exact.stretch(bounds.peakMemory(), epsilon);
    }

    private long stretch(long makespan) {
        return problem.stretchMakespan(makespan, epsilon);
    }

    private long makespanLimit() {
        return Goal.of(problem, bounds, 0, search.imbalance()).makespanLimit();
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
        Allowance allowance = allowance(tactics.states());
        Resumption.Point point = new Resumption.Point(layout, inquiry.reversed(), best, bounds);
        return resumption.isPresent()
                ? inquiry.ask(
                        limits,
                        measure,
                        allowance,
                        resumption.get().checkpoint(),
                        resumption.get().pack(point))
                : inquiry.ask(limits, measure, allowance);
    }

    private Allowance allowance(long states) {
        return Allowance.of(states, crew.threads().count(), crew.states().length, search.pruned());
    }

    private boolean open() {
        return (!proved() || !search.pruned()) && !monitor.expired();
    }

    /** The highest makespan that must be ruled out to prove the best partition good enough. */
    private long target() {
        return best.score().fits(parts) && search.pruned()
                ? enough(best.score().makespan(), this::stretch) - 1
                : Long.MAX_VALUE - 1;
    }

    /** The least bound that would prove a value good enough. */
    private static long enough(long value, LongUnaryOperator stretch) {
        return Exact.least(value, bound -> stretch.applyAsLong(bound) >= value);
    }

    /** Under capacities. Trimming comes last, since its slack weakens the bounds. */
    private void leastMakespan(Instance instance) {
        Inquiry inquiry = inquiry(instance, Inquiry.limits(problem, Long.MAX_VALUE));
        if (resumed.isEmpty()) {
            approach(inquiry);
        }
        if (open()) {
            List<Partition> found = inquiry.partitions(
                    learn(inquiry, target(), decide(inquiry, trimmed(target()), Question.Measure.MAKESPAN)));
            if (!found.isEmpty() && !proved()) {
                best = found.get(found.size() - 1);
                excusesOverfill = true;
            }
        }
        ending = inquiry.end();
    }

    /** A full run costs far more above the optimum than below it, so short runs first bring the best partition close. */
    private void approach(Inquiry inquiry) {
        bisect(inquiry);
        double thinning = descend(inquiry);
        if (open() && tactics.wide() > 0) {
            attempt(inquiry, target(), allowance(tactics.firstStates()));
        }
        if (open() && tactics.wide() > 0) {
            long target = target();
            inquiry.turn();
            double turned = descend(inquiry);
            // A direction that found a better partition is taken to be the better one.
            if (turned > thinning && target() == target) {
                inquiry.turn();
            }
        }
        boolean trims = Arrays.stream(trimmed(0).shift()).anyMatch(shift -> shift > 0);
        if (open() && trims && tactics.untrimmedStates() > 0) {
            attempt(inquiry, target(), allowance(tactics.untrimmedStates()));
        }
    }

    /** Runs wide beams until one finds nothing better, and returns how hard that one had to cut. */
    private double descend(Inquiry inquiry) {
        double thinning = 0;
        for (long tried = Long.MAX_VALUE; tactics.wide() > 0 && open() && target() < tried; ) {
            tried = target();
            Allowance beam = allowance(Long.MAX_VALUE).withWidth(tactics.wide());
            thinning = attempt(inquiry, tried, beam).thinning();
        }
        return thinning;
    }

    private void bisect(Inquiry inquiry) {
        long mostLoad = 0;
        for (int part = 0; part < parts.count(); part++) {
            mostLoad = Math.max(mostLoad, parts.speeds().load(part, Exact.sum(problem.timeOn(part))));
        }
        for (long low = bounds.makespan(); tactics.narrow() > 0 && open(); ) {
            long high = Math.min(mostLoad, target());
            if (high - low <= high / BISECTION_STEPS) {
                return;
            }
            long middle = (low + high) >>> 1;
            Allowance beam = allowance(Long.MAX_VALUE).withWidth(tactics.narrow());
            low = attempt(inquiry, middle, beam).assignments().isEmpty() ? middle + 1 : low;
        }
    }

    /** Asks for the best partition up to a makespan, without trimming. */
    private Answer attempt(Inquiry inquiry, long makespan, Allowance allowance) {
        return learn(
                inquiry,
                makespan,
                inquiry.ask(Inquiry.limits(problem, makespan), Question.Measure.MAKESPAN, allowance));
    }

    /** Takes in what the answer for a makespan finds and proves. */
    private Answer learn(Inquiry inquiry, long makespan, Answer answer) {
        if (answer.settled()) {
            long bound = Math.min(makespan + 1, answer.bound());
            bounds = bound == Long.MAX_VALUE ? bounds.withNothingFitting() : bounds.withMakespan(bound);
        }
        inquiry.partitions(answer).forEach(partition -> best = new Goal(parts, 0).better(best, partition));
        return answer;
    }

    /** With the boxes that ε allows. Only {@code fptas} trims memory, so only its result can be overfull. */
    private Limits trimmed(long makespan) {
        int k = parts.count();
        Limits limits = Inquiry.limits(problem, makespan);
        long error = Math.min(Weights.MOST_TOTAL, stretch(bounds.makespan()) - bounds.makespan());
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
        if (best.score().makespan() > makespanLimit()) {
            long target = best.score().makespan() - 1;
            Limits limits = Inquiry.limits(problem, target);
            Inquiry loads = inquiry(instance.withoutMemory(), limits);
            learn(loads, target, decide(loads, limits, Question.Measure.MAKESPAN));
            ending = loads.end();
        }
        if (!open() || best.score().makespan() > makespanLimit()) {
            return;
        }
        int k = parts.count();
        long enough = enough(best.score().peakMemory(), peak -> Exact.stretch(peak, epsilon));
        long error = Exact.stretch(bounds.peakMemory(), epsilon) - bounds.peakMemory();
        Limits limits = Inquiry.limits(problem, makespanLimit());
        Arrays.fill(limits.most(), k, 2 * k, enough - 1);
        Arrays.fill(limits.shift(), k, 2 * k, Limits.shiftFor(error, instance.cells()));
        Inquiry inquiry = inquiry(instance, limits);
        Answer answer = decide(inquiry, limits, Question.Measure.PEAK_MEMORY);
        ending = inquiry.end();
        if (answer.settled()) {
            bounds = bounds.withPeakMemory(Math.min(enough, answer.bound()));
        }
        inquiry.partitions(answer)
                .forEach(partition -> best = new Goal(parts, makespanLimit()).better(best, partition));
    }
}
