package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * Cuts the cells into runs of their breadth-first order, and fills one part after another. That makes the fewest cuts
 * that a long mesh allows, and so can fit where every split into compact parts is over a capacity.
 */
final class SweepSplit {
    /** Bisection ends when its range is this fraction of the makespan; refinement does the rest. */
    private static final int STEPS = 1000;

    private final Problem problem;
    private final Items items;
    private final Items.Cursor cursor;
    private final int[] heldBy;

    private SweepSplit(Problem problem) {
        this.problem = problem;
        items = problem.items();
        cursor = items.cursor();
        heldBy = new int[items.count()];
    }

    /**
     * The split that fits with the least makespan, from either end; or else the one whose last part is least over its
     * capacity. The problem must be numbered breadth first.
     */
    static Partition of(Problem problem, long leastMakespan, RunClock clock) {
        SweepSplit sweep = new SweepSplit(problem);
        Optional<int[]> best = Optional.empty();
        long high = Long.MAX_VALUE;
        for (boolean reversed : new boolean[] {false, true}) {
            long low = leastMakespan;
            for (long tried = high; low <= high - high / STEPS - 1 && !clock.expired(); tried = (low + high) >>> 1) {
                long[] work = new long[problem.parts().count()];
                Optional<int[]> owner = sweep.fill(reversed, problem.parts().capacity(), tried, work);
                best = owner.isPresent() ? owner : best;
                high = owner.isPresent()
                        ? Math.min(high, problem.parts().speeds().makespan(work))
                        : high;
                low = owner.isPresent() ? low : ExactMath.add(tried, 1);
            }
        }
        return best.map(owner -> Partition.of(problem, owner))
                .orElseGet(() -> clock.expired()
                        ? sweep.overflowing(false)
                        : Goal.of(problem, 0).better(sweep.overflowing(false), sweep.overflowing(true)));
    }

    private Partition overflowing(boolean reversed) {
        long[] capacity = problem.parts().capacity().clone();
        capacity[capacity.length - 1] = Parts.UNLIMITED;
        return Partition.of(
                problem,
                fill(reversed, capacity, Long.MAX_VALUE, new long[capacity.length])
                        .orElseThrow());
    }

    /** Empty if the parts do not suffice under this makespan. */
    private Optional<int[]> fill(boolean reversed, long[] capacity, long makespan, long[] work) {
        Arrays.fill(heldBy, -1);
        Parts parts = problem.parts();
        int[] owner = new int[problem.cells()];
        int part = 0;
        long memory = items.base();
        for (int placed = 0; placed < owner.length; ) {
            int cell = reversed ? owner.length - 1 - placed : placed;
            memory += take(cell, part);
            long more = work[part] + problem.timeOn(part)[cell];
            if (memory <= capacity[part] && parts.speeds().load(part, more) <= makespan) {
                owner[cell] = part;
                work[part] = more;
                placed++;
            } else if (++part == parts.count()) {
                return Optional.empty();
            } else {
                memory = items.base();
            }
        }
        return Optional.of(owner);
    }

    /** Returns the memory that the part gains. */
    private long take(int cell, int part) {
        IntArrayList needs = cursor.needs(cell);
        long gained = 0;
        for (int i = 0; i < needs.size(); i++) {
            int item = needs.getInt(i);
            gained += heldBy[item] == part ? 0 : items.memory(item);
            heldBy[item] = part;
        }
        return gained;
    }
}
