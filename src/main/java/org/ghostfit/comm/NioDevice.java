package org.ghostfit.comm;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;

/**
 * The inside of MPJ Express 0.44's network device, which both {@code niodev} and {@code hybdev} use.
 *
 * <p>Left to itself, the device listens on two ports of a fixed range, on all interfaces, and takes any caller for a
 * rank. It has no setting for that. But before it accepts anyone it asks its starter for its peers, and waits. So we
 * play the starter: we close its ports, put our own connections into its fields, and name no peer that it would call.
 */
public final class NioDevice {
    /** Longer messages wait until the receiver is ready. This is mpjrun's default. */
    private static final int EAGER_BYTES = 128 << 10;

    /** As the device sets it. */
    private static final int SOCKET_BUFFER_BYTES = 512 << 10;

    private final Object device;

    private NioDevice(Object device) {
        this.device = device;
    }

    /**
     * Returns the settings with which {@code MPI.Init} runs on these connections.
     *
     * @param writing one to each other process, whose other end is among its {@code reading}
     */
    public static String settingsFor(List<SocketChannel> writing, List<SocketChannel> reading) throws IOException {
        ServerSocket starter = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        String settings = settings(writing.size() + 1, starter.getInetAddress(), starter.getLocalPort());
        Thread thread = new Thread(() -> playStarter(starter, writing, reading), "ghostfit-starter");
        thread.setDaemon(true);
        thread.start();
        return settings;
    }

    /** As mpjrun words them. */
    public static String settings(int processes, InetAddress starter, int port) {
        return "#Number of Processes;" + processes + ";#Protocol Switch Limit;" + EAGER_BYTES + ";#Server Name;"
                + starter.getHostAddress() + ";#Server Port;" + port;
    }

    private static void playStarter(ServerSocket starter, List<SocketChannel> writing, List<SocketChannel> reading) {
        try (starter;
                Socket caller = starter.accept()) {
            DataInputStream in = new DataInputStream(caller.getInputStream());
            in.readUTF();
            in.skipNBytes(3L * Integer.BYTES);
            of(ClassLoader.getSystemClassLoader()).orElseThrow().adopt(writing, reading);
            // The device calls only peers of a lower number than its own.
            int processes = writing.size() + 1;
            new DataOutputStream(caller.getOutputStream())
                    .writeUTF("#Peer Information" + (";none@0@0@" + processes).repeat(processes));
        } catch (IOException e) {
            throw GhostfitException.failure("MPJ Express did not start: " + e.getMessage());
        }
    }

    private void adopt(List<SocketChannel> writing, List<SocketChannel> reading) throws IOException {
        ((Closeable) field("writableServerChannel")).close();
        ((Closeable) field("readableServerChannel")).close();
        for (SocketChannel line : writing) {
            channels("writableChannels").add(tuned(line));
        }
        for (SocketChannel line : reading) {
            tuned(line).configureBlocking(false).register((Selector) field("selector"), SelectionKey.OP_READ);
            channels("readableChannels").add(line);
        }
    }

    private static SocketChannel tuned(SocketChannel line) throws IOException {
        line.socket().setTcpNoDelay(true);
        line.socket().setSendBufferSize(SOCKET_BUFFER_BYTES);
        line.socket().setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        return line;
    }

    /** The address at which the other processes of a running job reach this one; empty if there are none. */
    static Optional<InetAddress> ownAddress(ClassLoader ofMpj) {
        return of(ofMpj)
                .flatMap(device -> device.channels("writableChannels").stream()
                        .map(line -> line.socket().getLocalAddress())
                        // A host's own ranks may meet on loopback, where no other host can follow.
                        .min(Comparator.comparing(InetAddress::isLoopbackAddress)));
    }

    /** The device shuts down, and tells nobody, once any process of the job has ended. */
    static boolean hasStopped(ClassLoader ofMpj) {
        return of(ofMpj)
                .filter(device -> !((Thread) device.field("selectorThreadStarter")).isAlive())
                .isPresent();
    }

    private static Optional<NioDevice> of(ClassLoader ofMpj) {
        return Stream.of(
                        staticField(ofMpj, "xdev.hybdev.HYBDevice", "nioHybDev"),
                        staticField(ofMpj, "mpjdev.javampjdev.MPJDev", "dev"))
                .flatMap(Optional::stream)
                .filter(device -> device.getClass().getName().equals("xdev.niodev.NIODevice"))
                .findFirst()
                .map(NioDevice::new);
    }

    /** Each device's starter has only some of MPJ's jars. */
    private static Optional<Object> staticField(ClassLoader ofMpj, String type, String name) {
        try {
            return Optional.ofNullable(
                    Class.forName(type, true, ofMpj).getField(name).get(null));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    @SuppressWarnings("unchecked")
    private List<SocketChannel> channels(String name) {
        return (List<SocketChannel>) field(name);
    }

    private Object field(String name) {
        try {
            Field field = device.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(device);
        } catch (ReflectiveOperationException e) {
            throw GhostfitException.failure("MPJ Express must be version 0.44; this one's device has no " + name);
        }
    }
}
