package org.ghostfit.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Hosts;

/** What the parts of each host store together, and what they exchange with other hosts. */
final class HostFigures {
    private final Figures figures;
    private final Hosts hosts;
    private final long[] memory;

    private HostFigures(Figures figures, Hosts hosts) {
        this.figures = figures;
        this.hosts = hosts;
        memory = hosts.sums(figures.score().memory());
    }

    /** Empty if the user named no hosts. */
    static Optional<HostFigures> of(Figures figures) {
        return figures.problem().parts().hosts().map(hosts -> new HostFigures(figures, hosts));
    }

    /** Every report has the keys; they are null without hosts, and the figures also without a partition. */
    static void addTo(Json json, Figures figures, boolean present) {
        Optional<HostFigures> given = of(figures);
        Optional<HostFigures> found = given.filter(any -> present);
        json.put(
                        "partsPerHost",
                        given.map(all -> all.each().mapToLong(all.hosts::size).toArray())
                                .orElse(null))
                .put(
                        "hostCapacities",
                        given.filter(all -> all.hosts.limited())
                                .map(all -> all.values(all.hosts.capacity()))
                                .orElse(null))
                .put("hostMemories", found.map(all -> all.values(all.memory)).orElse(null))
                .put("hostGhosts", found.map(all -> ExactMath.sum(all.ghosts())).orElse(null));
    }

    private IntStream each() {
        return IntStream.range(0, hosts.count());
    }

    private List<BigDecimal> values(long[] units) {
        return Arrays.stream(units)
                .mapToObj(figures.problem().weights()::memoryValue)
                .toList();
    }

    private long[] ghosts() {
        return hosts.ghostsFromOthers(figures.score().lists());
    }

    private String show(long units) {
        return figures.unit().show(figures.problem().weights().memoryValue(units));
    }

    boolean isOverfull() {
        return hosts.overfill(figures.score().memory()) > 0;
    }

    /** By the share of its capacity, or without one by its memory. */
    private int fullestHost() {
        return each().boxed()
                .max(Comparator.comparingDouble(
                        host -> (double) memory[host] / (double) Math.max(1, hosts.capacity()[host])))
                .orElseThrow();
    }

    String fullest() {
        int host = fullestHost();
        return "host " + host + " needs " + show(memory[host])
                + (hosts.limited() ? " of its capacity " + show(hosts.capacity()[host]) : "");
    }

    String words() {
        return hosts.count() + "; at most, " + fullest() + "; "
                + (figures.problem().topology().depth() > 0
                        ? ExactMath.sum(ghosts()) + " ghosts come from another host"
                        : ExactMath.sum(faces()) / 2 + " faces lie between hosts");
    }

    /** The capacities, raised where this partition needs more. */
    List<BigDecimal> leastCapacities() {
        boolean equal = each().allMatch(host -> hosts.capacity()[host] == hosts.capacity()[0]);
        return values(
                each().mapToLong(host -> Math.max(hosts.capacity()[host], equal ? ExactMath.max(memory) : memory[host]))
                        .toArray());
    }

    /** By host: those to cells on other hosts. */
    private long[] faces() {
        Graph faces = figures.problem().topology().faces();
        int[] owner = figures.score().lists().owner();
        int[] host = hosts.ofPart();
        long[] count = new long[hosts.count()];
        for (int cell : figures.score().lists().faceBorders().values()) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                count[host[owner[cell]]] += host[owner[faces.neighbors()[e]]] == host[owner[cell]] ? 0 : 1;
            }
        }
        return count;
    }

    void appendTo(Page page) {
        boolean ghosts = figures.problem().topology().depth() > 0;
        long[] across = ghosts ? ghosts() : faces();
        page.heading("Hosts");
        page.note("The hosts are " + words() + ".");
        page.beginTable(
                "host",
                "parts",
                "memory",
                hosts.limited() ? "capacity" : "",
                ghosts ? "ghosts from other hosts" : "faces to other hosts");
        each().forEach(host -> page.row(
                host,
                hosts.first()[host] + " to " + (hosts.first()[host + 1] - 1),
                show(memory[host]),
                !hosts.limited()
                        ? ""
                        : show(hosts.capacity()[host]) + (memory[host] > hosts.capacity()[host] ? ", exceeded" : ""),
                across[host]));
        page.endTable();
    }
}
