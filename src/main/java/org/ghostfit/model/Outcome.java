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
        List<TradeOff> tradeOff) {
    /** The same search, with another partition of a problem's real cells, and what these bounds prove about it. */
    public Outcome with(Problem real, Partition partition, Bounds proved, Goal wanted, double epsilon) {
        Status other = Status.of(real, partition.score(), proved, wanted, epsilon);
        return new Outcome(
                status == Status.OVERFULL && other == Status.UNKNOWN ? status : other,
                partition.owner(),
                partition.score(),
                Compactness.of(real, partition),
                proved,
                wanted,
                statesPerRank,
                traffic,
                layoutWidth,
                // Its points were gains on the other makespan.
                partition.score().makespan() == score.makespan() ? tradeOff : List.of());
    }
}
