package org.ghostfit.cli;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.command.ResultWriter;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cluster.ParentProcess;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.PeerConnections;
import org.ghostfit.comm.Transport;

/** One rank of an MPJ job, from start to end. Ranks may be threads of one process, whose first rank looks after it. */
final class RankMain {
    private RankMain() {}

    static void run(String[] arguments, Console console) {
        List<String> words = Mpj.words(arguments);
        boolean leads = Mpj.rank(arguments) == 0;
        long patience = patienceMillis(words);
        Optional<Termination> termination =
                Mpj.firstInProcess(arguments) ? Optional.of(new Termination(console)) : Optional.empty();
        termination.ifPresent(own -> own.becomeRank(Mpj.rank(arguments), patience));
        try {
            if (leads && !ParentProcess.isLauncher()) {
                ResultWriter.markUnfinished(words);
            }
            Mpj.Session session = Mpj.join(arguments);
            Communicator communicator = new Communicator(new Guarded(session));
            if (termination.isPresent()) {
                termination.get().join(communicator, arguments, patience);
            } else if (Mpj.starter(arguments).isPresent()) {
                PeerConnections.joinWithoutConnecting(communicator);
            }
            int code = Main.run(words, console, communicator, true);
            termination.ifPresent(own -> own.decide(leads ? code : ExitCode.DONE));
            session.close();
        } catch (GhostfitException e) {
            if (!leads && Mpj.starter(arguments).isPresent()) {
                giveUp(e);
            }
            int code = leads ? Main.complain(e, console) : ExitCode.FAILURE;
            termination.ifPresent(own -> own.decide(code));
        } catch (RuntimeException | Error e) {
            giveUp(e);
        }
        if (leads) {
            termination.ifPresent(Termination::exit);
        }
    }

    /** Words that do not parse are rank 0's to report, once the ranks have met. */
    private static long patienceMillis(List<String> words) {
        try {
            return Arguments.parse(words).patienceMillis();
        } catch (RuntimeException e) {
            return Arguments.patienceMillis(Arguments.FAULT_SECONDS);
        }
    }

    /** Ranks of one process share no class of ours, but they do share this handler, which is the {@link Termination}'s. */
    private static void giveUp(Throwable error) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), error);
    }

    /** A rank that fails halfway through a collective cannot tell the others by another. */
    private record Guarded(Transport inner) implements Transport {
        @Override
        public int rank() {
            return inner.rank();
        }

        @Override
        public int ranks() {
            return inner.ranks();
        }

        @Override
        public int ranksInJvm() {
            return inner.ranksInJvm();
        }

        @Override
        public void allToAll(long[] out, int[] outCounts, long[] in, int[] inCounts, int stride) {
            try {
                inner.allToAll(out, outCounts, in, inCounts, stride);
            } catch (RuntimeException | Error e) {
                giveUp(e);
            }
        }
    }
}
