package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.SharedNodes;

/** The neighbors of cells whose shapes are unknown, by mpmetis's rule: the number of nodes that they share. */
public final class DualGraph {
    private DualGraph() {}

    /** Cells are neighbors if they share so many nodes, or all but one of the nodes of either. */
    public static SharedNodes of(MetisMesh mesh, int common, ThreadPool threads) {
        Rows rows = mesh.nodesOfCell();
        IntUnaryOperator enough = cell -> Math.min(common, rows.size(cell) - 1);
        SharedNodes shared = SharedNodes.of(rows, mesh.nodes(), enough, threads);
        return shared.repeats() && common > 1 ? shared.withPairs(ofCollapsed(mesh, enough)) : shared;
    }

    /**
     * METIS counts a shared node as often as the two cells list it, multiplied. That makes neighbors of two wedges
     * that are written as hexahedra and share a triangle. The repeats of a hub are not counted.
     */
    private static int[] ofCollapsed(MetisMesh mesh, IntUnaryOperator enough) {
        Rows rows = mesh.nodesOfCell();
        Rows distinct = rows.withoutRepeats();
        Rows cellsOfNode = rows.transposed(mesh.nodes());
        IntArrayList pairs = new IntArrayList();
        for (int cell = 0; cell < rows.count(); cell++) {
            if (distinct.size(cell) == rows.size(cell)) {
                continue;
            }
            Int2IntOpenHashMap shared = new Int2IntOpenHashMap();
            for (int node : rows.row(cell)) {
                if (cellsOfNode.size(node) <= NodeAdjacency.HUB_CELLS) {
                    Arrays.stream(cellsOfNode.row(node)).forEach(other -> shared.addTo(other, 1));
                }
            }
            for (int other : shared.keySet().toIntArray()) {
                if (other != cell && shared.get(other) >= Math.min(enough.applyAsInt(cell), enough.applyAsInt(other))) {
                    pairs.add(cell);
                    pairs.add(other);
                }
            }
        }
        return pairs.toIntArray();
    }

    /**
     * Faces have three nodes or more. Only quadrangles share fewer with a neighbor, and would stay apart. A node that
     * a cell repeats counts once.
     */
    public static SharedNodes ofFaces(MetisMesh mesh, ThreadPool threads) {
        Rows rows = mesh.nodesOfCell();
        SharedNodes faces = SharedNodes.of(rows, mesh.nodes(), cell -> Math.min(3, rows.size(cell) - 1), threads);
        Rows distinct = faces.repeats() ? rows.withoutRepeats() : rows;
        if (faces.repeats()) {
            faces = SharedNodes.of(distinct, mesh.nodes(), cell -> Math.min(3, distinct.size(cell) - 1), threads);
        }
        int apart = 0;
        for (int cell = 0; cell < rows.count(); cell++) {
            apart += faces.graph().degree(cell) == 0 ? 1 : 0;
        }
        return apart > rows.count() / 100
                ? SharedNodes.of(distinct, mesh.nodes(), cell -> Math.min(2, distinct.size(cell) - 1), threads)
                : faces;
    }

    /** mpmetis's nodal graph: its vertices are the nodes, which are neighbors if one cell has both. */
    public static SharedNodes ofNodes(MetisMesh mesh, ThreadPool threads) {
        Rows rows = mesh.nodesOfCell();
        return SharedNodes.of(rows.transposed(mesh.nodes()), rows.count(), node -> 1, threads);
    }
}
