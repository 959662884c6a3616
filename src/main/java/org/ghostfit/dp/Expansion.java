package org.ghostfit.dp;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.ghostfit.model.Exact;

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

    Expansion(Instance instance, Limits limits, StateFormat format, Frontier frontier) {
        this.instance = instance;
        this.limits = limits;
        this.format = format;
        this.frontier = frontier;
        int n = instance.cells();
        workToCome = new long[n + 1];
        memoryToCome = new long[n + 1];
        for (int item = 0; item < instance.items(); item++) {
            memoryToCome[frontier.firstNeed(item)] += frontier.firstNeed(item) < n ? least(instance.memory(), item) : 0;
        }
        for (int cell = n - 1; cell >= 0; cell--) {
            workToCome[cell] = workToCome[cell + 1] + least(instance.time(), cell);
            memoryToCome[cell] += memoryToCome[cell + 1];
        }
    }

    private static long least(long[][] byPart, int index) {
        long least = Long.MAX_VALUE;
        for (long[] values : byPart) {
            least = Math.min(least, values[index]);
        }
        return least;
    }

    Phase phase(int cell) {
        return new Phase(cell);
    }

    /** The rules of one phase. Threads share it. */
    final class Phase {
        private final Frontier.Step step;
        private final long[] time;
        private final long[] most;
        private final long mostWork;
        private final long mostMemory;

        private Phase(int cell) {
            int k = format.parts();
            step = frontier.step(cell);
            time = new long[k];
            most = new long[2 * k];
            Arrays.setAll(time, part -> instance.time()[part][cell]);
            Arrays.setAll(most, total -> Exact.add(limits.most()[total], limits.slack(total, cell)));
            mostWork = budget(Arrays.copyOfRange(most, 0, k), workToCome[cell + 1]);
            mostMemory = budget(Arrays.copyOfRange(most, k, 2 * k), memoryToCome[cell + 1]);
        }

        private static long budget(long[] limits, long toCome) {
            long sum = Exact.sum(limits);
            return sum == Long.MAX_VALUE ? sum : sum - toCome;
        }

        /** Expands the states {@code from} up to {@code to} of a bin. */
        void expand(long[] rows, int from, int to, int bin, Sink sink) {
            int k = format.parts();
            int work = format.words();
            int memory = work + k;
            int width = format.size();
            long[] child = new long[width];
            for (int state = from, at = from * width; state < to; state++, at += width) {
                long allWork = 0;
                long allMemory = 0;
                for (int part = 0; part < k; part++) {
                    allWork = Exact.add(allWork, rows[at + work + part]);
                    allMemory = Exact.add(allMemory, rows[at + memory + part]);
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
                    child[format.tag()] = HashCommon.murmurHash3(rows[at + format.tag()] + part + 1);
                    child[format.link()] = Trail.link(Trail.address(bin, state), part);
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
