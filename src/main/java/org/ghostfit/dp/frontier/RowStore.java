package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.ThreadPool;

/**
 * The memory for the rows of all {@link LevelTables}, from the last layer to the first. The system takes longer to hand
 * out fresh memory than the rows take to work out. So the threads ask for it side by side, in blocks of several layers
 * that are too large to share many pages.
 */
final class RowStore {
    /** 8 MB, unless one layer needs more. */
    private static final int BLOCK_ROWS = 100_000;

    private static final int MOST_AT_ONCE = 4;

    record Place(int[] block, int firstRow) {}

    private final ThreadPool threads;
    private final IntArrayList rowsOfBlock = new IntArrayList();
    private final int[] blockOf;
    private final int[] firstRow;
    private final int[][] blocks;
    private int made;

    /** @param rows by layer */
    RowStore(int[] rows, ThreadPool threads) {
        this.threads = threads;
        blockOf = new int[rows.length];
        firstRow = new int[rows.length];
        int used = 0;
        for (int layer = rows.length - 1; layer >= 0; layer--) {
            if (used > 0 && rows[layer] > BLOCK_ROWS - used) {
                rowsOfBlock.add(used);
                used = 0;
            }
            blockOf[layer] = rowsOfBlock.size();
            firstRow[layer] = used;
            used += rows[layer];
        }
        rowsOfBlock.add(used);
        blocks = new int[rowsOfBlock.size()][];
    }

    /** Blocks are made only shortly before their use, since the graph gives up its memory meanwhile. */
    Place place(int layer) {
        while (made <= blockOf[layer]) {
            int first = made;
            made = Math.min(blocks.length, first + Math.min(MOST_AT_ONCE, threads.count()));
            threads.forEach(
                    made - first,
                    (task, thread) -> blocks[first + task] =
                            new int[Math.multiplyExact(LevelTables.ROW, rowsOfBlock.getInt(first + task))]);
        }
        return new Place(blocks[blockOf[layer]], firstRow[layer]);
    }
}
