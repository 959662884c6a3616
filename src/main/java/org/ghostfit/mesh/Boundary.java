package org.ghostfit.mesh;

import org.ghostfit.base.Rows;

/**
 * The sides that belong to one cell only.
 *
 * @param nodes a row per side, in order around it
 * @param cells the cell of each side
 */
public record Boundary(Rows nodes, int[] cells) {
    public int count() {
        return cells.length;
    }
}
