package org.ghostfit.proof;

import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.dp.DpQuery;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.RunBudget;
import org.ghostfit.dp.StopReason;
import org.ghostfit.dp.WholeMeshDp;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/** Puts a problem's questions to the whole-mesh DP, and turns the answers back into partitions. */
final class DpQueries {
    private final Problem problem;
    private final int[] position;
    private final Workers workers;
    private final RunClock clock;
    private final WholeMeshDp mesh;
    private boolean reversed;
    private StopReason ending = StopReason.COMPLETE;

    /** Holds the other ranks until {@link #end}. No question may allow more memory than the given limits. */
    DpQueries(
            Problem problem,
            int[] order,
            Instance instance,
            Limits widest,
            ProofBudget budget,
            Workers workers,
            RunClock clock) {
        this.problem = problem;
        this.workers = workers;
        this.clock = clock;
        position = Indices.inverse(order);
        mesh = WholeMeshDp.open(instance, widest, budget.frontiers(), workers.communicator(), workers.threads());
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
            long allWork = ExactMath.sum(problem.timeOn(part));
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

    RunBudget allowance(long states, boolean pruned) {
        return RunBudget.of(states, workers.threads().count(), workers.states().length, pruned);
    }

    boolean reversed() {
        return reversed;
    }

    DpResult ask(Limits limits, DpQuery.Measure measure, RunBudget allowance) {
        return noted(mesh.ask(question(limits, measure, allowance), clock));
    }

    /** The same, for a run that is worth a checkpoint. */
    DpResult ask(Limits limits, DpQuery.Measure measure, RunBudget allowance, Checkpoint checkpoint, Packet context) {
        return noted(mesh.ask(question(limits, measure, allowance), clock, checkpoint, context));
    }

    private DpQuery question(Limits limits, DpQuery.Measure measure, RunBudget allowance) {
        return new DpQuery(reversed, limits, measure, problem.parts().speeds(), allowance);
    }

    private DpResult noted(DpResult answer) {
        Arrays.setAll(workers.states(), rank -> workers.states()[rank] + answer.states()[rank]);
        workers.addTraffic(answer.traffic());
        ending = answer.ending();
        return answer;
    }

    List<Partition> partitions(DpResult answer) {
        return answer.assignments().stream()
                .map(part -> Partition.of(problem, Indices.pick(part, position)))
                .toList();
    }

    /** Returns how the last question ended. */
    StopReason end() {
        mesh.end();
        return ending;
    }
}
