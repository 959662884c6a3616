package org.ghostfit.refine.region;

import java.util.Arrays;
import org.ghostfit.mesh.ConnectivityGuard;
import org.ghostfit.refine.cost.CostCurve;
import org.jspecify.annotations.Nullable;

/** Says what moving one cell of a region would cost, and makes the moves that the round's settings allow. */
final class MoveEnergy {
    /** Where memory is the goal: a cut face, in ghosts. It breaks the many ties in favour of smooth borders. */
    private static final double FACE_COST = 0.05;

    /** The most that the cut may then weigh in one move, however heavy a face is. */
    private static final double MOST_FOR_FACES = 1;

    private final GainCache gains;
    private final long[][] time;
    private final long[][] loads;
    private final int[] away;
    private final CostCurve[] curves;
    private final double unit;
    private final double cutCost;
    private final double mostCutCost;
    private final double moveCost;
    private final int leastSize;
    private final int[] fixed;
    private final @Nullable ConnectivityGuard guard;
    /** Of the work and the memory of both sides, now and after the move that was last weighed. */
    private double energy;

    private double weighed;

    MoveEnergy(Region region, GainCache gains) {
        this.gains = gains;
        time = region.instance().time();
        loads = region.loads();
        away = region.awayOnSide1();
        Region.Costs costs = region.costs();
        curves = costs.curves();
        moveCost = costs.move();
        long[] totals = gains.totals;
        if (costs.cut() > 0) {
            unit = costs.cut() * (double) costs.typicalWeight();
            cutCost = costs.cut();
            mostCutCost = Double.MAX_VALUE;
        } else {
            double price = (curves[2].price((double) totals[2]) + curves[3].price((double) totals[3])) / 2;
            unit = price * typicalMemory(region.instance().memory());
            cutCost = FACE_COST * unit / (double) costs.typicalWeight();
            mostCutCost = MOST_FOR_FACES * unit;
        }
        leastSize = region.settings().moves() == RoundSettings.Moves.ANY ? 0 : 1;
        guard = region.settings().moves() == RoundSettings.Moves.CONNECTED
                ? new ConnectivityGuard(region.faces().among(), gains.side)
                : null;
        fixed = region.faces().fixed();
        energy = region.energy(Arrays.copyOf(totals, 4));
    }

    private static double typicalMemory(long[][] memory) {
        double sum = 0;
        double squares = 0;
        int dear = 0;
        for (int item = 0; item < memory[0].length; item++) {
            double cost = (double) Math.max(memory[0][item], memory[1][item]);
            sum += cost;
            squares += cost * cost;
            dear += cost > 0 ? 1 : 0;
        }
        // Where a few nodes outweigh many faces, the nodes set the scale.
        return sum == 0 ? 1 : Math.sqrt(squares / sum / (sum / dear)) * sum / memory[0].length;
    }

    /** The energy of a typical ghost or cut face here, whichever the goal counts. */
    double unit() {
        return unit;
    }

    /** By how much the energy would rise. */
    double rise(int cell) {
        long[] totals = gains.totals;
        int from = gains.side[cell];
        int to = 1 - from;
        weighed = curves[from].cost((double) (totals[from] - time[from][cell]))
                + curves[to].cost((double) (totals[to] + time[to][cell]))
                + curves[2 + from].cost((double) (totals[2 + from] - gains.freed[cell]))
                + curves[2 + to].cost((double) (totals[2 + to] + gains.added[cell]));
        double rise = weighed - energy + borderRise(cell);
        return loads.length == 0 ? rise : rise + loadsRise(cell, from, to);
    }

    /** The share of the rise that does not depend on the sides' totals: that of the cut and of the moved cells. */
    double borderRise(int cell) {
        double cut = cutCost * (double) gains.cutChange[cell];
        cut = cut > mostCutCost ? mostCutCost : cut < -mostCutCost ? -mostCutCost : cut;
        return away.length == 0 ? cut : cut + moveCost * away[cell] * (1 - 2 * gains.side[cell]);
    }

    private double loadsRise(int cell, int from, int to) {
        double rise = 0;
        for (int load = 0, at = 4; load < loads.length; load++, at += 2) {
            double weight = (double) loads[load][cell];
            if (weight > 0) {
                double giving = (double) gains.totals[at + from];
                double taking = (double) gains.totals[at + to];
                rise += curves[at + from].cost(giving - weight)
                        - curves[at + from].cost(giving)
                        + curves[at + to].cost(taking + weight)
                        - curves[at + to].cost(taking);
            }
        }
        return rise;
    }

    /** Moves the cell whose {@link #rise} was last asked for, if it may move. */
    boolean move(int cell) {
        if (gains.sizes[gains.side[cell]] <= leastSize || (guard != null && !keepsPieces(guard, cell))) {
            return false;
        }
        gains.move(cell);
        energy = weighed;
        return true;
    }

    /** No path to a neighbor outside the region can be checked. */
    private boolean keepsPieces(ConnectivityGuard paths, int cell) {
        return gains.beside(cell) <= 1 || (fixed[2 * cell + gains.side[cell]] == 0 && paths.mayLeave(cell));
    }
}
