package org.ghostfit.refine;

import org.ghostfit.comm.Packet;
import org.ghostfit.dp.Instance;
import org.ghostfit.model.Rows;

/**
 * The cells along the border of two parts, its sides 0 and 1, with all that is needed to move them. Moves between two
 * parts change no third part's memory, so regions without a common part are independent, and any rank can solve one.
 *
 * @param instance whose base is what the sides have without any of these cells
 * @param side of each cell now
 * @param faces among these cells
 * @param fixedFaces at 2 × cell + side: the cell's face neighbours there that are not in the region
 * @param sizes the cells of each side, in the region or not
 * @param tariffs in the order of the totals
 */
record Region(
        Instance instance,
        int[] side,
        Rows faces,
        int[] fixedFaces,
        int[] sizes,
        Tariff[] tariffs,
        Treatment treatment,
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
        Sides sides = new Sides(this);
        Annealing.run(this, sides);
        long states = treatment.windowStates() > 0 ? new Windows(this, sides).run() : 0;
        return new Result(sides.moved(side), sides.totals(), states);
    }

    double energy(long[] totals) {
        return tariffs[0].cost((double) totals[0])
                + tariffs[1].cost((double) totals[1])
                + tariffs[2].cost((double) totals[2])
                + tariffs[3].cost((double) totals[3]);
    }

    void write(Packet packet) {
        instance.write(packet);
        packet.put(side);
        packet.put(faces);
        packet.put(fixedFaces);
        packet.put(sizes);
        for (Tariff tariff : tariffs) {
            tariff.write(packet);
        }
        treatment.write(packet);
        packet.put(seed);
    }

    static Region read(Packet packet) {
        return new Region(
                Instance.read(packet),
                packet.nextInts(),
                packet.nextRows(),
                packet.nextInts(),
                packet.nextInts(),
                new Tariff[] {Tariff.read(packet), Tariff.read(packet), Tariff.read(packet), Tariff.read(packet)},
                Treatment.read(packet),
                packet.nextLong());
    }
}
