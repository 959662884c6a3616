package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.Quantities;
import org.ghostfit.model.Hosts;

/** What {@code --parts-per-host} and {@code --host-memory} say. */
final class HostOptions {
    private HostOptions() {}

    /** The parts on each host; none without the option. */
    static int[] sizes(Arguments arguments, int parts) {
        if (!arguments.has(Flag.PARTS_PER_HOST)) {
            if (arguments.has(Flag.HOST_MEMORY)) {
                throw GhostfitException.badInput(
                        "--host-memory needs --parts-per-host, which says what parts share a host");
            }
            return new int[0];
        }
        String list = arguments.text(Flag.PARTS_PER_HOST).orElseThrow();
        long hosts = Quantities.length(list);
        if (hosts == 0 || hosts > parts) {
            throw GhostfitException.badInput(
                    "--parts-per-host names " + hosts + " hosts, but there are " + parts + " parts");
        }
        int[] given = Quantities.each(Flag.PARTS_PER_HOST, list, (int) hosts, "hosts").stream()
                .mapToInt(HostOptions::count)
                .toArray();
        return Hosts.sizes(given, parts, Flag.PARTS_PER_HOST.shown());
    }

    private static int count(String text) {
        if (!text.strip().matches("0*[1-9]\\d{0,8}")) {
            throw Arguments.wrong(Flag.PARTS_PER_HOST, text, "whole numbers above 0");
        }
        return Integer.parseInt(text.strip());
    }

    /** In the user's units; none without the option. */
    static List<BigDecimal> capacities(Arguments arguments, int hosts) {
        return arguments
                .text(Flag.HOST_MEMORY)
                .map(list -> Quantities.each(Flag.HOST_MEMORY, list, hosts, "hosts"))
                .orElse(List.of())
                .stream()
                .map(size -> Quantities.size(Flag.HOST_MEMORY, size))
                .toList();
    }

    /** For {@code size}, whose hosts are all alike; 1 without the option. */
    static int partsOfEveryHost(Arguments arguments) {
        for (Flag flag : List.of(Flag.PARTS_PER_HOST, Flag.HOST_MEMORY)) {
            if (arguments.text(flag).filter(list -> list.matches(".*[,xX].*")).isPresent()) {
                throw GhostfitException.badInput("size takes one " + flag.shown() + " for all hosts, not a list");
            }
        }
        return arguments.text(Flag.PARTS_PER_HOST).map(HostOptions::count).orElse(1);
    }
}
