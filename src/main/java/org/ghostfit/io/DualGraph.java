package org.ghostfit.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Rows;

/** The neighbours of cells whose shapes are unknown, by mpmetis's rule: the number of nodes that they share. */
public final class DualGraph {
    private DualGraph() {}

    /**
     * Cells are neighbours if they share so many nodes, or all but one of the nodes of either. The cost is by the pairs
     * of cells around each node.
     */
    public static Graph of(MetisMesh mesh, int common) {
        Rows nodesOfCell = mesh.nodesOfCell().withoutRepeats();
        Rows cellsOfNode = nodesOfCell.transposed(mesh.nodes());
        int[] shared = new int[nodesOfCell.count()];
        int[] start = new int[shared.length + 1];
        IntArrayList ends = new IntArrayList();
        IntArrayList touched = new IntArrayList();
        for (int cell = 0; cell < shared.length; cell++) {
            touched.clear();
            for (int e = nodesOfCell.start()[cell]; e < nodesOfCell.start()[cell + 1]; e++) {
                count(cellsOfNode, nodesOfCell.values()[e], shared, touched);
            }
            int enough = Math.min(common, nodesOfCell.size(cell) - 1);
            for (int i = 0; i < touched.size(); i++) {
                int other = touched.getInt(i);
                if (other != cell && (shared[other] >= enough || shared[other] >= nodesOfCell.size(other) - 1)) {
                    ends.add(other);
                }
                shared[other] = 0;
            }
            start[cell + 1] = ends.size();
            Arrays.sort(ends.elements(), start[cell], start[cell + 1]);
        }
        return new Graph(start, ends.toIntArray());
    }

    /** Faces have three nodes or more. Only quadrangles share fewer with a neighbour, and would stay apart. */
    public static Graph ofFaces(MetisMesh mesh) {
        Graph graph = of(mesh, 3);
        int apart = 0;
        for (int cell = 0; cell < graph.cells(); cell++) {
            apart += graph.degree(cell) == 0 ? 1 : 0;
        }
        return apart > graph.cells() / 100 ? of(mesh, 2) : graph;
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
