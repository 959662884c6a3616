package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Family;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class HostsTest {
    private static final SearchSettings FAST = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);

    private static Outcome solve(Problem problem, SearchSettings search, int threads) {
        return Ranks.lead(
                1,
                threads,
                workers -> Solver.solve(problem, Optional.empty(), search, workers, RunClock.silent(), any -> {}));
    }

    private static Graph block(int wide, int deep, int high) {
        List<int[]> edges = new ArrayList<>();
        return Problems.graph(Family.block(0, wide, deep, high, edges), edges);
    }

    private static long between(Hosts hosts, Outcome outcome) {
        return ExactMath.sum(hosts.ghostsFromOthers(outcome.score().lists()));
    }

    @Test
    void consecutivePartsLieTogetherAndNamedHostsShortenTheirBorders() {
        Problem free = Problems.plain(block(36, 24, 16), 1, 64, Parts.UNLIMITED);
        Hosts hosts = Hosts.of(new int[] {16, 24, 24}, new long[0]);
        Hosts even = Hosts.of(new int[] {16, 16, 16, 16}, new long[0]);
        Outcome unaware = solve(free, FAST, 1);
        // A ghost's owner is on another host three times in four if the numbers say nothing.
        assertTrue(between(even, unaware) < unaware.score().ghostCells() / 3);

        Outcome aware = solve(free.with(free.parts().on(hosts)), FAST, 1);
        assertTrue(between(hosts, aware) < 0.9 * between(hosts, unaware));
        assertTrue(aware.score().peakMemory() <= 1.03 * unaware.score().peakMemory());
        assertArrayEquals(
                aware.owner(), solve(free.with(free.parts().on(hosts)), FAST, 3).owner());
    }

    @Test
    void aHostHoldsPartsOfVeryDifferentSizes() {
        // The first tenth of the sheet has nine times the work. Each host can take a strip across both kinds of cell.
        Graph sheet = block(100, 60, 1);
        long[] time = IntStream.range(0, sheet.cells())
                .mapToLong(cell -> cell < 600 ? 9 : 1)
                .toArray();
        Parts parts = Parts.equal(12, Parts.UNLIMITED).on(Hosts.of(new int[] {4, 4, 4}, new long[] {2500, 2500, 2500}));
        Outcome outcome =
                solve(new Problem(Topology.of(sheet, 1), Weights.of(time, Weights.ones(time.length)), parts), FAST, 1);
        assertEquals(Objective.MAKESPAN, outcome.goal().objective());
        assertTrue(outcome.score().fits(parts)
                && outcome.score().makespan() <= 1.03 * outcome.bounds().ideal());
        assertTrue(outcome.score().peakMemory() > 2500 / 4 * 1.2, "no part needed more than an even share");
    }

    @Test
    void boundsAndStatusesAreTrueUnderHostCapacities() {
        int infeasible = 0;
        for (long seed = 0; seed < 400; seed++) {
            Problem drawn = Problems.drawn(seed, 12);
            int k = drawn.parts().count();
            int[] sizes = Hosts.sizes(new int[] {1 + (int) (seed % 2)}, k, "");
            long all = Score.of(drawn, new int[drawn.cells()]).totalMemory();
            Random random = new Random(HashCommon.murmurHash3(seed + 1));
            long[] capacity = random.doubles(sizes.length, 0.3, 1.3)
                    .mapToLong(share -> 1 + (long) (share * all))
                    .toArray();
            Problem problem = drawn.with(drawn.parts().on(Hosts.of(sizes, capacity)));
            OptionalLong least = IntStream.range(0, (int) Math.pow(k, problem.cells()))
                    .mapToObj(code -> IntStream.range(0, problem.cells())
                            .map(cell -> code / (int) Math.pow(k, cell) % k)
                            .toArray())
                    .filter(problem::admits)
                    .map(owner -> Score.of(problem, owner))
                    .filter(score -> score.fits(problem.parts()))
                    .mapToLong(Score::makespan)
                    .min();
            Outcome outcome = solve(problem, FAST, 1);
            assertEquals(least.isPresent(), outcome.status().hasPartition(), "seed " + seed);
            assertTrue(outcome.bounds().makespan() <= least.orElse(Long.MAX_VALUE), "seed " + seed);
            assertTrue(least.isEmpty() || !outcome.bounds().nothingFits(), "seed " + seed);
            infeasible += outcome.status() == Status.INFEASIBLE ? 1 : 0;
        }
        assertTrue(infeasible > 20, infeasible + " were proved infeasible");
    }
}
