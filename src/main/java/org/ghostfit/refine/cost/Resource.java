package org.ghostfit.refine.cost;

import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;

/**
 * Something that each part has a total of: time, memory or a further load.
 *
 * @param least by part; it yields to every upper limit
 * @param most by part; memory is without the base
 * @param unit the energy of one unit at price 1. All of any resource has the energy of all memory.
 */
public record Resource(Role role, long[] least, long[] most, double unit) {
    /** In the order in which limits yield to each other, the firmest first. */
    public enum Role {
        CAPACITY,
        BALANCE,
        /** The makespan, where it is the objective: any limit is worth more, and it is lowered as far as it goes. */
        TARGET
    }

    private static final List<Role> ROLES = List.of(Role.values());

    /** The share of its limit by which a part is over it, or 0. */
    public double excess(int part, long total) {
        return total > most[part] ? (double) (total - most[part]) / (double) Math.max(1, most[part]) : 0;
    }

    Resource select(int[] parts) {
        return new Resource(role, Indices.pick(least, parts), Indices.pick(most, parts), unit);
    }

    void write(Packet packet) {
        packet.put(ROLES.indexOf(role));
        packet.put(least);
        packet.put(most);
        packet.putDouble(unit);
    }

    static Resource read(Packet packet) {
        return new Resource(ROLES.get(packet.nextInt()), packet.nextLongs(), packet.nextLongs(), packet.nextDouble());
    }
}
