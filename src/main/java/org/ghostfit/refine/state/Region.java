package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;

/**
 * A few parts, or the cells along their border, as a level of its own. Moves between its parts change no total of
 * another, so regions without a common part are independent, and any thread or rank can solve one.
 *
 * <p>What a part has outside the region is one fixed vertex, with all its weight and needs.
 *
 * @param owner of each vertex now, with the parts numbered from 0
 */
public record Region(Level level, int[] owner, SearchGoal goal, Energy energy, long seed) {
    /**
     * What a solver made of a region.
     *
     * @param moved the vertices that changed parts
     * @param to their parts, as the region numbers them
     * @param memory of each part afterwards
     * @param cost by which several results for one region are compared
     * @param states that the DP kept
     */
    public record Result(int[] moved, int[] to, long[] memory, double cost, long states) {
        public void write(Packet packet) {
            packet.put(moved);
            packet.put(to);
            packet.put(memory);
            packet.putDouble(cost);
            packet.put(states);
        }

        public static Result read(Packet packet) {
            return new Result(
                    packet.nextInts(), packet.nextInts(), packet.nextLongs(), packet.nextDouble(), packet.nextLong());
        }
    }

    /** Of the present owners, under the region's energy. */
    public Assignment assignment() {
        Prices prices = new Prices(goal, (double) ExactMath.sum(level.column(SearchGoal.MEMORY)));
        Assignment assignment = new Assignment(level, goal, prices, owner.clone(), ThreadPool.CALLER);
        assignment.use(energy);
        assignment.prepare(1);
        return assignment;
    }

    public Region with(SearchGoal other) {
        return new Region(level, owner, other, energy, seed);
    }

    public Region withSeed(long other) {
        return new Region(level, owner, goal, energy, other);
    }

    public Result result(Assignment solved, double cost, long states) {
        IntArrayList changed = new IntArrayList();
        int[] now = solved.owner();
        for (int v = 0; v < owner.length; v++) {
            if (now[v] != owner[v]) {
                changed.add(v);
            }
        }
        int[] moved = changed.toIntArray();
        return new Result(moved, Indices.pick(now, moved), solved.memory(), cost, states);
    }

    public void write(Packet packet) {
        level.write(packet);
        packet.put(owner);
        goal.write(packet);
        energy.write(packet);
        packet.put(seed);
    }

    public static Region read(Packet packet) {
        return new Region(
                Level.read(packet), packet.nextInts(), SearchGoal.read(packet), Energy.read(packet), packet.nextLong());
    }
}
