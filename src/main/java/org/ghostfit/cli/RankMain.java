package org.ghostfit.cli;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.command.ResultWriter;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cluster.ParentProcess;
import org.ghostfit.cluster.ProcessLinks;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.GuardedTransport;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.PeerConnections;

/** One rank of an MPJ job, from start to end. Ranks may be threads of one process, whose first rank looks after it. */
final class RankMain {
    private RankMain() {}

    /**
     * mpjrun gives each rank of a JVM a class loader of its own, so each would load and compile all our code again. They
     * all go on in the copy of the first instead. The system properties are the one table that they have in common.
     */
    static void start(String[] arguments, Console console) {
        ClassLoader own = RankMain.class.getClassLoader();
        Object first = own.equals(ClassLoader.getSystemClassLoader())
                ? own
                : System.getProperties().computeIfAbsent("ghostfit.classes", absent -> own);
        if (first.equals(own)) {
            run(arguments, console);
            return;
        }
        try {
            Class.forName(Main.class.getName(), true, (ClassLoader) first)
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) arguments);
        } catch (ReflectiveOperationException e) {
            giveUp(e);
        }
    }

    private static void run(String[] arguments, Console console) {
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
            Mpj.Session session = Mpj.join(ProcessLinks.arrange(arguments, patience));
            Communicator communicator = new Communicator(new GuardedTransport(session, error -> {
                giveUp(error);
                return GhostfitException.of(error);
            }));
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

    /** The handler is that of the process's {@link Termination}. */
    private static void giveUp(Throwable error) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), error);
    }
}
