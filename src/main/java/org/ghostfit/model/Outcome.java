package org.ghostfit.model;

import java.util.List;
import java.util.OptionalInt;

/**
 * The result of a search.
 *
 * @param owner in the input's cell order; if nothing fits, the attempt that came closest
 * @param statesPerRank the DP states that each rank kept, summed over phases and windows
 * @param layoutWidth the vertex separation of the layout, if one was built
 * @param tradeOff what larger capacities would buy; empty unless the capacities hold the makespan up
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
        OptionalInt layoutWidth,
        List<TradeOff> tradeOff) {}
