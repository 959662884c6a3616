package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntPredicate;

/**
 * The processes of a job, with connections between them that are not MPJ's. A process goes by its first rank.
 *
 * @param names by process: its ranks and its host, as a message names them
 * @param lines by process, for those that this one is connected to
 */
public record PeerConnections(int self, Map<Integer, String> names, Map<Integer, SocketChannel> lines) {
    private record Entry(int rank, UUID secret, int port, String address, String name) {}

    /** The collective in which the other ranks of a process take part. */
    public static void joinWithoutConnecting(Communicator communicator) {
        communicator.allGather();
    }

    /** A collective, for the first rank of each process, which it connects to every other. */
    public static PeerConnections ofProcesses(Communicator communicator, InetAddress address, long patienceMillis)
            throws IOException {
        return connect(communicator, address, communicator.ranksInJvm(), peer -> true, patienceMillis);
    }

    /** A collective that connects each rank to its parent and children. A simulation may have too many ranks for more. */
    static PeerConnections alongTree(Communicator communicator, InetAddress address, long patienceMillis)
            throws IOException {
        RankTree tree = new RankTree(communicator.rank(), communicator.ranks());
        return connect(communicator, address, 1, tree::adjoins, patienceMillis);
    }

    /** The port is open only until all have connected. Under mpjrun the job has no secret, so each port gets its own. */
    private static PeerConnections connect(
            Communicator communicator, InetAddress address, int ranks, IntPredicate wanted, long patienceMillis)
            throws IOException {
        UUID secret = Gate.secretOfJob().orElseGet(UUID::randomUUID);
        int self = communicator.rank();
        try (Gate gate = new Gate(address, PortRange.chosen(), secret)) {
            PeerConnections connections = new PeerConnections(self, new HashMap<>(), new HashMap<>());
            int callers = 0;
            for (Entry entry : gather(
                    communicator,
                    new Entry(
                            self,
                            secret,
                            gate.address().getPort(),
                            address.getHostAddress(),
                            name(self, ranks, hostName())))) {
                connections.names.put(entry.rank, entry.name);
                if (entry.rank < self && wanted.test(entry.rank)) {
                    connections.lines.put(
                            entry.rank,
                            Gate.call(
                                    new InetSocketAddress(entry.address, entry.port),
                                    entry.secret,
                                    self,
                                    0,
                                    patienceMillis));
                }
                callers += entry.rank > self && wanted.test(entry.rank) ? 1 : 0;
            }
            for (; callers > 0; callers--) {
                Gate.Caller caller = gate.await(patienceMillis);
                connections.lines.put(caller.process(), caller.line());
            }
            for (SocketChannel line : connections.lines.values()) {
                line.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            }
            return connections;
        }
    }

    private static List<Entry> gather(Communicator communicator, Entry own) {
        Packet mine = new Packet();
        mine.put(own.secret.getMostSignificantBits());
        mine.put(own.secret.getLeastSignificantBits());
        mine.put(own.port);
        mine.put(own.address);
        mine.put(own.name);
        long[][] all = communicator.allGather(mine.values().toLongArray());
        List<Entry> entries = new ArrayList<>();
        for (int rank = 0; rank < all.length; rank++) {
            Packet its = new Packet(LongArrayList.wrap(all[rank]));
            if (its.hasMore()) {
                entries.add(new Entry(
                        rank, new UUID(its.nextLong(), its.nextLong()), its.nextInt(), its.nextText(), its.nextText()));
            }
        }
        return entries;
    }

    /** A process's ranks and host, as messages name them. */
    public static String name(int firstRank, int ranks, String host) {
        return (ranks == 1 ? "rank " + firstRank : "ranks " + firstRank + " to " + (firstRank + ranks - 1)) + " on "
                + host;
    }

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "a host whose name does not resolve";
        }
    }
}
