package org.ghostfit.dp.frontier;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;

/**
 * Weighted sums of one side's work and the other side's memory. Every cell adds to one of the two, so both cannot be
 * small; what a cell costs at least depends on the rate at which they are traded. The rates that matter are those of
 * the cells themselves, so these are their quantiles, with work alone and memory alone at the ends.
 *
 * <p>The weights are scaled so that a sum over all cells is below {@link #ENDLESS}.
 */
final class WeightedSums {
    /** The columns of a table, for one side. */
    static final int COUNT = 10;

    /** Where a split relays, the last two columns are side 0's own memory and work. */
    static final int OWN_MEMORY = COUNT - 2;

    static final int OWN_WORK = COUNT - 1;

    /** Above every limit, and low enough to add any cost to. */
    static final int ENDLESS = 1 << 30;

    private static final double RANGE = 0.99 * ENDLESS;

    /** Limits are worked out in fixed point, on totals that are cut to this many bits. */
    private static final int BITS = 30;

    private final int pairs;
    private final double[] ofWork = new double[COUNT];
    private final double[] ofMemory = new double[COUNT];
    private final Scale work;
    private final Scale memory;

    private record Scale(long all, int shift, long[] weight) {
        static Scale of(long all, double[] weights) {
            int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(all) - BITS);
            return new Scale(
                    all,
                    shift,
                    Arrays.stream(weights)
                            .mapToLong(weight -> (long) Math.scalb(weight, shift + BITS) + 1)
                            .toArray());
        }

        /** Rounded up. No side can use more room than all there is to place. */
        long cut(long room) {
            return -(-Math.min(room, all) >> shift);
        }
    }

    WeightedSums(Split split) {
        pairs = split.relays() ? OWN_MEMORY : COUNT;
        double[] rates = sortedRates(split);
        long allWork = ExactMath.sum(split.time);
        long allMemory = ExactMath.sum(split.fresh);
        for (int j = 0; j < COUNT; j++) {
            boolean workAlone = j == 0 || (j >= pairs && j == OWN_WORK);
            boolean memoryAlone = !workAlone && j >= pairs - 1;
            double share = memoryAlone ? 0 : 1;
            double rate = workAlone ? 0 : memoryAlone ? 1 : rates[(int) ((j - 0.5) / (pairs - 2) * rates.length)];
            double scale = RANGE / (share * (double) allWork + rate * (double) allMemory + 1);
            ofWork[j] = allWork == 0 ? 0 : scale * share;
            ofMemory[j] = allMemory == 0 ? 0 : scale * rate;
        }
        work = Scale.of(allWork, ofWork);
        memory = Scale.of(allMemory, ofMemory);
    }

    /** Of each cell: its time over its even share of the items that it needs. */
    private static double[] sortedRates(Split split) {
        Rows needs = split.instance.needs();
        Rows needers = needs.transposed(split.instance.items());
        double[] rates = new double[split.cells()];
        for (int cell = 0; cell < rates.length; cell++) {
            double share = 0;
            for (int item : needs.row(cell)) {
                share += (double) split.instance.memory()[0][item] / needers.size(item);
            }
            rates[cell] = ((double) split.time[cell] + 0.01) / (share + 0.01);
        }
        Arrays.sort(rates);
        return rates;
    }

    /** The columns that weigh side 0's work and side 1's memory. */
    int pairs() {
        return pairs;
    }

    /** Of a cell that goes to a side. Rounded down, as a cost in a lower bound must be. */
    void costs(int side, long time, long gained, int[] into, int at) {
        for (int j = 0; j < pairs; j++) {
            into[at + j] = (int) (side == 0 ? ofWork[j] * (double) time : ofMemory[j] * (double) gained);
        }
        for (int j = pairs; j < COUNT; j++) {
            into[at + j] = side == 0 ? (int) (ofWork[j] * (double) time + ofMemory[j] * (double) gained) : 0;
        }
    }

    long workUnits(long room) {
        return work.cut(room);
    }

    long memoryUnits(long room) {
        return memory.cut(room);
    }

    /** For rooms that are not negative. Rounded up by more than the error of the doubles, as a limit must be. */
    int limit(int column, long workUnits, long memoryUnits) {
        return (int) ((work.weight[column] * workUnits + memory.weight[column] * memoryUnits) >> BITS) + 1;
    }

    /** The limit of {@link #OWN_MEMORY}; negative if the room is. */
    int ownMemoryLimit(long room) {
        return room < 0 ? -1 : limit(OWN_MEMORY, 0, memory.cut(room));
    }

    int ownWorkLimit(long room) {
        return room < 0 ? -1 : limit(OWN_WORK, work.cut(room), 0);
    }
}
