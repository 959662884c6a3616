package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.ghostfit.base.RunClock;

/**
 * The least ghost memory that the first cells of an order need among themselves, if both sides are to keep their
 * limits. A wide mesh has most of its frontiers on paths that spend the whole budget elsewhere than on the cut that
 * must be made, and these floors rule them out.
 */
final class GhostFloors {
    private static final int MOST_LEVELS = 256;

    /** The least memory of each side, then the least work of each. */
    private static final int TOTALS = 4;

    private final Split split;
    private final int length;
    private final long unit;

    /** Paths above this level have been let go. */
    private long ceiling;

    /** A frontier, followed by a level of ghost memory. */
    private FrontierSet reached;

    private LongArrayList least = LongArrayList.wrap(new long[TOTALS]);

    private GhostFloors(Split split) {
        this.split = split;
        length = split.words + 1;
        unit = 1 + Math.max(0, split.room.budget()) / MOST_LEVELS;
        ceiling = Math.max(0, split.room.budget()) / unit;
        reached = new FrontierSet(length);
        reached.add(new long[length], 0);
    }

    /**
     * By the number of cells.
     *
     * @param width the pairs of a frontier and a level that a phase goes on from
     */
    static long[] of(Split split, long width, RunClock clock) {
        GhostFloors walk = new GhostFloors(split);
        long[] floors = new long[split.cells() + 1];
        for (int cell = 0; cell < split.cells(); cell++) {
            floors[cell + 1] = clock.expired() ? floors[cell] : walk.place(cell, width);
        }
        return floors;
    }

    private long place(int cell, long width) {
        Frontier.Step step = split.frontier.step(cell);
        FrontierSet children = new FrontierSet(length);
        LongArrayList leastOfChild = new LongArrayList();
        long[] key = new long[length];
        long[] totals = new long[TOTALS];
        int[] atLevel = new int[MOST_LEVELS + 1];
        for (int node = 0; node < reached.size(); node++) {
            // Both sides have the same limits, so the first cell need only be tried on one.
            for (int side = 0; side < (cell == 0 ? 1 : 2); side++) {
                long gained = step.place(reached.keys(), node * length, side, key, 0);
                long level = reached.keys()[node * length + split.words] + (gained - split.fresh[cell]) / unit;
                least.getElements(node * TOTALS, totals, 0, TOTALS);
                totals[side] += gained;
                totals[2 + side] += split.time[cell];
                if (level > ceiling
                        || totals[side] > split.room.sideMemory()
                        || totals[2 + side] > split.room.sideWork()) {
                    continue;
                }
                key[split.words] = level;
                int at = children.add(key, 0) * TOTALS;
                if (at == leastOfChild.size()) {
                    leastOfChild.addElements(at, totals);
                    atLevel[(int) level]++;
                }
                for (int total = 0; total < TOTALS; total++) {
                    leastOfChild.elements()[at + total] = Math.min(leastOfChild.getLong(at + total), totals[total]);
                }
            }
        }
        reached = children;
        least = leastOfChild;
        int lowest = 0;
        while (lowest <= ceiling && atLevel[lowest] == 0) {
            lowest++;
        }
        for (int kept = children.size(); kept > width; ceiling--) {
            kept -= atLevel[(int) ceiling];
        }
        return lowest * unit;
    }
}
