package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.Indices;

/**
 * Finds the points in a box. It is a k-d tree, since no one grid suits a mesh whose cell sizes span many orders of
 * magnitude. Each range of the points is split at its median, along the axis on which its box is longest.
 */
final class PointTree {
    static final int ANY_KIND = 0xFF;

    private static final int LEAF = 16;

    private final double[] points;
    private final int[] order;
    /** Of the split of each range, at the index of its middle. */
    private final byte[] axes;

    private final double[] splits;

    /** For each range above a leaf, at the index of its middle, the kinds of its points together. */
    private final byte[] kindsWithin;

    /** @param given x, y and z of each point */
    PointTree(double[] given) {
        this(given, point -> ANY_KIND);
    }

    /** @param kindOf up to eight bits for each point, by which a search may pass over whole ranges */
    PointTree(double[] given, IntUnaryOperator kindOf) {
        points = given.clone();
        order = Indices.identity(given.length / 3);
        axes = new byte[order.length];
        splits = new double[order.length];
        kindsWithin = new byte[order.length];
        split(0, order.length);
        markKinds(0, order.length, kindOf);
    }

    private int markKinds(int from, int to, IntUnaryOperator kindOf) {
        int kinds = 0;
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                kinds |= kindOf.applyAsInt(order[i]);
            }
            return kinds;
        }
        int middle = (from + to) >>> 1;
        kinds = markKinds(from, middle, kindOf) | markKinds(middle, to, kindOf);
        kindsWithin[middle] = (byte) kinds;
        return kinds;
    }

    private void split(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int axis = longestAxis(from, to);
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, axis);
        axes[middle] = (byte) axis;
        splits[middle] = points[3 * middle + axis];
        split(from, middle);
        split(middle, to);
    }

    /** Judged by a sample, which is enough for a good tree. */
    private int longestAxis(int from, int to) {
        int best = 0;
        double longest = 0;
        int step = ((to - from) / LEAF) | 1;
        for (int axis = 0; axis < 3; axis++) {
            double least = points[3 * from + axis];
            double most = least;
            for (int i = from; i < to; i += step) {
                double value = points[3 * i + axis];
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
            if (most - least > longest) {
                longest = most - least;
                best = axis;
            }
        }
        return best;
    }

    /** Hoare's selection, with pivots from scattered places, since meshes come in regular orders. */
    private void select(int first, int last, int rank, int axis) {
        for (int low = first, high = last; low < high; ) {
            double pivot = points[3 * (low + Math.floorMod(HashCommon.mix(low + 31 * high), high - low + 1)) + axis];
            int i = low;
            int j = high;
            while (i <= j) {
                while (points[3 * i + axis] < pivot) {
                    i++;
                }
                while (points[3 * j + axis] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = rank > j ? i : low;
            high = rank < i ? j : high;
        }
    }

    private void swap(int i, int j) {
        int index = order[i];
        order[i] = order[j];
        order[j] = index;
        for (int axis = 0; axis < 3; axis++) {
            double value = points[3 * i + axis];
            points[3 * i + axis] = points[3 * j + axis];
            points[3 * j + axis] = value;
        }
    }

    /** All points, with those that are near in space near in the list. Shared, and not to be changed. */
    int[] order() {
        return order;
    }

    /** Replaces the list by the points that are within a reach of a place along each axis. */
    void near(double[] places, int place, double reach, IntArrayList found) {
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = places[3 * place + axis] - reach;
            box[3 + axis] = places[3 * place + axis] + reach;
        }
        within(box, ANY_KIND, found);
    }

    /**
     * Replaces the list by the points in a box: the least and then the greatest of each coordinate. Points of none of the
     * kinds may be left out.
     */
    void within(double[] box, int kinds, IntArrayList found) {
        found.clear();
        search(0, order.length, box, kinds, found);
    }

    private void search(int first, int end, double[] box, int kinds, IntArrayList found) {
        int from = first;
        int to = end;
        while (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            if ((kindsWithin[middle] & kinds) == 0) {
                return;
            }
            if (box[3 + axes[middle]] >= splits[middle]) {
                if (box[axes[middle]] <= splits[middle]) {
                    search(from, middle, box, kinds, found);
                }
                from = middle;
            } else {
                to = middle;
            }
        }
        for (int i = from; i < to; i++) {
            double x = points[3 * i];
            double y = points[3 * i + 1];
            double z = points[3 * i + 2];
            if (x >= box[0] && x <= box[3] && y >= box[1] && y <= box[4] && z >= box[2] && z <= box[5]) {
                found.add(order[i]);
            }
        }
    }
}
