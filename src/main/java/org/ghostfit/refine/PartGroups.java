package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.state.Assignment;

/** Deals the parts into groups of neighbors, anew for each sweep, so that every border often lies inside a group. */
final class PartGroups {
    /** With fewer edge ends on the borders, threads would gain less than the borders between groups lose. */
    private static final int LEAST_BORDER = 150_000;

    private static final int LEAST_PARTS = 24;
    private static final int MOST_GROUPS = 48;

    private final int[] part;
    private final int[] foreign;
    private final Graph touching;
    private final int[] group;
    private final IntArrayList border = new IntArrayList();

    private PartGroups(Graph graph, int[] part, int[] foreign, int parts) {
        this.part = part;
        this.foreign = foreign;
        group = new int[parts];
        LongOpenHashSet met = new LongOpenHashSet();
        IntArrayList pairs = new IntArrayList();
        // A sample finds all borders but the shortest, which matter little here.
        for (int v = 0; v < part.length; v += 5) {
            for (int e = graph.start()[v]; foreign[v] > 0 && e < graph.start()[v + 1]; e++) {
                int other = part[graph.neighbors()[e]];
                if (other > part[v] && met.add((long) other * parts + part[v])) {
                    pairs.add(other);
                    pairs.add(part[v]);
                }
            }
        }
        touching = FaceMatcher.graphOfPairs(parts, pairs);
    }

    /** Empty unless there are enough parts and borders, and threads may move the assignment's vertices at once. */
    static Optional<PartGroups> ifWorthIt(Assignment assignment, Scale scale) {
        return assignment.parts() < 2 * LEAST_PARTS || scale.borderEnds() < LEAST_BORDER || !assignment.concurrent()
                ? Optional.empty()
                : Optional.of(new PartGroups(
                        assignment.level().graph(), assignment.owner(), assignment.external(), assignment.parts()));
    }

    /** Returns a row for each new group: its vertices on a border, rising. */
    Rows deal(SeededRandom random) {
        int[] roots = Indices.identity(group.length);
        random.shuffle(roots, 0, roots.length);
        Arrays.fill(group, -1);
        int wanted = Math.min(MOST_GROUPS, group.length / LEAST_PARTS);
        IntArrayFIFOQueue[] offers = new IntArrayFIFOQueue[wanted];
        Arrays.setAll(offers, g -> new IntArrayFIFOQueue());
        // The groups take a part each in turn, which evens out their sweeps. One that is shut in starts anew.
        for (int taken = 0, root = 0; taken < group.length; taken++) {
            IntArrayFIFOQueue offered = offers[taken % wanted];
            int p;
            do {
                p = offered.isEmpty() ? roots[root++] : offered.dequeueInt();
            } while (group[p] >= 0);
            group[p] = taken % wanted;
            for (int e = touching.start()[p]; e < touching.start()[p + 1]; e++) {
                if (group[touching.neighbors()[e]] < 0) {
                    offered.enqueue(touching.neighbors()[e]);
                }
            }
        }
        return borderByGroup(wanted);
    }

    private Rows borderByGroup(int groups) {
        border.clear();
        int[] start = new int[groups + 1];
        for (int v = 0; v < part.length; v++) {
            if (foreign[v] > 0) {
                border.add(v);
                start[group[part[v]] + 1]++;
            }
        }
        Indices.accumulate(start);
        int[] next = start.clone();
        int[] vertices = new int[border.size()];
        for (int i = 0; i < vertices.length; i++) {
            int v = border.getInt(i);
            vertices[next[group[part[v]]]++] = v;
        }
        return new Rows(start, vertices);
    }

    int[] groupOfPart() {
        return group;
    }
}
