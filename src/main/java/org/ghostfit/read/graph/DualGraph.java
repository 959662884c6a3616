package org.ghostfit.read.graph;

import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.SharedNodes;

/** The neighbors of cells whose shapes are unknown, by mpmetis's rule: the number of nodes that they share. */
public final class DualGraph {
    private DualGraph() {}

    /** Cells are neighbors if they share so many nodes, or all but one of the nodes of either. */
    public static Graph of(MetisMesh mesh, int common) {
        Rows nodes = mesh.nodesOfCell().withoutRepeats();
        return SharedNodes.graph(nodes, mesh.nodes(), cell -> Math.min(common, nodes.size(cell) - 1), Long.MAX_VALUE);
    }

    /** Faces have three nodes or more. Only quadrangles share fewer with a neighbor, and would stay apart. */
    public static Graph ofFaces(MetisMesh mesh) {
        Graph graph = of(mesh, 3);
        int apart = 0;
        for (int cell = 0; cell < graph.cells(); cell++) {
            apart += graph.degree(cell) == 0 ? 1 : 0;
        }
        return apart > graph.cells() / 100 ? of(mesh, 2) : graph;
    }
}
