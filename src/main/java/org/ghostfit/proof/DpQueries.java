package org.ghostfit.proof;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.Partition;

/** Puts a problem's questions to the whole-mesh DP, and takes in the answers. It holds the other ranks until its end. */
final class DpQueries {
    private final Questions questions;
    private final int[] position;
    private final Workers workers;
    private final RunClock clock;
    private final WholeMeshDp dp;
    private boolean reversed;
    private DpQuery.Stage stage = DpQuery.Stage.FIRST;
    private long states;
    private StopReason ending = StopReason.COMPLETE;

    DpQueries(
            Questions questions,
            int[] order,
            CostedInstance mesh,
            ProofBudget budget,
            Workers workers,
            RunClock clock) {
        this.questions = questions;
        this.workers = workers;
        this.clock = clock;
        position = Indices.inverse(order);
        Limits widest = questions.exact(questions.target(), 0);
        dp = WholeMeshDp.open(mesh, widest, budget.frontiers(), workers.communicator(), workers.threads());
        reversed = leansForward(questions.problem().weights().memory(), order) < 0;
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

    /** The problem has not proved easy, so later questions are worth fine backward bounds. */
    void sharpen() {
        stage = DpQuery.Stage.LATER;
    }

    boolean reversed() {
        return reversed;
    }

    /** Of all answers so far. */
    long states() {
        return states;
    }

    RunBudget allowance(long most, boolean pruned) {
        return RunBudget.of(most, workers.threads().count(), workers.states().length, pruned);
    }

    /** Asks for the best partition up to a value, without trimming. */
    DpResult attempt(long value, int round, RunBudget allowance) {
        return learn(value, dp.ask(query(stage, questions.exact(value, round), allowance), clock));
    }

    /** Asks about the target. This is the only run that can take long, and so the only one with a checkpoint. */
    DpResult decide(Limits limits, RunBudget allowance, Optional<Checkpoint> checkpoint, Supplier<Packet> context) {
        DpQuery query = query(DpQuery.Stage.DECIDING, limits, allowance);
        return learn(
                questions.target(),
                checkpoint.isPresent() ? dp.ask(query, clock, checkpoint.get(), context.get()) : dp.ask(query, clock));
    }

    private DpQuery query(DpQuery.Stage ofQuery, Limits limits, RunBudget allowance) {
        return new DpQuery(
                reversed,
                ofQuery,
                limits,
                questions.measure(),
                questions.problem().parts().speeds(),
                allowance);
    }

    private DpResult learn(long value, DpResult answer) {
        Arrays.setAll(workers.states(), rank -> workers.states()[rank] + answer.states()[rank]);
        states += ExactMath.sum(answer.states());
        workers.addTraffic(answer.traffic());
        ending = answer.ending();
        questions.learn(
                value,
                answer,
                answer.assignments().stream()
                        .map(part -> Partition.of(questions.problem(), Indices.pick(part, position)))
                        .toList());
        return answer;
    }

    /** Returns how the last question ended. */
    StopReason end() {
        dp.end();
        return ending;
    }
}
