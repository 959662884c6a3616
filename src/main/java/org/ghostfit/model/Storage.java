package org.ghostfit.model;

import org.ghostfit.base.Rows;

/**
 * What a part stores beside its cells, in the units of the cells' memories.
 *
 * @param base paid by every part, even an empty one
 * @param node for each corner of a stored cell
 * @param face for each unit of weight of a face between two cells, at least one of which is stored
 * @param corners a row for each cell, without repeats; unused if nodes cost nothing
 */
public record Storage(long base, long node, long face, Rows corners) {
    public static final Storage CELLS_ONLY = new Storage(0, 0, 0, Rows.empty(0));

    /** Whether stored cells bring nodes or faces with them. */
    public boolean hasSharedItems() {
        return node > 0 || face > 0;
    }

    Storage renumbered(int[] order) {
        return node == 0 ? this : new Storage(base, node, face, corners.pick(order));
    }
}
