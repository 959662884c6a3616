package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * Adds penalties to the cost curves: steep ones at the user's limits, and low ones just under the best that has been reached.
 *
 * <p>Equal penalties would leave an excess stuck among neighbors that are all full. So a part's penalty is as many times
 * steeper as it is steps away from a part with room, and an excess rolls down that slope.
 */
final class LimitPenalties {
    /** In prices of a ghost. */
    private static final double AT_LIMIT = 15;

    private static final double AT_BEST = 1;

    private final Parts parts;
    private final Goal goal;
    private final PartitionState state;
    private final int k;
    /** A typical cell's time and memory. */
    private final double[] grain;

    LimitPenalties(Problem problem, Goal goal, PartitionState state) {
        parts = problem.parts();
        this.goal = goal;
        this.state = state;
        k = parts.count();
        grain = new double[] {
            Math.max(1, Arrays.stream(state.totals(), 0, k).sum() / problem.cells()),
            Math.max(1, (double) ExactMath.sum(problem.weights().memory()) / problem.cells())
        };
    }

    /** @param urgency multiplies the penalties at the user's limits */
    CostCurve[] curves(GoalPrices prices, double stiffness, double urgency, List<List<PartPair>> borders) {
        Goal.Standing best = state.best();
        long makespan = parts.limited() ? Math.max(goal.makespanLimit(), best.makespan() - 1) : goal.makespanLimit();
        long[] mostWork = parts.workWithin(makespan);
        long[] mostMemory = parts.capacity().clone();
        if (!parts.limited()) {
            Arrays.fill(mostMemory, best.value() - 1);
        }
        // Under capacities the makespan always yields to them, even where its limit is in reach.
        double workSlope =
                !parts.limited() ? urgency * AT_LIMIT : best.overfill() > 0 ? AT_BEST : urgency * AT_LIMIT / 16;
        boolean peakToBeat = goal.isMet(best) && urgency >= 1;
        double memorySlope = parts.limited() ? urgency * AT_LIMIT : peakToBeat ? AT_BEST : 0;
        double[] totals = state.totals();
        IntArrayList[] neighbors = neighbors(borders);
        CostCurve[] curves = prices.curves(k, stiffness);
        for (int resource = 0; resource < 2; resource++) {
            long[] most = resource == 0 ? mostWork : mostMemory;
            double slope =
                    prices.scale() * (resource == 0 ? workSlope * prices.work().unit() : memorySlope);
            double[] room = new double[k];
            for (int part = 0; part < k; part++) {
                room[part] = ((double) most[part] - totals[resource * k + part]) / grain[resource];
            }
            int[] steps = stepsToRoom(room, neighbors);
            for (int part = 0; part < k; part++) {
                curves[resource * k + part] = curves[resource * k + part].withPenalty(
                        (double) most[part], slope * grain[resource] / 2, slope * Math.max(1, steps[part]));
            }
        }
        for (int part = 0; part < k && parts.limited(); part++) {
            double excess = totals[k + part] - (double) mostMemory[part];
            // With wide neighborhoods no single move may free memory, so an overfull part is also made to shed work.
            if (excess > 0 && urgency > 1) {
                double kept = totals[part] * (1 - excess / totals[k + part]) - Math.sqrt(urgency) * grain[0];
                curves[part] = curves[part].withPenalty(
                        kept, 0, prices.scale() * prices.work().unit() * memorySlope / 2);
            }
        }
        return curves;
    }

    private IntArrayList[] neighbors(List<List<PartPair>> borders) {
        IntArrayList[] neighbors = new IntArrayList[k];
        Arrays.setAll(neighbors, part -> new IntArrayList());
        for (List<PartPair> matching : borders) {
            for (PartPair pair : matching) {
                neighbors[pair.first()].add(pair.second());
                neighbors[pair.second()].add(pair.first());
            }
        }
        return neighbors;
    }

    /** From each part to the nearest with room for a typical cell; −1 if there is no way. */
    private int[] stepsToRoom(double[] room, IntArrayList[] neighbors) {
        int[] steps = Indices.filled(k, -1);
        IntArrayList queue = new IntArrayList();
        for (int part = 0; part < k; part++) {
            if (room[part] >= 1) {
                steps[part] = 0;
                queue.add(part);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            int part = queue.getInt(head);
            for (int i = 0; i < neighbors[part].size(); i++) {
                int other = neighbors[part].getInt(i);
                if (steps[other] < 0) {
                    steps[other] = steps[part] + 1;
                    queue.add(other);
                }
            }
        }
        return steps;
    }
}
