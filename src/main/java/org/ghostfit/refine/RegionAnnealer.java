package org.ghostfit.refine;

import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.Metropolis;

/** Sweeps of single-cell moves over a region's border, at one temperature, on the true memory of both parts. */
final class RegionAnnealer {
    /** A cut face, in ghosts. It breaks the many ties in favour of smooth borders. */
    private static final double FACE_COST = 0.05;

    private final GainCache sides;
    private final long[][] time;
    private final CostCurve[] curves;
    private final long[] totals;
    private final Metropolis metropolis;
    private final double temperature;
    private final double faceCost;
    private final int leastSize;
    private double energy;

    private RegionAnnealer(Region region, GainCache sides) {
        this.sides = sides;
        time = region.instance().time();
        curves = region.curves();
        totals = sides.totals();
        metropolis = new Metropolis(region.seed());
        double price = (curves[2].price((double) totals[2]) + curves[3].price((double) totals[3])) / 2;
        double ghost = price * typicalMemory(region.instance().memory());
        temperature = region.settings().temperature() * ghost;
        faceCost = FACE_COST * ghost;
        leastSize = region.settings().free() ? 0 : 1;
        energy = region.energy(totals);
    }

    static void run(Region region, GainCache sides) {
        RegionAnnealer annealing = new RegionAnnealer(region, sides);
        for (int sweep = 0; sweep < region.settings().sweeps(); sweep++) {
            if (region.settings().free()) {
                for (int cell = 0; cell < sides.cells(); cell++) {
                    annealing.weigh(cell);
                }
            } else {
                annealing.sweepBorder();
            }
        }
    }

    private static double typicalMemory(long[][] memory) {
        double sum = 0;
        for (int item = 0; item < memory[0].length; item++) {
            sum += (double) Math.max(memory[0][item], memory[1][item]);
        }
        return sum == 0 ? 1 : sum / memory[0].length;
    }

    private void sweepBorder() {
        long[] border = sides.border();
        for (int word = 0; word < border.length; word++) {
            for (long bits = border[word]; bits != 0; bits &= (bits - 1) & border[word]) {
                weigh(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
    }

    private void weigh(int cell) {
        int from = sides.side(cell);
        int to = 1 - from;
        double after = curves[from].cost((double) (totals[from] - time[from][cell]))
                + curves[to].cost((double) (totals[to] + time[to][cell]))
                + curves[2 + from].cost((double) (totals[2 + from] - sides.freed(cell)))
                + curves[2 + to].cost((double) (totals[2 + to] + sides.added(cell)));
        double rise = after - energy + faceCost * sides.cutChange(cell);
        if (rise < temperature * metropolis.tolerance() && sides.size(from) > leastSize) {
            sides.move(cell);
            energy = after;
        }
    }
}
