package org.ghostfit.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.function.Consumer;

/** A process that runs one rank or several, with what its error stream has told. */
final class RankProcess {
    static final int NO_CODE = -1;

    private static final String OURS = "ghostfit: ";
    private static final int SIGNALLED = 128;
    private static final int SIGKILL = 9;
    private static final int MOST_SIGNAL = 64;
    private static final long DRAIN_MILLIS = 500;

    private final String name;
    private final Process process;
    private final Thread listener;
    private volatile int code = NO_CODE;
    private volatile String message = "";
    private volatile String noise = "";

    /** @param say takes ghostfit's own messages; those of MPJ, Java or ssh count only if the process is lost */
    RankProcess(String name, ProcessBuilder builder, Consumer<String> say) throws IOException {
        this.name = name;
        // Its options are already among those passed on.
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        process = builder.start();
        listener = new Thread(() -> listen(say), "ghostfit-listener");
        listener.setDaemon(true);
        listener.start();
    }

    private void listen(Consumer<String> say) {
        try (BufferedReader lines = process.errorReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(ParentProcess.EXIT_LINE)) {
                    code = Integer.parseInt(line.substring(ParentProcess.EXIT_LINE.length()));
                } else if (line.startsWith(OURS)) {
                    message = line.substring(OURS.length());
                    say.accept(message);
                } else if (!line.isBlank() && !line.startsWith("\t") && !line.startsWith("Error: A fatal")) {
                    noise = line.strip();
                }
            }
        } catch (IOException e) {
            // The process has been stopped.
        }
    }

    String name() {
        return name;
    }

    Process process() {
        return process;
    }

    /** Whether it has ended, and all that it said has been heard. */
    boolean ended() {
        if (process.isAlive()) {
            return false;
        }
        Pause.until(() -> !listener.isAlive(), DRAIN_MILLIS);
        return true;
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
    String cause() {
        int signal = process.exitValue() - SIGNALLED;
        if (signal > 0 && signal <= MOST_SIGNAL) {
            return signal == SIGKILL
                    ? "the process was killed, perhaps for lack of memory"
                    : "stopped by signal " + signal;
        }
        return (noise.isEmpty() ? "the process ended" : noise) + " (status " + process.exitValue() + ")";
    }
}
