package org.ghostfit.read.common;

/**
 * What the user has said about how to read a mesh.
 *
 * @param mergePoints whether nodes at the same place are one node
 * @param allCells whether elements below the highest dimension are cells too
 * @param inputLinks whether the periodic and hanging faces that the input shows make links
 */
public record ReadOptions(WeightFields fields, boolean mergePoints, boolean allCells, boolean inputLinks) {
    public static final ReadOptions DEFAULT = of(WeightFields.NONE);

    /** The defaults, with weights from the named cell data. */
    public static ReadOptions of(WeightFields fields) {
        return new ReadOptions(fields, false, false, true);
    }
}
