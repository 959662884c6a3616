package org.ghostfit.multilevel;

import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.Tune;

/**
 * How the levels of a mesh are annealed.
 *
 * @param kind of each part
 * @param sweeps over the finest level, which has so many {@code cells}
 *
 */
record LevelRefiner(int[] kind, BorderCost cost, int cells, double sweeps, Connectivity connectivity, RunClock clock) {
    /** Warm enough for parts to slide past each other. Cooling further is wasted, as the next level heats again. */
    private static final double HOT = Tune.d("lhot", 1.1);

    private static final double COLD = Tune.d("lcold", 0.3);

    /** Borders shrink with the power 2/3 of a 3-D level's size, so each level gets about the same work. */
    private static final double COARSE_BONUS = Tune.d("bonus", 0.7);

    private static final List<Connectivity> CONNECTIVITIES = List.of(Connectivity.values());

    CutAnnealer anneal(
            Level level, int[] part, GoalPrices prices, boolean jumps, SeededRandom random, ThreadPool threads) {
        connectivity.mend(level.graph(), part, kind.length, threads);
        CutAnnealer annealer = new CutAnnealer(level, part, kind, prices, cost, random.nextLong(), threads);
        int here = (int) Math.ceil(sweeps * StrictMath.pow((double) cells / level.size(), COARSE_BONUS));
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
        packet.putDouble(sweeps);
        packet.put(CONNECTIVITIES.indexOf(connectivity));
        packet.putDouble(clock.secondsLeft());
    }

    static LevelRefiner read(Packet packet) {
        return new LevelRefiner(
                packet.nextInts(),
                new BorderCost(packet.nextDouble(), packet.nextDouble()),
                packet.nextInt(),
                packet.nextDouble(),
                CONNECTIVITIES.get(packet.nextInt()),
                new RunClock(packet.nextDouble(), line -> {}));
    }
}
