package org.ghostfit.dp;

import java.util.List;
import org.ghostfit.model.DpTraffic;

/**
 * What a run of the whole-mesh DP found.
 *
 * @param assignments the best that keeps the limits on memory, if any, and the best of all if that is another
 * @param bound if settled: no partition within the limits measures less
 * @param states that each rank kept
 * @param kept by all ranks, with those before a resumption
 * @param thinning how hard a beam had to cut: the more, the more states a full run would have
 */
public record DpResult(
        StopReason ending,
        List<int[]> assignments,
        long bound,
        long[] states,
        long kept,
        double thinning,
        DpTraffic traffic) {
    /** Whether the run came to its end without giving up any state, so that the bound holds. */
    public boolean settled() {
        return ending == StopReason.COMPLETE || ending == StopReason.NOTHING_LEFT;
    }
}
