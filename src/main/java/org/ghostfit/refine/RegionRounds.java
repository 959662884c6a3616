package org.ghostfit.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;

/** Cuts regions out of the partition, has them solved, and writes the results back. */
final class RegionRounds {
    private final Problem problem;
    private final Items items;
    private final PartitionState state;
    private final RegionScheduler scheduler;
    private final ThreadPool threads;
    private final RunClock clock;
    private final SeededRandom random;
    private final HubAnchors hubs;
    private final Optional<NeedsCache> needs;
    private final RegionExtractor[] extractors;
    private final int[] place;
    private final Region.Costs free;
    private RegionExtractor.Filter filter = RegionExtractor.Filter.NONE;

    RegionRounds(Problem problem, Items items, PartitionState state, long seed, Workers workers, RunClock clock) {
        this.problem = problem;
        this.items = items;
        this.state = state;
        this.clock = clock;
        threads = workers.threads();
        scheduler = new RegionScheduler(workers);
        random = new SeededRandom(seed);
        hubs = new HubAnchors(problem, items, state.owner());
        needs = countsMemory(problem) ? Optional.of(new NeedsCache(problem, items, hubs)) : Optional.empty();
        extractors = new RegionExtractor[workers.threads().count()];
        place = new int[problem.cells()];
        free = new Region.Costs(
                new CostCurve[state.resources() * problem.parts().count()], 0, 1, 0);
        Arrays.fill(free.curves(), CostCurve.FREE);
    }

    static boolean countsMemory(Problem problem) {
        return problem.objective().savesMemory() || problem.parts().limited();
    }

    /** Later rounds move only the cells that it admits. */
    void restrict(RegionExtractor.Filter movable) {
        filter = movable;
    }

    List<List<PartPair>> borders() {
        return BorderMatchings.ofBorders(
                problem.topology().faces(), state, problem.parts().count(), threads);
    }

    /** @param keeps whether a partition on the way may become the best */
    void run(List<List<PartPair>> matchings, Region.Costs costs, RoundSettings settings, boolean keeps) {
        for (List<PartPair> matching : matchings) {
            if (matching.isEmpty() || clock.expired()) {
                continue;
            }
            long seed = random.nextLong();
            RegionScheduler.Solved[] solved = scheduler.solve(
                    matching,
                    settings,
                    (pair, thread) -> extractor(thread).extract(pair, filter, costs, settings, seed + pair.first()));
            for (int i = 0; i < solved.length; i++) {
                state.apply(matching.get(i), solved[i].cells(), solved[i].result());
            }
            if (keeps) {
                state.keepIfBest();
            }
        }
    }

    /** Moves cells of one part to another, whatever that costs. It moves none, and says so, if a hub holds one of them. */
    boolean move(int[] cells, int to) {
        PartPair pair = new PartPair(state.owner()[cells[0]], to, cells);
        RegionExtractor.Extracted all = extractor(0)
                .extract(
                        pair,
                        RegionExtractor.Filter.NONE,
                        free,
                        new RoundSettings(0, 0, 0, 0, RoundSettings.Moves.ANY, false),
                        0);
        if (all.cells().length == cells.length) {
            state.apply(pair, all.cells(), all.region().moveAll());
        }
        return all.cells().length == cells.length;
    }

    private RegionExtractor extractor(int thread) {
        if (extractors[thread] == null) {
            RegionItems own = needs.map(cache -> new RegionItems(items, cache, hubs, state.owner()))
                    .orElse(null);
            extractors[thread] = new RegionExtractor(problem, state, hubs, own, place);
        }
        return extractors[thread];
    }
}
