package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.Allowance;
import org.ghostfit.dp.Answer;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.dp.Ending;
import org.ghostfit.dp.Instance;
import org.ghostfit.dp.Limits;
import org.ghostfit.dp.Question;
import org.ghostfit.dp.WholeMesh;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Indices;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.Crew;

/** Puts a problem's questions to the whole-mesh DP, and turns the answers back into partitions. */
final class Inquiry {
    private final Problem problem;
    private final int[] position;
    private final Crew crew;
    private final Monitor monitor;
    private final WholeMesh mesh;
    private boolean reversed;
    private Ending ending = Ending.COMPLETE;

    /** Holds the other ranks until {@link #end}. No question may allow more memory than the given limits. */
    Inquiry(
            Problem problem,
            int[] order,
            Instance instance,
            Limits widest,
            Tactics tactics,
            Crew crew,
            Monitor monitor) {
        this.problem = problem;
        this.crew = crew;
        this.monitor = monitor;
        position = Indices.inverse(order);
        mesh = WholeMesh.open(instance, widest, tactics.frontiers(), crew.communicator(), crew.threads());
        reversed = leansForward(problem.weights().memory(), order) < 0;
    }

    /**
     * Positive if more memory lies early in the order than late. Where ghosts are dear, few states can afford them, so
     * the first guess is to start there. The direction can change the states a thousandfold.
     */
    private static double leansForward(long[] memory, int[] order) {
        double moment = 0;
        for (int i = 0; i < order.length; i++) {
            moment += (double) memory[order[i]] * (order.length - 1 - 2.0 * i);
        }
        return moment;
    }

    /** Later questions place the cells in the opposite order. */
    void turn() {
        reversed = !reversed;
    }

    /** Exact limits on the makespan, and the capacities. */
    static Limits limits(Problem problem, long makespan) {
        Parts parts = problem.parts();
        int k = parts.count();
        Limits limits = Limits.none(k);
        for (int part = 0; part < k; part++) {
            long allWork = Exact.sum(problem.timeOn(part));
            boolean binds = makespan < parts.speeds().load(part, allWork);
            limits.most()[part] = binds ? parts.speeds().workWithin(part, makespan) : allWork;
            limits.most()[k + part] = Math.min(Limits.NONE, parts.capacity()[part]);
            int twin = part - 1;
            while (twin >= 0 && !parts.interchangeable(twin, part)) {
                twin--;
            }
            limits.twin()[part] = twin;
        }
        return limits;
    }

    Allowance allowance(long states, boolean pruned) {
        return Allowance.of(states, crew.threads().count(), crew.states().length, pruned);
    }

    boolean reversed() {
        return reversed;
    }

    Answer ask(Limits limits, Question.Measure measure, Allowance allowance) {
        return noted(mesh.ask(question(limits, measure, allowance), monitor));
    }

    /** The same, for a run that is worth a checkpoint. */
    Answer ask(Limits limits, Question.Measure measure, Allowance allowance, Checkpoint checkpoint, Packet context) {
        return noted(mesh.ask(question(limits, measure, allowance), monitor, checkpoint, context));
    }

    private Question question(Limits limits, Question.Measure measure, Allowance allowance) {
        return new Question(reversed, limits, measure, problem.parts().speeds(), allowance);
    }

    private Answer noted(Answer answer) {
        Arrays.setAll(crew.states(), rank -> crew.states()[rank] + answer.states()[rank]);
        monitor.add(answer.traffic());
        ending = answer.ending();
        return answer;
    }

    List<Partition> partitions(Answer answer) {
        return answer.assignments().stream()
                .map(part -> Partition.of(problem, Indices.pick(part, position)))
                .toList();
    }

    /** Returns how the last question ended. */
    Ending end() {
        mesh.end();
        return ending;
    }
}
