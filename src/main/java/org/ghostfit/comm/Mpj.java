package org.ghostfit.comm;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** Joins the MPJ Express job that started this program, if one did. */
public final class Mpj {
    /** The transport of a running job, from {@code MPI.Init} to {@code MPI.Finalize}. */
    public interface Session extends Transport, AutoCloseable {
        @Override
        void close();
    }

    private static final List<String> DEVICES = List.of("smpdev", "niodev", "hybdev");

    /** The system property that sends the messages between the ranks of one JVM through MPJ too. */
    private static final String ONLY_MPJ = "ghostfit.onlyMpj";

    private Mpj() {}

    /** MPJ puts a rank number, a setting and the device before the user's arguments. */
    public static boolean startedUs(String[] arguments) {
        return arguments.length >= 3
                && DEVICES.contains(arguments[2])
                && arguments[0].chars().allMatch(Character::isDigit);
    }

    /** The user's arguments, which are known before the job has started. */
    public static List<String> words(String[] arguments) {
        return List.of(arguments).subList(arguments[2].equals("hybdev") ? 8 : 3, arguments.length);
    }

    /** Whether this is the first or only rank of its process. */
    public static boolean firstInProcess(String[] arguments) {
        return arguments[2].equals("niodev") || arguments[0].equals("0");
    }

    /** The rank that MPJ will give this one. hybdev deals the ranks to its hosts in blocks, the larger ones first. */
    public static int rank(String[] arguments) {
        int inProcess = Integer.parseInt(arguments[0]);
        if (!arguments[2].equals("hybdev")) {
            return inProcess;
        }
        int ranks = Integer.parseInt(arguments[3]);
        int hosts = Integer.parseInt(arguments[4]);
        int host = Integer.parseInt(arguments[5]);
        return host * (ranks / hosts) + Math.min(host, ranks % hosts) + inProcess;
    }

    /** Where the job was started; empty if all ranks are threads of this process. */
    public static Optional<InetSocketAddress> starter(String[] arguments) {
        Matcher place =
                Pattern.compile("#Server Name;([^;]+);.*#Server Port;(\\d+)").matcher(arguments[settingsAt(arguments)]);
        return place.find()
                ? Optional.of(new InetSocketAddress(place.group(1), Integer.parseInt(place.group(2))))
                : Optional.empty();
    }

    /** The place of the network device's settings among the arguments. */
    public static int settingsAt(String[] arguments) {
        return arguments[2].equals("hybdev") ? 6 : 1;
    }

    /** The number of this process, on the cluster devices. */
    public static int process(String[] arguments) {
        return Integer.parseInt(arguments[settingsAt(arguments) - 1]);
    }

    /** This host's address on the way to another, which is the one that MPJ's ranks reach it at. No packet is sent. */
    public static InetAddress addressTowards(InetAddress other) throws IOException {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(new InetSocketAddress(other, 9));
            return probe.getLocalAddress();
        }
    }

    public static Session join(String[] arguments) {
        boolean threads = !arguments[2].equals("niodev");
        Session session = create(String[].class, arguments, threads);
        return threads && !Boolean.getBoolean(ONLY_MPJ) ? SharedMemoryTransport.over(session, session::close) : session;
    }

    /** A transport on a communicator of a job that the caller has started and will end. */
    public static Transport borrow(Object communicator) {
        for (Class<?> type = communicator.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals("mpi.Intracomm")) {
                return create(type, communicator, false);
            }
        }
        throw new IllegalArgumentException("expected an mpi.Intracomm, but got a "
                + communicator.getClass().getName());
    }

    private static Session create(Class<?> type, Object argument, boolean sharesClasses) {
        String name = Mpj.class.getName() + "Transport";
        try {
            Constructor<? extends Session> constructor = (sharesClasses ? RankLoader.define(name) : Class.forName(name))
                    .asSubclass(Session.class)
                    .getDeclaredConstructor(type);
            constructor.setAccessible(true);
            return constructor.newInstance(argument);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw GhostfitException.failure(
                    "MPJ Express did not start; each host must reach the one that starts the job (" + e.getCause()
                            + ")");
        } catch (ReflectiveOperationException e) {
            throw GhostfitException.failure("this jar was built without MPJ Express; set MPJ_HOME and build it again");
        }
    }
}
