package org.ghostfit.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Transport;
import org.ghostfit.comm.Workers;
import org.ghostfit.solve.WorkerLoop;

/** Ranks as threads, for property tests that cannot afford to start MPJ each time. */
public final class Ranks {
    private Ranks() {}

    /** Runs the body on every rank, and returns what each returned. */
    public static <T> List<T> run(int ranks, Function<Communicator, T> body) {
        return onTransports(ranks, transport -> body.apply(new Communicator(transport)));
    }

    /** The same below the collectives. */
    public static <T> List<T> onTransports(int ranks, Function<Transport, T> body) {
        List<BlockingQueue<Message>> lines = Stream.<BlockingQueue<Message>>generate(LinkedBlockingQueue::new)
                .limit((long) ranks * ranks)
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(ranks);
        try {
            List<Future<T>> futures = new ArrayList<>();
            for (int rank = 0; rank < ranks; rank++) {
                Transport transport = new Queues(rank, ranks, lines);
                futures.add(pool.submit(() -> body.apply(transport)));
            }
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            assertTrue(lines.stream().allMatch(BlockingQueue::isEmpty), "a message was never received");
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

    private record Message(long[] values, CountDownLatch received) {}

    /** As on the multicore device, a sender waits until its message has been received. */
    private record Queues(int rank, int ranks, List<BlockingQueue<Message>> lines) implements Transport {
        @Override
        public int ranksInJvm() {
            return ranks;
        }

        @Override
        public Sending send(int to, long[] values, int offset, int count) {
            Message message = new Message(Arrays.copyOfRange(values, offset, offset + count), new CountDownLatch(1));
            lines.get(rank * ranks + to).add(message);
            return () -> {
                try {
                    assertTrue(message.received().await(2, TimeUnit.MINUTES), "a rank never took its message");
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            };
        }

        @Override
        public void receive(int from, long[] values, int offset, int most) {
            try {
                Message message = lines.get(from * ranks + rank).poll(2, TimeUnit.MINUTES);
                assertTrue(message != null && message.values().length <= most, "no message came, or too long a one");
                System.arraycopy(message.values(), 0, values, offset, message.values().length);
                message.received().countDown();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
