package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;

/**
 * Weighted sums of one side's work and the other side's memory. Every cell adds to one of the two, so both cannot be
 * small; what a cell costs at least depends on the rate at which they are traded. The rates that matter are those of
 * the cells themselves, so these are their quantiles, with work alone and memory alone at the ends.
 *
 * <p>The weights are scaled so that a sum over all cells fits an int.
 */
record WeightedSums(double[] ofWork, double[] ofMemory) {
    static final int COUNT = 8;

    private static final double RANGE = 1 << 30;

    static WeightedSums of(long[] time, long[] memory) {
        int[] byRate = Indices.identity(time.length);
        IntArrays.mergeSort(byRate, (a, b) -> Double.compare(rate(time, memory, a), rate(time, memory, b)));
        double allWork = (double) ExactMath.sum(time);
        double allMemory = (double) ExactMath.sum(memory);
        double[] ofWork = new double[COUNT];
        double[] ofMemory = new double[COUNT];
        for (int j = 0; j < COUNT; j++) {
            int quantile = (int) ((j - 0.5) / (COUNT - 2) * time.length);
            double work = j == COUNT - 1 ? 0 : 1;
            double rate = j == 0 ? 0 : j == COUNT - 1 ? 1 : rate(time, memory, byRate[quantile]);
            double scale = RANGE / (work * allWork + rate * allMemory + 1);
            ofWork[j] = scale * work;
            ofMemory[j] = scale * rate;
        }
        return new WeightedSums(ofWork, ofMemory);
    }

    private static double rate(long[] time, long[] memory, int cell) {
        return ((double) time[cell] + 0.01) / ((double) memory[cell] + 0.01);
    }

    /** Rounded down, as a cost in a lower bound must be. */
    void costs(long work, long memory, int[] into) {
        for (int j = 0; j < COUNT; j++) {
            into[j] = (int) (ofWork[j] * (double) work + ofMemory[j] * (double) memory);
        }
    }

    /** Rounded up by more than the error of the doubles, as a limit must be. */
    void limits(double work, double memory, int[] into, int at) {
        for (int j = 0; j < COUNT; j++) {
            into[at + j] = (int) Math.min(1.5 * RANGE, ofWork[j] * work + ofMemory[j] * memory + 2);
        }
    }
}
