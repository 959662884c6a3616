package org.ghostfit;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import org.ghostfit.PartitionException.Reason;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.Workers;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.read.common.Input;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;
import org.ghostfit.solve.Solver;
import org.ghostfit.solve.WorkerLoop;

/** Carries out a request of the API, so that all ranks return, or all throw the same error. */
final class ApiCall {
    /** The ranks agree on a message and on one bit, so a mark in the message tells that nothing fits. */
    private static final String NO_FIT = "nothing fits; ";

    private ApiCall() {}

    static Result alone(Request request, int parts) {
        Communicator communicator = Communicator.solo();
        try {
            return lead(request, parts, communicator);
        } catch (RuntimeException | OutOfMemoryError e) {
            throw agreed(e, communicator);
        }
    }

    static Part among(Request request, Communicator communicator) {
        try {
            LongArrayList[] out = communicator.lists();
            if (communicator.rank() == 0) {
                Result result = lead(request, communicator.ranks(), communicator);
                for (int rank = 0; rank < out.length; rank++) {
                    result.part(rank).pack(new Packet(out[rank]));
                }
            } else {
                WorkerLoop.run(communicator);
            }
            LongArrayList[] in = communicator.lists();
            communicator.allToAll(out, in, false);
            Part part = Part.unpack(new Packet(in[0]));
            // A rank whose heap ran out just now must still find the others in a collective.
            communicator.barrier();
            return part;
        } catch (RuntimeException | Error e) {
            throw agreed(e, communicator);
        }
    }

    private static Result lead(Request request, int parts, Communicator communicator) {
        Workers workers = Workers.start(communicator, 0);
        try (ThreadPool threads = workers.threads()) {
            Input input = request.reader.read(request.warn);
            Problem problem = request.problem(input, parts);
            SearchSettings search = new SearchSettings(
                    SearchSettings.Method.AUTO,
                    0.01,
                    0.03,
                    SearchSettings.Effort.NORMAL,
                    1,
                    0,
                    Double.POSITIVE_INFINITY);
            Outcome outcome = Solver.solve(problem, Optional.empty(), search, workers, RunClock.silent(), request.warn);
            Report report = Report.of(problem, request.capacities(parts), outcome);
            if (!outcome.status().hasPartition()) {
                throw GhostfitException.failure(
                        NO_FIT + Summary.nothingFits(report).replace("--memory ", ""));
            }
            Summary.warnings(report).forEach(request.warn);
            ExchangeLists ghosts = new ExchangeLists(problem.topology(), outcome.owner(), parts, threads);
            workers.stop();
            return new Result(problem, outcome, ghosts);
        }
    }

    private static PartitionException agreed(Throwable mine, Communicator communicator) {
        GhostfitException error = communicator.fail(mine);
        String message = String.valueOf(error.getMessage());
        Reason reason =
                error.isBadInput() ? Reason.BAD_INPUT : message.startsWith(NO_FIT) ? Reason.NO_FIT : Reason.FAILURE;
        PartitionException thrown = new PartitionException(reason, message);
        thrown.initCause(mine instanceof GhostfitException ? null : mine);
        return thrown;
    }
}
