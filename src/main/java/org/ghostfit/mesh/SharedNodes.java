package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;

/** Finds neighbors by the number of nodes that they share, for cells whose faces are unknown. */
public final class SharedNodes {
    private SharedNodes() {}

    /**
     * Two cells are neighbors if they share enough nodes for either. The cost is by the pairs of cells around each node.
     *
     * @param nodesOfCell without repeats
     * @param mostEnds beyond which the input is refused
     */
    public static Graph graph(Rows nodesOfCell, int nodes, IntUnaryOperator enough, long mostEnds) {
        Rows cellsOfNode = nodesOfCell.transposed(nodes);
        int[] shared = new int[nodesOfCell.count()];
        int[] start = new int[shared.length + 1];
        IntArrayList ends = new IntArrayList();
        IntArrayList touched = new IntArrayList();
        for (int cell = 0; cell < shared.length; cell++) {
            touched.clear();
            for (int e = nodesOfCell.start()[cell]; e < nodesOfCell.start()[cell + 1]; e++) {
                count(cellsOfNode, nodesOfCell.values()[e], shared, touched);
            }
            int wanted = enough.applyAsInt(cell);
            for (int i = 0; i < touched.size(); i++) {
                int other = touched.getInt(i);
                if (other != cell && (shared[other] >= wanted || shared[other] >= enough.applyAsInt(other))) {
                    ends.add(other);
                }
                shared[other] = 0;
            }
            start[cell + 1] = ends.size();
            Arrays.sort(ends.elements(), start[cell], start[cell + 1]);
            if (ends.size() > mostEnds) {
                throw GhostfitException.badInput(FaceMatcher.CROWDED);
            }
        }
        return new Graph(start, ends.toIntArray());
    }

    private static void count(Rows cellsOfNode, int node, int[] shared, IntArrayList touched) {
        int[] cells = cellsOfNode.values();
        for (int e = cellsOfNode.start()[node]; e < cellsOfNode.start()[node + 1]; e++) {
            if (shared[cells[e]]++ == 0) {
                touched.add(cells[e]);
            }
        }
    }
}
