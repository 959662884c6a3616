package org.ghostfit.comm;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;

/**
 * A port that admits only callers who show the job's secret. Greetings are read side by side, so a caller that says
 * nothing holds up no other.
 */
public final class Gate implements Closeable {
    /**
     * One that has been admitted, with the two numbers of its greeting.
     *
     * @param line in blocking mode, and now the receiver's to close
     */
    public record Caller(SocketChannel line, int process, int detail) {}

    /** Of the environment. The script that starts a host's processes sets it, and comes on standard input. */
    public static final String SECRET = "GHOSTFIT_SECRET";

    private static final int GREETING_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;

    private final UUID secret;
    private final ServerSocketChannel server;
    private final Selector selector;
    private final Queue<Caller> admitted = new ArrayDeque<>();

    public Gate(InetAddress address, PortRange ports, UUID secret) throws IOException {
        this.secret = secret;
        server = ports.listen(address);
        selector = Selector.open();
        server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
    }

    /** Empty unless ghostfit's launcher started this process on a host. */
    public static Optional<UUID> secretOfJob() {
        return Optional.ofNullable(System.getenv(SECRET)).map(UUID::fromString);
    }

    public static SocketChannel call(InetSocketAddress gate, UUID secret, int process, int detail, long patienceMillis)
            throws IOException {
        SocketChannel line = SocketChannel.open();
        try {
            line.socket().connect(gate, (int) Math.min(Integer.MAX_VALUE, patienceMillis));
            line.write(ByteBuffer.allocate(GREETING_BYTES)
                    .putLong(secret.getMostSignificantBits())
                    .putLong(secret.getLeastSignificantBits())
                    .putInt(process)
                    .putInt(detail)
                    .flip());
            return line;
        } catch (IOException e) {
            line.close();
            throw new IOException(
                    "cannot reach port " + gate.getPort() + " of " + gate.getHostString() + ": " + e.getMessage(), e);
        }
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(
                server.socket().getInetAddress(), server.socket().getLocalPort());
    }

    /** The next caller, who must come in time. */
    public Caller await(long patienceMillis) throws IOException {
        return poll(patienceMillis)
                .orElseThrow(() -> new SocketTimeoutException("another rank did not reach port "
                        + address().getPort() + " within " + patienceMillis / 1000 + " s"));
    }

    /** The next caller, if one comes in time. */
    public Optional<Caller> poll(long millis) throws IOException {
        long start = System.nanoTime();
        for (long left = millis;
                admitted.isEmpty() && left > 0;
                left = millis - (System.nanoTime() - start) / 1_000_000) {
            selector.select(left);
            for (SelectionKey key : List.copyOf(selector.selectedKeys())) {
                if (key.attachment() instanceof ByteBuffer greeting) {
                    hear(key, greeting);
                } else {
                    accept();
                }
            }
            selector.selectedKeys().clear();
        }
        return Optional.ofNullable(admitted.poll());
    }

    private void accept() throws IOException {
        SocketChannel line = server.accept();
        if (line != null) {
            line.configureBlocking(false).register(selector, SelectionKey.OP_READ, ByteBuffer.allocate(GREETING_BYTES));
        }
    }

    private void hear(SelectionKey key, ByteBuffer greeting) throws IOException {
        SocketChannel line = (SocketChannel) key.channel();
        try {
            if (line.read(greeting) >= 0 && greeting.hasRemaining()) {
                return;
            }
        } catch (IOException e) {
            // A broken line is closed below, as one that ends early is.
        }
        key.cancel();
        if (greeting.hasRemaining() || !showsSecret(greeting.flip())) {
            line.close();
            return;
        }
        line.configureBlocking(true);
        admitted.add(new Caller(line, greeting.getInt(), greeting.getInt()));
    }

    /** In a time that does not tell how much of it was right. */
    private boolean showsSecret(ByteBuffer greeting) {
        return ((greeting.getLong() ^ secret.getMostSignificantBits())
                        | (greeting.getLong() ^ secret.getLeastSignificantBits()))
                == 0;
    }

    /** Closes the port, and the lines of those who were never admitted. */
    @Override
    public void close() throws IOException {
        if (selector.isOpen()) {
            for (SelectionKey key : selector.keys()) {
                if (key.isValid()) {
                    key.channel().close();
                }
            }
            selector.close();
        }
    }
}
