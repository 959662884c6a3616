package org.ghostfit.base;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The threads of one rank. The caller is one of them, and no task may depend on which thread runs it. */
public final class ThreadPool implements AutoCloseable {
    /** One of many independent tasks. The thread's number selects its scratch space. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int thread);
    }

    /** Just the calling thread. */
    public static final ThreadPool CALLER = new ThreadPool(1);

    private static final int LEAST_BLOCK = 1 << 15;
    private static final int MOST_BLOCKS = 32;

    /** Waking a thread takes about as long as many a batch, so threads wait this long for the next before they sleep. */
    private static final long SPIN_NANOS = 300_000;

    private final int count;
    private final AtomicReference<@Nullable Batch> latest = new AtomicReference<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final ExecutorService pool = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "ghostfit-worker");
        thread.setDaemon(true);
        return thread;
    });

    public ThreadPool(int count) {
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Runs the tasks, lowest index first, and returns when all have ended. The first error is thrown again. */
    public void forEach(int tasks, Task task) {
        if (count == 1 || tasks <= 1) {
            for (int index = 0; index < tasks; index++) {
                task.run(index, 0);
            }
            return;
        }
        Batch batch = new Batch(tasks, task);
        latest.set(batch);
        for (int helpers = waiting.get(); helpers < Math.min(count, tasks) - 1; helpers++) {
            pool.execute(() -> help(batch));
        }
        batch.drain(0);
        for (long until = System.nanoTime() + SPIN_NANOS; !batch.done.isDone() && System.nanoTime() - until < 0; ) {
            Thread.onSpinWait();
        }
        batch.done.join();
        latest.compareAndSet(batch, null);
        Throwable first = batch.error.get();
        if (first instanceof Error fatal) {
            throw fatal;
        }
        if (first instanceof RuntimeException failure) {
            throw failure;
        }
    }

    private void help(Batch first) {
        for (Batch batch = first; batch != null; batch = awaitOther(batch)) {
            int thread = batch.threads.getAndIncrement();
            if (thread < count) {
                batch.drain(thread);
            }
        }
    }

    /** It looks once more after it has stopped counting as waiting, so a batch that counted on it is not missed. */
    private @Nullable Batch awaitOther(Batch known) {
        waiting.incrementAndGet();
        for (long until = System.nanoTime() + SPIN_NANOS; other(known) == null && System.nanoTime() - until < 0; ) {
            Thread.onSpinWait();
        }
        waiting.decrementAndGet();
        return other(known);
    }

    private @Nullable Batch other(Batch known) {
        Batch batch = latest.get();
        return batch == known ? null : batch;
    }

    /** The tasks of one call. It is done when they are, whether or not all helpers have turned up. */
    private static final class Batch {
        private final int tasks;
        private final Task task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private final AtomicInteger threads = new AtomicInteger(1);
        private final AtomicReference<@Nullable Throwable> error = new AtomicReference<>();
        private final CompletableFuture<Boolean> done = new CompletableFuture<>();

        Batch(int tasks, Task task) {
            this.tasks = tasks;
            this.task = task;
        }

        void drain(int thread) {
            int taken = 0;
            for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                taken++;
                try {
                    if (error.get() == null) {
                        task.run(index, thread);
                    }
                } catch (RuntimeException | Error e) {
                    error.compareAndSet(null, e);
                }
            }
            if (ended.addAndGet(taken) == tasks) {
                done.complete(true);
            }
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    /** Work on the indices {@code from} up to {@code to}, which are block number {@code block} of a range. */
    @FunctionalInterface
    public interface BlockTask {
        void run(int block, int from, int to);
    }

    /** How many blocks {@link #forEachBlock} makes. It does not depend on the threads, so results need not either. */
    public static int blocks(int size) {
        return Math.max(1, Math.min(MOST_BLOCKS, size / LEAST_BLOCK));
    }

    /** Splits the indices below {@code size} into even blocks, and runs a task for each. */
    public void forEachBlock(int size, BlockTask task) {
        int blocks = blocks(size);
        forEach(
                blocks,
                (block, thread) -> task.run(
                        block, (int) ((long) size * block / blocks), (int) ((long) size * (block + 1) / blocks)));
    }
}
