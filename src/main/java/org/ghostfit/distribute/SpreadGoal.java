package org.ghostfit.distribute;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Standing;

/**
 * The model in the terms of the search, and the energies by which borders are annealed. Every rank works them out
 * alike, from the parts' totals.
 */
final class SpreadGoal {
    /** Of the room between a part's share and its limit: what is kept free, so that an excess finds a taker nearby. */
    private static final double SPARE_TIME = 0.1;

    /** Of a capacity. It covers the items that two regions of a part each leave to the other to count. */
    private static final double SPARE_MEMORY = 0.0005;

    /** Where memory is the goal and capacities or the peak price it, what a part with room still pays for a ghost. */
    private static final double LEAST_PRICE = 0.1;

    /** A level's edge ends together weigh at most this and their number, so sums of them fit an int. */
    private static final double ALL_EDGES = 1 << 29;

    /** How fast prices follow an excess, in each round. */
    private static final double GAIN = 1.3;

    /** The price that doubling a part adds while parts must slide past each other. */
    private static final double SOFT = 10;

    /** At the very end, a vertex too many raises its part's price by so many cut edges. */
    private static final double HARD = 0.6;

    /** In cut edges, for a vertex over a limit: at first, and at the very end. */
    private static final double FIRST_PENALTY = 2;

    private static final double LAST_PENALTY = 15;

    /** At first, a penalty begins this share of the limit above it. */
    private static final double MARGIN = 0.02;

    private final SpreadModel model;
    private final double allMemory;
    private final double cutPrice;
    private final double ghostRate;
    private final SearchGoal goal;
    private final Prices prices;

    /**
     * @param cutPrice of a unit of edge weight, where borders are paid for as a cut
     * @param ghostRate the memory that such a unit adds to each of its parts
     */
    SpreadGoal(SpreadModel model, double allMemory, double cutPrice, double ghostRate) {
        this.model = model;
        this.allMemory = allMemory;
        this.cutPrice = cutPrice;
        this.ghostRate = ghostRate;
        goal = inEdgesOf(1);
        prices = new Prices(goal, allMemory);
    }

    /** For a level whose edges are counted in a larger unit. */
    SearchGoal inEdgesOf(double unit) {
        int k = model.parts();
        long[] most = new long[k];
        Arrays.setAll(
                most,
                part -> model.most()[part] - (long) (SPARE_TIME * (double) (model.most()[part] - model.share()[part])));
        long[] room = Arrays.stream(model.room())
                .map(own -> own == Parts.UNLIMITED ? own : own - (long) (SPARE_MEMORY * (double) own))
                .toArray();
        Resource[] resources = {
            new Resource(
                    model.objective() == Objective.MAKESPAN ? Resource.Role.TARGET : Resource.Role.BALANCE,
                    model.least(),
                    most,
                    allMemory / Math.max(1, Arrays.stream(most).asDoubleStream().sum())),
            new Resource(Resource.Role.CAPACITY, new long[k], room, 1)
        };
        double memoryPrice = !model.byMemory() ? 0 : model.objective() == Objective.TOTAL ? 1 : LEAST_PRICE;
        return new SearchGoal(
                resources, new int[k], model.objective() == Objective.PEAK, memoryPrice, cutPrice * unit, 0, 1, false);
    }

    SearchGoal goal() {
        return goal;
    }

    double ghostRate() {
        return ghostRate;
    }

    static double edgeUnit(long[] weights) {
        return Math.max(1, Arrays.stream(weights).asDoubleStream().sum() / ALL_EDGES);
    }

    /** As a {@link Level} takes them. */
    static int[] edges(long[] weights, double unit) {
        return Arrays.stream(weights).allMatch(weight -> weight == 1)
                ? new int[0]
                : Arrays.stream(weights)
                        .mapToInt(weight -> (int) Math.max(1, (double) weight / unit))
                        .toArray();
    }

    /**
     * Moves the prices by one round, and returns the energy.
     *
     * @param totals by resource, then by part
     * @param edgeWeight of a mean cut edge
     * @param late from 0, while limits are only priced, to 1, when they hold
     */
    Energy next(long[] totals, long vertices, double edgeWeight, boolean countsItems, double late) {
        int k = model.parts();
        double edge = edgeWeight * (model.byMemory() ? ghostRate : cutPrice / 2) * (double) vertices / allMemory;
        double hard = HARD * edge * (double) vertices / k;
        double soft = Math.min(SOFT * Math.max(1, edge), hard / SOFT);
        double stiffness = Metropolis.between(soft, hard, late);
        prices.update(Arrays.stream(totals).asDoubleStream().toArray(), GAIN * Math.sqrt(soft * stiffness));
        Energy energy = prices.soft(stiffness, countsItems ? ghostRate : 0);
        double penalty = prices.scale() * Math.max(1, edge) * Metropolis.between(FIRST_PENALTY, LAST_PENALTY, late);
        for (int total = 0; total < totals.length; total++) {
            Resource resource = goal.resources()[total / k];
            double limit = (double) resource.most()[total % k] * (1 + (1 - late) * MARGIN);
            // The time yields to the capacities.
            double slope = penalty
                    * resource.unit()
                    / (resource.role() == Resource.Role.TARGET ? LAST_PENALTY : 1)
                    * (resource.role() == Resource.Role.CAPACITY ? FIRST_PENALTY : 1);
            energy.curves()[total] = energy.curves()[total].withMost(limit, 0, slope);
        }
        return energy;
    }

    /** Under the true limits. */
    Standing standing(Tally tally) {
        long[] memory = tally.memory();
        long[] work = tally.of(Tally.Figure.WORK);
        double overfill = 0;
        double excess = 0;
        for (int part = 0; part < memory.length; part++) {
            overfill = Math.max(overfill, excess(memory[part], model.room()[part]));
            excess = Math.max(excess, excess(work[part], model.most()[part]));
        }
        return new Standing(
                overfill,
                excess,
                0,
                0,
                goal.lowersPeak() ? ExactMath.max(memory) : 0,
                0,
                model.byMemory() ? ExactMath.sum(memory) : 0,
                ExactMath.sum(tally.of(Tally.Figure.CUT_WEIGHT)));
    }

    private static double excess(long amount, long limit) {
        return amount <= limit ? 0 : (double) (amount - limit) / (double) Math.max(1, limit);
    }
}
