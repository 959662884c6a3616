package org.ghostfit.comm;

import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Lets a rank copy a message straight from the array of another rank in its JVM, and leaves all other messages to MPJ.
 * MPJ's threads copy each message three times, once under a lock that all ranks share, and sleep through every wait.
 */
final class SharedMemoryTransport implements Mpj.Session {
    /** Up to so many values are copied at once, so that the sender need not wait. */
    private static final int SHORT_LONGS = 64;

    /** Ranks at work seldom wait longer for each other, and waking one that sleeps takes a tenth of this. */
    private static final long POLL_NANOS = 500_000;

    /** @param taken null if the values are a copy */
    private record Message(
            long[] values, int offset, int count, @Nullable Semaphore taken) {}

    /** From one rank to another. There is a permit for each message. */
    private record Line(Queue<Message> messages, Semaphore arrived) {}

    /** By the receiving rank, then by the sending one. Only the ranks of this JVM are there. */
    private record Lines(Map<Integer, Map<Integer, Line>> to) {}

    private final Transport mpj;
    private final Runnable endMpj;
    private final Lines lines;
    private final long pollNanos;

    private SharedMemoryTransport(Transport mpj, Runnable endMpj, Lines lines) {
        this.endMpj = endMpj;
        this.mpj = mpj;
        this.lines = lines;
        // Without a core for each, a rank that polls holds up the one that it waits for.
        pollNanos = mpj.ranksInJvm() <= Runtime.getRuntime().availableProcessors() ? POLL_NANOS : 0;
    }

    /** A collective. */
    static Mpj.Session over(Transport mpj, Runnable endMpj) {
        Communicator all = new Communicator(mpj);
        Lines lines = all.share(Lines.class, () -> new Lines(new ConcurrentHashMap<>()))
                .value();
        lines.to().put(mpj.rank(), new ConcurrentHashMap<>());
        all.barrier();
        return new SharedMemoryTransport(mpj, endMpj, lines);
    }

    private static Line line(Map<Integer, Line> ofReceiver, int from) {
        return ofReceiver.computeIfAbsent(from, absent -> new Line(new ConcurrentLinkedQueue<>(), new Semaphore(0)));
    }

    @Override
    public Sending send(int to, long[] values, int offset, int count) {
        Map<Integer, Line> ofReceiver = lines.to().get(to);
        if (ofReceiver == null) {
            return mpj.send(to, values, offset, count);
        }
        Semaphore taken = count <= SHORT_LONGS ? null : new Semaphore(0);
        Line line = line(ofReceiver, rank());
        line.messages()
                .add(
                        taken == null
                                ? new Message(Arrays.copyOfRange(values, offset, offset + count), 0, count, null)
                                : new Message(values, offset, count, taken));
        line.arrived().release();
        return taken == null ? () -> {} : () -> await(taken);
    }

    @Override
    public void receive(int from, long[] values, int offset, int most) {
        Map<Integer, Line> mine = lines.to().get(rank());
        if (mine == null || !lines.to().containsKey(from)) {
            mpj.receive(from, values, offset, most);
            return;
        }
        Line line = line(mine, from);
        await(line.arrived());
        Message message = line.messages().remove();
        if (message.count() > most) {
            throw new IllegalStateException("rank " + from + " sent " + message.count() + " values, not " + most);
        }
        System.arraycopy(message.values(), message.offset(), values, offset, message.count());
        if (message.taken() != null) {
            message.taken().release();
        }
    }

    /** Polling yields, which leaves the core to the compiler if that has work. */
    @SuppressWarnings("ThreadPriorityCheck") // Only the speed rests on it.
    private void await(Semaphore signal) {
        for (long start = System.nanoTime(); System.nanoTime() - start < pollNanos; Thread.yield()) {
            if (signal.tryAcquire()) {
                return;
            }
        }
        signal.acquireUninterruptibly();
    }

    @Override
    public int rank() {
        return mpj.rank();
    }

    @Override
    public int ranks() {
        return mpj.ranks();
    }

    @Override
    public int ranksInJvm() {
        return mpj.ranksInJvm();
    }

    @Override
    public void close() {
        endMpj.run();
    }
}
