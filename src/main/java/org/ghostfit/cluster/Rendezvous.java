package org.ghostfit.cluster;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the processes of MPJ's network device tell their ports and learn each other's. It is mpjrun's part in that. */
final class Rendezvous implements Closeable {
    private static final int POLL_MILLIS = 50;
    private static final int GREETING_MILLIS = 5000;

    /** Longer messages wait until the receiver is ready. This is mpjrun's default. */
    private static final int EAGER_BYTES = 128 << 10;

    private final ServerSocket server;
    private final List<Socket> callers = new ArrayList<>();
    private final String[] entries;

    /** The system picks the port, so jobs on one host cannot clash. */
    Rendezvous(InetAddress address, int processes) throws IOException {
        server = new ServerSocket(0, processes, address);
        server.setSoTimeout(POLL_MILLIS);
        entries = new String[processes];
        Arrays.fill(entries, "");
    }

    /** As the device takes them. */
    String settings() {
        return "#Number of Processes;" + entries.length + ";#Protocol Switch Limit;" + EAGER_BYTES + ";#Server Name;"
                + server.getInetAddress().getHostAddress() + ";#Server Port;" + server.getLocalPort();
    }

    /** The first process that has not called, or -1. */
    int missing() {
        return Arrays.asList(entries).indexOf("");
    }

    /** Waits a moment for a caller. */
    void poll() throws IOException {
        try {
            Socket caller = server.accept();
            if (register(caller)) {
                callers.add(caller);
            } else {
                caller.close();
            }
        } catch (SocketTimeoutException e) {
            // None yet.
        }
    }

    private boolean register(Socket caller) {
        try {
            caller.setSoTimeout(GREETING_MILLIS);
            DataInputStream in = new DataInputStream(caller.getInputStream());
            if (!in.readUTF().equals("Sending Info")) {
                return false;
            }
            int writePort = in.readInt();
            int readPort = in.readInt();
            int process = in.readInt();
            if (process < 0 || process >= entries.length || !entries[process].isEmpty()) {
                return false;
            }
            entries[process] =
                    caller.getInetAddress().getHostAddress() + "@" + readPort + "@" + writePort + "@" + process;
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Once none is missing. It closes the port. */
    void answer() throws IOException {
        String all = "#Peer Information;" + String.join(";", entries);
        for (Socket caller : callers) {
            new DataOutputStream(caller.getOutputStream()).writeUTF(all);
        }
        close();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket caller : callers) {
            caller.close();
        }
    }
}
