package org.ghostfit.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Transport;
import org.ghostfit.comm.Workers;
import org.ghostfit.solve.WorkerLoop;

/** Ranks as threads, for property tests that cannot afford to start MPJ each time. */
public final class Ranks {
    private Ranks() {}

    /** Runs the body on every rank, and returns what each returned. */
    public static <T> List<T> run(int ranks, Function<Communicator, T> body) {
        CyclicBarrier barrier = new CyclicBarrier(ranks);
        long[][][] posted = new long[ranks][ranks][];
        ExecutorService pool = Executors.newFixedThreadPool(ranks);
        try {
            List<Future<T>> futures = new ArrayList<>();
            for (int rank = 0; rank < ranks; rank++) {
                Transport transport = new Shared(rank, ranks, barrier, posted);
                futures.add(pool.submit(() -> body.apply(new Communicator(transport))));
            }
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (Exception e) {
            throw new AssertionError(e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Runs the body on rank 0 of a team. */
    public static <T> T lead(int ranks, int threads, Function<Workers, T> body) {
        Function<Communicator, T> role = communicator -> {
            if (communicator.rank() > 0) {
                WorkerLoop.run(communicator);
                return null;
            }
            Workers workers = Workers.start(communicator, threads);
            T result = body.apply(workers);
            workers.stop();
            return result;
        };
        return ranks == 1 ? role.apply(Communicator.solo()) : run(ranks, role).get(0);
    }

    private record Shared(int rank, int ranks, CyclicBarrier barrier, long[][][] posted) implements Transport {
        @Override
        public int ranksInJvm() {
            return ranks;
        }

        @Override
        public void allToAll(long[] out, int[] outCounts, long[] in, int[] inCounts, int stride) {
            for (int peer = 0; peer < ranks; peer++) {
                posted[rank][peer] = Arrays.copyOfRange(out, peer * stride, peer * stride + outCounts[peer]);
            }
            meet();
            for (int peer = 0; peer < ranks; peer++) {
                if (posted[peer][rank].length != inCounts[peer] || inCounts[peer] > stride) {
                    throw new AssertionError("the ranks disagree on a message's length");
                }
                System.arraycopy(posted[peer][rank], 0, in, peer * stride, inCounts[peer]);
            }
            meet();
        }

        private void meet() {
            try {
                barrier.await(2, TimeUnit.MINUTES);
            } catch (Exception e) {
                throw new AssertionError("a rank never joined the collective", e);
            }
        }
    }
}
