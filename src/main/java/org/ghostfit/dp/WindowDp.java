package org.ghostfit.dp;

import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;

/**
 * The DP on a few cells of a wide mesh, limited to the best states of each phase. A state is ranked by the partition
 * that it would give if the remaining cells stayed where they are. So the best state is always a real partition, and
 * is never worse than the current one.
 */
public final class WindowDp {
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
    private final StateFormat format;
    private final int[] part;
    /** By part and item: the last cell that needs it there under the current assignment, or -1. */
    private final int[][] lastNeed;

    private final long[] memoryOfBit;

    private WindowDp(Instance instance, int[] part, Energy energy) {
        this.instance = instance;
        this.part = part;
        this.energy = energy;
        frontier = new Frontier(instance);
        format = new StateFormat(frontier.words(), instance.parts());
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
        WindowDp window = new WindowDp(instance.merged(), part, energy);
        Expansion expansion = new Expansion(
                window.instance, Limits.none(instance.parts()), window.format, window.frontier, Expansion.Tables.NONE);
        PhaseLoop engine = new PhaseLoop(
                window.instance,
                expansion,
                new RunBudget(0, Long.MAX_VALUE, 1, Long.MAX_VALUE, width, true),
                new HeapBudget(Long.MAX_VALUE),
                Communicator.solo(),
                ThreadPool.CALLER);
        if (engine.run(RunClock.silent(), window::ranks) == StopReason.OUT_OF_HEAP) {
            return new Result(part, engine.kept());
        }
        // Doubles that are not negative have the order of their bits.
        int[] best = engine.best(totals -> Double.doubleToLongBits(energy.of(totals)))
                .map(engine::assignment)
                .orElse(part);
        return new Result(best, engine.kept());
    }

    private double[] ranks(int phase, StateTable table) {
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
}
