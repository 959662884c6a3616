package org.ghostfit.comm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Notices a lost process, which MPJ does not. Each process tells its peers that it is alive, from a thread that no
 * computation and no large message holds up; so a slow rank is not a lost one.
 *
 * <p>The lines carry text: an empty line for "alive", a full stop for "done", and else the first rank of a lost process
 * and the message. Whoever hears of a loss passes it on before it ends, so that its own end is not taken for the cause.
 */
public final class FailureDetector {
    /** Is told of the first loss, on the detector's thread. */
    @FunctionalInterface
    public interface LossHandler {
        /** Only the first process that is left speaks, so that the job says it once. */
        void end(String message, boolean speaks);
    }

    private static final String DONE = ".";
    private static final int BEATS_PER_PATIENCE = 10;

    private static final class Peer {
        final int rank;
        final SocketChannel line;
        final StringBuilder text = new StringBuilder();
        long heard = System.nanoTime();
        boolean done;

        Peer(int rank, SocketChannel line) {
            this.rank = rank;
            this.line = line;
        }
    }

    private final PeerConnections connections;
    private final long patienceMillis;
    private final LossHandler onLoss;
    private final List<Peer> peers = new ArrayList<>();
    private final Selector selector = Selector.open();
    private final ByteBuffer received = ByteBuffer.allocateDirect(1024);
    private final ByteBuffer beat = ByteBuffer.allocateDirect(1).put((byte) '\n');
    private volatile boolean done;
    private volatile boolean closed;

    private FailureDetector(PeerConnections connections, long patienceMillis, LossHandler onLoss) throws IOException {
        this.connections = connections;
        this.patienceMillis = patienceMillis;
        this.onLoss = onLoss;
        for (Map.Entry<Integer, SocketChannel> line : connections.lines().entrySet()) {
            Peer peer = new Peer(line.getKey(), line.getValue());
            peer.line.register(selector, SelectionKey.OP_READ, peer);
            peers.add(peer);
        }
    }

    /** Watches from now on. A process is lost after a silence of {@code patienceMillis}. */
    public static FailureDetector begin(PeerConnections connections, long patienceMillis, LossHandler onLoss)
            throws IOException {
        FailureDetector watch = new FailureDetector(connections, patienceMillis, onLoss);
        Thread thread = new Thread(watch::keep, "ghostfit-watch");
        thread.setDaemon(true);
        thread.start();
        return watch;
    }

    /** After the last collective. The silence that follows ends a process that then waits in vain for this one. */
    public void finish() {
        done = true;
        tell(DONE);
    }

    /** Stops watching and closes the lines, for a process that lives on. */
    void close() {
        closed = true;
        selector.wakeup();
    }

    /** Tells the others why this process is about to end, and returns whether there are any. */
    public boolean leave(String cause) {
        tell(connections.self() + " " + message(connections.self(), cause));
        return !peers.isEmpty();
    }

    private void keep() {
        long pause = patienceMillis / BEATS_PER_PATIENCE;
        for (long lastBeat = System.nanoTime(); !closed; ) {
            try {
                // Taken first, and reading comes before judging: a pause of this process is no silence of the others.
                long now = System.nanoTime();
                selector.select(key -> hear(key, (Peer) key.attachment()), pause);
                if (!done && millisBetween(lastBeat, System.nanoTime()) >= pause) {
                    lastBeat = System.nanoTime();
                    send(beat);
                }
                judge(now);
            } catch (OutOfMemoryError e) {
                // The rank's own thread will meet it too, and report it.
            } catch (IOException e) {
                lose(
                        connections.self(),
                        message(connections.self(), "cannot watch the other ranks: " + e.getMessage()));
            }
        }
        try (selector) {
            for (Peer peer : peers) {
                peer.line.close();
            }
        } catch (IOException e) {
            // Nothing more is read from them.
        }
    }

    private void judge(long now) {
        for (Peer peer : peers) {
            if (millisBetween(peer.heard, now) > patienceMillis) {
                lose(
                        peer.rank,
                        message(
                                peer.rank,
                                "no sign of life for " + patienceMillis / 1000
                                        + " s; the host is cut off, down or frozen (see --fault-timeout)"));
            }
        }
    }

    private static long millisBetween(long from, long to) {
        return (to - from) / 1_000_000;
    }

    private void hear(SelectionKey key, Peer peer) {
        int count;
        try {
            count = peer.line.read(received.clear());
        } catch (IOException e) {
            count = -1;
        }
        if (count < 0) {
            key.cancel();
            if (!peer.done) {
                lose(peer.rank, message(peer.rank, "the process was killed or has crashed"));
            }
            return;
        }
        peer.heard = System.nanoTime();
        for (int i = 0; i < count; i++) {
            if (received.get(i) != '\n') {
                peer.text.append((char) received.get(i));
            } else if (DONE.contentEquals(peer.text)) {
                peer.done = true;
                peer.text.setLength(0);
            } else if (!peer.text.isEmpty()) {
                String[] halves = peer.text.toString().split(" ", 2);
                lose(Integer.parseInt(halves[0]), halves[1]);
            }
        }
    }

    private String message(int rank, String cause) {
        return "lost " + connections.names().get(rank) + ": " + cause;
    }

    private void lose(int rank, String message) {
        if (closed) {
            return;
        }
        closed = true;
        tell(rank + " " + message);
        onLoss.end(message, peers.stream().noneMatch(peer -> peer.rank < connections.self() && peer.rank != rank));
    }

    private void tell(String line) {
        send(StandardCharsets.US_ASCII.encode(line.replace('\n', ' ') + "\n"));
    }

    private synchronized void send(ByteBuffer bytes) {
        for (Peer peer : peers) {
            try {
                peer.line.write(bytes.rewind());
            } catch (IOException e) {
                // Reading from that line tells what happened.
            }
        }
    }
}
