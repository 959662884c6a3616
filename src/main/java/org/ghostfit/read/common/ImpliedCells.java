package org.ghostfit.read.common;

import java.math.BigDecimal;
import org.ghostfit.text.Decompressor;

/** Bounds the cells that a file implies without listing them, as a grid does by its size or an assembly by copies. */
public final class ImpliedCells {
    private ImpliedCells() {}

    /**
     * Fails if a small file asks for a huge mesh. The bound is that of compressed data, with a cell for each byte.
     *
     * @param cells a double, so that a product of sizes cannot overflow
     */
    public static void check(double cells, long fileBytes, CellData data) {
        long most = Math.min(Input.MOST_CELLS, Decompressor.most(fileBytes, 0));
        if (cells > (double) most) {
            throw data.error("it implies " + new BigDecimal(cells) + " cells or nodes without listing them, but a file"
                    + " of its size may imply only " + most + "; save it with every cell listed");
        }
    }
}
