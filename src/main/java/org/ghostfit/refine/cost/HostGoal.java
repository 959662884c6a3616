package org.ghostfit.refine.cost;

import org.ghostfit.model.Hosts;

/**
 * What hosts add to a {@link SearchGoal}.
 *
 * @param hosts with their capacities in the search's unit, and without the base
 * @param ofPart the host of each part
 * @param surcharge a border between hosts costs so many times more than one within a host
 */
public record HostGoal(Hosts hosts, int[] ofPart, double surcharge) {
    /**
     * Deals each host's room, or its excess, to its parts by the memory that they have. While all parts keep the limits
     * that this gives, no host is over its capacity. So stages need know only the limits of parts.
     *
     * @param most each part's own capacity
     */
    public long[] dealt(long[] memory, long[] most) {
        long[] held = hosts.sums(memory);
        long[] dealt = new long[memory.length];
        for (int host = 0; host < held.length; host++) {
            long left = hosts.capacity()[host];
            // An even part of the mean is added, so that an empty part can grow.
            double even = 1 + (double) held[host] / Math.max(1, hosts.size(host));
            double room = (double) (left - held[host]);
            for (int part = hosts.first()[host]; part < hosts.first()[host + 1]; part++) {
                double share = room < 0
                        ? (double) memory[part] / (double) Math.max(1, held[host])
                        : ((double) memory[part] + even) / ((double) held[host] + even * hosts.size(host));
                long limit =
                        part == hosts.first()[host + 1] - 1 ? left : memory[part] + (long) Math.floor(share * room);
                dealt[part] = Math.max(0, Math.min(Math.min(most[part], left), limit));
                left -= dealt[part];
            }
        }
        return dealt;
    }
}
