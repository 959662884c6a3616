package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** The nodes of a deck, which may be defined before or after their use. Each is numbered when it is first named. */
public final class NamedPoints {
    private final NodeTags tags = new NodeTags("node");
    private final LongArrayList tagOfNode = new LongArrayList();
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final BitSet defined = new BitSet();

    public int count() {
        return tags.count();
    }

    public int node(long tag) {
        if (tags.addIfNew(tag)) {
            tagOfNode.add(tag);
            for (int axis = 0; axis < 3; axis++) {
                coordinates.add(0);
            }
        }
        return tags.find(tag);
    }

    /** -1 if nothing has named it. */
    public int find(long tag) {
        return tags.find(tag);
    }

    public long tagOf(int node) {
        return tagOfNode.getLong(node);
    }

    /** Gives a node its x, y and z, and tells whether that agrees with any place that it had. */
    public boolean define(int node, double... place) {
        boolean agrees = true;
        for (int axis = 0; axis < 3; axis++) {
            agrees &= coordinates.set(3 * node + axis, place[axis]) == place[axis] || !defined.get(node);
        }
        defined.set(node);
        return agrees;
    }

    /** The first that is used but not defined; -1 if there is none. */
    public int firstMissing() {
        return defined.nextClearBit(0) < count() ? defined.nextClearBit(0) : -1;
    }

    public double[] placeOf(int node) {
        return Arrays.copyOfRange(coordinates.elements(), 3 * node, 3 * node + 3);
    }

    /** The x, y and z of each node. */
    public double[] places() {
        return coordinates.toDoubleArray();
    }
}
