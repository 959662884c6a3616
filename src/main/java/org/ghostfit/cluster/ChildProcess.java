package org.ghostfit.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that the launcher has started: the JVM of local ranks, or the shell that runs all processes of a host. */
final class ChildProcess {
    /** With a number, it starts each line of one of a shell's processes. Other lines concern them all. */
    static final String TAG = "ghostfit-process ";

    private static final Pattern TAGGED = Pattern.compile(TAG + "(\\d+) (.*)", Pattern.DOTALL);
    private static final long DRAIN_MILLIS = 500;

    private final Process process;
    private final List<RankProcess> members;
    private final Thread listener;

    ChildProcess(ProcessBuilder builder, List<RankProcess> members) throws IOException {
        // Its options are already among those passed on.
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        process = builder.start();
        this.members = members;
        listener = new Thread(this::listen, "ghostfit-listener");
        listener.setDaemon(true);
        listener.start();
        // Its end counts once all that it said has been heard, unless a process that it left holds the stream open.
        Thread waiter = new Thread(this::awaitEnd, "ghostfit-child");
        waiter.setDaemon(true);
        waiter.start();
    }

    private void listen() {
        try (BufferedReader lines = process.errorReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher tagged = TAGGED.matcher(line);
                if (tagged.matches()) {
                    members.get(Integer.parseInt(tagged.group(1))).hear(tagged.group(2));
                } else {
                    for (RankProcess member : members) {
                        member.hear(line);
                    }
                }
            }
        } catch (IOException e) {
            // The process has been stopped.
        }
    }

    private void awaitEnd() {
        int status = process.onExit().join().exitValue();
        Pause.until(() -> !listener.isAlive(), DRAIN_MILLIS);
        members.forEach(member -> member.end(status));
    }

    Process process() {
        return process;
    }
}
