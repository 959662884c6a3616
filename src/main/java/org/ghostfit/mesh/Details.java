package org.ghostfit.mesh;

import org.ghostfit.base.Rows;

/**
 * What a solver needs of a {@link Mesh} and the search does not.
 *
 * @param materials of each cell; empty if all are 0
 * @param marked a row of corners for each side that the input marks, in any order; a side may have several rows
 * @param markers of each of those rows
 */
public record Details(int[] materials, Rows marked, int[] markers, HighOrder highOrder) {
    public static final Details NONE = new Details(new int[0], Rows.empty(0), new int[0], HighOrder.NONE);
}
