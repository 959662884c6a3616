package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * Says how many nodes of each border go to each of its parts. A part over its quota passes nodes along the shortest chain
 * of parts to one under it. Where no chain is left, the parts that it reaches must keep what they have between them: they
 * get new quotas among themselves, and so do the rest. With equal speeds, no deal gives the fullest part fewer nodes.
 */
final class BorderFlow {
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
    /** The entries by which the search has reached each part: the giver's, and its own. */
    private final int[] givenBy;

    private final int[] takenBy;
    private final int[] partSeen;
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
        givenBy = new int[count.length];
        takenBy = new int[count.length];
        partSeen = new int[count.length];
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
            int own = group[parts[0]];
            for (int part : parts) {
                while (group[part] == own && count[part] > quota[part]) {
                    if (!passOn(part)) {
                        reached.forEach((int full) -> group[full] = groups);
                    }
                }
            }
            int[] full = Arrays.stream(parts).filter(part -> group[part] != own).toArray();
            if (full.length > 0) {
                groups++;
                open.push(full);
                open.push(
                        Arrays.stream(parts).filter(part -> group[part] == own).toArray());
            }
        }
        return held;
    }

    /** They add up to what the parts have, so the parts that a surplus reaches are never all of them. */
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

    /** Tells whether a chain was found. If not, {@link #reached} has all parts that the nodes can go to. */
    private boolean passOn(int source) {
        partSeen[source] = ++searches;
        reached.clear();
        reached.add(source);
        for (int next = 0; next < reached.size(); next++) {
            int giver = reached.getInt(next);
            for (int e = entriesOfPart.start()[giver]; e < entriesOfPart.start()[giver + 1]; e++) {
                int taker = reachAcross(entriesOfPart.values()[e], group[source]);
                if (taker >= 0) {
                    move(source, taker);
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns a part of the entry's border that is under its quota, or -1. */
    private int reachAcross(int giving, int within) {
        int border = borderOfEntry[giving];
        if (held[giving] == 0 || borderSeen[border] == searches) {
            return -1;
        }
        borderSeen[border] = searches;
        for (int entry = borders.start()[border]; entry < borders.start()[border + 1]; entry++) {
            int part = borders.values()[entry];
            if (partSeen[part] != searches && group[part] == within) {
                partSeen[part] = searches;
                givenBy[part] = giving;
                takenBy[part] = entry;
                reached.add(part);
                if (count[part] < quota[part]) {
                    return part;
                }
            }
        }
        return -1;
    }

    private void move(int source, int sink) {
        int nodes = Math.min(count[source] - quota[source], quota[sink] - count[sink]);
        for (int part = sink; part != source; part = borders.values()[givenBy[part]]) {
            nodes = Math.min(nodes, held[givenBy[part]]);
        }
        for (int part = sink; part != source; part = borders.values()[givenBy[part]]) {
            held[givenBy[part]] -= nodes;
            held[takenBy[part]] += nodes;
        }
        count[source] -= nodes;
        count[sink] += nodes;
    }
}
