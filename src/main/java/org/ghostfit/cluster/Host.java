package org.ghostfit.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ghostfit.base.GhostfitException;

/** A host of a machines file, and how to start a shell there. */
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
            List<String> given = wordsOf("GHOSTFIT_RSH");
            command.addAll(given.isEmpty() ? List.of(SSH.split(" ", -1)) : given);
            command.add(name);
            command.addAll(wordsOf("GHOSTFIT_ATTACH"));
        }
        command.add("sh");
        return new ProcessBuilder(command);
    }

    private static List<String> wordsOf(String variable) {
        String text = Objects.requireNonNullElse(System.getenv(variable), "");
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
    }
}
