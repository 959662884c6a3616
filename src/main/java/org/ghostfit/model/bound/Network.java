package org.ghostfit.model.bound;

import org.ghostfit.base.Rows;

/**
 * Steps from cell to cell through items. A step leads from a cell to one of its items, and on to one of that item's
 * cells. An item is <em>crossed</em> if a step through it leaves a part. The bounds are on the cost of crossed items.
 *
 * @param cost of each item; no row of {@code itemsOfCell} lists one that costs nothing
 */
public record Network(Rows itemsOfCell, Rows cellsOfItem, long[] cost) {
    /** Every cell of an item is one step from every other. */
    public static Network symmetric(Rows itemsOfCell, long[] cost) {
        return new Network(itemsOfCell, itemsOfCell.transposed(cost.length), cost);
    }

    int cells() {
        return itemsOfCell.count();
    }

    /** The entries of both tables: the work of one search that reaches everything. */
    public long size() {
        return (long) itemsOfCell.start()[cells()] + cellsOfItem.start()[cost.length];
    }

    /** With every step turned round. */
    Network reversed() {
        return new Network(cellsOfItem.transposed(cells()), itemsOfCell.transposed(cost.length), cost);
    }
}
