package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Numbers the nodes of a file that has only their places. Those at exactly one place get one number. */
final class PlacedNodes {
    private final DoubleArrayList places = new DoubleArrayList();
    private final Long2IntOpenHashMap nodeWithHash = new Long2IntOpenHashMap();

    int at(double x, double y, double z) {
        long hash = mixed(mixed(mixed(0, x), y), z);
        for (int known; (known = nodeWithHash.getOrDefault(hash, -1)) >= 0; hash++) {
            double[] all = places.elements();
            if (all[3 * known] == x && all[3 * known + 1] == y && all[3 * known + 2] == z) {
                return known;
            }
        }
        nodeWithHash.put(hash, count());
        places.add(x);
        places.add(y);
        places.add(z);
        return count() - 1;
    }

    /** Adding zero turns a negative zero into a positive one. */
    private static long mixed(long hash, double value) {
        return HashCommon.murmurHash3(hash + Double.doubleToLongBits(value + 0.0) + 1);
    }

    int count() {
        return places.size() / 3;
    }

    /** The x, y and z of each node. */
    double[] places() {
        places.trim();
        return places.elements();
    }
}
