package org.ghostfit.refine.cost;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * A goal as an energy that single moves can lower: prices for work and for memory. Energy is in units of memory.
 * Amounts and cost curves are listed as a state's totals are: the work of each part, then the memory of each.
 */
public record GoalPrices(PartPrices work, PartPrices memory) {
    /** The budget of a limit, against 1 for what is minimised. */
    public static final double LIMIT_BUDGET = 30;

    /** Even a part with room pays this for a ghost, which keeps it compact. */
    private static final double FLOOR = 0.1;

    public static GoalPrices of(Problem problem, Goal goal) {
        Parts parts = problem.parts();
        int k = parts.count();
        double allMemory = (double)
                Math.max(problem.cells(), ExactMath.sum(problem.weights().memory()));
        double[] work = Arrays.stream(parts.workWithin(goal.makespanLimit()))
                .asDoubleStream()
                .toArray();
        double workUnit = allMemory / Math.max(1, Arrays.stream(work).sum());
        double[] memory = new double[k];
        if (parts.limited()) {
            Arrays.setAll(memory, part -> Math.min(2 * allMemory, (double) parts.capacity()[part]));
            return new GoalPrices(
                    new PartPrices(work, 1, 1, workUnit, 0), new PartPrices(memory, 1, LIMIT_BUDGET, 1, FLOOR));
        }
        Arrays.fill(memory, allMemory / k);
        return new GoalPrices(
                new PartPrices(work, 1, LIMIT_BUDGET, workUnit, 0), new PartPrices(memory, 0, 1, 1, FLOOR));
    }

    /** The typical price of a ghost. Gains and stiffnesses are relative to it, as temperatures are. */
    public double scale() {
        return memory.meanPrice();
    }

    public void update(double[] totals, double gain) {
        int k = totals.length / 2;
        work.update(Arrays.copyOfRange(totals, 0, k), gain);
        memory.update(Arrays.copyOfRange(totals, k, 2 * k), gain);
    }

    /** An estimate of the goal's value once these totals have been evened out; for comparing partitions. */
    public double cost(double[] totals) {
        int k = totals.length / 2;
        return work.cost(Arrays.copyOfRange(totals, 0, k)) + memory.cost(Arrays.copyOfRange(totals, k, 2 * k));
    }

    /** The cost curves of all parts, without penalties. */
    public CostCurve[] curves(int parts, double stiffness) {
        CostCurve[] curves = new CostCurve[2 * parts];
        Arrays.setAll(curves, total -> (total < parts ? work : memory).costCurve(total % parts, stiffness));
        return curves;
    }

    public void write(Packet packet) {
        work.write(packet);
        memory.write(packet);
    }

    public static GoalPrices read(Packet packet) {
        return new GoalPrices(PartPrices.read(packet), PartPrices.read(packet));
    }

    public GoalPrices copy() {
        Packet packet = new Packet();
        write(packet);
        return read(packet);
    }
}
