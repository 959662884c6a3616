package org.ghostfit.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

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

    private final int count;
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
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> error = new AtomicReference<>();
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int t = 1; t < Math.min(count, tasks); t++) {
            int thread = t;
            helpers.add(CompletableFuture.runAsync(() -> drain(next, tasks, task, thread, error), pool));
        }
        drain(next, tasks, task, 0, error);
        helpers.forEach(CompletableFuture::join);
        Throwable first = error.get();
        if (first instanceof Error fatal) {
            throw fatal;
        }
        if (first instanceof RuntimeException failure) {
            throw failure;
        }
    }

    private static void drain(AtomicInteger next, int tasks, Task task, int thread, AtomicReference<Throwable> error) {
        try {
            for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                task.run(index, thread);
            }
        } catch (RuntimeException | Error e) {
            next.set(tasks);
            error.compareAndSet(null, e);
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
