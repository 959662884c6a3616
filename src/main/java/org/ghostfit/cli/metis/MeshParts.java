package org.ghostfit.cli.metis;

import org.ghostfit.read.graph.MetisMesh;
import org.ghostfit.result.NodeOwners;

/** The part of each cell and of each node. */
record MeshParts(int[] ofCells, int[] ofNodes) {
    /** The search has split one of the two, and the other follows it. */
    static MeshParts of(MetisMesh mesh, MetisInput input, MetisSearch.Found found) {
        int[] owner = found.report().outcome().owner();
        long[] speeds = found.report().figures().problem().parts().speeds().speed();
        return input.mesh().isPresent()
                ? new MeshParts(owner, NodeOwners.ofNodes(mesh.nodesOfCell(), mesh.nodes(), owner, speeds))
                : new MeshParts(NodeOwners.ofCells(mesh.nodesOfCell(), owner, speeds), owner);
    }
}
