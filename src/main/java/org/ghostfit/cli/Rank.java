package org.ghostfit.cli;

import java.util.List;
import java.util.Optional;
import org.ghostfit.cluster.Parent;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.Roster;
import org.ghostfit.comm.Transport;
import org.ghostfit.model.GhostfitException;

/** One rank of an MPJ job, from start to end. Ranks may be threads of one process, whose first rank looks after it. */
final class Rank {
    private Rank() {}

    static void run(String[] arguments, Console console) {
        List<String> words = Mpj.words(arguments);
        boolean leads = Mpj.rank(arguments) == 0;
        long patience = patienceMillis(words);
        Optional<Lifetime> lifetime =
                Mpj.firstInProcess(arguments) ? Optional.of(new Lifetime(console)) : Optional.empty();
        lifetime.ifPresent(own -> own.becomeRank(Mpj.rank(arguments), patience));
        try {
            if (leads && !Parent.isLauncher()) {
                Outputs.markUnfinished(words);
            }
            Mpj.Session session = Mpj.join(arguments);
            Communicator communicator = new Communicator(new Guarded(session));
            if (lifetime.isPresent()) {
                lifetime.get().join(communicator, arguments, patience);
            } else if (Mpj.starter(arguments).isPresent()) {
                Roster.attend(communicator);
            }
            int code = Main.run(words, console, communicator, true);
            lifetime.ifPresent(own -> own.decide(leads ? code : Exit.DONE));
            session.close();
        } catch (GhostfitException e) {
            if (!leads && Mpj.starter(arguments).isPresent()) {
                giveUp(e);
            }
            int code = leads ? Main.complain(e, console) : Exit.FAILURE;
            lifetime.ifPresent(own -> own.decide(code));
        } catch (RuntimeException | Error e) {
            giveUp(e);
        }
        if (leads) {
            lifetime.ifPresent(Lifetime::exit);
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

    /** Ranks of one process share no class of ours, but they do share this handler, which is the {@link Lifetime}'s. */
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
