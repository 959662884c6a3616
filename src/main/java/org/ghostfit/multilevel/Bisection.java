package org.ghostfit.multilevel;

import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.PartPrices;

/** Splits a level with one kind of time in two, with few cut edges, and with each resource shared as asked. */
final class Bisection {
    private static final int COARSEST = 60;
    private static final int[] ONE_KIND = {0, 0};
    private static final double HOT = 0.8;
    private static final double COLD = 0.1;

    /** When attempts are compared, an excess of 1% weighs as much as so many percent of cut. */
    private static final double EXCESS_COST = 3;

    /** Of the work and the memory together, as shares. */
    private static final double MOST_EXCESS = 0.1;

    private final Level level;
    /** By resource, then by side. */
    private final double[][] most;

    private final double[] unit;
    private final SeededRandom random;

    /** The shares are fractions of this level's totals, one for each side. */
    Bisection(Level level, TargetShares shares, SeededRandom random) {
        this.level = level;
        this.random = random;
        most = new double[level.resources()][];
        unit = new double[most.length];
        double allMemory = Math.max(level.size(), Level.sum(level.column(GoalPrices.MEMORY)));
        for (int resource = 0; resource < most.length; resource++) {
            double total = Level.sum(level.column(resource));
            most[resource] = new double[] {total * shares.share()[resource][0], total * shares.share()[resource][1]};
            unit[resource] = resource == GoalPrices.MEMORY ? 1 : allMemory / Math.max(1, total);
        }
    }

    /** The side of each vertex: the best of several attempts. The first runs to its end, as half a cooling is of no use. */
    int[] best(MultilevelBudget.Bisections budget, Connectivity connectivity, RunClock clock) {
        int sweeps = budget.sweeps();
        int[] best = new int[0];
        double least = Double.POSITIVE_INFINITY;
        double excess = 0;
        for (int attempt = 0; attempt < budget.attempts() && (attempt == 0 || !clock.expired()); attempt++) {
            Hierarchy hierarchy = new Hierarchy(level, COARSEST, budget.growth(), random, ThreadPool.CALLER);
            PartPrices[] limits = new PartPrices[most.length];
            for (int resource = 0; resource < most.length; resource++) {
                limits[resource] = PartPrices.limit(most[resource], unit[resource], 0);
            }
            GoalPrices prices = new GoalPrices(limits, 1);
            int[] side = grown(hierarchy.coarsest());
            connectivity.mend(hierarchy.coarsest().graph(), side, 2, ThreadPool.CALLER);
            CutAnnealer annealer = annealer(hierarchy.coarsest(), side, prices);
            connectivity.guard(annealer).cool(4 * sweeps, HOT, COLD, connectivity != Connectivity.GUARDED, () -> false);
            while (hierarchy.height() > 0) {
                side = hierarchy.project(side);
                connectivity.mend(hierarchy.coarsest().graph(), side, 2, ThreadPool.CALLER);
                annealer = annealer(hierarchy.coarsest(), side, prices);
                connectivity.guard(annealer).cool(sweeps, HOT, COLD, false, () -> false);
            }
            if (connectivity == Connectivity.MENDED) {
                connectivity.mend(level.graph(), side, 2, ThreadPool.CALLER);
                annealer = annealer(level, side, prices);
            }
            double cost = (annealer.cut() + 1) * (1 + EXCESS_COST * excess(annealer));
            if (cost < least) {
                least = cost;
                best = side;
                excess = excess(annealer);
            }
        }
        // Mending a small level can hand over most of a side.
        return connectivity == Connectivity.MENDED && excess > MOST_EXCESS ? across() : best;
    }

    private CutAnnealer annealer(Level graph, int[] side, GoalPrices prices) {
        return new CutAnnealer(graph, side, ONE_KIND, prices, BorderCost.FLAT, random.nextLong(), ThreadPool.CALLER);
    }

    private double excess(CutAnnealer annealer) {
        double excess = 0;
        for (int total = 0; total < 2 * most.length; total++) {
            excess += Math.max(0, annealer.totals()[total] / (most[total / 2][total % 2] + 1e-9) - 1);
        }
        return excess;
    }

    /** The side of each vertex without any search: one cut across the longest way, as even as the vertices allow. */
    int[] across() {
        int[] order = breadthFirst(level.graph(), random.nextInt(level.size()));
        return filled(level, breadthFirst(level.graph(), order[order.length - 1]), 0.5);
    }

    private int[] grown(Level coarsest) {
        return filled(coarsest, breadthFirst(coarsest.graph(), random.nextInt(coarsest.size())), 0);
    }

    /**
     * Side 0 takes vertices in order until it has its work.
     *
     * @param needed the share of a vertex's work that must still be missing for it to be taken
     */
    private int[] filled(Level graph, int[] order, double needed) {
        int[] side = Indices.filled(order.length, 1);
        double[] work = most[GoalPrices.WORK];
        boolean timed = work[0] + work[1] > 0;
        double left = timed ? work[0] : order.length / 2.0;
        for (int i = 0; i < order.length - 1; i++) {
            float weight = timed ? graph.weight()[0][order[i]] : 1;
            if (i > 0 && left <= needed * weight) {
                break;
            }
            side[order[i]] = 0;
            left -= weight;
        }
        return side;
    }

    /** All vertices, piece after piece. */
    private static int[] breadthFirst(Graph graph, int first) {
        int n = graph.start().length - 1;
        int[] queue = new int[n];
        boolean[] queued = new boolean[n];
        for (int head = 0, size = 0, root = first; head < n; head++) {
            for (; head == size; root = (root + 1) % n) {
                if (!queued[root]) {
                    queued[root] = true;
                    queue[size++] = root;
                }
            }
            int v = queue[head];
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                if (!queued[graph.neighbors()[e]]) {
                    queued[graph.neighbors()[e]] = true;
                    queue[size++] = graph.neighbors()[e];
                }
            }
        }
        return queue;
    }
}
