package org.ghostfit.comm;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * Collective work inside another program, which must neither hang nor exit when a rank is lost. Nothing wakes a thread
 * that waits in MPJ, so the work has a thread of its own, and the caller waits for its end or for a loss.
 */
public final class WatchedCall<T> implements GuardedTransport.Guard {
    private static final String TIMEOUT_PROPERTY = "ghostfit.faultTimeout";
    private static final int TIMEOUT_SECONDS = 30;
    private static final String ENDED =
            "lost a rank: a process of the job has ended, and MPJ Express has closed its connections";

    /** The rest of the timeout is for the news to reach all ranks. */
    private static final long PATIENCE_MILLIS_PER_SECOND = 600;

    /** A lost process may first show as an error of MPJ, and the detector then knows more. */
    private static final long SECOND_THOUGHTS_MILLIS = 1000;

    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private final Thread worker;
    private final ClassLoader ofMpj;
    private volatile @Nullable FailureDetector detector;

    /** An interrupt closes the connection that its thread uses, so it is held back while this is above 0. */
    private int openCalls = 1;

    private boolean heldBack;

    private WatchedCall(Object intracomm, long patienceMillis, Function<Communicator, T> work) {
        ofMpj = intracomm.getClass().getClassLoader();
        worker = new Thread(() -> work(intracomm, patienceMillis, work), "ghostfit-call");
        worker.setDaemon(true);
    }

    /**
     * A collective. It throws what the work throws, or a {@link GhostfitException} that names a lost rank. An interrupt
     * is passed on to the work.
     *
     * @param intracomm an {@code mpi.Intracomm}
     */
    public static <T> T run(Object intracomm, Function<Communicator, T> work) {
        long patienceMillis =
                PATIENCE_MILLIS_PER_SECOND * Math.max(1, Integer.getInteger(TIMEOUT_PROPERTY, TIMEOUT_SECONDS));
        return new WatchedCall<>(intracomm, patienceMillis, work).await();
    }

    private void work(Object intracomm, long patienceMillis, Function<Communicator, T> work) {
        try {
            Transport transport = borrow(intracomm);
            Communicator communicator = new Communicator(new GuardedTransport(transport, this));
            // The threads of one JVM are not lost one by one.
            if (transport.ranksInJvm() < transport.ranks()) {
                NioDevice.ownAddress(ofMpj).ifPresent(address -> watch(communicator, address, patienceMillis));
            }
            leave();
            outcome.complete(work.apply(communicator));
        } catch (RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        }
    }

    private Transport borrow(Object intracomm) {
        try {
            return Mpj.borrow(intracomm);
        } catch (GhostfitException e) {
            throw NioDevice.hasStopped(ofMpj) ? GhostfitException.failure(ENDED) : e;
        }
    }

    private void watch(Communicator communicator, InetAddress address, long patienceMillis) {
        try {
            detector = FailureDetector.begin(
                    PeerConnections.alongTree(communicator, address, patienceMillis),
                    patienceMillis,
                    (message, speaks) -> outcome.completeExceptionally(GhostfitException.failure(message)));
        } catch (IOException e) {
            throw communicator.fail(GhostfitException.failure("cannot watch the other ranks: " + e.getMessage()));
        } catch (GhostfitException e) {
            throw communicator.fail(e);
        }
    }

    private T await() {
        worker.start();
        boolean interrupted = false;
        try {
            for (int stopped = 0; ; ) {
                try {
                    return outcome.get(SECOND_THOUGHTS_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    // This also finds a rank that died before the call, and so was never watched.
                    if (NioDevice.hasStopped(ofMpj) && ++stopped > 2) {
                        outcome.completeExceptionally(GhostfitException.failure(ENDED));
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                    interruptWork();
                }
            }
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw cause instanceof RuntimeException thrown ? thrown : GhostfitException.of(cause);
        } finally {
            interruptWork();
            FailureDetector watch = detector;
            if (watch != null) {
                watch.finish();
                watch.close();
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void interruptWork() {
        if (openCalls > 0) {
            heldBack = true;
        } else {
            worker.interrupt();
        }
    }

    @Override
    public synchronized void enter() {
        if (outcome.isDone()) {
            throw GhostfitException.failure("the call has ended");
        }
        openCalls++;
        heldBack |= Thread.interrupted();
    }

    @Override
    public synchronized void leave() {
        if (--openCalls == 0 && heldBack) {
            heldBack = false;
            worker.interrupt();
        }
    }

    @Override
    public RuntimeException broke(Throwable error) {
        String cause = NioDevice.hasStopped(ofMpj) ? ENDED : "MPJ Express failed: " + error;
        FailureDetector watch = detector;
        if (watch != null
                && !outcome.handle((value, thrown) -> true)
                        .completeOnTimeout(false, SECOND_THOUGHTS_MILLIS, TimeUnit.MILLISECONDS)
                        .join()) {
            watch.leave(cause);
        }
        GhostfitException failure = GhostfitException.failure(cause);
        outcome.completeExceptionally(failure);
        return failure;
    }
}
