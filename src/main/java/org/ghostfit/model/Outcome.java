package org.ghostfit.model;

import java.util.OptionalInt;

/**
 * The result of a search.
 *
 * @param owner in the input's cell order; if nothing fits, the attempt that came closest
 * @param statesPerRank the DP states that each rank kept, summed over phases and windows
 * @param layoutWidth the vertex separation of the layout, if one was built
 */
public record Outcome(
        Status status,
        int[] owner,
        Score score,
        Compactness compactness,
        Bounds bounds,
        Goal goal,
        long[] statesPerRank,
        DpTraffic traffic,
        OptionalInt layoutWidth) {}
