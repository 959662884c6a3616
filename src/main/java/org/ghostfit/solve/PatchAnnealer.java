package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;

/**
 * Anneals the split of one {@link Patch} among a few parts. The energy is their memory, plus penalties that are quadratic
 * in what a part has over its limits. Heat and penalties scale with the vertices, so one schedule serves every level.
 */
final class PatchAnnealer {
    /**
     * What is asked of the parts, which are numbered from 0 here.
     *
     * @param room the capacities without the base
     * @param work above which a part pays
     * @param workPrice times the square of that excess, in units of memory
     * @param stiffness what a mean vertex over the room costs, in the memory that such a vertex shares
     */
    record Limits(long[] room, int[] kind, double[] work, double[] workPrice, double stiffness) {}

    /** Heat is in the memory that a mean vertex shares. */
    private static final double COLD = 0.02;

    /** Of a part. A penalty that was stiff on a finer scale would freeze the borders. */
    private static final double FINEST_EXCESS = 0.002;

    private final Patch patch;
    private final Limits limits;
    private final SeededRandom random;
    private final int k;
    private final int[] part;

    /** By item, then by part: the vertices that need it. */
    private final int[] needers;

    private final long[] memory;
    private final long[] work;
    private final double[] limit;
    private final double[] penalty;
    private final IntArrayList border = new IntArrayList();
    private final boolean[] listed;

    /** The memory that a mean vertex shares with others. */
    private final double shared;

    private final double memoryPrice;
    private double excessPrice;
    private long steps;

    /** @param part of each vertex; it is changed in place */
    PatchAnnealer(Patch patch, Limits limits, int[] part, SeededRandom random) {
        this.patch = patch;
        this.limits = limits;
        this.part = part;
        this.random = random;
        k = limits.room().length;
        needers = new int[patch.memory().length * k];
        memory = new long[k];
        work = new long[k];
        limit = new double[k];
        penalty = new double[k];
        listed = new boolean[part.length];
        double sum = 0;
        for (int v = 0; v < part.length; v++) {
            sum += (double) count(v, part[v], 1);
            for (int e = patch.faces().start()[v]; e < patch.faces().start()[v + 1]; e++) {
                if (part[patch.faces().neighbors()[e]] != part[v]) {
                    list(v);
                    break;
                }
            }
        }
        double bulk = Math.max(1, (double) (ExactMath.sum(patch.own()) + ExactMath.sum(patch.memory()))) / part.length;
        shared = Math.max(sum / part.length, bulk / 1000);
        memoryPrice = limits.stiffness() * shared / bulk / Math.max(bulk, FINEST_EXCESS * bulk * part.length / k);
    }

    int[] part() {
        return part;
    }

    /** Without the base. */
    long[] memory() {
        return memory;
    }

    long[] work() {
        return work;
    }

    /** The needs that it has looked at. */
    long steps() {
        return steps;
    }

    double energy() {
        reprice(true);
        return (double) ExactMath.sum(memory) + Arrays.stream(penalty).sum();
    }

    /** @param jumps whether vertices may also go to parts that they do not touch, and parts trade places */
    void anneal(double heat, int sweeps, boolean jumps) {
        for (int v = 0; jumps && v < part.length; v++) {
            list(v);
        }
        for (int sweep = 0; sweep < sweeps; sweep++) {
            reprice(true);
            sweep(shared * heat * StrictMath.pow(COLD / heat, (sweep + 1.0) / sweeps), jumps);
            if (jumps && sweep % 4 == 0) {
                tradePlaces();
            }
        }
    }

