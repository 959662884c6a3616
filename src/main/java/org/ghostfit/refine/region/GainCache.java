package org.ghostfit.refine.region;

import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.dp.frontier.Instance;

/**
 * A region's changing assignment, with the effect of every possible move kept ready, so that weighing one is O(1).
 *
 * <p>Moving a cell frees on its side the items that it alone needs there, and adds to the other side the items that
 * nothing needs there. These sums change only when a side's count of an item's needers passes between 0, 1 and 2. The
 * exclusive-or of those needers names the last one without a search.
 *
 * <p>The arrays that the hot loops read are fields of the package; only this class writes them.
 */
final class GainCache {
    final int[] side;
    final int[] sizes;
    final long[] totals;
    final long[] freed;
    final long[] added;
    /** By cell: how much the cut's weight grows if it moves. */
    final long[] cutChange;
    /** A bit for each cell with a face neighbor on the other side. */
    final long[] border;

    private final long[][] time;
    private final long[][] memory;
    private final long[][] loads;
    private final int[] needsStart;
    private final int[] needs;
    private final int[] needersStart;
    private final int[] needers;
    private final int[] facesStart;
    private final int[] faces;
    private final long[] weights;
    /** By side, then by item. */
    private final int[][] count;

    private final int[][] needersXor;
    /** By cell: its face neighbors on the other side, and on both. */
    private final int[] across;

    private final int[] degree;
    private long cutGrowth;

    GainCache(Region region) {
        Instance instance = region.instance();
        time = instance.time();
        memory = instance.memory();
        loads = region.loads();
        needsStart = instance.needs().start();
        needs = instance.needs().values();
        Rows transposed = instance.needs().transposed(instance.items());
        needersStart = transposed.start();
        needers = transposed.values();
        facesStart = region.faces().among().start();
        faces = region.faces().among().neighbors();
        weights = region.faces().among().weights();
        side = region.side().clone();
        sizes = region.sizes().clone();
        count = new int[][] {new int[instance.items()], new int[instance.items()]};
        needersXor = new int[][] {new int[instance.items()], new int[instance.items()]};
        freed = new long[side.length];
        added = new long[side.length];
        cutChange = new long[side.length];
        across = new int[side.length];
        degree = new int[side.length];
        border = new long[side.length / Long.SIZE + 1];
        totals = new long[4 + 2 * loads.length];
        System.arraycopy(instance.baseWork(), 0, totals, 0, 2);
        System.arraycopy(instance.baseMemory(), 0, totals, 2, 2);
        System.arraycopy(region.loadTotals(), 0, totals, 4, 2 * loads.length);
        countAll(instance.items(), region.faces());
    }

    private void countAll(int items, Region.Faces outer) {
        for (int item = 0; item < items; item++) {
            countItem(item);
        }
        for (int cell = 0; cell < side.length; cell++) {
            countCell(cell, outer.fixed(), outer.fixedWeight()[cell]);
        }
    }

    private void countItem(int item) {
        int from = needersStart[item];
        int to = needersStart[item + 1];
        int onSide1 = 0;
        int xorOnSide1 = 0;
        int xor = 0;
        for (int e = from; e < to; e++) {
            int cell = needers[e];
            onSide1 += side[cell];
            xorOnSide1 ^= cell & -side[cell];
            xor ^= cell;
        }
        start(0, item, to - from - onSide1, xor ^ xorOnSide1);
        start(1, item, onSide1, xorOnSide1);
    }

    private void start(int which, int item, int needing, int xor) {
        count[which][item] = needing;
        needersXor[which][item] = xor;
        long cost = memory[which][item];
        if (needing > 0) {
            totals[2 + which] += cost;
            freed[needing == 1 ? xor : 0] += needing == 1 ? cost : 0;
        } else if (cost > 0) {
            addToNeeders(item, cost);
        }
    }

