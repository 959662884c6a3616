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

    /** The side of each vertex: the best of several attempts. */
    int[] best(MultilevelBudget.Bisections budget, Connectivity connectivity, RunClock clock) {
        int sweeps = budget.sweeps();
        int[] best = new int[0];
        double least = Double.POSITIVE_INFINITY;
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
            double cost = cost(annealer);
            if (cost < least) {
                least = cost;
                best = side;
            }
        }
        return best;
    }

    private CutAnnealer annealer(Level graph, int[] side, GoalPrices prices) {
        return new CutAnnealer(graph, side, ONE_KIND, prices, BorderCost.FLAT, random.nextLong(), ThreadPool.CALLER);
    }

    private double cost(CutAnnealer annealer) {
        double excess = 0;
        for (int total = 0; total < 2 * most.length; total++) {
            excess += Math.max(0, annealer.totals()[total] / (most[total / 2][total % 2] + 1e-9) - 1);
        }
        return (annealer.cut() + 1) * (1 + EXCESS_COST * excess);
    }

    /** Side 0 grows breadth first from a random vertex, piece after piece, until it has its work. */
    private int[] grown(Level coarsest) {
        Graph graph = coarsest.graph();
        int n = coarsest.size();
        int[] side = Indices.filled(n, 1);
        int[] queue = new int[n];
        boolean[] queued = new boolean[n];
        double[] work = most[GoalPrices.WORK];
        boolean timed = work[0] + work[1] > 0;
        double left = timed ? work[0] : n / 2.0;
        for (int head = 0, size = 0, root = random.nextInt(n); head < n - 1 && (head == 0 || left > 0); head++) {
            for (; head == size; root = (root + 1) % n) {
                if (!queued[root]) {
                    queued[root] = true;
                    queue[size++] = root;
                }
            }
            int v = queue[head];
            side[v] = 0;
            left -= timed ? coarsest.weight()[0][v] : 1;
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                if (!queued[graph.neighbors()[e]]) {
                    queued[graph.neighbors()[e]] = true;
                    queue[size++] = graph.neighbors()[e];
                }
            }
        }
        return side;
    }
}
