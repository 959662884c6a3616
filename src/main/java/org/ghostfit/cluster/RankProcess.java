package org.ghostfit.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A JVM that runs one rank or several, as its error stream shows it. */
final class RankProcess {
    static final int NO_CODE = -1;

    /** Starts the line in which a shell gives the status that the process ended with. */
    static final String ENDED_LINE = "ghostfit-ended ";

    private static final String OURS = "ghostfit: ";
    private static final int SIGNALLED = 128;
    private static final int SIGKILL = 9;
    private static final int MOST_SIGNAL = 64;

    /** So many are kept from the start, where the cause often is, and as many from the end, which may follow a banner. */
    private static final int KEPT_LINES = 10;

    private final String name;
    private final Consumer<String> say;
    private final List<String> noise = new ArrayList<>();
    private long linesHeard;
    private volatile int code = NO_CODE;
    private volatile int status = NO_CODE;
    private volatile String message = "";

    /** @param say takes ghostfit's own messages; those of MPJ, Java or ssh count only if the process is lost */
    RankProcess(String name, Consumer<String> say) {
        this.name = name;
        this.say = say;
    }

    synchronized void hear(String line) {
        linesHeard++;
        if (line.equals(ParentProcess.ALIVE_LINE)) {
            return;
        }
        if (line.startsWith(ParentProcess.EXIT_LINE)) {
            code = Integer.parseInt(line.substring(ParentProcess.EXIT_LINE.length()));
        } else if (line.startsWith(ENDED_LINE)) {
            end(Integer.parseInt(line.substring(ENDED_LINE.length())));
        } else if (line.startsWith(OURS)) {
            message = line.substring(OURS.length());
            say.accept(message);
        } else if (line.chars().anyMatch(Character::isLetter)
                && !line.startsWith("\t")
                && !line.startsWith("Error: A fatal")) {
            if (noise.size() > 2 * KEPT_LINES) {
                noise.remove(KEPT_LINES);
                noise.set(KEPT_LINES, "...");
            }
            noise.add(line.strip());
        }
    }

    /** The first status counts: a process's own comes before that of its shell. */
    synchronized void end(int exitStatus) {
        if (!ended()) {
            status = exitStatus;
        }
    }

    synchronized long linesHeard() {
        return linesHeard;
    }

    String name() {
        return name;
    }

    /** Whether it has ended, and all that it said has been heard. */
    boolean ended() {
        return status != NO_CODE;
    }

    boolean failed() {
        return ended() && status != 0;
    }

    /** The exit code that it gave on purpose, or {@link #NO_CODE}. */
    int code() {
        return code;
    }

    /** Its last message, or empty. */
    String message() {
        return message;
    }

    /** Why it has ended without a code. */
    synchronized String cause() {
        int signal = status - SIGNALLED;
        if (signal > 0 && signal <= MOST_SIGNAL) {
            return signal == SIGKILL
                    ? "the process was killed, perhaps for lack of memory"
                    : "stopped by signal " + signal;
        }
        return (noise.isEmpty() ? "the process ended" : String.join(" | ", noise)) + " (status " + status + ")";
    }
}
