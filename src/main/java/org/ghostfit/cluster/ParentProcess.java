package org.ghostfit.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** What a rank knows of the process that started it: ghostfit's launcher, or else mpjrun or its daemon. */
public final class ParentProcess {
    /** The launcher's process number, or {@link #FAR}. */
    static final String PROPERTY = "ghostfit.parent";

    /** The launcher may be on another host, and holds this process's standard input open. */
    static final String FAR = "far";

    /** Starts the line that gives the exit code. MPJ's starters end with 0 after an error, and ssh has codes of its own. */
    static final String EXIT_LINE = "ghostfit-exit ";

    /** A line that says no more than that the process runs. */
    static final String ALIVE_LINE = "ghostfit-alive";

    private static final long ALIVE_MILLIS = 1000;

    private ParentProcess() {}

    public static boolean isLauncher() {
        return System.getProperty(PROPERTY) != null;
    }

    static boolean isFar() {
        return FAR.equals(System.getProperty(PROPERTY));
    }

    public static void tellExit(int code) {
        if (isLauncher()) {
            System.err.println(EXIT_LINE + code);
        }
    }

    private static void tellAlive() {
        while (true) {
            Pause.millis(ALIVE_MILLIS);
            System.err.println(ALIVE_LINE);
        }
    }

    /** Returns when the parent has ended, even if it was killed outright. Meanwhile a launcher gets signs of life. */
    public static void awaitEnd() {
        if (isLauncher()) {
            Thread pulse = new Thread(ParentProcess::tellAlive, "ghostfit-alive");
            pulse.setDaemon(true);
            pulse.start();
        }
        if (isFar()) {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                // A broken line is an end too.
            }
            return;
        }
        Optional<ProcessHandle> parent = isLauncher()
                ? ProcessHandle.of(Long.getLong(PROPERTY))
                : ProcessHandle.current().parent();
        // An orphan has a new parent at once, while the old one may linger as a zombie.
        while (ProcessHandle.current().parent().equals(parent)) {
            Pause.millis(250);
        }
    }
}
