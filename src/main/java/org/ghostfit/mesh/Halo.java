package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Rows;

/** Finds the cells within a depth of given cells. It needs one bit per cell, and belongs to one thread. */
public final class Halo {
    private final Adjacency adjacency;
    private final int depth;
    private final long[] seen;
    private final IntArrayList found = new IntArrayList();
    private final IntArrayList touching = new IntArrayList();

    public Halo(Adjacency adjacency, int depth) {
        this.adjacency = adjacency;
        this.depth = depth;
        this.seen = new long[adjacency.cells() / Long.SIZE + 1];
    }

    /** N[cell], the cell itself first. The list is overwritten by the next call. */
    public IntArrayList around(int cell) {
        found.clear();
        add(cell);
        return grow();
    }

    /** The cells of a row, followed by their ghosts. The list is overwritten by the next call. */
    public IntArrayList around(Rows rows, int row) {
        found.clear();
        for (int e = rows.start()[row]; e < rows.start()[row + 1]; e++) {
            add(rows.values()[e]);
        }
        return grow();
    }

    private IntArrayList grow() {
        int head = 0;
        for (int layer = 0; layer < depth && head < found.size(); layer++) {
            for (int end = found.size(); head < end; head++) {
                touching.clear();
                adjacency.appendNeighbors(found.getInt(head), touching);
                int[] cells = touching.elements();
                for (int i = 0; i < touching.size(); i++) {
                    add(cells[i]);
                }
            }
        }
        for (int i = 0; i < found.size(); i++) {
            seen[found.getInt(i) >> 6] = 0;
        }
        return found;
    }

    private void add(int cell) {
        if ((seen[cell >> 6] & (1L << cell)) == 0) {
            seen[cell >> 6] |= 1L << cell;
            found.add(cell);
        }
    }
}
