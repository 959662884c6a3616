package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Status;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class SolverTest {
    private static final Graph GRID = Problems.grid(48, 48, 1);

    private static Outcome solve(
            Problem problem, Optional<int[]> initial, SearchSettings.Effort effort, int ranks, int threads) {
        SearchSettings search = new SearchSettings(
                SearchSettings.Method.AUTO, 0.01, 0.03, effort, 1, threads, Double.POSITIVE_INFINITY);
        return Ranks.lead(
                ranks,
                threads,
                workers -> Solver.solve(problem, initial, search, workers, RunClock.silent(), warning -> {}));
    }

    private static Outcome solve(Problem problem) {
        return solve(problem, Optional.empty(), SearchSettings.Effort.FAST, 1, 1);
    }

    private static void assertBalanced(Outcome outcome) {
        assertTrue(
                outcome.score().makespan() <= 1.03 * outcome.bounds().ideal(),
                "makespan " + outcome.score().makespan());
        assertEquals(0, outcome.score().emptyParts());
        long[] share =
                outcome.goal().parts().workWithin(Math.max(0, outcome.bounds().ideal() - 1));
        for (int part = 0; part < share.length; part++) {
            assertTrue(
                    2 * outcome.score().work()[part] >= share[part], "part " + part + " has under half of its share");
        }
    }

    @Test
    void everyStatusAndFigureIsTrue() {
        for (long seed = 0; seed < 300; seed++) {
            Problem problem = Problems.tiny(seed, 500, true);
            BruteForce brute = new BruteForce(problem);
            long best = brute.leastMakespan();
            Outcome outcome = solve(problem);
            BruteForce.Count count = brute.count(outcome.owner());
            assertEquals(count.makespan(), outcome.score().makespan(), "seed " + seed);
            assertArrayEquals(count.memory(), outcome.score().memory(), "seed " + seed);
            assertTrue(outcome.bounds().makespan() <= best, "seed " + seed);
            assertEquals(best != BruteForce.NONE, brute.fits(count, 0), "seed " + seed);
            switch (outcome.status()) {
                case OPTIMAL -> assertEquals(best, count.makespan(), "seed " + seed);
                case GUARANTEED -> assertTrue(count.makespan() <= 1.01 * best, "seed " + seed);
                default -> assertEquals(Status.INFEASIBLE, outcome.status(), "seed " + seed);
            }
        }
    }

    @Test
    void ranksAndThreadsDoNotChangeThePartition() {
        Problem problem = Problems.plain(GRID, 2, 9, Parts.UNLIMITED);
        Outcome alone = solve(problem, Optional.empty(), SearchSettings.Effort.NORMAL, 1, 1);
        assertArrayEquals(
                alone.owner(),
                solve(problem, Optional.empty(), SearchSettings.Effort.NORMAL, 1, 3)
                        .owner());
        Outcome shared = solve(problem, Optional.empty(), SearchSettings.Effort.NORMAL, 3, 2);
        assertArrayEquals(alone.owner(), shared.owner());
    }

    @Test
    void norDoTheyWhenTheyShareTheTriesOfTheStrongEffort() {
        Problem problem = Problems.plain(Problems.grid(30, 30, 1), 2, 20, Parts.UNLIMITED);
        assertArrayEquals(
                solve(problem, Optional.empty(), SearchSettings.Effort.STRONG, 1, 2)
                        .owner(),
                solve(problem, Optional.empty(), SearchSettings.Effort.STRONG, 4, 1)
                        .owner());
    }

    @Test
    void aGridNeedsLessMemoryThanItsSquareBlocksWould() {
        Outcome outcome = solve(Problems.plain(GRID, 1, 16, Parts.UNLIMITED));
        assertBalanced(outcome);
        assertTrue(
                outcome.score().peakMemory() < 12 * 12 + 4 * 12,
                "peak " + outcome.score().peakMemory());
    }

    @Test
    void looseCapacitiesGiveAGuaranteeAndCompactParts() {
        Outcome outcome = solve(Problems.plain(GRID, 1, 9, 100_000));
        assertTrue(outcome.status() == Status.GUARANTEED || outcome.status() == Status.OPTIMAL);
        assertEquals(9, ExactMath.sum(outcome.compactness().pieces()));
        assertTrue(outcome.score().ghostCells() <= 1.1 * 8 * 48, outcome.score().ghostCells() + " ghosts");
    }

    @Test
    void tightCapacitiesCostMakespanButAreKept() {
        long[] capacity = {200, 200, 200, 1200, 1200};
        Problem problem = Problems.plain(GRID, 1, 5, 1).with(new Parts(capacity, Speeds.equal(5), new int[5]));
        Outcome outcome = solve(problem);
        assertTrue(outcome.status().hasPartition() && outcome.score().fits(problem.parts()));
        assertEquals((2304 - 600) / 2, outcome.bounds().makespan());
        assertTrue(
                outcome.score().makespan() <= (2304 - 3 * 165) / 2,
                "makespan " + outcome.score().makespan());
    }

    @Test
    void onlyAProofMakesAProblemInfeasible() {
        assertEquals(Status.INFEASIBLE, solve(Problems.plain(GRID, 1, 8, 287)).status());
        Outcome unproved = solve(Problems.plain(GRID, 1, 8, 290));
        assertEquals(Status.UNKNOWN, unproved.status());
        assertTrue(
                unproved.score().peakMemory() < 350,
                "least capacity " + unproved.score().peakMemory());
    }

    @Test
    void aGivenPartitionNeverGetsWorse() {
        for (long capacity : new long[] {Parts.UNLIMITED, 400}) {
            Problem problem = Problems.plain(GRID, 1, 8, capacity);
            Outcome good = solve(problem, Optional.empty(), SearchSettings.Effort.NORMAL, 1, 1);
            Outcome again = solve(problem, Optional.of(good.owner()), SearchSettings.Effort.FAST, 1, 1);
            assertTrue(
                    capacity == 400
                            ? again.score().makespan() <= good.score().makespan()
                            : again.score().peakMemory() <= good.score().peakMemory());
            assertBalanced(solve(problem, Optional.of(new int[GRID.cells()]), SearchSettings.Effort.FAST, 1, 1));
        }
    }

    @Test
    void anyNumberOfPartsIsBalancedAndNoneIsEmpty() {
        Graph graph = Problems.grid(30, 30, 2);
        for (int k : new int[] {1, 2, 3, 7, 100, 299, 450, 899, 900}) {
            assertBalanced(solve(Problems.plain(graph, 1, k, Parts.UNLIMITED)));
        }
    }

    @Test
    void piecesStarsAndGraphsWithoutEdgesAreBalanced() {
        List<int[]> paths = new ArrayList<>();
        List<int[]> star = new ArrayList<>();
        for (int cell = 1; cell < 6000; cell++) {
            star.add(new int[] {0, cell});
            if (cell % 700 != 0) {
                paths.add(new int[] {cell - 1, cell});
            }
        }
        for (List<int[]> edges : List.of(paths, star, List.<int[]>of())) {
            assertBalanced(solve(Problems.plain(Problems.graph(6000, edges), 1, 20, Parts.UNLIMITED)));
        }
    }

    @Test
    void zeroWeightsAndHeavyCellsAreBalanced() {
        Random random = new Random(3);
        long[] sparse = random.longs(GRID.cells(), 0, 40)
                .map(value -> value < 10 ? value : 0)
                .toArray();
        long[] ones = Weights.ones(GRID.cells());
        long[] heavy = ones.clone();
        Arrays.fill(heavy, 0, 6, 400);
        long[] none = new long[GRID.cells()];
        for (Weights weights : List.of(
                Weights.of(sparse, ones),
                Weights.of(heavy, sparse),
                Weights.of(none, ones),
                Weights.of(ones, none),
                Weights.of(ones, heavy))) {
            assertBalanced(solve(new Problem(Topology.of(GRID, 1), weights, Parts.equal(10, Parts.UNLIMITED))));
        }
    }

    @Test
    void fastPartsGetMoreAndKindsGetTheCellsThatSuitThem() {
        Graph graph = GRID.renumbered(GRID.breadthFirstOrder());
        BigDecimal[] speeds = {BigDecimal.ONE, BigDecimal.ONE, new BigDecimal("2.5"), BigDecimal.TEN};
        long[] unlimited = Parts.equal(4, Parts.UNLIMITED).capacity();
        assertBalanced(solve(Problems.plain(graph, 1, 4, 1).with(new Parts(unlimited, Speeds.of(speeds), new int[4]))));

        long[][] time = new long[2][graph.cells()];
        Arrays.setAll(time[0], cell -> cell < graph.cells() / 2 ? 1 : 9);
        Arrays.setAll(time[1], cell -> 10 - time[0][cell]);
        Outcome outcome = solve(new Problem(
                Topology.of(graph, 1),
                new Weights(time, Weights.ones(graph.cells()), BigDecimal.ONE, BigDecimal.ONE),
                new Parts(unlimited, Speeds.equal(4), new int[] {0, 1, 0, 1})));
        assertEquals(graph.cells() / 4, outcome.bounds().ideal());
        assertBalanced(outcome);
    }

    @Test
    void aPartTooSmallForAnyCellStaysEmpty() {
        Parts parts = new Parts(new long[] {2, 1500, 1500}, Speeds.equal(3), new int[3]);
        Outcome outcome = solve(Problems.plain(GRID, 1, 3, 1).with(parts));
        assertTrue(outcome.score().fits(parts));
        assertEquals(0, outcome.score().cells()[0]);
    }

    @Test
    void withNoTimeAtAllManyPartsAreStillNearlyEven() {
        Problem problem = Problems.plain(Problems.grid(240, 250, 1), 1, 1200, Parts.UNLIMITED);
        SearchSettings search =
                new SearchSettings(SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.NORMAL, 1, 1, 0);
        RunClock clock = new RunClock(0, line -> {});
        Outcome outcome =
                Ranks.lead(1, 1, workers -> Solver.solve(problem, Optional.empty(), search, workers, clock, any -> {}));
        assertEquals(0, outcome.score().emptyParts());
        assertTrue(
                outcome.score().makespan() <= 1.15 * outcome.bounds().ideal(),
                outcome.score().makespan() + " cells");
    }

    @Test
    void atTheTimeLimitThereIsStillAPartition() {
        Problem problem = Problems.strip(4, 60, 2, 1.3, 5);
        SearchSettings search =
                new SearchSettings(SearchSettings.Method.EXACT, 0, 0.03, SearchSettings.Effort.STRONG, 1, 1, 0);
        RunClock clock = new RunClock(0, line -> {});
        Outcome outcome = Ranks.lead(
                2, 1, workers -> Solver.solve(problem, Optional.empty(), search, workers, clock, warning -> {}));
        assertTrue(clock.limitReached());
        assertTrue(outcome.status().hasPartition());
        assertFalse(outcome.bounds().makespan() > solve(problem).score().makespan());
    }
}
