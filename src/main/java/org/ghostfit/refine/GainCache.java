package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Rows;
import org.ghostfit.dp.frontier.Instance;

/**
 * A region's changing assignment, with the effect of every possible move kept ready, so that weighing one is O(1).
 *
 * <p>Moving a cell frees on its side the items that it alone needs there, and adds to the other side the items that
 * nothing needs there. These sums change only when a side's count of an item's needers passes between 0, 1 and 2. The
 * exclusive-or of those needers names the last one without a search.
 */
final class GainCache {
    private final Instance instance;
    private final Rows needers;
    private final Rows faces;
    private final int[] side;
    private final int[] sizes;
    private final long[] totals = new long[4];
    /** By side, then by item. */
    private final int[][] count;

    private final int[][] needersXor;
    private final long[] freed;
    private final long[] added;
    /** By cell: its face neighbors on the other side, and on its own. */
    private final int[] across;

    private final int[] beside;
    /** A bit for each cell with a face neighbor on the other side. */
    private final long[] border;

    GainCache(Region region) {
        instance = region.instance();
        needers = instance.needs().transposed(instance.items());
        faces = region.faces();
        side = region.side().clone();
        sizes = region.sizes().clone();
        count = new int[2][instance.items()];
        needersXor = new int[2][instance.items()];
        freed = new long[side.length];
        added = new long[side.length];
        across = new int[side.length];
        beside = new int[side.length];
        border = new long[side.length / Long.SIZE + 1];
        System.arraycopy(instance.baseWork(), 0, totals, 0, 2);
        System.arraycopy(instance.baseMemory(), 0, totals, 2, 2);
        for (int item = 0; item < instance.items(); item++) {
            countItem(item);
        }
        for (int cell = 0; cell < side.length; cell++) {
            countCell(cell, region.fixedFaces());
        }
    }

    private void countItem(int item) {
        int[] cells = needers.values();
        int from = needers.start()[item];
        int to = needers.start()[item + 1];
        for (int e = from; e < to; e++) {
            count[side[cells[e]]][item]++;
            needersXor[side[cells[e]]][item] ^= cells[e];
        }
        for (int s = 0; s < 2; s++) {
            long memory = instance.memory()[s][item];
            if (count[s][item] > 0) {
                totals[2 + s] += memory;
                freed[count[s][item] == 1 ? needersXor[s][item] : 0] += count[s][item] == 1 ? memory : 0;
            } else if (memory > 0) {
                addToNeeders(item, memory);
            }
        }
    }

    private void countCell(int cell, int[] fixedFaces) {
        int own = side[cell];
        totals[own] += instance.time()[own][cell];
        int others = 0;
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            others += side[faces.values()[e]] ^ own;
        }
        across[cell] = others + fixedFaces[2 * cell + 1 - own];
        beside[cell] = faces.size(cell) - others + fixedFaces[2 * cell + own];
        mark(cell);
    }

    int cells() {
        return side.length;
    }

    int side(int cell) {
        return side[cell];
    }

    int size(int which) {
        return sizes[which];
    }

    /** Live: the work of both sides, then the memory of both. */
    long[] totals() {
        return totals;
    }

    long freed(int cell) {
        return freed[cell];
    }

    long added(int cell) {
        return added[cell];
    }

    /** How many more faces are cut if the cell moves. */
    int cutChange(int cell) {
        return beside[cell] - across[cell];
    }

    boolean onBorder(int cell) {
        return across[cell] > 0;
    }

    /** Live: a bit for each cell on the border. */
    long[] border() {
        return border;
    }

    /** The cells of a side that need an item, where the item costs that side anything. */
    int needersOn(int which, int item) {
        return count[which][item];
    }

    void move(int cell) {
        int from = side[cell];
        int to = 1 - from;
        long loss = freed[cell];
        long gain = added[cell];
        totals[from] -= instance.time()[from][cell];
        totals[to] += instance.time()[to][cell];
        totals[2 + from] -= loss;
        totals[2 + to] += gain;
        sizes[from]--;
        sizes[to]++;
        side[cell] = to;
        recount(cell, from, -1);
        recount(cell, to, 1);
        freed[cell] = gain;
        added[cell] = loss;
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            int other = faces.values()[e];
            int change = 2 * (side[other] ^ to) - 1;
            across[other] += change;
            beside[other] -= change;
            mark(other);
        }
        int wasAcross = across[cell];
        across[cell] = beside[cell];
        beside[cell] = wasAcross;
        mark(cell);
    }

    /** The cell leaves (−1) or joins (+1) a side. Its own two sums are spoilt here, and set by the caller. */
    private void recount(int cell, int which, int change) {
        long[] memory = instance.memory()[which];
        int[] counts = count[which];
        int[] xor = needersXor[which];
        int[] items = instance.needs().values();
        int leaving = (1 - change) / 2;
        for (int e = instance.needs().start()[cell], end = instance.needs().start()[cell + 1]; e < end; e++) {
            int item = items[e];
            int others = counts[item] - leaving;
            counts[item] += change;
            xor[item] ^= cell;
            if (others <= 1 && memory[item] > 0) {
                if (others == 1) {
                    freed[xor[item] ^ (cell * (1 - leaving))] -= change * memory[item];
                } else {
                    addToNeeders(item, -change * memory[item]);
                }
            }
        }
    }

    private void addToNeeders(int item, long memory) {
        int[] cells = needers.values();
        for (int e = needers.start()[item], end = needers.start()[item + 1]; e < end; e++) {
            added[cells[e]] += memory;
        }
    }

    private void mark(int cell) {
        border[cell >> 6] = (border[cell >> 6] & ~(1L << cell)) | ((long) (-across[cell] >>> 31) << cell);
    }

    /** The cells whose side differs from the given one. */
    int[] moved(int[] before) {
        IntArrayList moved = new IntArrayList();
        for (int cell = 0; cell < side.length; cell++) {
            if (side[cell] != before[cell]) {
                moved.add(cell);
            }
        }
        return moved.toIntArray();
    }
}
