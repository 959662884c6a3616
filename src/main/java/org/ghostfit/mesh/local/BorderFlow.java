package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * Says how many nodes of each border go to each of its parts. Parts over their quota pass nodes along the shortest chains
 * of parts to those under it, all at once in waves that each cost one pass over the borders. When no chain is left, the
 * parts without one must keep what they have between them: they get new quotas among themselves, and so do the rest. With
 * equal speeds, no deal gives the fullest part fewer nodes.
 */
final class BorderFlow {
    private static final int UNREACHED = -1;

    /** A row of parts for each border. A place in its values is an entry: one part of one border. */
    private final Rows borders;

    private final Rows entriesOfPart;
    private final int[] borderOfEntry;
    private final long[] speeds;
    /** By entry. */
    private final int[] held;

    private final int[] count;
    private final int[] quota;
    /** Nodes move only between parts of one group. */
    private final int[] group;
    /** By part: the steps to one that is under its quota. */
    private final int[] distance;
    /** By border: the entry of its part with the least distance. */
    private final int[] nearest;
    /** By border: no part of an earlier entry is under its quota. */
    private final int[] firstWithRoom;

    private final int[] borderSeen;
    private final IntArrayList reached = new IntArrayList();
    private int searches;
    private int groups = 1;

    /** @param settled by part, the nodes that it owns in any case */
    BorderFlow(Rows borders, int[] sizes, int[] settled, long[] speeds) {
        this.borders = borders;
        this.speeds = speeds;
        entriesOfPart = Rows.groupedBy(borders.values(), speeds.length);
        held = new int[borders.values().length];
        borderOfEntry = new int[held.length];
        count = settled.clone();
        quota = new int[count.length];
        group = new int[count.length];
        distance = new int[count.length];
        nearest = new int[sizes.length];
        firstWithRoom = new int[sizes.length];
        borderSeen = new int[sizes.length];
        for (int border = 0; border < sizes.length; border++) {
            int parts = borders.size(border);
            for (int i = 0, entry = borders.start()[border]; i < parts; i++, entry++) {
                borderOfEntry[entry] = border;
                // What does not divide goes to another part in each border, or the low numbers would collect it.
                held[entry] = sizes[border] / parts + ((i + border) % parts < sizes[border] % parts ? 1 : 0);
                count[borders.values()[entry]] += held[entry];
            }
        }
    }

    /** By entry. */
    int[] dealt() {
        Deque<int[]> open = new ArrayDeque<>();
        open.push(Indices.identity(count.length));
        while (!open.isEmpty()) {
            int[] parts = open.pop();
            setQuotas(parts);
            while (findChains(parts)) {
                for (int i = reached.size() - 1; i >= 0; i--) {
                    if (count[reached.getInt(i)] > quota[reached.getInt(i)]) {
                        passOn(reached.getInt(i));
                    }
                }
            }
            if (!reached.isEmpty()) {
                int[] full = Arrays.stream(parts)
                        .filter(part -> distance[part] == UNREACHED)
                        .toArray();
                Arrays.stream(full).forEach(part -> group[part] = groups);
                groups++;
                open.push(full);
                open.push(reached.toIntArray());
            }
        }
        return held;
    }

    /** They add up to what the parts have, so there is a surplus exactly if there is room. */
    private void setQuotas(int[] parts) {
        long nodes = Arrays.stream(parts).mapToLong(part -> count[part]).sum();
        double speed =
                Arrays.stream(parts).mapToDouble(part -> (double) speeds[part]).sum();
        double each = speed > 0 ? (double) nodes / speed : 0;
        for (int part : parts) {
            quota[part] = (int) Math.min((double) nodes, each * (double) speeds[part]);
            nodes -= quota[part];
        }
        int[] order = parts.clone();
        IntArrays.stableSort(
                order,
                (a, b) -> Double.compare(each * (double) speeds[b] - quota[b], each * (double) speeds[a] - quota[a]));
        for (int i = 0; i < nodes; i++) {
            quota[order[i % order.length]]++;
        }
    }

    /** A search backwards from all parts under their quota. Tells whether it reaches one that is over. */
    private boolean findChains(int[] parts) {
        searches++;
        reached.clear();
        for (int part : parts) {
            distance[part] = count[part] < quota[part] ? 0 : UNREACHED;
            if (distance[part] == 0) {
                reached.add(part);
            }
        }
        boolean surplus = false;
        for (int next = 0; next < reached.size(); next++) {
            int taker = reached.getInt(next);
            surplus |= count[taker] > quota[taker];
            for (int e = entriesOfPart.start()[taker]; e < entriesOfPart.start()[taker + 1]; e++) {
                reachGivers(entriesOfPart.values()[e], taker);
            }
        }
        return surplus;
    }

    private void reachGivers(int taking, int taker) {
        int border = borderOfEntry[taking];
        if (borderSeen[border] == searches) {
            return;
        }
        borderSeen[border] = searches;
        nearest[border] = taking;
        firstWithRoom[border] = borders.start()[border];
        for (int entry = borders.start()[border]; entry < borders.start()[border + 1]; entry++) {
            int part = borders.values()[entry];
            if (held[entry] > 0 && group[part] == group[taker] && distance[part] == UNREACHED) {
                distance[part] = distance[taker] + 1;
                reached.add(part);
            }
        }
    }

    /** One step along the chains. The farthest parts go first, so a surplus can travel its whole chain in one wave. */
    private void passOn(int giver) {
        for (int e = entriesOfPart.start()[giver]; e < entriesOfPart.start()[giver + 1]; e++) {
            int giving = entriesOfPart.values()[e];
            int border = borderOfEntry[giving];
            if (borderSeen[border] != searches || distance[borders.values()[nearest[border]]] != distance[giver] - 1) {
                continue;
            }
            if (distance[giver] > 1) {
                move(giving, nearest[border], Integer.MAX_VALUE);
                continue;
            }
            while (firstWithRoom[border] < borders.start()[border + 1]
                    && held[giving] > 0
                    && count[giver] > quota[giver]) {
                int taker = borders.values()[firstWithRoom[border]];
                if (group[taker] == group[giver] && count[taker] < quota[taker]) {
                    move(giving, firstWithRoom[border], quota[taker] - count[taker]);
                } else {
                    firstWithRoom[border]++;
                }
            }
        }
    }

    private void move(int giving, int taking, int most) {
        int giver = borders.values()[giving];
        int nodes = Math.min(most, Math.min(held[giving], count[giver] - quota[giver]));
        held[giving] -= nodes;
        held[taking] += nodes;
        count[giver] -= nodes;
        count[borders.values()[taking]] += nodes;
    }
}
