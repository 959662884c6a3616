package org.ghostfit.refine.region;

import java.util.Arrays;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.CostCurve;

/**
 * The cells along the border of two parts, its sides 0 and 1, with all that is needed to move them. Moves between two
 * parts change no total of a third, so regions without a common part are independent, and any rank can solve one.
 * Totals are listed by resource and then by side.
 *
 * @param instance whose base is what the sides have without any of these cells
 * @param side of each cell now
 * @param sizes the cells of each side, in the region or not
 * @param loads by further load, then by cell
 * @param loadTotals of those loads now
 * @param awayOnSide1 by cell: how many more real cells are away from home with it on side 1; empty if that is free
 */
public record Region(
        Instance instance,
        int[] side,
        Faces faces,
        int[] sizes,
        long[][] loads,
        long[] loadTotals,
        int[] awayOnSide1,
        Costs costs,
        RoundSettings settings,
        long seed) {
    /**
     * The faces of the region's cells.
     *
     * @param fixed at 2 × cell + side: the cell's face neighbors there that are not in the region
     * @param fixedWeight by cell: the weight of its faces to those on side 0, less that to those on side 1
     */
    public record Faces(Graph among, int[] fixed, long[] fixedWeight) {}

    /**
     * The terms of the energy.
     *
     * @param curves in the order of the totals
     * @param cut of a unit of cut weight; 0 if it only breaks ties
     * @param move of a real cell that is away from home
     */
    public record Costs(CostCurve[] curves, double cut, long typicalWeight, double move) {}

    /** The cells that changed sides, the totals afterwards, and how much the cut's weight has grown. */
    public record Result(int[] moved, long[] totals, long cutChange, long states) {
        public void write(Packet packet) {
            packet.put(moved);
            packet.put(totals);
            packet.put(cutChange);
            packet.put(states);
        }

        public static Result read(Packet packet) {
            return new Result(packet.nextInts(), packet.nextLongs(), packet.nextLong(), packet.nextLong());
        }
    }

    public Result solve() {
        GainCache gains = new GainCache(this);
        MoveEnergy energy = new MoveEnergy(this, gains);
        if (settings.sheds()) {
            ExcessShedder.run(this, gains, energy);
        }
        RegionAnnealer.run(this, gains, energy);
        return result(gains, settings.windowStates() > 0 ? new DpWindows(this, gains).run() : 0);
    }

    /** The result of moving every cell to the other side, whatever that costs. */
    public Result moveAll() {
        GainCache gains = new GainCache(this);
        for (int cell = 0; cell < side.length; cell++) {
            gains.move(cell);
        }
        return result(gains, 0);
    }

    private Result result(GainCache gains, long states) {
        return new Result(gains.moved(side), gains.totals(), gains.cutGrowth(), states);
    }

    /** Of the first so many totals. */
    public double energy(long[] totals) {
        double energy = 0;
        for (int total = 0; total < totals.length; total++) {
            energy += costs.curves()[total].cost((double) totals[total]);
        }
        return energy;
    }

    public void write(Packet packet) {
        instance.write(packet);
        packet.put(side);
        packet.put(faces.among().start());
        packet.put(faces.among().neighbors());
        packet.put(faces.among().weights());
        packet.put(faces.fixed());
        packet.put(faces.fixedWeight());
        packet.put(sizes);
        packet.put(loads);
        packet.put(loadTotals);
        packet.put(awayOnSide1);
        packet.put(costs.curves().length);
        for (CostCurve curve : costs.curves()) {
            curve.write(packet);
        }
        packet.putDouble(costs.cut());
        packet.put(costs.typicalWeight());
        packet.putDouble(costs.move());
        settings.write(packet);
        packet.put(seed);
    }

    public static Region read(Packet packet) {
        return new Region(
                Instance.read(packet),
                packet.nextInts(),
                new Faces(
                        new Graph(packet.nextInts(), packet.nextInts(), packet.nextLongs()),
                        packet.nextInts(),
                        packet.nextLongs()),
                packet.nextInts(),
                packet.nextTable(),
                packet.nextLongs(),
                packet.nextInts(),
                readCosts(packet),
                RoundSettings.read(packet),
                packet.nextLong());
    }

    private static Costs readCosts(Packet packet) {
        CostCurve[] curves = new CostCurve[packet.nextInt()];
        Arrays.setAll(curves, total -> CostCurve.read(packet));
        return new Costs(curves, packet.nextDouble(), packet.nextLong(), packet.nextDouble());
    }
}
