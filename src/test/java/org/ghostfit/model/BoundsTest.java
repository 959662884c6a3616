package org.ghostfit.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.Topology;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static final int SEEDS = Integer.getInteger("bounds.seeds", 800);

    private static Bounds bounds(Problem problem, double imbalance) {
        return Bounds.of(
                problem,
                new SearchSettings(
                        SearchSettings.Method.AUTO,
                        0.01,
                        imbalance,
                        SearchSettings.Effort.NORMAL,
                        1,
                        1,
                        Double.POSITIVE_INFINITY));
    }

    /** Each claim of {@link Bounds}, over just the partitions for which it is made. */
    private static void assertHolds(Problem real, double imbalance, String which) {
        BruteForce brute = new BruteForce(real);
        Problem problem = Problems.searched(real);
        long leastFitting = brute.leastMakespan();
        Bounds set = bounds(problem, imbalance);
        long limit = Math.max(leastFitting, Goal.of(problem, set, 0, imbalance).makespanLimit());
        Objective objective = real.objective();
        for (Bounds bounds : List.of(set, Bounds.of(problem))) {
            Predicate<BruteForce.Count> admitted =
                    count -> !bounds.equals(set) || objective == Objective.MAKESPAN || count.makespan() <= limit;
            assertTrue(bounds.makespan() <= leastFitting, which);
            assertTrue(!bounds.nothingFits() || leastFitting == BruteForce.NONE, which);
            assertTrue(bounds.peakMemory() <= brute.least(Objective.PEAK, admitted), which);
            assertTrue(
                    bounds.of(objective) <= brute.least(objective, admitted.and(count -> brute.fits(count, 0))), which);
        }
        assertTrue(Bounds.of(problem).peakMemory() <= brute.leastPeak(Long.MAX_VALUE), which);
    }

    @Test
    void everyBoundHoldsWithEveryOptionDrawnAtRandom() {
        for (int seed = 0; seed < SEEDS; seed++) {
            long largest = new long[] {1, 3, 50, 1000}[seed % 4];
            assertHolds(Problems.drawn(seed, largest), new double[] {0, 0.03, 0.5}[seed % 3], "seed " + seed);
        }
    }

    /** Random graphs are too dense for flows to bite. These are strips, under the least capacities that a partition fits. */
    @Test
    void everyBoundHoldsOnStripsThatOnlyJustFit() {
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            Random random = new Random(seed * 31L + 7);
            int k = 2 + random.nextInt(2);
            int rows = 1 + random.nextInt(2);
            Problem free = quads(rows, (k == 2 ? 10 : 7) / rows, k, random);
            int cells = free.cells();
            int[] home = random.ints(cells, 0, k).sorted().toArray();
            long[] capacity = new BruteForce(free).count(home).memory();
            capacity[0] = Math.max(0, capacity[0] - random.nextInt(2));
            Objective objective = Objective.values()[random.nextInt(Objective.values().length)];
            Problem problem =
                    objective == Objective.MAKESPAN || random.nextBoolean() ? free.withCapacities(capacity) : free;
            assertHolds(problem.with(objective).withHome(home), 0.03, "seed " + seed);
        }
    }

    /** Quadrilaterals, column by column, with a random item model. Some have weights near the largest allowed. */
    private static Problem quads(int rows, int columns, int parts, Random random) {
        int cells = rows * columns;
        Rows corners = corners(rows, columns);
        Graph faces = grid(rows, columns);
        long unit = random.nextInt(4) == 0 ? (1L << 52) + 1 : 1;
        long[] time =
                random.longs(cells, 1, 2 + random.nextInt(3)).map(t -> t * unit).toArray();
        long[] memory =
                random.longs(cells, 1, 2 + random.nextInt(3)).map(m -> m * unit).toArray();
        return new Problem(
                        new Topology(
                                faces, random.nextBoolean() ? faces : NodeAdjacency.of(corners), random.nextInt(3)),
                        Weights.of(time, random.nextInt(4) == 0 ? new long[cells] : memory),
                        Parts.equal(parts, Parts.UNLIMITED))
                .with(new Storage(random.nextInt(3), unit * random.nextInt(2), unit * random.nextInt(2), corners));
    }

    private static Rows corners(int rows, int columns) {
        return new Rows(
                IntStream.rangeClosed(0, rows * columns).map(cell -> 4 * cell).toArray(),
                IntStream.range(0, rows * columns)
                        .map(cell -> cell + cell / rows)
                        .flatMap(low -> IntStream.of(low, low + 1, low + rows + 1, low + rows + 2))
                        .toArray());
    }

    private static Graph grid(int rows, int columns) {
        List<int[]> edges = new ArrayList<>();
        for (int cell = 0; cell < rows * columns; cell++) {
            if (cell % rows > 0) {
                edges.add(new int[] {cell - 1, cell});
            }
            if (cell >= rows) {
                edges.add(new int[] {cell - rows, cell});
            }
        }
        return Problems.graph(rows * columns, edges);
    }

    @Test
    void aChainIsBoundedExactly() {
        Problem chain = Problems.plain(grid(1, 600), 1, 6, Parts.UNLIMITED);
        assertEquals(102, bounds(chain, 0).peakMemory());
        assertEquals(610, bounds(chain.with(Objective.TOTAL), 0).sum());
        assertEquals(5, bounds(chain.with(Objective.CUT), 0).sum());
        assertEquals(
                5,
                bounds(chain.with(Parts.equal(6, 300)).with(Objective.CUT), 0).sum());
        assertTrue(Bounds.of(chain.with(Parts.equal(6, 101))).nothingFits());
        assertFalse(Bounds.of(chain.with(Parts.equal(6, 102))).nothingFits());
    }

    @Test
    void aFastPartMustHoldItsShareOfTheWork() {
        Speeds speeds = Speeds.of(new BigDecimal[] {BigDecimal.ONE, BigDecimal.valueOf(3)});
        Parts parts = new Parts(Parts.equal(2, Parts.UNLIMITED).capacity(), speeds, new int[2]);
        assertEquals(
                75,
                bounds(Problems.plain(grid(1, 100), 0, 2, Parts.UNLIMITED).with(parts), 0)
                        .peakMemory());
    }

    @Test
    void piecesThatArePartsNeedNoBorder() {
        Graph pairs = Problems.graph(6, List.of(new int[] {0, 1}, new int[] {2, 3}, new int[] {4, 5}));
        assertEquals(2, bounds(Problems.plain(pairs, 1, 3, Parts.UNLIMITED), 0).peakMemory());
    }

    /** Sixty-four squares of 5 by 5 cut 560 faces. A spanning forest shows only 63. */
    @Test
    void flowsShowMuchOfAGridsBorders() {
        Problem grid = Problems.plain(grid(40, 40), 1, 64, Parts.UNLIMITED);
        long cut = bounds(grid.with(Objective.CUT), 0).sum();
        assertTrue(cut > 140 && cut <= 560, "cut " + cut);
        assertTrue(bounds(grid.with(Parts.equal(64, 27)), 0).nothingFits());
    }

    @Test
    void aSmallPartsBorderLeavesMoreWorkToTheLargeOne() {
        Problem strip = Problems.plain(grid(8, 30), 1, 2, 0).withCapacities(new long[] {48, 1000});
        // The small part can own five columns, and could own six if it had no ghosts.
        long bound = bounds(strip, 0).makespan();
        assertTrue(bound > 240 - 48 && bound <= 240 - 40, "makespan " + bound);
    }

    @Test
    void nodesCountInWhatAPartCanHold() {
        Problem strip = new Problem(
                        Topology.of(grid(1, 100), 0), Weights.of(Weights.ones(100), new long[100]), Parts.equal(2, 0))
                .with(new Storage(0, 1, 0, corners(1, 100)))
                .withCapacities(new long[] {42, 1000});
        long bound = bounds(strip, 0).makespan();
        assertTrue(bound >= 79 && bound <= 80, "makespan " + bound);
    }

    @Test
    void anOverloadedPartShedsItsHeaviestCellsAtBest() {
        long[] time = {5, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
        int[] home = new int[time.length];
        Arrays.fill(home, time.length - 2, time.length, 1);
        Problem problem = new Problem(
                        Topology.of(grid(1, time.length), 1), Weights.of(time, time), Parts.equal(2, Parts.UNLIMITED))
                .with(Objective.MOVES)
                .withHome(home);
        // Part 0 has 22, and may have 12 × 1.34 = 16.
        assertEquals(2, bounds(problem, 0.34).sum());
    }
}
