package org.ghostfit.multilevel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ConnectivityGuard;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.Metropolis;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the parts of one level under prices, with cut edges standing in for ghosts.
 *
 * <p>On a large level each sweep deals the parts into {@link PartGroups groups}, and moves vertices only within a group.
 * The groups then share no total and write no common vertex, so threads can take them in any order.
 */
final class CutAnnealer {
    private static final double MOST_STIFFNESS = 10;

    /** The imbalance of one vertex costs about so many edges. */
    private static final double EDGES_PER_VERTEX = 2;

    private static final double GAIN = 0.3;

    /** Quick prices for loads that are nearly alike would only oppose each other. */
    private static final double GAIN_WITH_LOADS = 0.08;

    /** Where only the cut counts, no vertex is hotter than so many typical edges, or the heaviest would be cut. */
    private static final float MOST_HEAT = 3;

    private static final int SAMPLE = 255;

    private final Level level;
    private final int[] start;
    private final int[] neighbors;
    private final float[] edge;
    private final int mask;
    private final float[] memory;
    /** By part: the time of each vertex there. */
    private final float[][] time;

    private final int[] part;
    private final int k;
    private final GoalPrices prices;
    private final double asMemory;
    private final double flat;
    private final SeededRandom random;
    private final ThreadPool threads;
    private final double[] totals;
    private final int[] sizes;
    /** By vertex: its neighbors in other parts; 1 if it has none at all, since it may then go anywhere. */
    private final int[] foreign;

    private final double stiffness;
    private final float mostHeat;
    private long borderEdges;
    private CostCurve[] curves = {};
    private @Nullable ConnectivityGuard guard;
    /** By part. */
    private int[] group;

    /** Works on {@code part} in place. */
    CutAnnealer(
            Level level, int[] part, int[] kind, GoalPrices prices, BorderCost cost, long seed, ThreadPool threads) {
        this.level = level;
        this.part = part;
        this.prices = prices;
        this.threads = threads;
        start = level.graph().start();
        neighbors = level.graph().neighbors();
        edge = level.edge();
        mask = level.edgeMask();
        memory = level.column(GoalPrices.MEMORY);
        k = kind.length;
        time = new float[k][];
        for (int p = 0; p < k; p++) {
            time[p] = level.weight()[kind[p]];
        }
        asMemory = cost.asMemory();
        flat = cost.flat();
        random = new SeededRandom(seed);
        totals = new double[level.resources() * k];
        sizes = new int[k];
        group = new int[k];
        foreign = new int[part.length];
        threads.forEachBlock(part.length, (block, from, to) -> {
            for (int v = from; v < to; v++) {
                foreign[v] = countForeign(v);
            }
        });
        double own = addUp();
        float[] sample = sampleOfEdges();
        double typicalEdge = flat > 0
                ? Math.min(Level.sum(sample) / sample.length, 2 * sample[sample.length / 2])
                : Level.sum(sample) / sample.length;
        mostHeat = flat > 0 ? (float) (MOST_HEAT * typicalEdge) : Float.MAX_VALUE;
        // Energy is in units of memory, of which a vertex has at least 1 whatever its weight.
        double vertex = Math.max(1, own / part.length);
        stiffness = Math.min(
                MOST_STIFFNESS, EDGES_PER_VERTEX * (typicalEdge > 0 ? typicalEdge : vertex) / vertex * part.length / k);
    }

