package org.ghostfit.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.bound.Budget;
import org.ghostfit.model.bound.Knapsack;

/** What the capacities of the hosts prove. A host stores every item that its parts' cells need, at least once. */
final class HostBounds {
    private HostBounds() {}

    /** @param time each cell's on the kind of part that suits it best */
    static Bounds raise(Bounds known, Problem problem, Items items, long[] time, Budget budget) {
        Hosts hosts = problem.parts().hosts().orElseThrow();
        long allMemory = items.allMemory();
        long[] room = hosts.room(items.base());
        if (Arrays.stream(room).anyMatch(left -> left < 0)) {
            return known.withNothingFitting();
        }
        Arrays.setAll(room, host -> hosts.size(host) == 0 ? 0 : Math.min(allMemory, room[host]));
        if (ExactMath.sum(room) < allMemory
                || ExactMath.max(room) < Bounds.largestNeed(problem, items) - items.base()) {
            return known.withNothingFitting();
        }
        // A host takes no more work than a knapsack of its room. What the small ones cannot take falls to the others.
        Networks networks = new Networks(problem, items, allMemory, budget);
        Knapsack knapsack = new Knapsack(time, networks.shares(), ExactMath.max(room) * networks.scale());
        long[] most = Arrays.stream(room)
                .map(left -> knapsack.mostWork(left * networks.scale()))
                .toArray();
        long work = ExactMath.sum(time);
        if (ExactMath.sum(most) < work) {
            return known.withNothingFitting();
        }
        Parts parts = problem.parts();
        long allInOne = IntStream.range(0, parts.count())
                .mapToLong(part -> parts.speeds().load(part, work))
                .max()
                .orElseThrow();
        long makespan = ExactMath.least(allInOne, limit -> {
            long[] taken = hosts.sums(parts.workWithin(limit));
            Arrays.setAll(taken, host -> Math.min(taken[host], most[host]));
            return ExactMath.sum(taken) >= work;
        });
        return known.withMakespan(problem.stretchMakespan(makespan, 0));
    }
}
