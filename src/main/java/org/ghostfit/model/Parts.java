package org.ghostfit.model;

import java.util.Arrays;
import java.util.Optional;

/**
 * The processes of the simulation.
 *
 * @param capacity in memory units; all {@link #UNLIMITED} if the user gave none
 * @param kind which of the cells' times counts on each part
 */
public record Parts(long[] capacity, Speeds speeds, int[] kind, Optional<Hosts> hosts) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public Parts(long[] capacity, Speeds speeds, int[] kind) {
        this(capacity, speeds, kind, Optional.empty());
    }

    public Parts on(Hosts other) {
        return new Parts(capacity, speeds, kind, Optional.of(other));
    }

    public static Parts equal(int count, long capacity) {
        long[] capacities = new long[count];
        Arrays.fill(capacities, capacity);
        return new Parts(capacities, Speeds.equal(count), new int[count]);
    }

    public int count() {
        return kind.length;
    }

    public boolean hostsLimited() {
        return hosts.isPresent() && hosts.get().limited();
    }

    /** Whether parts or hosts have capacities. */
    public boolean constrained() {
        return limited() || hostsLimited();
    }

    /** The largest share of its capacity by which a part or a host is over it; 0 if none is. */
    public double overfill(long[] memory) {
        double overfill = hostsLimited() ? hosts.get().overfill(memory) : 0;
        for (int part = 0; part < memory.length; part++) {
            if (memory[part] > capacity[part]) {
                overfill = Math.max(
                        overfill, (double) (memory[part] - capacity[part]) / (double) Math.max(1, capacity[part]));
            }
        }
        return overfill;
    }

    /** Whether the parts themselves have capacities. */
    public boolean limited() {
        return capacity[0] != UNLIMITED;
    }

    public boolean interchangeable(int a, int b) {
        return !(hostsLimited() && hosts.get().hostOf(a) != hosts.get().hostOf(b))
                && capacity[a] == capacity[b]
                && kind[a] == kind[b]
                && speeds.speed()[a] == speeds.speed()[b];
    }

    /** The work that each part may have under a makespan. */
    public long[] workWithin(long makespan) {
        long[] work = new long[count()];
        Arrays.setAll(work, part -> speeds.workWithin(part, makespan));
        return work;
    }
}
