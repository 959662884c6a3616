package org.ghostfit.dp;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;

/** Drops the least promising states at the end of a phase. A run that does so proves nothing. */
final class Beam {
    /** Gives each state of a phase a number; the least are kept. */
    @FunctionalInterface
    interface Ranking {
        double[] of(int phase, StateTable table);
    }

    /** States in a phase; fewer are ranked before another thread has woken. */
    private static final int WORTH_THREADS = 1000;

    private Beam() {}

    /**
     * A collective. Keeps the best states of all bins together, about {@code width} of them. Ties are broken by the
     * tags, which is as good as at random, and does not depend on where a state lies.
     *
     * @return the states that there were for each one kept; 1 if none was dropped
     */
    static double narrow(
            int phase,
            StateTable[] tables,
            StateFormat format,
            Ranking ranking,
            int width,
            Communicator communicator,
            ThreadPool threads) {
        long size = 0;
        for (StateTable table : tables) {
            size += table.size();
        }
        size = communicator.ranks() == 1 ? size : communicator.sum(size)[0];
        if (size <= width) {
            return 1;
        }
        double[][] ranks = new double[tables.length][];
        DoubleArrayList all = new DoubleArrayList();
        (size > WORTH_THREADS ? threads : ThreadPool.CALLER)
                .forEach(tables.length, (shard, thread) -> ranks[shard] = ranking.of(phase, tables[shard]));
        for (int shard = 0; shard < tables.length; shard++) {
            for (int state = 0; state < ranks[shard].length; state++) {
                double chance = (double) (tables[shard].rows()[state * format.size() + format.tag()] >>> 11) / 0x1p53;
                ranks[shard][state] += chance * (1e-11 * Math.abs(ranks[shard][state]) + 1e-9);
            }
            all.addElements(all.size(), ranks[shard]);
        }
        double[] values =
                communicator.ranks() == 1 ? all.toDoubleArray() : gathered(all.toDoubleArray(), width, communicator);
        double threshold = select(values, width - 1);
        for (int shard = 0; shard < tables.length; shard++) {
            for (int state = ranks[shard].length - 1; state >= 0; state--) {
                if (ranks[shard][state] > threshold) {
                    tables[shard].remove(state);
                }
            }
        }
        return (double) size / width;
    }

    /** The least so many of each rank's values. */
    private static double[] gathered(double[] mine, int most, Communicator communicator) {
        if (mine.length > most) {
            select(mine, most - 1);
        }
        long[] bits = new long[Math.min(most, mine.length)];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = Double.doubleToRawLongBits(mine[i]);
        }
        DoubleArrayList all = new DoubleArrayList(2 * bits.length);
        for (long[] ofRank : communicator.allGather(bits)) {
            for (long value : ofRank) {
                all.add(Double.longBitsToDouble(value));
            }
        }
        return all.toDoubleArray();
    }

    /** The value that sorting would put at the index, with none greater before it, by Hoare's selection. */
    private static double select(double[] values, int index) {
        for (int low = 0, high = values.length - 1; low < high; ) {
            double pivot = values[index];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double value = values[i];
                    values[i++] = values[j];
                    values[j--] = value;
                }
            }
            low = j < index ? i : low;
            high = index < i ? j : high;
        }
        return values[index];
    }
}