    /** Cold sweeps at the true capacities, with a rising price on every unit over them. */
    void settle(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            excessPrice = 0.25 * StrictMath.pow(32, (sweep + 1.0) / sweeps);
            reprice(false);
            sweep(shared * COLD, false);
        }
    }

    /** @param eased whether all limits rise until they hold the memory, as the rough borders of clusters need */
    private void reprice(boolean eased) {
        double room = 0;
        for (long one : limits.room()) {
            room += (double) one;
        }
        double ease = eased ? Math.max(1, (double) ExactMath.sum(memory) / Math.max(1, room)) : 1;
        for (int p = 0; p < k; p++) {
            limit[p] = ease * (double) limits.room()[p];
            penalty[p] = penalty(p, memory[p], work[p]);
        }
    }

    private double penalty(int p, long itsMemory, long itsWork) {
        double over = (double) itsMemory - limit[p];
        double late = (double) itsWork - limits.work()[p];
        return (over > 0 ? over * (excessPrice + memoryPrice * over) : 0)
                + (late > 0 ? limits.workPrice()[p] * late * late : 0);
    }

    private void sweep(double temperature, boolean jumps) {
        int[] start = patch.faces().start();
        int[] neighbors = patch.faces().neighbors();
        for (int i = 0; i < border.size(); i++) {
            int v = border.getInt(i);
            int degree = start[v + 1] - start[v];
            int to = jumps && random.nextInt(3) == 0 ? random.nextInt(k) : part[v];
            for (int j = 0, e = random.nextInt(degree); j < degree && to == part[v]; j++) {
                to = part[neighbors[start[v] + e]];
                e = e + 1 == degree ? 0 : e + 1;
            }
            steps += degree + 1;
            if (to != part[v]) {
                tryMove(v, to, temperature);
            } else if (!jumps) {
                listed[v] = false;
                border.set(i--, border.topInt());
                border.popInt();
            }
        }
    }

    private void tryMove(int v, int to, double temperature) {
        int from = part[v];
        long freed = patch.own()[v];
        long added = freed;
        int[] items = patch.needs().values();
        long[] weight = patch.memory();
        for (int e = patch.needs().start()[v], end = patch.needs().start()[v + 1]; e < end; e++) {
            int item = items[e];
            freed += needers[item * k + from] == 1 ? weight[item] : 0;
            added += needers[item * k + to] == 0 ? weight[item] : 0;
        }
        steps += patch.needs().size(v) + 8;
        double left = penalty(from, memory[from] - freed, work[from] - time(v, from));
        double entered = penalty(to, memory[to] + added, work[to] + time(v, to));
        double change = (double) (added - freed) + left + entered - penalty[from] - penalty[to];
        if (change > 0 && !accepts(change / temperature)) {
            return;
        }
        count(v, from, -1);
        count(v, to, 1);
        part[v] = to;
        penalty[from] = left;
        penalty[to] = entered;
        for (int e = patch.faces().start()[v]; e < patch.faces().start()[v + 1]; e++) {
            list(patch.faces().neighbors()[e]);
        }
    }

    /** With a chance of (1 − x/8)^8, which is near e^−x and the same on every machine. */
    private boolean accepts(double x) {
        double root = (1 - x / 8) * (1 - x / 8);
        return x < 8 && random.nextInt(1 << 24) < root * root * root * root * (1 << 24);
    }

    /** Two parts swap all their vertices wherever that lowers the penalties. */
    private void tradePlaces() {
        long[][] workOn = new long[patch.time().length][];
        Arrays.setAll(workOn, kind -> Indices.sumsBy(part, patch.time()[kind], k));
        for (int a = 0; a < k; a++) {
            for (int b = 0; b < a; b++) {
                double first = penalty(a, memory[b], workOn[limits.kind()[a]][b]);
                double second = penalty(b, memory[a], workOn[limits.kind()[b]][a]);
                if (first + second < 0.999 * (penalty[a] + penalty[b])) {
                    swap(a, b);
                    for (long[] ofKind : workOn) {
                        LongArrays.swap(ofKind, a, b);
                    }
                    penalty[a] = first;
                    penalty[b] = second;
                }
            }
        }
    }

    private void swap(int a, int b) {
        for (int v = 0; v < part.length; v++) {
            if (part[v] == a || part[v] == b) {
                count(v, part[v], -1);
                part[v] = a + b - part[v];
                count(v, part[v], 1);
            }
        }
    }

    /** Adds a vertex to a part's totals, or with a sign of −1 takes it out. Returns the memory that it shares. */
    private long count(int v, int p, int sign) {
        long all = 0;
        long changed = patch.own()[v];
        int[] items = patch.needs().values();
        long[] weight = patch.memory();
        for (int e = patch.needs().start()[v], end = patch.needs().start()[v + 1]; e < end; e++) {
            int before = needers[items[e] * k + p];
            needers[items[e] * k + p] = before + sign;
            changed += before == 0 || before + sign == 0 ? weight[items[e]] : 0;
            all += weight[items[e]];
        }
        steps += patch.needs().size(v);
        memory[p] += sign * changed;
        work[p] += sign * time(v, p);
        return all;
    }

    private long time(int v, int p) {
        return patch.time()[limits.kind()[p]][v];
    }

    private void list(int v) {
        if (!listed[v]) {
            listed[v] = true;
            border.add(v);
        }
    }
}
