package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;

/** For each part, a set of other parts that it touches. */
final class Contacts {
    private final IntOpenHashSet[] others;

    Contacts(int parts) {
        others = new IntOpenHashSet[parts];
        Arrays.setAll(others, part -> new IntOpenHashSet(4));
    }

    /** The parts that share a face. The cost is by the borders. */
    static Contacts byFace(Graph faces, ExchangeLists lists) {
        Contacts contacts = new Contacts(lists.parts());
        int[] owner = lists.owner();
        for (int cell : lists.faceBorders().values()) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                contacts.add(owner[cell], owner[faces.neighbors()[e]]);
            }
        }
        return contacts;
    }

    void add(int part, int other) {
        if (part != other && others[part].add(other)) {
            others[other].add(part);
        }
    }

    int parts() {
        return others.length;
    }

    /** In no order. */
    int[] of(int part) {
        return others[part].toIntArray();
    }

    long[] counts() {
        return Arrays.stream(others).mapToLong(IntOpenHashSet::size).toArray();
    }
}
