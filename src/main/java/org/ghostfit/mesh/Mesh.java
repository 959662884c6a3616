package org.ghostfit.mesh;

import org.ghostfit.base.Rows;

/**
 * The cells of a mesh: its elements of the highest dimension, in file order.
 *
 * @param corners a row per cell, of node numbers below {@code nodes}, in the order of its {@link Shape}
 * @param points x, y and z of each node, for pictures only; empty if the file has none
 */
public record Mesh(int dimension, int nodes, Rows corners, float[] points) {
    public int cells() {
        return corners.count();
    }

    /** Cells are neighbors if they share a whole face: an edge in 2-D, a node in 1-D. */
    public Graph faceGraph() {
        return FaceMatcher.graphOf(this);
    }

    /** Cells are neighbors if they share a node. */
    public Adjacency nodeAdjacency() {
        return new NodeAdjacency(corners, corners.transposed(nodes));
    }
}
