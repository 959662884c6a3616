package org.ghostfit.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;

/** Which cells need the same item. The DP's frontier is decided by the placed cells that share one with an unplaced. */
final class SharedNeeds {
    /** The cells of an item that has more are only joined in a path, since all pairs would cost their square. */
    private static final int MOST_NEEDERS = 200;

    private final Rows needs;
    private final Rows needers;

    SharedNeeds(Rows needs) {
        this.needs = needs;
        needers = needs.transposed(needs.columns());
    }

    /** Empty if it has more ends than given. */
    Optional<Graph> graph(int mostEnds) {
        int[] start = new int[needs.count() + 1];
        int[] lastSeen = Indices.filled(needs.count(), -1);
        IntArrayList ends = new IntArrayList();
        for (int cell = 0; cell < needs.count() && ends.size() <= mostEnds; cell++) {
            lastSeen[cell] = cell;
            for (int item : needs.row(cell)) {
                int from = needers.start()[item];
                int to = needers.start()[item + 1];
                if (to - from > MOST_NEEDERS) {
                    int own = Arrays.binarySearch(needers.values(), from, to, cell);
                    from = Math.max(from, own - 1);
                    to = Math.min(to, own + 2);
                }
                for (int e = from; e < to; e++) {
                    int other = needers.values()[e];
                    if (lastSeen[other] != cell) {
                        lastSeen[other] = cell;
                        ends.add(other);
                    }
                }
            }
            start[cell + 1] = ends.size();
        }
        return ends.size() > mostEnds ? Optional.empty() : Optional.of(new Graph(start, ends.toIntArray()));
    }

    /** The most placed cells, at any position, that share an item with a later one. */
    int width(int[] order) {
        int[] last = new int[needers.count()];
        for (int position = 0; position < order.length; position++) {
            for (int item : needs.row(order[position])) {
                last[item] = position;
            }
        }
        int[] change = new int[order.length];
        for (int position = 0; position < order.length; position++) {
            int until = position;
            for (int item : needs.row(order[position])) {
                until = Math.max(until, last[item]);
            }
            change[position]++;
            change[until]--;
        }
        Indices.accumulate(change);
        return Arrays.stream(change).max().orElse(0);
    }
}
