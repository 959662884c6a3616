package org.ghostfit.cluster;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.ghostfit.comm.Gate;
import org.ghostfit.comm.PortRange;

/** The launcher's port, where the processes of a job tell their own ports and learn each other's. */
final class Rendezvous implements Closeable {
    private static final int POLL_MILLIS = 50;

    private final Gate gate;
    private final int processes;
    private final SortedMap<Integer, Gate.Caller> callers = new TreeMap<>();

    Rendezvous(InetAddress address, PortRange ports, UUID secret, int processes) throws IOException {
        gate = new Gate(address, ports, secret);
        this.processes = processes;
    }

    /** A process's side of it. Returns the ports of all, once all have called. */
    static List<InetSocketAddress> attend(
            InetSocketAddress launcher, UUID secret, int process, int port, long patienceMillis) throws IOException {
        try (SocketChannel line = Gate.call(launcher, secret, process, port, patienceMillis)) {
            DataInputStream in = new DataInputStream(line.socket().getInputStream());
            List<InetSocketAddress> all = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                all.add(new InetSocketAddress(in.readUTF(), in.readInt()));
            }
            return all;
        }
    }

    InetSocketAddress address() {
        return gate.address();
    }

    /** The first process that has not called, or -1. */
    int missing() {
        return IntStream.range(0, processes)
                .filter(process -> !callers.containsKey(process))
                .findFirst()
                .orElse(-1);
    }

    /** Waits a moment for a caller. */
    void poll() throws IOException {
        gate.poll(POLL_MILLIS).ifPresent(caller -> callers.put(caller.process(), caller));
    }

    /** Once none is missing. It closes the port. */
    void answer() throws IOException {
        for (Gate.Caller caller : callers.values()) {
            DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(caller.line().socket().getOutputStream()));
            out.writeInt(processes);
            for (Gate.Caller peer : callers.values()) {
                out.writeUTF(peer.line().socket().getInetAddress().getHostAddress());
                out.writeInt(peer.detail());
            }
            out.flush();
        }
        close();
    }

    @Override
    public void close() throws IOException {
        gate.close();
        for (Gate.Caller caller : callers.values()) {
            caller.line().close();
        }
    }
}
