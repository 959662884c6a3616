package org.ghostfit.refine;

import java.util.Arrays;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * A goal as an energy that single moves can lower: a market for work and one for memory. Energy is in units of memory.
 * Amounts and tariffs are listed as a state's totals are: the work of each part, then the memory of each.
 */
public record Prices(Market work, Market memory) {
    /** The budget of a limit, against 1 for what is minimised. */
    public static final double LIMIT_BUDGET = 30;

    /** Even a part with room pays this for a ghost, which keeps it compact. */
    private static final double FLOOR = 0.1;

    public static Prices of(Problem problem, Goal goal) {
        Parts parts = problem.parts();
        int k = parts.count();
        double allMemory =
                (double) Math.max(problem.cells(), Exact.sum(problem.weights().memory()));
        double[] work = Arrays.stream(parts.workWithin(goal.makespanLimit()))
                .asDoubleStream()
                .toArray();
        double workUnit = allMemory / Math.max(1, Arrays.stream(work).sum());
        double[] memory = new double[k];
        if (parts.limited()) {
            Arrays.setAll(memory, part -> Math.min(2 * allMemory, (double) parts.capacity()[part]));
            return new Prices(new Market(work, 1, 1, workUnit, 0), new Market(memory, 1, LIMIT_BUDGET, 1, FLOOR));
        }
        Arrays.fill(memory, allMemory / k);
        return new Prices(new Market(work, 1, LIMIT_BUDGET, workUnit, 0), new Market(memory, 0, 1, 1, FLOOR));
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

    /** The tariffs of all parts, without walls. */
    public Tariff[] tariffs(int parts, double stiffness) {
        Tariff[] tariffs = new Tariff[2 * parts];
        Arrays.setAll(tariffs, total -> (total < parts ? work : memory).tariff(total % parts, stiffness));
        return tariffs;
    }

    public void write(Packet packet) {
        work.write(packet);
        memory.write(packet);
    }

    public static Prices read(Packet packet) {
        return new Prices(Market.read(packet), Market.read(packet));
    }

    public Prices copy() {
        Packet packet = new Packet();
        write(packet);
        return read(packet);
    }
}
