package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.ghostfit.dp.Allowance;
import org.ghostfit.dp.Ending;
import org.ghostfit.dp.Instance;
import org.ghostfit.dp.Limits;
import org.ghostfit.dp.Question;
import org.ghostfit.dp.Reach;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Exact;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Indices;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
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
    private final Crew crew;
    private final Monitor monitor;
    private final double epsilon;
    private final boolean optional;
    private Bounds bounds;
    private Partition best;
    private boolean excusesOverfill;
    private Layout layout = new Layout(new int[0], -1);
    private Ending ending = Ending.COMPLETE;

    Proof(Problem problem, Search search, Crew crew, Monitor monitor, Bounds bounds, Partition best) {
        this.problem = problem;
        this.search = search;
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

    void run(Consumer<String> warn) {
        if (proved()) {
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
            monitor.enter("dp");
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
        return Layout.of(problem.topology());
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
        return parts.count() <= Question.MOST_PARTS
                && (optional
                        ? Reach.within(instance, mostStates() / 4)
                        : !Reach.of(instance).tooWide());
    }

    private long mostStates() {
        if (!optional) {
            return Long.MAX_VALUE;
        }
        return switch (search.effort()) {
            case FAST -> 300_000;
            case NORMAL -> 5_000_000;
            case STRONG -> 50_000_000;
        };
    }

    /** Under capacities. Only {@code fptas} trims memory, so only its result can be overfull. */
    private void leastMakespan(Instance instance) {
        int k = parts.count();
        boolean fits = best.score().fits(parts);
        long enough = fits ? enough(best.score().makespan(), this::stretch) : Long.MAX_VALUE;
        Limits limits = limits(enough - 1);
        for (int part = 0; part < k; part++) {
            long workError = parts.speeds().workWithin(part, stretch(bounds.makespan()) - bounds.makespan());
            long capacity = Math.min(Limits.NONE / 4, parts.capacity()[part]);
            long memoryError = optional ? 0 : Exact.stretch(capacity, epsilon) - capacity;
            limits.most()[k + part] = capacity;
            limits.shift()[part] = Limits.shiftFor(Math.min(Limits.NONE / 4, workError), instance.cells());
            limits.shift()[k + part] = Limits.shiftFor(memoryError, instance.cells());
        }
        Question.Answer answer = ask(instance, limits, Question.Measure.MAKESPAN);
        if (!fits && ending == Ending.NOTHING_LEFT) {
            bounds = bounds.withNothingFitting();
        } else if (answer.settled()) {
            bounds = bounds.withMakespan(Math.min(enough, answer.bound()));
        }
        List<Partition> found = partitions(answer);
        for (Partition partition : found) {
            best = new Goal(parts, 0).better(best, partition);
        }
        if (!found.isEmpty() && !proved()) {
            best = found.get(found.size() - 1);
            excusesOverfill = true;
        }
    }

    /** Without capacities. The limit on the makespan is hard, so work is never trimmed. */
    private void leastPeak(Instance instance) {
        if (best.score().makespan() > makespanLimit()) {
            long reached = best.score().makespan();
            Question.Answer answer = ask(instance.withoutMemory(), limits(reached - 1), Question.Measure.MAKESPAN);
            if (!answer.settled()) {
                return;
            }
            bounds = bounds.withMakespan(Math.min(reached, answer.bound()));
            partitions(answer).forEach(partition -> best = partition);
        }
        if (proved()) {
            return;
        }
        int k = parts.count();
        long enough = enough(best.score().peakMemory(), peak -> Exact.stretch(peak, epsilon));
        long error = Exact.stretch(bounds.peakMemory(), epsilon) - bounds.peakMemory();
        Limits limits = limits(makespanLimit());
        Arrays.fill(limits.most(), k, 2 * k, enough - 1);
        Arrays.fill(limits.shift(), k, 2 * k, Limits.shiftFor(error, instance.cells()));
        Question.Answer answer = ask(instance, limits, Question.Measure.PEAK_MEMORY);
        if (answer.settled()) {
            bounds = bounds.withPeakMemory(Math.min(enough, answer.bound()));
        }
        for (Partition partition : partitions(answer)) {
            best = new Goal(parts, makespanLimit()).better(best, partition);
        }
    }

    /** The least bound that would prove a value good enough. */
    private static long enough(long value, LongUnaryOperator stretch) {
        return Exact.least(value, bound -> stretch.applyAsLong(bound) >= value);
    }

    /** Exact limits on the makespan alone. */
    private Limits limits(long makespan) {
        Limits limits = Limits.none(parts.count());
        for (int part = 0; part < parts.count(); part++) {
            long allWork = Exact.sum(problem.timeOn(part));
            boolean binds = makespan < parts.speeds().load(part, allWork);
            limits.most()[part] = binds ? parts.speeds().workWithin(part, makespan) : allWork;
            int twin = part - 1;
            while (twin >= 0 && !parts.interchangeable(twin, part)) {
                twin--;
            }
            limits.twin()[part] = twin;
        }
        return limits;
    }

    private Question.Answer ask(Instance instance, Limits limits, Question.Measure measure) {
        Allowance allowance = Allowance.of(mostStates(), crew.threads().count(), crew.states().length);
        Question.Answer answer = new Question(instance, limits, measure, parts.speeds(), allowance)
                .ask(crew.communicator(), crew.threads(), monitor);
        Arrays.setAll(crew.states(), rank -> crew.states()[rank] + answer.states()[rank]);
        ending = answer.ending();
        return answer;
    }

    private List<Partition> partitions(Question.Answer answer) {
        int[] position = Indices.inverse(layout.order());
        return answer.assignments().stream()
                .map(part -> Partition.of(problem, Indices.pick(part, position)))
                .toList();
    }
}
