package org.ghostfit.solve;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;

/** One multilevel split of a {@link Patch}: clusters down to a few for each part, then annealing on the way back. */
final class PatchSplit {
    private static final double HOT = 0.5;
    private static final double WARM = 0.12;
    private static final int TRIES = 4;
    private static final int COARSEST_SWEEPS = 40;
    private static final int SWEEPS = 8;

    private final PatchAnnealer.Limits limits;
    private final boolean afresh;
    private final SeededRandom random;
    private final RunClock clock;
    private final int coarsest;
    private long steps;

    /** @param afresh false to start from the sides of the cells, which clusters then keep apart */
    PatchSplit(PatchAnnealer.Limits limits, boolean afresh, SeededRandom random, RunClock clock) {
        this.limits = limits;
        this.afresh = afresh;
        this.random = random;
        this.clock = clock;
        coarsest = limits.room().length * (2 + random.nextInt(5));
    }

    PatchAnnealer of(Patch patch, int[] side) {
        PatchAnnealer split = split(patch, Clusters.ofCells(patch.faces(), side));
        split.settle(sweeps(SWEEPS));
        steps += split.steps();
        return split;
    }

    /** See {@link PatchAnnealer#steps}. */
    long steps() {
        return steps;
    }

    private PatchAnnealer split(Patch patch, Clusters vertices) {
        if (patch.size() <= coarsest || clock.expired()) {
            return first(patch, vertices.side());
        }
        Clusters clusters = vertices.coarser(patch.size() > 8 * coarsest ? 2 : 1, random);
        if (clusters.count() >= 0.95 * patch.size()) {
            return first(patch, vertices.side());
        }
        PatchAnnealer coarse = split(patch.contracted(clusters), clusters);
        steps += coarse.steps();
        PatchAnnealer fine = new PatchAnnealer(patch, limits, Indices.pick(coarse.part(), clusters.of()), random);
        fine.anneal(WARM, sweeps(SWEEPS), patch.size() < 4 * coarsest);
        return fine;
    }

    /** Around a hub, pairing stalls early. Such a level gets one short try, as it is no cheaper than the others. */
    private PatchAnnealer first(Patch patch, int[] side) {
        boolean small = patch.size() < 50 * coarsest;
        PatchAnnealer best = tried(patch, side, small ? COARSEST_SWEEPS : SWEEPS);
        for (int i = 1; afresh && small && i < TRIES; i++) {
            PatchAnnealer other = tried(patch, side, COARSEST_SWEEPS);
            steps += other.steps();
            best = other.energy() < best.energy() ? other : best;
        }
        return best;
    }

    private PatchAnnealer tried(Patch patch, int[] side, int sweeps) {
        int[] part = new int[side.length];
        Arrays.setAll(part, v -> afresh ? random.nextInt(limits.room().length) : side[v]);
        PatchAnnealer annealer = new PatchAnnealer(patch, limits, part, random);
        annealer.anneal(afresh ? HOT : WARM, sweeps(sweeps), true);
        return annealer;
    }

    private int sweeps(int wanted) {
        return clock.expired() ? 0 : wanted;
    }
}
