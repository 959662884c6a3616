package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The processes of a job, each with a connection to every other that is not MPJ's. A process goes by its first rank.
 *
 * @param names by process: its ranks and its host, as a message names them
 * @param lines by process, for all but this one
 */
public record PeerConnections(int self, Map<Integer, String> names, Map<Integer, SocketChannel> lines) {
    private static final int GREETING_MILLIS = 5000;

    private record Entry(int rank, long token, int port, String address, String host, int ranks) {}

    /** The collective in which the other ranks of a process take part. */
    public static void joinWithoutConnecting(Communicator communicator) {
        communicator.allGather();
    }

    /** A collective, for the first rank of each process. The port is open only until all have connected. */
    static PeerConnections connect(Communicator communicator, InetAddress address) throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(address, 0), communicator.ranks());
            long token = ThreadLocalRandom.current().nextLong();
            List<Entry> entries = gather(communicator, token, server);
            PeerConnections connections = new PeerConnections(communicator.rank(), new HashMap<>(), new HashMap<>());
            for (Entry entry : entries) {
                connections.names.put(entry.rank, name(entry.rank, entry.ranks, entry.host));
                if (entry.rank < connections.self) {
                    SocketChannel line = SocketChannel.open(new InetSocketAddress(entry.address, entry.port));
                    line.write(ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
                            .putLong(entry.token)
                            .putInt(connections.self)
                            .flip());
                    connections.lines.put(entry.rank, line);
                }
            }
            while (connections.lines.size() < entries.size() - 1) {
                connections.admit(server.accept(), token);
            }
            for (SocketChannel line : connections.lines.values()) {
                line.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            }
            return connections;
        }
    }

    /** A caller without the token is not of this job. */
    private void admit(SocketChannel line, long token) throws IOException {
        try {
            line.socket().setSoTimeout(GREETING_MILLIS);
            DataInputStream greeting = new DataInputStream(line.socket().getInputStream());
            if (greeting.readLong() == token) {
                lines.put(greeting.readInt(), line);
                return;
            }
        } catch (IOException e) {
            // Nor is one that says nothing.
        }
        line.close();
    }

    private static List<Entry> gather(Communicator communicator, long token, ServerSocketChannel server)
            throws IOException {
        Packet mine = new Packet();
        mine.put(token);
        mine.put(server.socket().getLocalPort());
        mine.put(server.socket().getInetAddress().getHostAddress());
        mine.put(InetAddress.getLocalHost().getHostName());
        mine.put(communicator.ranksInJvm());
        long[][] all = communicator.allGather(mine.values().toLongArray());
        List<Entry> entries = new ArrayList<>();
        for (int rank = 0; rank < all.length; rank++) {
            Packet its = new Packet(LongArrayList.wrap(all[rank]));
            if (its.hasMore()) {
                entries.add(
                        new Entry(rank, its.nextLong(), its.nextInt(), its.nextText(), its.nextText(), its.nextInt()));
            }
        }
        return entries;
    }

    /** A process's ranks and host, as messages name them. */
    public static String name(int firstRank, int ranks, String host) {
        return (ranks == 1 ? "rank " + firstRank : "ranks " + firstRank + " to " + (firstRank + ranks - 1)) + " on "
                + host;
    }
}
