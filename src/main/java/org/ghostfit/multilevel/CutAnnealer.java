package org.ghostfit.multilevel;

import java.util.function.BooleanSupplier;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.Metropolis;

/** Anneals the parts of one level under prices. Clusters have no true ghosts, so the cut edges stand in for them. */
final class CutAnnealer {
    /** How cut edges are paid for. */
    enum Cut {
        /** As memory of both parts, at each one's price. */
        AS_GHOSTS,
        /** At a flat price; for a bisection, whose sides will have more borders inside. */
        FLAT
    }

    private static final double MOST_STIFFNESS = 10;
    /** The imbalance of one vertex costs about so many edges. */
    private static final double EDGES_PER_VERTEX = 2;

    private static final double GAIN = 0.3;

    private final Level level;
    private final Graph graph;
    private final int[] part;
    private final int[] kind;
    private final int k;
    private final GoalPrices prices;
    private final double ghostShare;
    private final Metropolis metropolis;
    private final double[] totals;
    private final int[] sizes;
    /** By vertex: its neighbors in other parts. */
    private final int[] foreign;

    private final double stiffness;
    private CostCurve[] curves;
    private double cut;

    /** Works on {@code part} in place. */
    CutAnnealer(Level level, int[] part, int[] kind, GoalPrices prices, Cut cutRule, long seed) {
        this.level = level;
        this.part = part;
        this.kind = kind;
        this.prices = prices;
        graph = level.graph();
        k = kind.length;
        ghostShare = cutRule == Cut.AS_GHOSTS ? 1 : 0;
        metropolis = new Metropolis(seed);
        totals = new double[2 * k];
        sizes = new int[k];
        foreign = new int[part.length];
        double edges = 0;
        double memory = 0;
        for (int v = 0; v < part.length; v++) {
            edges += count(v);
            memory += level.memory()[v];
        }
        double vertex = Math.max(1, memory / part.length);
        double edge = level.edge().length == 0 ? vertex : edges / level.edge().length;
        stiffness = Math.min(MOST_STIFFNESS, EDGES_PER_VERTEX * edge / vertex * part.length / k);
        curves = prices.curves(k, stiffness * scale());
    }

    /** Returns the weight of the vertex's edges. */
    private float count(int v) {
        int own = part[v];
        float all = 0;
        float outward = 0;
        int others = 0;
        for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
            all += level.edge()[e];
            if (part[graph.neighbors()[e]] != own) {
                outward += level.edge()[e];
                others++;
            }
        }
        foreign[v] = graph.degree(v) == 0 ? 1 : others;
        sizes[own]++;
        totals[own] += level.time()[kind[own]][v];
        totals[k + own] += level.memory()[v] + ghostShare * outward;
        cut += outward;
        return all;
    }

    private double scale() {
        return ghostShare == 0 ? 1 : prices.scale();
    }

    /**
     * @param hot the first temperature, in typical edges; {@code cold} is the last
     * @param jumps whether any vertex may go to any part, rather than only to a neighbor's
     */
    void cool(int sweeps, double hot, double cold, boolean jumps, BooleanSupplier stop) {
        for (int sweep = 0; sweep < sweeps && !stop.getAsBoolean(); sweep++) {
            prices.update(totals, GAIN * stiffness * scale());
            curves = prices.curves(k, stiffness * scale());
            sweep(Metropolis.between(hot, cold, (sweep + 1.0) / sweeps), jumps);
        }
    }

    private void sweep(double temperature, boolean jumps) {
        for (int v = 0; v < part.length; v++) {
            if (foreign[v] > 0 || jumps) {
                weigh(v, temperature);
            }
        }
    }

    /** The weight of the cut, counted from both ends. */
    double cut() {
        return cut;
    }

    /** Live: the work of each part, then its memory. */
    double[] totals() {
        return totals;
    }

    private void weigh(int v, double temperature) {
        int[] neighbors = graph.neighbors();
        float[] edge = level.edge();
        int first = graph.start()[v];
        int end = graph.start()[v + 1];
        int from = part[v];
        int to = from;
        if (foreign[v] == 0 || first == end) {
            to = (from + 1 + metropolis.pick(k - 1)) % k;
        }
        for (int e = first + metropolis.pick(end - first); to == from; e = e + 1 == end ? first : e + 1) {
            to = part[neighbors[e]];
        }
        float all = 0;
        float inFrom = 0;
        float inTo = 0;
        for (int e = first; e < end; e++) {
            int other = part[neighbors[e]];
            all += edge[e];
            inFrom += edge[e] * (((other ^ from) - 1) >>> 31);
            inTo += edge[e] * (((other ^ to) - 1) >>> 31);
        }
        double workFrom = totals[from] - level.time()[kind[from]][v];
        double workTo = totals[to] + level.time()[kind[to]][v];
        double memoryFrom = totals[k + from] - level.memory()[v] + ghostShare * (2 * inFrom - all);
        double memoryTo = totals[k + to] + level.memory()[v] + ghostShare * (all - 2 * inTo);
        double rise = change(from, workFrom)
                + change(to, workTo)
                + change(k + from, memoryFrom)
                + change(k + to, memoryTo)
                + (1 - ghostShare) * 2 * (inFrom - inTo);
        double price = ghostShare == 0 ? 2 : curves[k + from].price(memoryFrom) + curves[k + to].price(memoryTo);
        if (rise * Math.max(1, end - first) < temperature * price * all * metropolis.tolerance() && sizes[from] > 1) {
            totals[from] = workFrom;
            totals[to] = workTo;
            totals[k + from] = memoryFrom;
            totals[k + to] = memoryTo;
            cut += 2 * (inFrom - inTo);
            move(v, from, to);
        }
    }

    private double change(int total, double amount) {
        return curves[total].cost(amount) - curves[total].cost(totals[total]);
    }

    private void move(int v, int from, int to) {
        part[v] = to;
        sizes[from]--;
        sizes[to]++;
        for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
            int u = graph.neighbors()[e];
            int change = (part[u] == from ? 1 : 0) - (part[u] == to ? 1 : 0);
            foreign[u] += change;
            foreign[v] += change;
        }
    }
}
