package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.Rows;

/**
 * The search for {@link SharedNodes} at hubs. All nodes above a hub are hubs too, so its cells fall into a few classes
 * by those nodes and by what is enough for them, and two classes are neighbors cell for cell or not at all.
 */
final class CellsAtHub {
    /** As many as a node that is no hub can make. */
    private static final long MOST_LISTED = NodeAdjacency.HUB_CELLS * NodeAdjacency.HUB_CELLS / 2;

    /** @param wanted how many of the higher hubs another cell must have too */
    private record Kind(IntArrayList higher, int wanted) {}

    private final Rows sorted;
    private final IntUnaryOperator enough;
    private final long mostEnds;
    private final IntArrayList pairs = new IntArrayList();
    private final IntArrayList cliqueStart = IntArrayList.of(0);
    private final IntArrayList cliqueCells = new IntArrayList();

    CellsAtHub(Rows sorted, IntUnaryOperator enough, long mostEnds) {
        this.sorted = sorted;
        this.enough = enough;
        this.mostEnds = mostEnds;
    }

    void join(int hub, int[] cells) {
        Map<Kind, IntArrayList> classes = new LinkedHashMap<>();
        for (int cell : cells) {
            int end = sorted.start()[cell + 1];
            int above = Arrays.binarySearch(sorted.values(), sorted.start()[cell], end, hub) + 1;
            Kind kind = new Kind(
                    new IntArrayList(sorted.values(), above, end - above), Math.max(1, enough.applyAsInt(cell)) - 1);
            classes.computeIfAbsent(kind, any -> new IntArrayList()).add(cell);
        }
        List<Kind> kinds = List.copyOf(classes.keySet());
        List<IntArrayList> members = List.copyOf(classes.values());
        for (int a = 0; a < kinds.size(); a++) {
            for (int b = 0; b <= a; b++) {
                Kind first = kinds.get(a);
                Kind second = kinds.get(b);
                if (common(first.higher(), second.higher()) != Math.min(first.wanted(), second.wanted())) {
                    continue;
                }
                if (a == b) {
                    joinWithin(members.get(a));
                } else if (first.wanted() < second.wanted()) {
                    joinAcross(members.get(a), members.get(b), second);
                } else {
                    joinAcross(members.get(b), members.get(a), first);
                }
                SharedNodes.requireAtMost((long) pairs.size() + cliqueCells.size(), mostEnds);
            }
        }
    }

    private static int common(IntArrayList first, IntArrayList second) {
        int count = 0;
        for (int i = 0; i < first.size(); i++) {
            count += Arrays.binarySearch(second.elements(), 0, second.size(), first.getInt(i)) >= 0 ? 1 : 0;
        }
        return count;
    }

    private void joinWithin(IntArrayList cells) {
        boolean few = cells.size() <= NodeAdjacency.HUB_CELLS;
        for (int i = 1; i < cells.size(); i++) {
            for (int j = few ? 0 : i - 1; j < i; j++) {
                add(cells.getInt(i), cells.getInt(j));
            }
        }
        if (!few) {
            addClique(cells, IntArrayList.of());
        }
    }

    /** @param clique the class that wants less, whose cells are therefore neighbors of each other too */
    private void joinAcross(IntArrayList clique, IntArrayList others, Kind ofOthers) {
        if ((long) clique.size() * others.size() <= MOST_LISTED) {
            clique.forEach(cell -> others.forEach(other -> add(cell, other)));
            return;
        }
        for (int i = 0; i < Math.max(clique.size(), others.size()); i++) {
            add(clique.getInt(i % clique.size()), others.getInt(i % others.size()));
        }
        if (ofOthers.higher().size() >= ofOthers.wanted()) {
            addClique(clique, others);
        } else {
            others.forEach(other -> addClique(clique, IntArrayList.of(other)));
        }
    }

    private void add(int cell, int other) {
        pairs.add(cell);
        pairs.add(other);
    }

    private void addClique(IntArrayList cells, IntArrayList more) {
        cliqueCells.addAll(cells);
        cliqueCells.addAll(more);
        cliqueStart.add(cliqueCells.size());
    }

    int[] pairs() {
        return pairs.toIntArray();
    }

    Rows cliques() {
        return new Rows(cliqueStart.toIntArray(), cliqueCells.toIntArray());
    }
}
