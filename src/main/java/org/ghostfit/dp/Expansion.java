package org.ghostfit.dp;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.dp.frontier.BackwardBounds;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.jspecify.annotations.Nullable;

/** Makes the children of a state, and drops those that cannot lead to a partition within the limits. */
final class Expansion {
    /** Takes a child, whose row is reused afterwards. */
    @FunctionalInterface
    interface Sink {
        void accept(long[] row, int at, long groupHash);
    }

    private final Instance instance;
    private final Limits limits;
    private final StateFormat format;
    private final Frontier frontier;
    /** By phase: the least work, and the least memory, that the later cells add to all parts together. */
    private final long[] workToCome;

    private final long[] memoryToCome;

    private final Optional<BackwardBounds> backward;

    Expansion(
            Instance instance,
            Limits limits,
            StateFormat format,
            Frontier frontier,
            Optional<BackwardBounds> backward) {
        this.instance = instance;
        this.limits = limits;
        this.format = format;
        this.frontier = frontier;
        this.backward = backward;
        workToCome = sumsToTheEnd(ExactMath.leastOfEach(instance.time()));
        memoryToCome = sumsToTheEnd(frontier.freshMemory());
    }

    private static long[] sumsToTheEnd(long[] values) {
        long[] sums = new long[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] + values[i];
        }
        return sums;
    }

    /** Ranks a whole mesh's states: the more ghost memory one can spare, the more ways it has to reach the end. */
    double[] beamRanks(int cell, StateTable table) {
        Phase phase = new Phase(cell);
        BackwardBounds.View view = phase.view();
        double[] ranks = new double[table.size()];
        long[] rows = table.rows();
        for (int state = 0, at = 0; state < ranks.length; state++, at += format.size()) {
            long budget = phase.mostMemory;
            for (int part = 0; part < format.parts(); part++) {
                budget -= rows[at + format.words() + format.parts() + part];
            }
            ranks[state] = (double) -(view == null ? budget : view.spare(rows, at, budget, true));
        }
        return ranks;
    }

    Phase phase(int cell) {
        return new Phase(cell);
    }

    /** The rules of one phase. Threads share it. */
    final class Phase {
        private final int cell;
        private final Frontier.Step step;
        private final long[] time;
        private final long[] most;
        private final long mostWork;
        private final long mostMemory;

        private Phase(int cell) {
            int k = format.parts();
            this.cell = cell;
            step = frontier.step(cell);
            time = new long[k];
            most = new long[2 * k];
            Arrays.setAll(time, part -> instance.time()[part][cell]);
            Arrays.setAll(most, total -> ExactMath.add(limits.most()[total], limits.slack(total, cell)));
            mostWork = budget(Arrays.copyOfRange(most, 0, k), workToCome[cell + 1]);
            mostMemory = budget(Arrays.copyOfRange(most, k, 2 * k), memoryToCome[cell + 1]);
        }

        private static long budget(long[] limits, long toCome) {
            long sum = ExactMath.sum(limits);
            return sum == Long.MAX_VALUE ? sum : sum - toCome;
        }

        private BackwardBounds.@Nullable View view() {
            return backward.map(bounds -> bounds.new View(cell + 1, most)).orElse(null);
        }

        /** Expands the states {@code from} up to {@code to} of a bin. */
        void expand(long[] rows, int from, int to, int bin, Sink sink) {
            int k = format.parts();
            int work = format.words();
            int memory = work + k;
            int width = format.size();
            long[] child = new long[width];
            BackwardBounds.View view = view();
            for (int state = from, at = from * width; state < to; state++, at += width) {
                long allWork = 0;
                long allMemory = 0;
                for (int part = 0; part < k; part++) {
                    allWork = ExactMath.add(allWork, rows[at + work + part]);
                    allMemory = ExactMath.add(allMemory, rows[at + memory + part]);
                }
                for (int part = 0; part < k; part++) {
                    long newWork = rows[at + work + part] + time[part];
                    if (newWork > most[part] || allWork > mostWork - time[part] || mirrorsTwin(rows, at, part)) {
                        continue;
                    }
                    long gained = step.place(rows, at, part, child, 0);
                    long newMemory = rows[at + memory + part] + gained;
                    if (newMemory > most[k + part]
                            || (mostMemory != Long.MAX_VALUE && allMemory + gained > mostMemory)) {
                        continue;
                    }
                    for (int total = work; total < format.tag(); total++) {
                        child[total] = rows[at + total];
                    }
                    child[work + part] = newWork;
                    child[memory + part] = newMemory;
                    long spendable = mostMemory == Long.MAX_VALUE ? mostMemory : mostMemory - allMemory - gained;
                    if (view != null && view.spare(child, 0, spendable, false) == BackwardBounds.HOPELESS) {
                        continue;
                    }
                    child[format.tag()] = HashCommon.murmurHash3(rows[at + format.tag()] + part + 1);
                    child[format.link()] = Traceback.link(Traceback.address(bin, state), part);
                    sink.accept(child, 0, format.groupHash(child, 0));
                }
            }
        }

        /** Of two interchangeable parts that both have nothing, it is enough to try the first. */
        private boolean mirrorsTwin(long[] rows, int at, int part) {
            int twin = limits.twin()[part];
            int work = at + format.words();
            int memory = work + format.parts();
            return twin >= 0
                    && (rows[work + part] | rows[memory + part] | rows[work + twin] | rows[memory + twin]) == 0;
        }
    }
}
