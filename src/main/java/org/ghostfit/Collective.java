package org.ghostfit;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import org.ghostfit.PartitionException.Reason;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.io.Ghosts;
import org.ghostfit.io.Input;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.model.Threads;
import org.ghostfit.refine.Crew;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** Carries out a request of the API, so that all ranks return, or all throw the same error. */
final class Collective {
    /** The ranks agree on a message and on one bit, so a mark in the message tells that nothing fits. */
    private static final String NO_FIT = "nothing fits; ";

    private Collective() {}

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
                Team.follow(communicator);
            }
            LongArrayList[] in = communicator.lists();
            communicator.allToAll(out, in, false);
            Part part = Part.unpack(new Packet(in[0]));
            // A rank whose heap ran out just now must still find the others in a collective.
            communicator.allGather();
            return part;
        } catch (RuntimeException | Error e) {
            throw agreed(e, communicator);
        }
    }

    private static Result lead(Request request, int parts, Communicator communicator) {
        Crew crew = Team.assemble(communicator, 0);
        try (Threads threads = crew.threads()) {
            Input input = request.reader.read(request.warn);
            Problem problem = request.problem(input, parts);
            Search search =
                    new Search(Search.Method.AUTO, 0.01, 0.03, Search.Effort.NORMAL, 1, 0, Double.POSITIVE_INFINITY);
            Outcome outcome = Solver.solve(problem, Optional.empty(), search, crew, Monitor.silent(), request.warn);
            Report report = Report.of(problem, request.capacities(parts), outcome);
            if (!outcome.status().hasPartition()) {
                throw GhostfitException.failure(
                        NO_FIT + Summary.nothingFits(report).replace("--memory ", ""));
            }
            Summary.warnings(report).forEach(request.warn);
            Ghosts ghosts = new Ghosts(problem.topology(), outcome.owner(), parts, threads);
            Team.dismiss(crew);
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
