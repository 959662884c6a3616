package org.ghostfit.dp;

import java.util.Arrays;
import org.ghostfit.comm.Communicator;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Rows;
import org.ghostfit.model.Threads;

/**
 * The DP on a few cells of a wide mesh, limited to the best states of each phase. A state is ranked by the partition
 * that it would give if the remaining cells stayed where they are. So the best state is always a real partition, and
 * is never worse than the current one.
 */
public final class Window implements Beam {
    /** The cost of a partition by its totals: the work of each part, then the memory of each. It rises with each. */
    @FunctionalInterface
    public interface Energy {
        double of(long[] totals);
    }

    /** The best assignment found, and the states kept on the way. */
    public record Result(int[] part, long states) {}

    private final Instance instance;
    private final Frontier frontier;
    private final Energy energy;
    private final int width;
    private final int[] part;
    /** By part and item: the last cell that needs it there under the current assignment, or -1. */
    private final int[][] lastNeed;

    private final long[] memoryOfBit;

    private Window(Instance instance, int[] part, Energy energy, int width) {
        this.instance = instance;
        this.part = part;
        this.energy = energy;
        this.width = width;
        frontier = new Frontier(instance);
        memoryOfBit = new long[frontier.words() * Long.SIZE];
        lastNeed = new int[instance.parts()][instance.items()];
        for (int[] cells : lastNeed) {
            Arrays.fill(cells, -1);
        }
        Rows needs = instance.needs();
        for (int cell = 0; cell < part.length; cell++) {
            for (int e = needs.start()[cell]; e < needs.start()[cell + 1]; e++) {
                lastNeed[part[cell]][needs.values()[e]] = cell;
            }
        }
    }

    /** Looks for a better assignment than {@code part}, keeping about {@code width} states. */
    public static Result improve(Instance instance, int[] part, Energy energy, int width) {
        Window window = new Window(instance.merged(), part, energy, width);
        Allowance alone = new Allowance(Long.MAX_VALUE, Long.MAX_VALUE, 1, Long.MAX_VALUE);
        Engine engine = new Engine(
                window.instance,
                window.frontier,
                Limits.none(instance.parts()),
                alone,
                Communicator.solo(),
                Threads.CALLER);
        if (engine.run(Monitor.silent(), window) != Ending.COMPLETE) {
            return new Result(part, engine.kept());
        }
        // Doubles that are not negative have the order of their bits.
        int[] best = engine.best(totals -> Double.doubleToLongBits(energy.of(totals)))
                .map(engine::assignment)
                .orElse(part);
        return new Result(best, engine.kept());
    }

    @Override
    public void narrow(int phase, StateTable table, StateFormat format) {
        if (table.size() <= width) {
            return;
        }
        double[] ranks = ranks(phase, table, format);
        double threshold = select(ranks.clone(), width - 1);
        int ties = width;
        for (double rank : ranks) {
            ties -= rank < threshold ? 1 : 0;
        }
        for (int state = ranks.length - 1; state >= 0; state--) {
            if (ranks[state] > threshold || (ranks[state] == threshold && ties-- <= 0)) {
                table.remove(state);
            }
        }
    }

    private double[] ranks(int phase, StateTable table, StateFormat format) {
        int k = instance.parts();
        long[] rest = new long[2 * k];
        for (int cell = phase + 1; cell < part.length; cell++) {
            rest[part[cell]] += instance.time()[part[cell]][cell];
        }
        long[][] wanted = new long[k][format.words()];
        for (int p = 0; p < k; p++) {
            for (int item = 0; item < instance.items(); item++) {
                long memory = lastNeed[p][item] > phase ? instance.memory()[p][item] : 0;
                if (memory > 0 && frontier.firstNeed(item) <= phase) {
                    int bit = frontier.bit(item, p);
                    wanted[p][bit >> 6] |= 1L << bit;
                    memoryOfBit[bit] = memory;
                } else {
                    rest[k + p] += memory;
                }
            }
        }
        double[] ranks = new double[table.size()];
        long[] rows = table.rows();
        long[] totals = new long[2 * k];
        for (int state = 0, at = 0; state < ranks.length; state++, at += format.size()) {
            for (int total = 0; total < totals.length; total++) {
                totals[total] = rows[at + format.words() + total] + rest[total];
            }
            for (int p = 0; p < k; p++) {
                for (int word = 0; word < format.words(); word++) {
                    for (long missing = wanted[p][word] & ~rows[at + word]; missing != 0; missing &= missing - 1) {
                        totals[k + p] += memoryOfBit[word * Long.SIZE + Long.numberOfTrailingZeros(missing)];
                    }
                }
            }
            ranks[state] = energy.of(totals);
        }
        return ranks;
    }

    /** The value that sorting would put at the index, by Hoare's selection. */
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
