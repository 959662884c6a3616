package org.ghostfit.refine;

import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.refine.cost.CostCurve;

/**
 * The cells along the border of two parts, its sides 0 and 1, with all that is needed to move them. Moves between two
 * parts change no third part's memory, so regions without a common part are independent, and any rank can solve one.
 *
 * @param instance whose base is what the sides have without any of these cells
 * @param side of each cell now
 * @param faces among these cells
 * @param fixedFaces at 2 × cell + side: the cell's face neighbors there that are not in the region
 * @param sizes the cells of each side, in the region or not
 * @param curves in the order of the totals
 */
record Region(
        Instance instance,
        int[] side,
        Rows faces,
        int[] fixedFaces,
        int[] sizes,
        CostCurve[] curves,
        RoundSettings settings,
        long seed) {
    /** The cells that changed sides, and the totals afterwards. */
    record Result(int[] moved, long[] totals, long states) {
        void write(Packet packet) {
            packet.put(moved);
            packet.put(totals);
            packet.put(states);
        }

        static Result read(Packet packet) {
            return new Result(packet.nextInts(), packet.nextLongs(), packet.nextLong());
        }
    }

    Result solve() {
        GainCache sides = new GainCache(this);
        RegionAnnealer.run(this, sides);
        long states = settings.windowStates() > 0 ? new DpWindows(this, sides).run() : 0;
        return new Result(sides.moved(side), sides.totals(), states);
    }

    double energy(long[] totals) {
        return curves[0].cost((double) totals[0])
                + curves[1].cost((double) totals[1])
                + curves[2].cost((double) totals[2])
                + curves[3].cost((double) totals[3]);
    }

    void write(Packet packet) {
        instance.write(packet);
        packet.put(side);
        packet.put(faces);
        packet.put(fixedFaces);
        packet.put(sizes);
        for (CostCurve costCurve : curves) {
            costCurve.write(packet);
        }
        settings.write(packet);
        packet.put(seed);
    }

    static Region read(Packet packet) {
        return new Region(
                Instance.read(packet),
                packet.nextInts(),
                packet.nextRows(),
                packet.nextInts(),
                packet.nextInts(),
                new CostCurve[] {
                    CostCurve.read(packet), CostCurve.read(packet), CostCurve.read(packet), CostCurve.read(packet)
                },
                RoundSettings.read(packet),
                packet.nextLong());
    }
}
