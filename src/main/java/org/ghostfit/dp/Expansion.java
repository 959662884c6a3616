package org.ghostfit.dp;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.dp.frontier.BackwardBounds;
import org.ghostfit.dp.frontier.BoundsView;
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

    /** The backward bounds that there are. */
    record Tables(Optional<BackwardBounds> ofMemory, Optional<BackwardBounds> ofCost) {
        static final Tables NONE = new Tables(Optional.empty(), Optional.empty());

        boolean rough() {
            return ofMemory.filter(BackwardBounds::rough).isPresent()
                    || ofCost.filter(BackwardBounds::rough).isPresent();
        }

        long bytes() {
            return ofMemory.map(BackwardBounds::bytes).orElse(0L)
                    + ofCost.map(BackwardBounds::bytes).orElse(0L);
        }
    }

    /** Ranked between two looks at the clock. */
    private static final int STATES_PER_LOOK = 1 << 13;

    private final Instance instance;
    private final int[] fixed;
    private final Limits limits;
    private final StateFormat format;
    private final Frontier frontier;
    private final Tables tables;

    /** By phase: the least work, memory and cost that the later cells add to all parts together. */
    private final long[] workToCome;

    private final long[] memoryToCome;
    private final long[] costToCome;

    /** By part, then by phase: the work of all later cells there. Only for parts whose work can be harmless. */
    private final long[][] workLeft;

    Expansion(Instance instance, Limits limits, StateFormat format, Frontier frontier, Tables tables) {
        this(instance, new int[0], limits, format, frontier, tables);
    }

    /** @param fixed by phase: the only part that its cell may go to, or −1; or empty */
    Expansion(Instance instance, int[] fixed, Limits limits, StateFormat format, Frontier frontier, Tables tables) {
        this.fixed = fixed;
        this.instance = instance;
        this.limits = limits;
        this.format = format;
        this.frontier = frontier;
        this.tables = tables;
        workToCome = sumsToTheEnd(ExactMath.leastOfEach(instance.time()));
        memoryToCome = sumsToTheEnd(frontier.freshMemory());
        costToCome = sumsToTheEnd(frontier.freshCost());
        workLeft = new long[format.parts()][];
        Arrays.setAll(workLeft, part -> limits.harmless()[part] < 0 ? workToCome : sumsToTheEnd(instance.time()[part]));
    }

    private static long[] sumsToTheEnd(long[] values) {
        long[] sums = new long[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] + values[i];
        }
        return sums;
    }

    /** Of the states that have so many phases behind them. */
    StateFormat formatAfter(int phases) {
        return limits.trims() ? format.withShift(limits.shiftAfter(phases)) : format;
    }

    /**
     * Ranks a whole mesh's states: the more ghost memory one can spare, the more ways it has to reach the end. Where a
     * cost is minimised, it ranks them by the cost that they can spare.
     */
    double[] beamRanks(int cell, StateTable table, RunClock clock) {
        Phase phase = new Phase(cell);
        BoundsView view = phase.view(format.costed() ? tables.ofCost() : tables.ofMemory());
        double[] ranks = new double[table.size()];
        long[] rows = table.rows();
        for (int state = 0, at = 0; state < ranks.length; state++, at += format.size()) {
            if (state % STATES_PER_LOOK == STATES_PER_LOOK - 1 && clock.expired()) {
                break;
            }
            long budget = format.costed() ? phase.mostCost - rows[at + format.cost()] : phase.mostMemory;
            for (int part = 0; part < format.parts() && !format.costed(); part++) {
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
        private final StateFormat children;
        private final long[] time;
        private final long[] most;
        private final long mostWork;
        private final long mostMemory;
        private final long mostCost;
        private final boolean marks;

        private Phase(int cell) {
            int k = format.parts();
            this.cell = cell;
            step = frontier.step(cell);
            children = formatAfter(cell + 1);
            time = new long[k];
            most = new long[2 * k];
            Arrays.setAll(time, part -> instance.time()[part][cell]);
            Arrays.setAll(most, total -> ExactMath.add(limits.most()[total], limits.slack(total, cell)));
            mostWork = budget(Arrays.copyOfRange(most, 0, k), workToCome[cell + 1]);
            mostMemory = budget(Arrays.copyOfRange(most, k, 2 * k), memoryToCome[cell + 1]);
            mostCost = limits.mostCost() - costToCome[cell + 1];
            marks = limits.harmless()[0] >= 0;
        }

        private static long budget(long[] limits, long toCome) {
            long sum = ExactMath.sum(limits);
            return sum == Long.MAX_VALUE ? sum : sum - toCome;
        }

        private @Nullable BoundsView view(Optional<BackwardBounds> bounds) {
            return bounds.isEmpty() ? null : new BoundsView(bounds.get(), cell + 1, most);
        }

        /** Expands the states {@code from} up to {@code to} of a bin. */
        void expand(long[] rows, int from, int to, int bin, Sink sink) {
            int k = format.parts();
            int work = format.words();
            int memory = work + k;
            int width = format.size();
            int only = fixed.length == 0 ? -1 : fixed[cell];
            int firstPart = Math.max(0, only);
            int endPart = only < 0 ? k : only + 1;
            long[] child = new long[width];
            BoundsView ofMemory = view(tables.ofMemory());
            BoundsView ofCost = view(tables.ofCost());
            if (from == 0) {
                tables.ofMemory().ifPresent(bounds -> bounds.prefetch(cell + 1, to));
                tables.ofCost().ifPresent(bounds -> bounds.prefetch(cell + 1, to));
            }
            for (int state = from, at = from * width; state < to; state++, at += width) {
                long allWork = 0;
                long allMemory = 0;
                for (int part = 0; part < k; part++) {
                    allWork = ExactMath.add(allWork, StateFormat.work(rows[at + work + part]));
                    allMemory = ExactMath.add(allMemory, rows[at + memory + part]);
                }
                for (int part = firstPart; part < endPart; part++) {
                    long newWork = rows[at + work + part] + time[part];
                    if (StateFormat.work(newWork) > most[part]
                            || (mostWork != Long.MAX_VALUE && allWork > mostWork - time[part])
                            || mirrorsTwin(rows, at, part)) {
                        continue;
                    }
                    long gained = step.place(rows, at, part, child, 0);
                    long newMemory = rows[at + memory + part] + gained;
                    long spendable = mostMemory == Long.MAX_VALUE ? mostMemory : mostMemory - allMemory - gained;
                    if (newMemory > most[k + part] || spendable < 0) {
                        continue;
                    }
                    for (int total = work; total < format.tag(); total++) {
                        child[total] = rows[at + total];
                    }
                    child[work + part] = newWork;
                    child[memory + part] = newMemory;
                    if ((format.costed() && !pays(child, step.costAdded(rows, at, part), ofCost))
                            || (ofMemory != null
                                    && ofMemory.spare(child, 0, spendable, false) == BoundsView.HOPELESS)) {
                        continue;
                    }
                    if (marks) {
                        markHarmless(child, ofMemory);
                    }
                    child[format.tag()] = HashCommon.murmurHash3(rows[at + format.tag()] + part + 1);
                    child[format.link()] = Traceback.link(Traceback.address(bin, state), part);
                    sink.accept(child, 0, children.groupHash(child, 0));
                }
            }
        }

        /** Adds to a child's cost, and tells whether it can still keep the limit on that. */
        private boolean pays(long[] child, long added, @Nullable BoundsView view) {
            child[format.cost()] += added;
            long spendable = mostCost - child[format.cost()];
            return spendable >= 0 && (view == null || view.spare(child, 0, spendable, false) != BoundsView.HOPELESS);
        }

        /** A part that is short of memory has to leave most of the remaining work to the others. */
        private void markHarmless(long[] child, @Nullable BoundsView view) {
            for (int part = 0; part < format.parts(); part++) {
                long work = child[format.words() + part];
                if (work >= 0 && work <= limits.harmless()[part]) {
                    long tooMuch = work + workLeft[part][cell + 1] - limits.harmless()[part];
                    if (tooMuch <= 0 || (view != null && view.leaves(part, tooMuch))) {
                        child[format.words() + part] |= StateFormat.HARMLESS;
                    }
                }
            }
        }

        /** Of two interchangeable parts that both have nothing, it is enough to try the first. */
        private boolean mirrorsTwin(long[] rows, int at, int part) {
            int twin = limits.twin()[part];
            return twin >= 0 && hasNothing(rows, at, part) && hasNothing(rows, at, twin);
        }

        private boolean hasNothing(long[] rows, int at, int part) {
            return StateFormat.work(rows[at + format.words() + part]) == 0
                    && rows[at + format.words() + format.parts() + part] == instance.baseMemory()[part]
                    && !(format.costed() && frontier.holdsAny(rows, at, part));
        }
    }
}
