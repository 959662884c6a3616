package org.ghostfit.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.bound.AllBorders;
import org.ghostfit.model.bound.Budget;
import org.ghostfit.model.bound.Knapsack;
import org.ghostfit.model.bound.Network;
import org.ghostfit.model.bound.OneBorder;
import org.ghostfit.model.bound.Shedding;
import org.ghostfit.model.bound.SpanningForest;

/**
 * The bounds that follow from how much a part may take, and from the borders that it then has: first under the
 * capacities alone, then under the goal's limit on the makespan too.
 */
final class BorderBounds {
    private final Problem problem;
    private final Items items;
    private final Budget budget;
    private final Networks networks;
    private final int k;
    private final long allMemory;

    /** Each cell's time on the kind of part that suits it best. */
    private final long[] time;

    /** By part: the capacity less the base, from 0 to all memory. */
    private final long[] room;

    /** Whether some capacity can be exceeded at all. */
    private final boolean roomCounts;

    BorderBounds(Problem problem, Items items, long allMemory, long[] time, Budget budget) {
        this.problem = problem;
        this.items = items;
        this.allMemory = allMemory;
        this.time = time;
        this.budget = budget;
        networks = new Networks(problem, items, allMemory, budget);
        k = problem.parts().count();
        room = new long[k];
        boolean counts = false;
        for (int part = 0; part < k; part++) {
            room[part] = Math.max(0, Math.min(allMemory, problem.parts().capacity()[part] - items.base()));
            counts |= room[part] < allMemory;
        }
        roomCounts = counts;
    }

    /** @param imbalance that of the goal, or empty if no limit on the makespan may be assumed */
    Bounds raise(Bounds simple, Optional<Double> imbalance) {
        Objective objective = problem.objective();
        boolean forMemory = objective == Objective.PEAK || objective == Objective.TOTAL;
        Optional<Network> network = forMemory || roomCounts ? networks.copies() : Optional.empty();
        long[] copies = byForest(network);
        if (tight() && network.isPresent()) {
            raiseByFlow(copies, network, networks.shares(), largestRoom());
        }
        Bounds bounds = simple.withPeakMemory(peak(copies, 1));
        int byRoom = fewestParts(room, allMemory, copies);
        if (byRoom > k || bounds.nothingFits()) {
            return bounds.withNothingFitting();
        }
        if (roomCounts && (network.isPresent() || mayLackRoom(bounds.makespan()))) {
            bounds = withWhatPartsCanHold(bounds, network);
        }
        if (bounds.nothingFits() || objective == Objective.MAKESPAN) {
            return bounds;
        }
        if (objective == Objective.MOVES) {
            return bounds.withSum(moves(mostWork(bounds, imbalance).orElseGet(this::anyWork)));
        }
        return withinLimit(bounds, imbalance, forMemory ? network : networks.faces(), copies, byRoom);
    }

    /**
     * For the peak, the total or the cut.
     *
     * @param summed the network whose crossed items the objective pays for
     * @param copies what the capacities alone show, with at least {@code byRoom} parts in use
     */
    private Bounds withinLimit(
            Bounds known, Optional<Double> imbalance, Optional<Network> summed, long[] copies, int byRoom) {
        boolean forMemory = problem.objective() != Objective.CUT;
        // With equal speeds, the work of a part shows no more than an even share of the memory does.
        boolean bySpeed = forMemory && problem.parts().speeds().scale() > 1 && problem.cells() <= budget.mostSteps();
        if (summed.isEmpty() && !bySpeed) {
            return known;
        }
        long[] least = forMemory ? copies : byForest(summed);
        Optional<long[]> limited = mostWork(known, imbalance);
        if (limited.isPresent()) {
            raiseByFlow(least, summed, time, ExactMath.max(limited.get()));
        } else if (roomCounts && !(forMemory && tight())) {
            raiseByFlow(least, summed, networks.shares(), largestRoom());
        }
        long[] mostWork = limited.orElseGet(this::anyWork);
        int byWork = fewestParts(mostWork, ExactMath.sum(time), new long[k + 1]);
        Bounds bounds = forMemory ? known.withPeakMemory(peak(least, byWork)) : known;
        bounds = bySpeed ? bounds.withPeakMemory(peakToTakeAll(mostWork)) : bounds;
        return problem.objective() == Objective.PEAK
                ? bounds
                : bounds.withSum(ExactMath.add(known.sum(), least[Math.max(byRoom, byWork)]));
    }

    /** What the slow parts have no time for falls to the fast ones, which must hold it. */
    private long peakToTakeAll(long[] mostWork) {
        long work = ExactMath.sum(time);
        Knapsack knapsack = new Knapsack(time, networks.shares(), allMemory * networks.scale());
        return items.base()
                + ExactMath.least(allMemory, memory -> {
                    long held = knapsack.mostWork(memory * networks.scale());
                    return ExactMath.sum(Arrays.stream(mostWork)
                                    .map(most -> Math.min(most, held))
                                    .toArray())
                            >= work;
                });
    }

    /**
     * By part, in the partitions that {@link Bounds} admits. A proof may raise the goal's limit to the least makespan
     * that fits, so no limit is known unless some partition is known to fit.
     */
    private Optional<long[]> mostWork(Bounds bounds, Optional<Double> imbalance) {
        if (imbalance.isEmpty()
                || problem.rules().fixed().isPresent()
                || problem.parts().hostsLimited()
                || (roomCounts && networks.real().cells() > budget.mostListed())) {
            return Optional.empty();
        }
        long reached = IdealMakespan.ofFilling(problem);
        if (roomCounts
                && !Score.of(problem, IdealMakespan.filling(problem, reached)).fits(problem.parts())) {
            return Optional.empty();
        }
        long limit = Goal.of(problem, bounds, 0, imbalance.get()).makespanLimit();
        return Optional.of(problem.parts().workWithin(Math.max(limit, reached)));
    }

