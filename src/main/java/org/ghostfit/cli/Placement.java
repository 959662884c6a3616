package org.ghostfit.cli;

import java.util.List;
import java.util.Locale;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cluster.HostRanks;
import org.ghostfit.cluster.Job;
import org.ghostfit.cluster.LocalRanks;
import org.ghostfit.read.MachinesFile;

/**
 * Where the options put the ranks.
 *
 * @param hosts empty for this host's multicore device
 */
record Placement(List<String> hosts, HostRanks.Device device, long patienceMillis) {
    static Placement of(Arguments arguments, Console console) {
        if (arguments.has(Flag.DEVICE)) {
            arguments.require(Flag.HOSTS);
        }
        return new Placement(
                arguments
                        .path(Flag.HOSTS)
                        .map(file -> MachinesFile.read(file, console::warn))
                        .orElse(List.of()),
                arguments.choice(Flag.DEVICE, HostRanks.Device.NIODEV),
                arguments.patienceMillis());
    }

    int hostCount() {
        return Math.max(1, hosts.size());
    }

    /** As MPJ calls it. */
    String deviceName() {
        return hosts.isEmpty() ? "multicore" : device.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the exit code. */
    int run(Job.Task task) {
        return hosts.isEmpty()
                ? LocalRanks.run(task, patienceMillis)
                : new HostRanks(hosts, device, patienceMillis).run(task);
    }
}
