package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.Rows;

/** Joins shells and beams to the cells of higher dimension that have all nodes of one of their sides. */
final class MixedSides {
    private final Mesh mesh;
    private final Rows cellsOfNode;

    MixedSides(Mesh mesh) {
        this.mesh = mesh;
        cellsOfNode = mesh.corners().transposed(mesh.nodes());
    }

    /**
     * Called once for each side, so that a crowd costs only its size.
     *
     * @param group the cells of one dimension that have the side from node a to node b; for a beam's end, b is a
     */
    void join(IntArrayList group, int a, int b, IntArrayList pairs) {
        int dimension = mesh.dimensionOf(group.getInt(0));
        int node = cellsOfNode.size(a) <= cellsOfNode.size(b) ? a : b;
        int other = node == a ? b : a;
        int[] cells = cellsOfNode.values();
        for (int e = cellsOfNode.start()[node]; e < cellsOfNode.start()[node + 1]; e++) {
            if (mesh.dimensionOf(cells[e]) > dimension
                    && Arrays.binarySearch(
                                    cells,
                                    cellsOfNode.start()[other],
                                    cellsOfNode.start()[other + 1],
                                    cells[e])
                            >= 0) {
                int joined = group.size() > FaceMatcher.MOST_JOINED ? 1 : group.size();
                for (int i = 0; i < joined; i++) {
                    pairs.add(cells[e]);
                    pairs.add(group.getInt((e + i) % group.size()));
                }
            }
        }
    }
}
