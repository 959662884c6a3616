package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Which cells are neighbors at depth 1. The relation is symmetric, and need not be stored pair by pair. */
public sealed interface Adjacency permits Graph, NodeAdjacency {
    int cells();

    /** Appends the neighbors of a cell. They may repeat, and may include the cell itself. */
    void appendNeighbors(int cell, IntArrayList out);

    /** The number of unordered neighbor pairs. */
    long edges();

    /** The same relation, with cell {@code order[i]} renamed to {@code i}. */
    Adjacency renumbered(int[] order);
}
