package org.ghostfit.model.bound;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;

/**
 * What the further copies of items must cost, by the number of parts in use.
 *
 * <p>Take any spanning forest of the mesh. With q parts in use, q − pieces of its edges join different parts and form no
 * cycle among the parts. Both of an edge's parts store what both of its cells need. The edges that share one item form no
 * cycle either, so the item has at least as many further copies.
 */
public final class SpanningForest {
    private SpanningForest() {}

    /** A bound for each number of parts in use, from 0 to {@code parts}, which is at most the number of cells. */
    public static long[] leastCosts(Graph faces, Network network, int parts) {
        int[] position = Indices.inverse(faces.breadthFirstOrder());
        int cells = position.length;
        int[] parent = new int[cells];
        Arrays.setAll(parent, cell -> parentOf(faces, position, cell));
        // By parent, so that the items of one with many children are marked once.
        Rows children = Rows.groupedBy(parent, cells + 1);
        int pieces = children.size(cells);
        int[] neededBy = Indices.filled(network.cost().length, -1);
        // The cheapest edges, negated so that the dearest of them is the first to go.
        LongHeapPriorityQueue cheapest = new LongHeapPriorityQueue();
        Rows items = network.itemsOfCell();
        for (int cell = 0; cell < cells; cell++) {
            for (int e = items.start()[cell]; e < items.start()[cell + 1]; e++) {
                neededBy[items.values()[e]] = cell;
            }
            for (int i = children.start()[cell]; i < children.start()[cell + 1]; i++) {
                cheapest.enqueue(-common(network, children.values()[i], cell, neededBy));
                if (cheapest.size() > parts) {
                    cheapest.dequeueLong();
                }
            }
        }
        long[] rising = new long[cheapest.size()];
        Arrays.setAll(rising, any -> -cheapest.dequeueLong());
        Arrays.sort(rising);
        long[] least = new long[parts + 1];
        for (int used = pieces + 1; used <= parts; used++) {
            least[used] = ExactMath.add(least[used - 1], rising[used - pieces - 1]);
        }
        return least;
    }

    /** The earlier neighbor across the heaviest face, or the number of cells for the first cell of a piece. */
    private static int parentOf(Graph faces, int[] position, int cell) {
        int best = -1;
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            if (position[faces.neighbors()[e]] < position[cell] && (best < 0 || faces.weight(e) > faces.weight(best))) {
                best = e;
            }
        }
        return best < 0 ? position.length : faces.neighbors()[best];
    }

    /** The cost of a cell's items that are marked as its parent's. */
    private static long common(Network network, int cell, int parent, int[] neededBy) {
        Rows items = network.itemsOfCell();
        long cost = 0;
        for (int e = items.start()[cell]; e < items.start()[cell + 1]; e++) {
            cost += neededBy[items.values()[e]] == parent ? network.cost()[items.values()[e]] : 0;
        }
        return cost;
    }
}
