package org.ghostfit.refine.region;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * The balancer. A side that is over a limit gives up border cells for as long as that lowers the energy: first those
 * that cost least for what they rid it of. Annealing would take whichever it met first, and leave a ragged border.
 */
final class ExcessShedder {
    private final Region region;
    private final GainCache gains;
    private final MoveEnergy energy;
    private final int total;
    private final int side;
    /** A cell's rank above, its number below. An entry counts only if the cell still has that rank. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private ExcessShedder(Region region, GainCache gains, MoveEnergy energy, int total) {
        this.region = region;
        this.gains = gains;
        this.energy = energy;
        this.total = total;
        side = total % 2;
    }

    static void run(Region region, GainCache gains, MoveEnergy energy) {
        for (int total = 0; total < gains.totals.length; total++) {
            if (isOver(region, gains, total)) {
                new ExcessShedder(region, gains, energy, total).shed();
            }
        }
    }

    private static boolean isOver(Region region, GainCache gains, int total) {
        CostCurve curve = region.costs().curves()[total];
        return curve.slope() > 0 && (double) gains.totals[total] > curve.hard();
    }

    private void shed() {
        for (int cell = 0; cell < gains.side.length; cell++) {
            offer(cell);
        }
        Graph faces = region.faces().among();
        while (!queue.isEmpty() && isOver(region, gains, total)) {
            long entry = queue.dequeueLong();
            int cell = (int) entry;
            if (gains.side[cell] != side || entry != entryOf(cell)) {
                offer(cell);
            } else if (energy.rise(cell) < 0 && energy.move(cell)) {
                for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                    offer(faces.neighbors()[e]);
                }
            }
        }
    }

    private void offer(int cell) {
        if (gains.side[cell] == side && gains.onBorder(cell)) {
            queue.enqueue(entryOf(cell));
        }
    }

    private long entryOf(int cell) {
        CostCurve[] curves = region.costs().curves();
        long relief =
                switch (total / 2) {
                    case GoalPrices.WORK -> region.instance().time()[side][cell];
                    case GoalPrices.MEMORY -> gains.freed[cell];
                    default -> region.loads()[total / 2 - GoalPrices.FIRST_LOAD][cell];
                };
        double cost = energy.borderRise(cell)
                + (region.costs().cut() > 0 ? 0 : curves[2].floor() * (double) (gains.added[cell] - gains.freed[cell]));
        int bits = Float.floatToIntBits(
                (float) (cost < 0 ? cost * (double) relief : (cost + 1e-3 * energy.unit()) / ((double) relief + 1e-3)));
        // This puts the bits of negative floats in their order too.
        return (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << Integer.SIZE | cell;
    }
}
