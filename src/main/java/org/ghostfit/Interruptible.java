package org.ghostfit;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;

/**
 * Work that its caller can leave at once. Reading and coarsening poll no clock, so the work has a thread of its own,
 * which an interrupt leaves to end at its next poll. Listeners still run on the caller's thread, and never after it left.
 */
final class Interruptible {
    private final BlockingQueue<Runnable> calls = new LinkedBlockingQueue<>();

    /** For the work to call in place of the listener. */
    Consumer<String> relayed(Consumer<String> listener) {
        return line -> calls.add(() -> listener.accept(line));
    }

    /** Throws what the work or a listener throws. */
    <T> T run(Supplier<T> work) {
        Runnable end = () -> {};
        FutureTask<T> task = new FutureTask<>(work::get) {
            @Override
            protected void done() {
                calls.add(end);
            }
        };
        Thread thread = new Thread(task, "ghostfit-search");
        thread.setDaemon(true);
        thread.start();
        try {
            for (Runnable call = calls.take(); !call.equals(end); call = calls.take()) {
                call.run();
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw GhostfitException.failure(RunClock.INTERRUPTED);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : GhostfitException.of(e);
        } finally {
            task.cancel(true);
        }
    }
}
