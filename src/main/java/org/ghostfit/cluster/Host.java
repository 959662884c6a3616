package org.ghostfit.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ghostfit.base.GhostfitException;

/** A host of a machines file, and how to start Java there. */
record Host(String name, InetAddress address, boolean isLocal) {
    /** It must never ask for a password, nor outlast a host that has gone. */
    private static final String SSH = "ssh -o BatchMode=yes -o ServerAliveInterval=5 -o ServerAliveCountMax=4";

    static Host named(String name) throws IOException {
        try {
            InetAddress address = InetAddress.getByName(name);
            return new Host(
                    name, address, address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null);
        } catch (UnknownHostException e) {
            throw GhostfitException.failure("cannot find the host " + name + ": its name does not resolve");
        }
    }

    /** A shell there, which reads its script from standard input. So it is all the same how the remote shell quotes. */
    ProcessBuilder shell() {
        List<String> command = new ArrayList<>();
        if (!isLocal) {
            String given = Objects.requireNonNullElse(System.getenv("GHOSTFIT_RSH"), "");
            command.addAll(List.of((given.isBlank() ? SSH : given).strip().split("\\s+", -1)));
            command.add(name);
        }
        command.add("sh");
        return new ProcessBuilder(command);
    }

    /**
     * MPJ looks up the host's own name, and is given addresses for all others. So a hosts file of one line makes it
     * independent of the name service. The file is deleted before Java starts, and lives on as a descriptor.
     *
     * @param needsFolder false where the working folder need not exist
     */
    static String script(Installation files, boolean needsFolder, List<String> javaArguments) {
        StringBuilder script = new StringBuilder("{\n");
        script.append("cd " + quoted(Path.of("").toAbsolutePath().toString())
                + (needsFolder ? " || exit\n" : " 2>/dev/null\n"));
        for (String variable : List.of("LANG", "LC_ALL", "LC_CTYPE")) {
            String value = System.getenv(variable);
            script.append(value == null ? "" : "export " + variable + "=" + quoted(value) + "\n");
        }
        return script + "export MPJ_HOME=" + quoted(files.mpjHome().toString())
                + "\njava=" + quoted(Installation.java())
                + "\njar=" + quoted(files.jar()) + "\n"
                + """
                [ -r "$jar" ] || { echo "$jar is not there; every host needs ghostfit at the same path" >&2; exit 1; }
                [ -x "$java" ] || java=java
                names=$(mktemp) && echo "127.0.0.1 $(uname -n) localhost" >"$names" && exec 3<"$names" && rm "$names"
                exec "$java" -Djdk.net.hosts.file=/dev/fd/3\s"""
                + javaArguments.stream().map(Host::quoted).collect(Collectors.joining(" "))
                + "\n}\n";
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
