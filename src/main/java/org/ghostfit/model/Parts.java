package org.ghostfit.model;

import java.util.Arrays;

/**
 * The processes of the simulation.
 *
 * @param capacity in memory units; all {@link #UNLIMITED} if the user gave none
 * @param kind which of the cells' times counts on each part
 */
public record Parts(long[] capacity, Speeds speeds, int[] kind) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public static Parts equal(int count, long capacity) {
        long[] capacities = new long[count];
        Arrays.fill(capacities, capacity);
        return new Parts(capacities, Speeds.equal(count), new int[count]);
    }

    public int count() {
        return kind.length;
    }

    public boolean limited() {
        return capacity[0] != UNLIMITED;
    }

    public boolean interchangeable(int a, int b) {
        return capacity[a] == capacity[b] && kind[a] == kind[b] && speeds.speed()[a] == speeds.speed()[b];
    }

    /** The work that each part may have under a makespan. */
    public long[] workWithin(long makespan) {
        long[] work = new long[count()];
        Arrays.setAll(work, part -> speeds.workWithin(part, makespan));
        return work;
    }
}
