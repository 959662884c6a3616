package org.ghostfit.refine.cost;

import java.util.Arrays;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * A goal as an energy that single moves can lower: prices for each part's resources, and for the cut. Energy is in units
 * of memory. Totals and cost curves are listed by resource and then by part: {@link #WORK}, {@link #MEMORY}, and then
 * the further loads.
 *
 * @param cutPrice of a unit of cut weight; 0 where borders are paid for as the memory that they add
 */
public record GoalPrices(PartPrices[] resources, double cutPrice) {
    public static final int WORK = 0;
    public static final int MEMORY = 1;
    public static final int FIRST_LOAD = 2;

    /** Even a part with room pays this for a ghost, which keeps it compact. */
    private static final double FLOOR = 0.1;

    public static GoalPrices of(Problem problem, Items items, Goal goal) {
        Parts parts = problem.parts();
        Objective objective = problem.objective();
        int k = parts.count();
        double allMemory = (double) Math.max(problem.cells(), items.allMemory());
        boolean byMemory = objective.savesMemory() && items.overlap();
        PartPrices[] resources = new PartPrices[FIRST_LOAD + goal.loads().size()];
        double[] work = doubles(parts.workWithin(goal.makespanLimit()));
        resources[WORK] = objective == Objective.MAKESPAN
                ? PartPrices.target(work, unit(work, allMemory))
                : PartPrices.limit(work, unit(work, allMemory), 0);
        long[] room = new long[k];
        Arrays.setAll(room, part -> Math.max(0, parts.capacity()[part] - items.base()));
        double[] limit = doubles(room);
        // A limit far above all memory would make its price too slow to matter; no part can reach this one either.
        Arrays.setAll(limit, part -> Math.min(2 * allMemory, limit[part]));
        double floor = !byMemory ? 0 : objective == Objective.TOTAL ? 1 : FLOOR;
        resources[MEMORY] = objective == Objective.PEAK
                ? PartPrices.leastMaximum(allMemory / k, room, floor)
                : PartPrices.limit(limit, 1, floor);
        for (int load = 0; load < goal.loads().size(); load++) {
            double[] most = doubles(goal.loads().get(load).most());
            resources[FIRST_LOAD + load] = PartPrices.limit(most, unit(most, allMemory), 0);
        }
        // A typical face then costs each of its two parts as much as a typical ghost would.
        return new GoalPrices(
                resources,
                byMemory
                        ? 0
                        : 2
                                * allMemory
                                / problem.cells()
                                / (double) problem.topology().faces().typicalWeight());
    }

    private static double[] doubles(long[] values) {
        double[] doubles = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            doubles[i] = (double) values[i];
        }
        return doubles;
    }

    /** All of any resource has the energy of all memory. */
    private static double unit(double[] most, double allMemory) {
        double sum = 0;
        for (double each : most) {
            sum += each;
        }
        return allMemory / Math.max(1, sum);
    }

    /** The energy of one unit of a resource at price 1. */
    public double unit(int resource) {
        return resources[resource].unit();
    }

    /** The typical price of a ghost. Gains and stiffnesses are relative to it, as temperatures are. */
    public double scale() {
        return cutPrice > 0 ? 1 : resources[MEMORY].meanPrice();
    }

    /** Moves the prices. The memory among the totals is without the base. */
    public void update(double[] totals, double gain) {
        for (int resource = 0; resource < resources.length; resource++) {
            resources[resource].update(totals, resource * totals.length / resources.length, gain);
        }
    }

    /** An estimate of the goal's value, the cut aside, once these totals have been evened out; for comparing partitions. */
    public double cost(double[] totals) {
        double cost = 0;
        for (int resource = 0; resource < resources.length; resource++) {
            cost += resources[resource].cost(totals, resource * totals.length / resources.length);
        }
        return cost;
    }

    /** The cost curves of all parts, without penalties. */
    public CostCurve[] curves(int parts, double stiffness) {
        CostCurve[] curves = new CostCurve[resources.length * parts];
        for (int total = 0; total < curves.length; total++) {
            curves[total] = resources[total / parts].curve(total % parts, stiffness);
        }
        return curves;
    }

    public void write(Packet packet) {
        packet.put(resources.length);
        for (PartPrices prices : resources) {
            prices.write(packet);
        }
        packet.putDouble(cutPrice);
    }

    public static GoalPrices read(Packet packet) {
        PartPrices[] resources = new PartPrices[packet.nextInt()];
        Arrays.setAll(resources, resource -> PartPrices.read(packet));
        return new GoalPrices(resources, packet.nextDouble());
    }

    public GoalPrices copy() {
        Packet packet = new Packet();
        write(packet);
        return read(packet);
    }
}
