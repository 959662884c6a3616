package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.TradeOff;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Family;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

/** Inputs whose good partitions are known, of the kinds on which a search that is fitted to a few meshes goes wrong. */
class OrdinaryInputsTest {
    private static final SearchSettings FAST = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);

    private static Outcome solve(Problem problem, SearchSettings search) {
        return Ranks.lead(
                1,
                1,
                workers -> Solver.solve(problem, Optional.empty(), search, workers, RunClock.silent(), any -> {}));
    }

    private static Graph block(int wide, int deep, int high) {
        List<int[]> edges = new ArrayList<>();
        return Problems.graph(Family.block(0, wide, deep, high, edges), edges);
    }

    @Test
    void everyFamilyIsBalancedFromBothSidesUnderEveryGoal() {
        for (Family family : Family.values()) {
            for (Objective objective : List.of(Objective.PEAK, Objective.TOTAL, Objective.CUT)) {
                Outcome outcome = solve(family.problem(45, 12, 3).with(objective), FAST);
                long least = Arrays.stream(outcome.score().work()).min().orElseThrow();
                String name = family + ", " + objective + ": "
                        + Arrays.toString(outcome.score().work());
                assertTrue(outcome.score().makespan() <= 1.03 * outcome.bounds().ideal(), name);
                assertTrue(2 * least >= outcome.bounds().ideal() - 1, name);
            }
        }
    }

    @Test
    void columnsOfHeavyFacesStayWhole() {
        // Four square blocks of columns cut 2 × 20 × 9 light faces.
        long cut = solve(Family.LAYERS.problem(60, 4, 1).with(Objective.CUT), FAST)
                .score()
                .cut();
        assertTrue(cut <= 1.1 * 360, "cut " + cut);
    }

    @Test
    void separateBodiesArePackedWhole() {
        for (Objective objective : List.of(Objective.PEAK, Objective.CUT)) {
            assertEquals(
                    0,
                    solve(Family.BODIES.problem(70, 24, 2).with(objective), FAST)
                            .score()
                            .cut());
        }
    }

    @Test
    void theUnitOfTheWeightsChangesNothing() {
        Problem problem = Family.LAYERS.problem(45, 9, 1).with(Objective.CUT);
        Graph faces = problem.topology().faces();
        UnaryOperator<long[]> times1000 =
                weights -> Arrays.stream(weights).map(weight -> 1000 * weight).toArray();
        long[] time = times1000.apply(problem.timeOn(0));
        Problem scaled = new Problem(
                        Topology.of(new Graph(faces.start(), faces.neighbors(), times1000.apply(faces.weights())), 1),
                        Weights.of(time, time),
                        problem.parts())
                .with(Objective.CUT);
        assertArrayEquals(solve(problem, FAST).owner(), solve(scaled, FAST).owner());
    }

    @Test
    void theTradeOffGoesWithTheMakespanThatItWasMeasuredFrom() {
        Problem path = Problems.plain(block(1, 1, 6), 1, 2, Parts.UNLIMITED);
        Outcome even = solve(path, FAST);
        List<TradeOff> points = List.of(new TradeOff(0.1, 2));
        Outcome held = new Outcome(
                even.status(),
                even.owner(),
                even.score(),
                even.compactness(),
                even.bounds(),
                even.goal(),
                even.statesPerRank(),
                even.traffic(),
                even.layoutWidth(),
                points);
        Partition same = Partition.of(path, even.owner());
        Partition other = Partition.of(path, new int[] {0, 0, 1, 1, 1, 1});
        assertEquals(
                points, held.with(path, same, even.bounds(), even.goal(), 0).tradeOff());
        assertEquals(
                List.of(), held.with(path, other, even.bounds(), even.goal(), 0).tradeOff());
    }

    @Test
    void aCutThatTheDpCannotSumIsNotCalledTooWide() {
        Graph path = block(1, 1, 6);
        long[] weights = new long[path.neighbors().length];
        for (int cell = 0; cell < path.cells(); cell++) {
            for (int e = path.start()[cell]; e < path.start()[cell + 1]; e++) {
                weights[e] = (1L << 59) + Math.min(cell, path.neighbors()[e]);
            }
        }
        Problem problem = Problems.plain(new Graph(path.start(), path.neighbors(), weights), 1, 3, Parts.UNLIMITED)
                .with(Objective.CUT);
        SearchSettings exact =
                new SearchSettings(SearchSettings.Method.EXACT, 0, 0.03, SearchSettings.Effort.FAST, 1, 1, 1);
        String message = assertThrows(GhostfitException.class, () -> solve(problem, exact))
                .getMessage();
        assertTrue(message.contains("weights are too large"), message);
    }

    @Test
    void theLeastShareHoldsAndProofsRefuseIt() {
        Problem cube = Problems.plain(block(16, 16, 16), 0, 64, Parts.UNLIMITED).with(Objective.CUT);
        for (double share : new double[] {0.5, 0.97}) {
            long least = Arrays.stream(solve(cube, FAST.with(0.1, 1).withLeastShare(share))
                            .score()
                            .work())
                    .min()
                    .orElseThrow();
            assertTrue(least >= share * 64, least + " cells for a share of " + share);
        }
        SearchSettings exact =
                new SearchSettings(SearchSettings.Method.EXACT, 0, 0.03, SearchSettings.Effort.FAST, 1, 1, 1);
        assertEquals(0, exact.leastShare());
        assertTrue(assertThrows(GhostfitException.class, () -> exact.withLeastShare(0.5))
                .isBadInput());
    }

    @Test
    void aHeavyCellExcusesOnlyItsOwnPart() {
        Graph graph = block(12, 12, 10);
        long[] time = Weights.ones(graph.cells());
        time[100] = 700;
        time[900] = 400;
        for (Objective objective : List.of(Objective.PEAK, Objective.CUT)) {
            Problem problem = new Problem(
                    Topology.of(graph, 1),
                    Weights.of(time, Weights.ones(time.length)),
                    Parts.equal(16, Parts.UNLIMITED));
            Outcome outcome = solve(problem.with(objective), FAST);
            long[] work = outcome.score().work().clone();
            Arrays.sort(work);
            assertEquals(700, work[15]);
            assertEquals(400, work[14]);
            assertTrue(work[13] <= 1.03 * outcome.bounds().ideal(), Arrays.toString(work));
        }
    }

    @Test
    void aCellThatTouchesAllOthersCostsNoSquareAndIsCountedExactly() {
        List<int[]> edges = new ArrayList<>();
        int cells = Family.block(0, 150, 150, 1, edges);
        IntStream.range(0, cells).forEach(cell -> edges.add(new int[] {cell, cells}));
        Outcome outcome = solve(Problems.plain(Problems.graph(cells + 1, edges), 2, 8, Parts.UNLIMITED), FAST);
        assertEquals(cells + 1, outcome.score().peakMemory());
        assertEquals(Status.OPTIMAL, outcome.status());
    }

    @Test
    void theProofOfATinyMeshGetsFewStates() {
        Outcome outcome =
                solve(Problems.plain(block(3, 3, 7), 1, 4, Parts.UNLIMITED), FAST.asAuto(SearchSettings.Effort.NORMAL));
        assertTrue(outcome.statesPerRank()[0] < 500_000, outcome.statesPerRank()[0] + " states");
    }
}
