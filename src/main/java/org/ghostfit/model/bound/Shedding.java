package org.ghostfit.model.bound;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.ghostfit.base.ExactMath;

/** The fewest cells that must leave each part for its weight to come within a limit. */
public final class Shedding {
    private Shedding() {}

    /**
     * A count for each part. Cells whose home is no such part are left out.
     *
     * @param weightOn by part, the weight that each cell has there
     * @param sorted whether to take the heaviest cells one by one; if not, all count as the part's heaviest
     */
    public static long[] fewest(int[] home, IntFunction<long[]> weightOn, long[] limit, boolean sorted) {
        long[][] weight = new long[limit.length][];
        Arrays.setAll(weight, weightOn);
        long[] sum = new long[limit.length];
        long[] heaviest = new long[limit.length];
        for (int cell = 0; cell < home.length; cell++) {
            int part = home[cell];
            if (part < limit.length) {
                sum[part] += weight[part][cell];
                heaviest[part] = Math.max(heaviest[part], weight[part][cell]);
            }
        }
        LongArrayList[] own = new LongArrayList[limit.length];
        Arrays.setAll(own, part -> new LongArrayList());
        for (int cell = 0; sorted && cell < home.length; cell++) {
            if (home[cell] < limit.length && sum[home[cell]] > limit[home[cell]]) {
                own[home[cell]].add(weight[home[cell]][cell]);
            }
        }
        long[] fewest = new long[limit.length];
        for (int part = 0; part < limit.length; part++) {
            long excess = sum[part] - limit[part];
            if (excess > 0) {
                fewest[part] = sorted
                        ? heaviestFirst(own[part].toLongArray(), excess)
                        : ExactMath.ceilDiv(excess, heaviest[part]);
            }
        }
        return fewest;
    }

    private static int heaviestFirst(long[] weights, long excess) {
        Arrays.sort(weights);
        int count = 0;
        for (long shed = 0; shed < excess; count++) {
            shed += weights[weights.length - 1 - count];
        }
        return count;
    }
}
