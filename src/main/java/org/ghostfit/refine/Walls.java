package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Indices;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * Adds walls to the tariffs: steep ones at the user's limits, and low ones just under the best that has been reached.
 *
 * <p>Equal walls would leave an excess stuck among neighbours that are all full. So a part's wall is as many times
 * steeper as it is steps away from a part with room, and an excess rolls down that slope.
 */
final class Walls {
    /** In prices of a ghost. */
    private static final double AT_LIMIT = 15;

    private static final double AT_BEST = 1;

    private final Parts parts;
    private final Goal goal;
    private final Ledger ledger;
    private final int k;
    /** A typical cell's time and memory. */
    private final double[] grain;

    Walls(Problem problem, Goal goal, Ledger ledger) {
        parts = problem.parts();
        this.goal = goal;
        this.ledger = ledger;
        k = parts.count();
        grain = new double[] {
            Math.max(1, Arrays.stream(ledger.totals(), 0, k).sum() / problem.cells()),
            Math.max(1, (double) Exact.sum(problem.weights().memory()) / problem.cells())
        };
    }

    /** @param urgency multiplies the walls at the user's limits */
    Tariff[] tariffs(Prices prices, double stiffness, double urgency, List<List<Pair>> borders) {
        Goal.Standing best = ledger.best();
        long makespan = parts.limited() ? Math.max(goal.makespanLimit(), best.makespan() - 1) : goal.makespanLimit();
        long[] mostWork = parts.workWithin(makespan);
        long[] mostMemory = parts.capacity().clone();
        if (!parts.limited()) {
            Arrays.fill(mostMemory, best.peakMemory() - 1);
        }
        // Under capacities the makespan always yields to them, even where its limit is in reach.
        double workWall =
                !parts.limited() ? urgency * AT_LIMIT : best.overfill() > 0 ? AT_BEST : urgency * AT_LIMIT / 16;
        boolean peakToBeat = goal.isMet(best) && urgency >= 1;
        double memoryWall = parts.limited() ? urgency * AT_LIMIT : peakToBeat ? AT_BEST : 0;
        double[] totals = ledger.totals();
        IntArrayList[] neighbours = neighbours(borders);
        Tariff[] tariffs = prices.tariffs(k, stiffness);
        for (int resource = 0; resource < 2; resource++) {
            long[] most = resource == 0 ? mostWork : mostMemory;
            double wall =
                    prices.scale() * (resource == 0 ? workWall * prices.work().unit() : memoryWall);
            double[] room = new double[k];
            for (int part = 0; part < k; part++) {
                room[part] = ((double) most[part] - totals[resource * k + part]) / grain[resource];
            }
            int[] steps = stepsToRoom(room, neighbours);
            for (int part = 0; part < k; part++) {
                tariffs[resource * k + part] = tariffs[resource * k + part].walled(
                        (double) most[part], wall * grain[resource] / 2, wall * Math.max(1, steps[part]));
            }
        }
        for (int part = 0; part < k && parts.limited(); part++) {
            double excess = totals[k + part] - (double) mostMemory[part];
            // With wide neighbourhoods no single move may free memory, so an overfull part is also made to shed work.
            if (excess > 0 && urgency > 1) {
                double kept = totals[part] * (1 - excess / totals[k + part]) - Math.sqrt(urgency) * grain[0];
                tariffs[part] = tariffs[part].walled(
                        kept, 0, prices.scale() * prices.work().unit() * memoryWall / 2);
            }
        }
        return tariffs;
    }

    private IntArrayList[] neighbours(List<List<Pair>> borders) {
        IntArrayList[] neighbours = new IntArrayList[k];
        Arrays.setAll(neighbours, part -> new IntArrayList());
        for (List<Pair> matching : borders) {
            for (Pair pair : matching) {
                neighbours[pair.first()].add(pair.second());
                neighbours[pair.second()].add(pair.first());
            }
        }
        return neighbours;
    }

    /** From each part to the nearest with room for a typical cell; −1 if there is no way. */
    private int[] stepsToRoom(double[] room, IntArrayList[] neighbours) {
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
            for (int i = 0; i < neighbours[part].size(); i++) {
                int other = neighbours[part].getInt(i);
                if (steps[other] < 0) {
                    steps[other] = steps[part] + 1;
                    queue.add(other);
                }
            }
        }
        return steps;
    }
}
