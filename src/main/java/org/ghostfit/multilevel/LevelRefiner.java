package org.ghostfit.multilevel;

import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * How the levels of a mesh are annealed.
 *
 * @param kind of each part
 * @param cells of the finest level
 *
 */
record LevelRefiner(
        int[] kind,
        BorderCost cost,
        int cells,
        MultilevelBudget.Sweeps sweeps,
        Connectivity connectivity,
        RunClock clock) {
    /** Warm enough for parts to slide past each other. Cooling further is wasted, as the next level heats again. */
    private static final double HOT = 1.1;

    private static final double COLD = 0.3;

    /** Borders shrink with the power 2/3 of a 3-D level's size, so each level gets about the same work. */
    private static final double COARSE_BONUS = 0.7;

    private static final int FEWEST_SWEEPS = 4;

    private static final List<Connectivity> CONNECTIVITIES = List.of(Connectivity.values());

    CutAnnealer anneal(
            Level level, int[] part, GoalPrices prices, boolean jumps, SeededRandom random, ThreadPool threads) {
        // Mending upsets the balance, which only the sweeps restore.
        if (!clock.expired()) {
            connectivity.mend(level.graph(), part, kind.length, threads);
        }
        CutAnnealer annealer = new CutAnnealer(level, part, kind, prices, cost, random.nextLong(), threads);
        double wanted = sweeps.finest() * StrictMath.pow((double) cells / level.size(), COARSE_BONUS);
        int here = (int) Math.ceil(Math.min(
                wanted, Math.max(FEWEST_SWEEPS, sweeps.mostEdges() / (1.0 + (double) annealer.borderEdges()))));
        connectivity
                .guard(annealer)
                .cool(here, HOT, COLD, jumps && connectivity != Connectivity.GUARDED, clock::expired);
        return annealer;
    }

    void write(Packet packet) {
        packet.put(kind);
        packet.putDouble(cost.asMemory());
        packet.putDouble(cost.flat());
        packet.put(cells);
        packet.putDouble(sweeps.finest());
        packet.putDouble(sweeps.mostEdges());
        packet.put(CONNECTIVITIES.indexOf(connectivity));
        packet.putDouble(clock.secondsLeft());
    }

    static LevelRefiner read(Packet packet) {
        return new LevelRefiner(
                packet.nextInts(),
                new BorderCost(packet.nextDouble(), packet.nextDouble()),
                packet.nextInt(),
                new MultilevelBudget.Sweeps(packet.nextDouble(), packet.nextDouble()),
                CONNECTIVITIES.get(packet.nextInt()),
                new RunClock(packet.nextDouble(), line -> {}));
    }
}
