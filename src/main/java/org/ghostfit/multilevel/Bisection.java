package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.PartPrices;

/** Splits a level with one kind of time in two, with few cut edges, and with both time and memory as asked. */
final class Bisection {
    private static final int COARSEST = 60;
    private static final int[] ONE_KIND = {0, 0};
    private static final double HOT = 0.8;
    private static final double COLD = 0.1;
    /** When attempts are compared, an excess of 1% weighs as much as so many percent of cut. */
    private static final double EXCESS_COST = 3;

    private final Level level;
    private final double[] work;
    private final double[] room;
    private final double workUnit;
    private final SeededRandom random;

    /** The shares are fractions of this level's totals, one for each side. */
    Bisection(Level level, TargetShares shares, SeededRandom random) {
        this.level = level;
        this.random = random;
        double time = Level.sum(level.time()[0]);
        double memory = Level.sum(level.memory());
        work = Arrays.stream(shares.work()).map(share -> share * time).toArray();
        room = Arrays.stream(shares.room()).map(share -> share * memory).toArray();
        workUnit = Math.max(level.size(), memory) / Math.max(1, time);
    }

    /** The side of each vertex: the best of several attempts. */
    int[] best(int attempts, int sweeps) {
        int[] best = new int[0];
        double least = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < attempts; attempt++) {
            Hierarchy hierarchy = Hierarchy.of(level, COARSEST, false, random);
            GoalPrices prices = new GoalPrices(
                    new PartPrices(work, 1, GoalPrices.LIMIT_BUDGET, workUnit, 0),
                    new PartPrices(room, 1, GoalPrices.LIMIT_BUDGET, 1, 0));
            Level coarsest = hierarchy.levels().get(hierarchy.top());
            int[] side = grown(coarsest);
            CutAnnealer annealing = annealing(coarsest, side, prices);
            annealing.cool(4 * sweeps, HOT, COLD, true, () -> false);
            for (int index = hierarchy.top() - 1; index >= 0; index--) {
                side = hierarchy.project(index, side);
                annealing = annealing(hierarchy.levels().get(index), side, prices);
                annealing.cool(sweeps, HOT, COLD, false, () -> false);
            }
            double cost = cost(annealing);
            if (cost < least) {
                least = cost;
                best = side;
            }
        }
        return best;
    }

    private CutAnnealer annealing(Level graph, int[] side, GoalPrices prices) {
        return new CutAnnealer(graph, side, ONE_KIND, prices, CutAnnealer.Cut.FLAT, random.nextLong());
    }

    private double cost(CutAnnealer annealing) {
        double excess = 0;
        for (int side = 0; side < 2; side++) {
            excess += Math.max(0, annealing.totals()[side] / (work[side] + 1e-9) - 1)
                    + Math.max(0, annealing.totals()[2 + side] / (room[side] + 1e-9) - 1);
        }
        return (Math.max(0, annealing.cut()) + 1) * (1 + EXCESS_COST * excess);
    }

    /** Side 0 grows breadth first from a random vertex, piece after piece, until it has its work. */
    private int[] grown(Level coarsest) {
        Graph graph = coarsest.graph();
        int n = coarsest.size();
        int[] shuffled = Indices.identity(n);
        random.shuffle(shuffled, 0, n);
        int[] order = Indices.pick(shuffled, graph.renumbered(shuffled).breadthFirstOrder());
        int[] side = Indices.filled(n, 1);
        boolean timed = work[0] + work[1] > 0;
        double left = timed ? work[0] : n / 2.0;
        for (int i = 0; i < n - 1 && (i == 0 || left > 0); i++) {
            side[order[i]] = 0;
            left -= timed ? coarsest.time()[0][order[i]] : 1;
        }
        return side;
    }
}
