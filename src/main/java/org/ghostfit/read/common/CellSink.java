package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Takes the cells of an input one by one, from a reader that keeps none. */
@FunctionalInterface
public interface CellSink {
    /** What the lists of a cell mean. */
    enum Kind {
        /** Its neighbors. */
        VERTEX,
        /** Its corners, in any order. */
        NODE_SET,
        /** Its corners, in the order of its shape. */
        SHAPE
    }

    /**
     * The lists are the reader's, and change with the next cell.
     *
     * @param dimension of a shape, else 0. A higher one than before takes the place of all earlier cells, and a lower
     *     one never follows.
     * @param edgeWeights one for each neighbor, or none
     */
    void add(Kind kind, int dimension, long time, long memory, LongArrayList list, LongArrayList edgeWeights);
}