    private long[] anyWork() {
        long[] unlimited = new long[k];
        Arrays.fill(unlimited, Long.MAX_VALUE);
        return unlimited;
    }

    /** Where the parts have room for everything twice, no flow will show that they have too little. */
    private boolean tight() {
        return roomCounts && ExactMath.sum(room) / 2 < allMemory;
    }

    /** In the units of the shares. */
    private long largestRoom() {
        return ExactMath.max(room) * networks.scale();
    }

    /** By the number of parts in use, and rising with it: what the further copies of the network's items cost. */
    private long[] byForest(Optional<Network> network) {
        return network.map(
                        listed -> SpanningForest.leastCosts(problem.topology().faces(), listed, k))
                .orElseGet(() -> new long[k + 1]);
    }

    /** Raises those costs, for the partitions in which no part weighs more than {@code most}. */
    private void raiseByFlow(long[] least, Optional<Network> network, long[] weight, long most) {
        long flow = network.map(listed -> AllBorders.leastCost(listed, weight, most, budget.steps(listed)))
                .orElse(0L);
        Arrays.setAll(least, used -> Math.max(least[used], flow));
    }

    /** The fewest parts that can take an amount, and what comes on top with their number; k + 1 if none can. */
    private int fewestParts(long[] most, long amount, long[] onTop) {
        long[] rising = most.clone();
        Arrays.sort(rising);
        long taken = 0;
        for (int used = 1; used <= k; used++) {
            taken = ExactMath.add(taken, rising[k - used]);
            if (taken >= ExactMath.add(amount, onTop[used])) {
                return used;
            }
        }
        return k + 1;
    }

    /** The copies assume that no part exceeds the largest room. One that does has a higher peak than that. */
    private long peak(long[] copies, int fewestUsed) {
        long least = ExactMath.max(room) + 1;
        for (int used = fewestUsed; used <= k; used++) {
            least = Math.min(least, ExactMath.ceilDiv(ExactMath.add(allMemory, copies[used]), used));
        }
        return items.base() + Math.min(least, allMemory);
    }

    /** A knapsack takes at least its share of the work. If that is enough on every part, sorting the cells is wasted. */
    private boolean mayLackRoom(long makespan) {
        double workPerMemory = (double) ExactMath.sum(time) / (double) allMemory;
        long[] wanted = problem.parts().workWithin(makespan);
        return IntStream.range(0, k).anyMatch(part -> (double) room[part] * workPerMemory < (double) wanted[part]);
    }

    /** A part can take no more work than a knapsack of its room. What the small parts cannot take falls to the others. */
    private Bounds withWhatPartsCanHold(Bounds bounds, Optional<Network> copies) {
        Parts parts = problem.parts();
        long scale = networks.scale();
        long work = ExactMath.sum(time);
        Knapsack knapsack = new Knapsack(time, networks.shares(), largestRoom());
        long[] most = new long[k];
        Arrays.setAll(most, part -> knapsack.mostWork(room[part] * scale));
        long makespan = Math.max(bounds.makespan(), IdealMakespan.sharing(work, parts, most));
        // A border matters only to the parts that are near their capacity at that makespan.
        long largestTight = 0;
        for (int part = 0; part < k; part++) {
            if (most[part] < work && most[part] / 3 * 2 < parts.speeds().workWithin(part, makespan)) {
                largestTight = Math.max(largestTight, most[part]);
            }
        }
        if (copies.isPresent() && largestTight > 0) {
            Network network = networks.foreignShares(copies.get());
            OneBorder border = new OneBorder(network, time, largestTight, budget.steps(network) / 2);
            Arrays.setAll(most, part -> knapsack.mostWork(room[part] * scale, border));
            makespan = Math.max(makespan, IdealMakespan.sharing(work, parts, most));
        }
        // No partition has a makespan between a bound and the next load that a part can have.
        return ExactMath.sum(most) < work
                ? bounds.withNothingFitting()
                : bounds.withMakespan(problem.stretchMakespan(makespan, 0));
    }

    /** What the parts must shed, and all that those which are gone had, as if groups could be split; or what it takes to bring each group into one part. */
    private long moves(long[] mostWork) {
        Problem real = networks.real();
        if (real.home().length == 0) {
            return 0;
        }
        boolean sorted = real.cells() <= budget.mostListed();
        long[] shed = Shedding.fewest(real.home(), real::timeOn, mostWork, sorted);
        if (roomCounts) {
            long[] scaledRoom =
                    Arrays.stream(room).map(left -> left * networks.scale()).toArray();
            long[] forRoom = Shedding.fewest(real.home(), part -> networks.realShares(), scaledRoom, sorted);
            Arrays.setAll(shed, part -> Math.max(shed[part], forRoom[part]));
        }
        long gathered = 0;
        if (problem.grouping().isPresent()) {
            int[] majority = problem.grouping().get().groups().majority(real.home());
            for (int group = 0; group < majority.length; group++) {
                gathered += problem.movesIf(group, majority[group]);
            }
        }
        return Math.max(
                ExactMath.sum(shed)
                        + Arrays.stream(real.home()).filter(part -> part >= k).count(),
                gathered);
    }
}
