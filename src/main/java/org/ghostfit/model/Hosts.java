package org.ghostfit.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.ExchangeLists;

/**
 * The computers that run the parts. Consecutive parts share one.
 *
 * @param first by host, its first part; and last, the number of parts
 * @param capacity by host, in memory units, for the sum of its parts' memories; all {@link Parts#UNLIMITED} if the user
 *     gave none
 */
public record Hosts(int[] first, long[] capacity) {
    /** From the parts on each host. The capacities are one for each host, or none. */
    public static Hosts of(int[] parts, long[] capacities) {
        int[] first = new int[parts.length + 1];
        System.arraycopy(parts, 0, first, 1, parts.length);
        Indices.accumulate(first);
        return new Hosts(
                first,
                capacities.length > 0
                        ? capacities
                        : Parts.equal(parts.length, Parts.UNLIMITED).capacity());
    }

    /**
     * The parts on each host, from one number for all or a list.
     *
     * @param name of the option, for a message
     */
    public static int[] sizes(int[] given, int parts, String name) {
        if (given.length == 1) {
            // The last host takes what is left, as launchers place them.
            return IntStream.range(0, (int) ExactMath.ceilDiv(parts, given[0]))
                    .map(host -> Math.min(given[0], parts - host * given[0]))
                    .toArray();
        }
        long placed = Arrays.stream(given).asLongStream().sum();
        if (placed != parts) {
            throw GhostfitException.badInput(name + " places " + placed + " parts, but there are " + parts);
        }
        return given;
    }

    public int count() {
        return capacity.length;
    }

    public int size(int host) {
        return first[host + 1] - first[host];
    }

    public boolean limited() {
        return capacity[0] != Parts.UNLIMITED;
    }

    int hostOf(int part) {
        return (int) ExactMath.least(count(), host -> first[(int) host + 1] > part);
    }

    /** The host of each part. */
    public int[] ofPart() {
        int[] host = new int[first[count()]];
        for (int h = 0; h < count(); h++) {
            Arrays.fill(host, first[h], first[h + 1], h);
        }
        return host;
    }

    /** By host, of a figure by part. */
    public long[] sums(long[] byPart) {
        long[] sums = new long[count()];
        Arrays.setAll(sums, host -> ExactMath.sum(Arrays.copyOfRange(byPart, first[host], first[host + 1])));
        return sums;
    }

    /** The largest share of its capacity by which a host is over it; 0 if none is. */
    public double overfill(long[] memoryByPart) {
        long[] memory = sums(memoryByPart);
        double overfill = 0;
        for (int host = 0; host < memory.length; host++) {
            if (memory[host] > capacity[host]) {
                overfill = Math.max(
                        overfill, (double) (memory[host] - capacity[host]) / (double) Math.max(1, capacity[host]));
            }
        }
        return overfill;
    }

    /** Each capacity without the base of the host's parts. It is negative if not even those fit. */
    public long[] room(long base) {
        long[] room = new long[count()];
        Arrays.setAll(room, host -> limited() ? capacity[host] - base * size(host) : Parts.UNLIMITED);
        return room;
    }

    /** For some of the parts, which rise. The others still take their base. */
    Hosts with(int[] parts, long base) {
        int[] sizes = new int[count()];
        for (int host : Indices.pick(ofPart(), parts)) {
            sizes[host]++;
        }
        long[] left = new long[count()];
        Arrays.setAll(left, host -> limited() ? capacity[host] - base * (size(host) - sizes[host]) : Parts.UNLIMITED);
        return of(sizes, left);
    }

    /** By host: its parts' ghosts whose owner is on another. */
    public long[] ghostsFromOthers(ExchangeLists lists) {
        int[] host = ofPart();
        long[] ghosts = new long[count()];
        for (int part = 0; part < host.length; part++) {
            for (int cell : lists.heldBy(part)) {
                ghosts[host[part]] += host[lists.owner()[cell]] == host[part] ? 0 : 1;
            }
        }
        return ghosts;
    }
}
