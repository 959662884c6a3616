package org.ghostfit;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Consumer;
import org.ghostfit.PartitionException.Reason;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Outcome;
import org.ghostfit.report.Report;
import org.ghostfit.report.RuleChecks;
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
            Interruptible call = new Interruptible();
            Consumer<String> warn = call.relayed(request.warn);
            Consumer<String> progress = call.relayed(request.progress);
            Result result = call.run(() -> {
                RunClock clock = request.startClock(progress);
                return search(request.check(parts, warn), communicator, clock, warn);
            });
            request.done.accept(result);
            return result;
        } catch (RuntimeException | OutOfMemoryError e) {
            throw agreed(e, communicator);
        }
    }

    static Part among(Request request, Communicator communicator) {
        try {
            LongArrayList[] out = communicator.lists();
            if (communicator.rank() == 0) {
                // Only this thread may talk to the other ranks, so it can leave the reading, but not the search.
                Interruptible reading = new Interruptible();
                RunClock clock = request.startClock(request.progress);
                Request.Checked job = reading.run(() -> request.check(out.length, reading.relayed(request.warn)));
                Result result = search(job, communicator, clock, request.warn);
                request.done.accept(result);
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
            // Agreeing takes messages, which an interrupted thread may be unable to wait for.
            boolean interrupted = Thread.interrupted();
            PartitionException error = agreed(e, communicator);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            throw error;
        }
    }

    private static Result search(
            Request.Checked job, Communicator communicator, RunClock clock, Consumer<String> warn) {
        Workers workers = Workers.start(communicator, job.search().threads());
        try {
            RuleChecks.piecesWarning(job.problem()).ifPresent(warn);
            Outcome outcome = Solver.solve(job.problem(), job.initial(), job.search(), workers, clock, warn);
            Report report = Report.of(
                    job.problem(), job.capacities(), outcome, job.search().imbalance());
            if (!outcome.status().hasPartition()) {
                throw GhostfitException.failure(
                        NO_FIT + Summary.nothingFits(report).replace("--memory ", ""));
            }
            Summary.warnings(report).forEach(warn);
            if (clock.limitReached()) {
                warn.accept("the time limit was reached; another run may give another result");
            }
            workers.stop();
            return new Result(job.problem(), outcome, job.mesh(), job.details());
        } finally {
            workers.threads().close();
        }
    }

    private static PartitionException agreed(Throwable mine, Communicator communicator) {
        GhostfitException error = communicator.fail(mine);
        String message = String.valueOf(error.getMessage());
        PartitionException thrown =
                new PartitionException(error.isBadInput() ? Reason.BAD_INPUT : reasonOf(message), message);
        thrown.initCause(mine instanceof GhostfitException ? null : mine);
        return thrown;
    }

    private static Reason reasonOf(String message) {
        if (message.startsWith(NO_FIT)) {
            return Reason.NO_FIT;
        }
        return message.endsWith(RunClock.INTERRUPTED) ? Reason.INTERRUPTED : Reason.FAILURE;
    }
}
