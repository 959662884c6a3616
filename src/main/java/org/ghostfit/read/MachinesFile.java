package org.ghostfit.read;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ghostfit.text.TextInput;

/** A host on each line. PBS repeats a host for each of its cores, and other MPIs add a count; a host counts once. */
public final class MachinesFile {
    private MachinesFile() {}

    public static List<String> read(Path file, Consumer<String> warn) {
        Set<String> hosts = new LinkedHashSet<>();
        try (TextInput in = new TextInput(file)) {
            while (in.skipComments('#')) {
                long number = in.line();
                String line = in.restOfLine().replaceFirst("\\s*#.*", "");
                String host = line.replaceFirst("(?i)^([^:\\s]+):\\d+$|(\\s+[a-z_-]+=\\d+)+$", "$1");
                if (!host.matches("[\\w:][\\w.:-]*")) {
                    throw in.errorAt(number, "expected one host name, but found " + TextInput.quoted(line));
                }
                if (!host.equals(line)) {
                    warn.accept(file + ": the counts after the hosts are ignored; --ranks are dealt evenly");
                }
                hosts.add(host);
            }
            if (hosts.isEmpty()) {
                throw in.fileError("the file names no host");
            }
        }
        return List.copyOf(hosts);
    }
}