    private int countForeign(int v) {
        int own = part[v];
        int others = start[v] == start[v + 1] ? 1 : 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            others += -(part[neighbors[e]] ^ own) >>> 31;
        }
        return others;
    }

    /** Returns the memory of all vertices. */
    private double addUp() {
        double own = 0;
        for (int v = 0; v < part.length; v++) {
            int p = part[v];
            sizes[p]++;
            own += memory[v];
            borderEdges += foreign[v] == 0 ? 0 : start[v + 1] - start[v];
            totals[p] += time[p][v];
            totals[k + p] += foreign[v] == 0 || asMemory == 0 ? memory[v] : memory[v] + asMemory * outward(v);
        }
        for (int resource = GoalPrices.FIRST_LOAD; resource < level.resources(); resource++) {
            float[] load = level.column(resource);
            for (int v = 0; v < part.length; v++) {
                totals[resource * k + part[v]] += load[v];
            }
        }
        return own;
    }

    private float outward(int v) {
        float weight = 0;
        for (int e = start[v], end = start[v + 1], own = part[v]; e < end; e++) {
            weight += part[neighbors[e]] == own ? 0 : edge[e & mask];
        }
        return weight;
    }

    /** In rising order. */
    private float[] sampleOfEdges() {
        float[] sample = new float[Math.max(1, Math.min(SAMPLE, edge.length / 4))];
        for (int i = 0; i < sample.length && edge.length > 0; i++) {
            sample[i] = edge[random.nextInt(edge.length)];
        }
        Arrays.sort(sample);
        return sample;
    }

    /** What a sweep costs: the edges of the vertices that were on a border at the start. */
    long borderEdges() {
        return borderEdges;
    }

    /** No later move splits a piece of a part. The sweeps then run on one thread. */
    void keepPieces() {
        guard = new ConnectivityGuard(level.graph(), part);
    }

    /**
     * @param hot the first temperature, in typical edges; {@code cold} is the last
     * @param jumps whether any vertex may go to any part, rather than only to a neighbor's
     */
    void cool(int sweeps, double hot, double cold, boolean jumps, BooleanSupplier stop) {
        Optional<PartGroups> groups =
                jumps || guard != null ? Optional.empty() : PartGroups.ifWorthIt(level.graph(), part, foreign, k);
        Metropolis metropolis = new Metropolis(random.nextLong());
        double factor = StrictMath.pow(cold / hot, 1.0 / sweeps);
        double temperature = hot;
        for (int sweep = 0; sweep < sweeps && !stop.getAsBoolean(); sweep++) {
            prices.update(totals, (totals.length > 2 * k ? GAIN_WITH_LOADS : GAIN) * stiffness * prices.scale());
            curves = prices.curves(k, stiffness * prices.scale());
            temperature *= factor;
            if (groups.isPresent()) {
                sweepByGroups(groups.get(), temperature);
            } else {
                sweep(temperature, jumps, metropolis);
            }
        }
    }

    private void sweep(double temperature, boolean jumps, Metropolis metropolis) {
        for (int v = 0; v < part.length; v++) {
            if (foreign[v] > 0 || jumps) {
                weigh(v, temperature, metropolis);
            }
        }
    }

    private void sweepByGroups(PartGroups groups, double temperature) {
        Rows border = groups.deal(random);
        group = groups.groupOfPart();
        long seed = random.nextLong();
        threads.forEach(
                border.count(),
                (row, thread) -> sweep(
                        border.values(),
                        border.start()[row],
                        border.start()[row + 1],
                        temperature,
                        new Metropolis(seed + row)));
    }

    private void sweep(int[] vertices, int from, int to, double temperature, Metropolis metropolis) {
        for (int i = from; i < to; i++) {
            if (foreign[vertices[i]] > 0) {
                weigh(vertices[i], temperature, metropolis);
            }
        }
    }

    /** The weight of the cut, counted from both ends. */
    double cut() {
        double cut = 0;
        for (int v = 0; v < part.length; v++) {
            cut += foreign[v] > 0 ? outward(v) : 0;
        }
        return cut;
    }

    /** Live: by resource, then by part. */
    double[] totals() {
        return totals;
    }

    private void weigh(int v, double temperature, Metropolis metropolis) {
        int[] parts = part;
        int first = start[v];
        int end = start[v + 1];
        int from = parts[v];
        int to = from;
        if (foreign[v] == 0 || first == end) {
            to = (from + 1 + metropolis.pick(k - 1)) % k;
        }
        for (int e = first + metropolis.pick(end - first); to == from; e = e + 1 == end ? first : e + 1) {
            to = parts[neighbors[e]];
        }
        // Drawn in any case, so that the numbers used do not depend on where a vertex of another group is just now.
        double tolerance = metropolis.tolerance();
        if (group[to] != group[from] || sizes[from] == 1) {
            return;
        }
        float all = 0;
        float inFrom = 0;
        float inTo = 0;
        for (int e = first; e < end; e++) {
            int other = parts[neighbors[e]];
            float weight = edge[e & mask];
            all += weight;
            inFrom += weight * (((other ^ from) - 1) >>> 31);
            inTo += weight * (((other ^ to) - 1) >>> 31);
        }
        double workFrom = totals[from] - time[from][v];
        double workTo = totals[to] + time[to][v];
        double memoryFrom = totals[k + from] - memory[v] + asMemory * (2 * inFrom - all);
        double memoryTo = totals[k + to] + memory[v] + asMemory * (all - 2 * inTo);
        double rise = curves[from].change(totals[from], workFrom)
                + curves[to].change(totals[to], workTo)
                + curves[k + from].change(totals[k + from], memoryFrom)
                + curves[k + to].change(totals[k + to], memoryTo)
                + flat * 2 * (inFrom - inTo)
                + (totals.length > 2 * k ? loadsRise(v, from, to) : 0);
        if (rise >= 0) {
            double price = flat > 0 ? 2 * flat : curves[k + from].price(memoryFrom) + curves[k + to].price(memoryTo);
            float heat = first == end ? 0 : all / (end - first);
            if (rise >= temperature * price * (heat < mostHeat ? heat : mostHeat) * tolerance) {
                return;
            }
        }
        if (guard != null && !guard.mayLeave(v)) {
            return;
        }
        totals[from] = workFrom;
        totals[to] = workTo;
        totals[k + from] = memoryFrom;
        totals[k + to] = memoryTo;
        move(v, from, to);
    }

    private double loadsRise(int v, int from, int to) {
        double rise = 0;
        for (int resource = GoalPrices.FIRST_LOAD, at = 2 * k; at < totals.length; resource++, at += k) {
            float weight = level.column(resource)[v];
            rise += curves[at + from].change(totals[at + from], totals[at + from] - weight)
                    + curves[at + to].change(totals[at + to], totals[at + to] + weight);
        }
        return rise;
    }

    private void move(int v, int from, int to) {
        part[v] = to;
        sizes[from]--;
        sizes[to]++;
        for (int resource = GoalPrices.FIRST_LOAD, at = 2 * k; at < totals.length; resource++, at += k) {
            totals[at + from] -= level.column(resource)[v];
            totals[at + to] += level.column(resource)[v];
        }
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            int other = part[u];
            // A vertex of a third part may be another thread's, so it must not even be written unchanged.
            if (other == from || other == to) {
                int change = other == from ? 1 : -1;
                foreign[u] += change;
                foreign[v] += change;
            }
        }
    }
}
