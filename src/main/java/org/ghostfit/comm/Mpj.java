package org.ghostfit.comm;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.ghostfit.model.GhostfitException;

/** Joins the MPJ Express job that started this program, if one did. */
public final class Mpj {
    /** The transport of a running job, from {@code MPI.Init} to {@code MPI.Finalize}. */
    public interface Session extends Transport, AutoCloseable {
        /** The program's arguments, without MPJ's own. */
        List<String> arguments();

        @Override
        void close();
    }

    private static final List<String> DEVICES = List.of("smpdev", "niodev", "hybdev");

    private Mpj() {}

    /** MPJ puts a rank number, a setting and the device before the user's arguments. */
    public static boolean startedUs(String[] arguments) {
        return arguments.length >= 3
                && DEVICES.contains(arguments[2])
                && arguments[0].chars().allMatch(Character::isDigit);
    }

    public static Session join(String[] arguments) {
        return create(String[].class, arguments);
    }

    /** A transport on a communicator of a job that the caller has started and will end. */
    public static Transport borrow(Object communicator) {
        for (Class<?> type = communicator.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals("mpi.Intracomm")) {
                return create(type, communicator);
            }
        }
        throw new IllegalArgumentException("expected an mpi.Intracomm, but got a "
                + communicator.getClass().getName());
    }

    private static Session create(Class<?> type, Object argument) {
        try {
            return Class.forName(Mpj.class.getName() + "Transport")
                    .asSubclass(Session.class)
                    .getDeclaredConstructor(type)
                    .newInstance(argument);
        } catch (InvocationTargetException e) {
            throw GhostfitException.failure("MPJ Express did not start: " + e.getCause());
        } catch (ReflectiveOperationException e) {
            throw GhostfitException.failure("this jar was built without MPJ Express; set MPJ_HOME and build it again");
        }
    }
}
