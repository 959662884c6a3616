package org.ghostfit.read.common;

import org.ghostfit.base.ThreadPool;

/**
 * What the user has said about how to read a mesh.
 *
 * @param mergePoints whether nodes at the same place are one node
 * @param allCells whether elements below the highest dimension are cells too
 * @param inputLinks whether the periodic and hanging faces that the input shows make links
 * @param threads that may read; 0 for all cores
 */
public record ReadOptions(
        WeightFields fields,
        boolean mergePoints,
        boolean allCells,
        boolean inputLinks,
        int threads,
        MatrixValues matrixValues) {
    /** What becomes of the values of a matrix. */
    public enum MatrixValues {
        IGNORED,
        /** For a goal that they would change, so that their loss gets a warning. */
        MISSED,
        EDGE_WEIGHTS
    }

    public static final ReadOptions DEFAULT = of(WeightFields.NONE);

    public ReadOptions(WeightFields fields, boolean mergePoints, boolean allCells, boolean inputLinks) {
        this(fields, mergePoints, allCells, inputLinks, 0);
    }

    public ReadOptions(WeightFields fields, boolean mergePoints, boolean allCells, boolean inputLinks, int threads) {
        this(fields, mergePoints, allCells, inputLinks, threads, MatrixValues.IGNORED);
    }

    public ReadOptions with(MatrixValues use) {
        return new ReadOptions(fields, mergePoints, allCells, inputLinks, threads, use);
    }

    /** A new one, for the caller to close. */
    public ThreadPool pool() {
        return new ThreadPool(threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
    }

    /** The defaults, with weights from the named cell data. */
    public static ReadOptions of(WeightFields fields) {
        return new ReadOptions(fields, false, false, true);
    }
}
