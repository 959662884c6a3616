package org.ghostfit.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Halo;

/**
 * The size of the frontier after each position of an order.
 *
 * @param separation placed cells with a neighbor that is not placed: the paper's vertex separation
 * @param live cells, placed or not, that both a placed and an unplaced cell need
 */
record FrontierProfile(int[] separation, int[] live) {
    /** Half a bit each, so that costs are table look-ups. Beyond the table, wider is still worse. */
    private static final double[] POWERS = new double[1600];

    static {
        for (int i = 0; i < POWERS.length; i++) {
            POWERS[i] = StrictMath.pow(2, i / 2.0);
        }
    }

    static FrontierProfile of(int[] order, Halo halo) {
        int[] position = Indices.inverse(order);
        int[] separation = new int[order.length];
        int[] live = new int[order.length];
        for (int cell = 0; cell < order.length; cell++) {
            IntArrayList around = halo.around(cell);
            int first = position[cell];
            int last = first;
            for (int i = 1; i < around.size(); i++) {
                first = Math.min(first, position[around.getInt(i)]);
                last = Math.max(last, position[around.getInt(i)]);
            }
            separation[position[cell]]++;
            separation[last]--;
            live[first]++;
            live[last]--;
        }
        Indices.accumulate(separation);
        Indices.accumulate(live);
        return new FrontierProfile(separation, live);
    }

    /**
     * An estimate of one phase's frontiers for two parts. Each separating cell doubles them. The other live cells are
     * decided by placed cells as well, and add less.
     */
    static double cost(int separation, int live) {
        int halfBits = 2 * separation + Math.min(live - separation, separation);
        return halfBits < POWERS.length ? POWERS[halfBits] : POWERS[POWERS.length - 1] * halfBits;
    }

    double cost(int position) {
        return cost(separation[position], live[position]);
    }

    int width() {
        int width = 0;
        for (int cells : separation) {
            width = Math.max(width, cells);
        }
        return width;
    }
}