    private void countCell(int cell, int[] fixed, long fixedWeight) {
        int own = side[cell];
        totals[own] += time[own][cell];
        int others = fixed[2 * cell + 1 - own];
        long change = own == 0 ? fixedWeight : -fixedWeight;
        for (int e = facesStart[cell], end = facesStart[cell + 1]; e < end; e++) {
            int differs = side[faces[e]] ^ own;
            others += differs;
            change += (1 - 2 * differs) * (weights.length == 0 ? 1 : weights[e]);
        }
        across[cell] = others;
        degree[cell] = facesStart[cell + 1] - facesStart[cell] + fixed[2 * cell] + fixed[2 * cell + 1];
        cutChange[cell] = change;
        mark(cell);
    }

    /** Live. */
    long[] totals() {
        return totals;
    }

    long cutGrowth() {
        return cutGrowth;
    }

    boolean onBorder(int cell) {
        return across[cell] > 0;
    }

    /** The cell's face neighbors on its own side, in the region or not. */
    int beside(int cell) {
        return degree[cell] - across[cell];
    }

    /** The cells of a side that need an item. */
    int needersOn(int which, int item) {
        return count[which][item];
    }

    void move(int cell) {
        int from = side[cell];
        int to = 1 - from;
        long loss = freed[cell];
        long gain = added[cell];
        totals[from] -= time[from][cell];
        totals[to] += time[to][cell];
        totals[2 + from] -= loss;
        totals[2 + to] += gain;
        for (int load = 0; load < loads.length; load++) {
            totals[4 + 2 * load + from] -= loads[load][cell];
            totals[4 + 2 * load + to] += loads[load][cell];
        }
        sizes[from]--;
        sizes[to]++;
        side[cell] = to;
        recount(cell, from, -1);
        recount(cell, to, 1);
        freed[cell] = gain;
        added[cell] = loss;
        recountFaces(cell, to);
    }

    private void recountFaces(int cell, int to) {
        for (int e = facesStart[cell], end = facesStart[cell + 1]; e < end; e++) {
            int other = faces[e];
            int change = 2 * (side[other] ^ to) - 1;
            across[other] += change;
            cutChange[other] -= 2L * change * (weights.length == 0 ? 1 : weights[e]);
            mark(other);
        }
        cutGrowth += cutChange[cell];
        cutChange[cell] = -cutChange[cell];
        across[cell] = degree[cell] - across[cell];
        mark(cell);
    }

    /** The cell leaves (−1) or joins (+1) a side. Its own two sums are spoilt here, and set by the caller. */
    private void recount(int cell, int which, int change) {
        long[] cost = memory[which];
        int[] counts = count[which];
        int[] xor = needersXor[which];
        int[] items = needs;
        int leaving = (1 - change) / 2;
        for (int e = needsStart[cell], end = needsStart[cell + 1]; e < end; e++) {
            int item = items[e];
            int others = counts[item] - leaving;
            counts[item] += change;
            xor[item] ^= cell;
            if (others <= 1 && cost[item] > 0) {
                if (others == 1) {
                    freed[xor[item] ^ (cell * (1 - leaving))] -= change * cost[item];
                } else {
                    addToNeeders(item, -change * cost[item]);
                }
            }
        }
    }

    private void addToNeeders(int item, long cost) {
        int[] cells = needers;
        long[] sums = added;
        for (int e = needersStart[item], end = needersStart[item + 1]; e < end; e++) {
            sums[cells[e]] += cost;
        }
    }

    private void mark(int cell) {
        border[cell >> 6] = (border[cell >> 6] & ~(1L << cell)) | ((long) (-across[cell] >>> 31) << cell);
    }

    /** The cells whose side differs from the given one. */
    int[] moved(int[] before) {
        int[] moved = new int[side.length];
        int size = 0;
        for (int cell = 0; cell < side.length; cell++) {
            moved[size] = cell;
            size += side[cell] ^ before[cell];
        }
        return Arrays.copyOf(moved, size);
    }
}
