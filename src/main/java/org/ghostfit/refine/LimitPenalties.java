package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * Adds penalties to the cost curves: steep ones at the user's limits, and low ones just under the best that has been
 * reached.
 *
 * <p>Equal penalties would leave an excess stuck among neighbors that are all full. So a part's penalty is as many times
 * steeper as it is steps away from a part with room, and an excess moves along that slope.
 */
final class LimitPenalties {
    /** In prices of a ghost. */
    private static final double AT_LIMIT = 15;

    private static final double AT_BEST = 1;

    private static final int STEEPEST = 24;

    private final Parts parts;
    private final Goal goal;
    private final PartitionState state;
    private final long base;
    private final int k;
    /** By resource: what a typical cell has of it, among those that have any. */
    private final double[] grain;

    LimitPenalties(Problem problem, Items items, Goal goal, PartitionState state) {
        parts = problem.parts();
        this.goal = goal;
        this.state = state;
        base = items.base();
        k = parts.count();
        grain = new double[state.resources()];
        for (int part = 0; part < k; part++) {
            grain[GoalPrices.WORK] += (double) state.total(GoalPrices.WORK, part) / problem.cells();
        }
        grain[GoalPrices.MEMORY] = (double) items.allMemory() / problem.cells();
        for (int load = 0; load < goal.loads().size(); load++) {
            grain[GoalPrices.FIRST_LOAD + load] = Arrays.stream(
                            goal.loads().get(load).weight())
                    .filter(weight -> weight > 0)
                    .average()
                    .orElse(1);
        }
        Arrays.setAll(grain, resource -> Math.max(1, grain[resource]));
    }

    /** Changes the curves in place. The urgency multiplies the penalties at the user's limits. */
    CostCurve[] addTo(CostCurve[] curves, GoalPrices prices, double urgency, List<List<PartPair>> borders) {
        Goal.Standing best = state.best();
        Rows neighbors = neighbors(borders);
        boolean peakToBeat = goal.objective() == Objective.PEAK && goal.isMet(best) && urgency >= 1;
        for (int resource = 0; resource < grain.length; resource++) {
            long[] most = state.limits(resource);
            double[] slope = new double[k];
            Arrays.fill(slope, slope(resource, urgency));
            if (resource == GoalPrices.WORK && goal.objective() == Objective.MAKESPAN) {
                most = parts.workWithin(Math.max(goal.makespanLimit(), best.makespan() - 1));
            }
            for (int part = 0; part < k && resource == GoalPrices.MEMORY && peakToBeat; part++) {
                if (best.value() - 1 - base < most[part]) {
                    most[part] = best.value() - 1 - base;
                    slope[part] = AT_BEST;
                }
            }
            int[] steps = stepsToRoom(withRoom(resource, most), neighbors);
            double unit = prices.scale() * prices.unit(resource);
            for (int part = 0; part < k; part++) {
                curves[resource * k + part] = curves[resource * k + part].withPenalty(
                        (double) most[part],
                        unit * slope[part] * grain[resource] / 2,
                        unit * slope[part] * Math.max(1, steps[part]));
            }
        }
        if (parts.limited() && urgency > 1) {
            shedWork(curves, prices.scale() * prices.unit(GoalPrices.WORK) * urgency * AT_LIMIT / 2, urgency);
        }
        return curves;
    }

    /**
     * Penalties alone, under which an excess takes a shortest way: it fills the nearest parts that have room in every
     * resource, never beyond it, and passes only through full parts that are nearer to such a part.
     */
    CostCurve[] alongShortestPaths(GoalPrices prices, List<List<PartPair>> borders) {
        BitSet room = new BitSet();
        room.set(0, k);
        for (int resource = 0; resource < grain.length; resource++) {
            room.and(withRoom(resource, state.limits(resource)));
        }
        int[] steps = stepsToRoom(room, neighbors(borders));
        CostCurve[] curves = new CostCurve[grain.length * k];
        for (int resource = 0; resource < grain.length; resource++) {
            long[] most = state.limits(resource);
            for (int part = 0; part < k; part++) {
                // Each step doubles the slope, so that it still leads on where two resources are traded unevenly.
                double slope = prices.unit(resource)
                        * AT_LIMIT
                        * StrictMath.pow(2, steps[part] == 0 ? STEEPEST : Math.min(STEEPEST - 2, steps[part]));
                curves[resource * k + part] = CostCurve.FREE.withPenalty((double) most[part], 0, slope);
            }
        }
        return curves;
    }

    /** Balance always yields to the capacities, and a makespan that is the objective yields to the loads too. */
    private double slope(int resource, double urgency) {
        if (resource == GoalPrices.MEMORY) {
            return parts.limited() ? urgency * AT_LIMIT : 0;
        }
        if (state.best().overfill() > 0) {
            return goal.objective() == Objective.MAKESPAN ? AT_BEST : Math.min(4 * AT_BEST, urgency * AT_LIMIT);
        }
        return urgency * AT_LIMIT / (resource == GoalPrices.WORK && goal.objective() == Objective.MAKESPAN ? 16 : 1);
    }

    /** With wide neighborhoods no single move may free memory, so an overfull part is also made to shed work. */
    private void shedWork(CostCurve[] curves, double slope, double urgency) {
        for (int part = 0; part < k; part++) {
            double memory = (double) state.total(GoalPrices.MEMORY, part);
            double excess = memory + (double) base - (double) parts.capacity()[part];
            if (excess > 0 && memory > 0) {
                double kept = (double) state.total(GoalPrices.WORK, part) * (1 - excess / memory)
                        - Math.sqrt(urgency) * grain[GoalPrices.WORK];
                curves[part] = curves[part].withPenalty(kept, 0, slope);
            }
        }
    }

    private Rows neighbors(List<List<PartPair>> borders) {
        IntArrayList ends = new IntArrayList();
        for (List<PartPair> matching : borders) {
            for (PartPair pair : matching) {
                ends.add(pair.first());
                ends.add(pair.second());
            }
        }
        int[] partOfEnd = ends.toIntArray();
        Rows places = Rows.groupedBy(partOfEnd, k);
        Arrays.setAll(places.values(), i -> partOfEnd[places.values()[i] ^ 1]);
        return places;
    }

    private BitSet withRoom(int resource, long[] most) {
        BitSet room = new BitSet();
        for (int part = 0; part < k; part++) {
            room.set(part, (double) most[part] - (double) state.total(resource, part) >= grain[resource]);
        }
        return room;
    }

    /** From each part to the nearest with room for a typical cell; −1 if there is no way. */
    private int[] stepsToRoom(BitSet room, Rows neighbors) {
        int[] steps = Indices.filled(k, -1);
        IntArrayList queue = new IntArrayList();
        for (int part = 0; part < k; part++) {
            if (room.get(part)) {
                steps[part] = 0;
                queue.add(part);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            int part = queue.getInt(head);
            for (int e = neighbors.start()[part]; e < neighbors.start()[part + 1]; e++) {
                int other = neighbors.values()[e];
                if (steps[other] < 0) {
                    steps[other] = steps[part] + 1;
                    queue.add(other);
                }
            }
        }
        return steps;
    }
}
