package org.ghostfit.proof;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.DpQuery;
import org.ghostfit.dp.DpResult;
import org.ghostfit.dp.RunBudget;
import org.ghostfit.dp.StopReason;
import org.ghostfit.dp.WholeMeshDp;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Partition;

/** Puts a problem's questions to the whole-mesh DP, and takes in the answers. It holds the other ranks until its end. */
final class DpQueries {
    private final Questions questions;
    private final Layout layout;
    private final Optional<ProofCheckpoint> files;
    private final long widest;
    private final int[] position;
    private final Workers workers;
    private final RunClock clock;
    private final WholeMeshDp dp;
    private boolean reversed;
    private DpQuery.Stage stage = DpQuery.Stage.FIRST;
    private long states;
    private StopReason ending = StopReason.COMPLETE;

    /** @param resumed where the checkpoint's proof stood, if it goes on here */
    DpQueries(
            Questions questions,
            Layout layout,
            CostedInstance mesh,
            ProofBudget budget,
            Workers workers,
            RunClock clock,
            Optional<ProofCheckpoint> files,
            Optional<ProofCheckpoint.Point> resumed) {
        this.questions = questions;
        this.layout = layout;
        this.workers = workers;
        this.clock = clock;
        this.files = files;
        position = Indices.inverse(layout.order());
        Optional<ProofCheckpoint.Climb> climb = resumed.flatMap(ProofCheckpoint.Point::climb);
        widest = climb.map(ProofCheckpoint.Climb::widest).orElse(questions.target());
        states = climb.map(ProofCheckpoint.Climb::states).orElse(0L);
        dp = WholeMeshDp.open(
                mesh, questions.exact(widest, 0), budget.frontiers(), workers.communicator(), workers.threads());
        reversed = resumed.map(ProofCheckpoint.Point::reversed)
                .orElse(leansForward(questions.problem().weights().memory(), layout.order()) < 0);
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

    /** The same as a step up from the bound, which is long enough to be worth a checkpoint. */
    DpResult climb(long value, RunBudget allowance, long longest, long step, long last) {
        DpQuery query = query(DpQuery.Stage.LATER, questions.exact(value, 0), allowance);
        return learn(
                value, saved(query, 0, Optional.of(new ProofCheckpoint.Climb(widest, states, longest, step, last))));
    }

    /** Asks about the target, with a checkpoint. */
    DpResult decide(Limits limits, int round, RunBudget allowance) {
        return learn(
                questions.target(), saved(query(DpQuery.Stage.DECIDING, limits, allowance), round, Optional.empty()));
    }

    private DpResult saved(DpQuery query, int round, Optional<ProofCheckpoint.Climb> climb) {
        ProofState state = questions.state();
        ProofCheckpoint.Point point = new ProofCheckpoint.Point(
                layout, reversed, state.best(), state.bounds(), round, state.overfull(), climb);
        return files.map(kept -> dp.ask(query, clock, kept.checkpoint(), kept.pack(point)))
                .orElseGet(() -> dp.ask(query, clock));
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
        states += answer.kept();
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
