package org.ghostfit.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cluster.ParentProcess;
import org.ghostfit.cluster.Pause;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.FailureDetector;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.PeerConnections;
import org.jspecify.annotations.Nullable;

/** All the ways in which a process ends. Whichever comes first decides the message and the exit code. */
final class Termination {
    /** A fault that strikes all ranks, such as Ctrl-C, first looks to each like the loss of another. */
    private static final long SECOND_THOUGHTS_MILLIS = 300;

    /** MPJ's shutdown hook, or its last barrier, may wait for a rank that is gone. */
    private static final long LAST_WAIT_MILLIS = 3000;

    private static final int UNDECIDED = -1;

    private final Console console;
    private final AtomicBoolean decided = new AtomicBoolean();
    private volatile int code = UNDECIDED;
    private volatile @Nullable FailureDetector watch;
    private volatile boolean joined;

    Termination(Console console) {
        this.console = console;
        Runtime.getRuntime().addShutdownHook(new Thread(this::signalled));
    }

    /** Before MPJ starts, in the first rank of a process. */
    void becomeRank(int rank, long patienceMillis) {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> broke(rank, error));
        aside(() -> {
            ParentProcess.awaitEnd();
            end("", false);
        });
        aside(() -> {
            if (!Pause.until(() -> joined, patienceMillis)) {
                end(
                        "the ranks did not all meet within " + patienceMillis / 1000
                                + " s; a host is down, or cannot reach another (see --fault-timeout)",
                        rank == 0);
            }
        });
    }

    /** A collective on the cluster devices. */
    void join(Communicator communicator, String[] arguments, long patienceMillis) {
        try {
            if (Mpj.starter(arguments).isPresent()) {
                InetAddress address =
                        Mpj.addressTowards(Mpj.starter(arguments).get().getAddress());
                watch = FailureDetector.begin(
                        PeerConnections.ofProcesses(communicator, address, patienceMillis), patienceMillis, this::end);
            }
            joined = true;
        } catch (IOException e) {
            end("rank " + communicator.rank() + " cannot reach the other ranks: " + e.getMessage(), true);
        }
    }

    /** The job has its outcome; no later fault changes it. */
    void decide(int exitCode) {
        if (!decided.compareAndSet(false, true)) {
            Pause.millis(LAST_WAIT_MILLIS);
            return;
        }
        code = exitCode;
        ParentProcess.tellExit(exitCode);
        FailureDetector peers = watch;
        if (peers != null) {
            peers.finish();
        }
    }

    /** With the code that was decided, or else as a failure. */
    void exit() {
        int status = code == UNDECIDED ? ExitCode.FAILURE : code;
        aside(() -> {
            Pause.millis(LAST_WAIT_MILLIS);
            Runtime.getRuntime().halt(status);
        });
        System.exit(status);
    }

    private void end(String message, boolean speaks) {
        Pause.millis(speaks ? SECOND_THOUGHTS_MILLIS : 0);
        if (decided.compareAndSet(false, true) && speaks) {
            console.sayLast(message);
            ParentProcess.tellExit(ExitCode.FAILURE);
        }
        exit();
    }

    /** An error inside MPJ, after which no collective can be trusted. Most often another rank has gone, so that is waited for. */
    private void broke(int rank, Throwable error) {
        Pause.millis(3 * SECOND_THOUGHTS_MILLIS);
        String cause = error instanceof OutOfMemoryError || error instanceof GhostfitException
                ? String.valueOf(GhostfitException.of(error).getMessage())
                : "MPJ Express failed: " + error;
        FailureDetector peers = watch;
        end(
                "lost " + PeerConnections.name(rank, 1, PeerConnections.hostName()) + ": " + cause,
                decided.get() || peers == null || !peers.leave(cause));
    }

    /** The launcher, or else another rank, names the one that was stopped. */
    private void signalled() {
        if (decided.compareAndSet(false, true)) {
            FailureDetector peers = watch;
            if ((peers == null || !peers.leave("stopped by a signal")) && !ParentProcess.isLauncher()) {
                console.sayLast("stopped by a signal");
            }
        }
    }

    private static void aside(Runnable work) {
        Thread thread = new Thread(work, "ghostfit-lifetime");
        thread.setDaemon(true);
        thread.start();
    }
}
