package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.ghostfit.testing.SmallMeshes;
import org.junit.jupiter.api.Test;

class GoalsAndRulesTest {
    private static final int SIDE = 40;
    private static final Graph GRID =
            SmallMeshes.random(0, SIDE, 1, 0).topology().faces();

    private static Outcome solve(Problem problem, Optional<int[]> initial) {
        SearchSettings search = new SearchSettings(
                SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);
        return Ranks.lead(
                1, 1, workers -> Solver.solve(problem, initial, search, workers, RunClock.silent(), warning -> {}));
    }

    private static Problem grid(int depth, int parts, long capacity) {
        return Problems.plain(new Graph(GRID.start(), GRID.neighbors()), depth, parts, capacity);
    }

    private static void assertMet(Outcome outcome, String what) {
        Goal.Standing standing = outcome.goal().standing(outcome.score());
        assertTrue(outcome.status().hasPartition() && outcome.goal().isMet(standing), what + ": " + standing);
    }

    @Test
    void everyGoalKeepsEveryRuleUnderEveryModel() {
        for (long seed = 0; seed < 60; seed++) {
            Problem drawn = SmallMeshes.random(seed, 30, 6, seed % 10 == 0 ? 270 : 0);
            Rules rules = new Rules(
                    seed % 2 == 1, drawn.rules().together(), drawn.rules().loads(), seed % 7 == 0);
            // One in three gets capacities that are 2% above what the search itself needs for the lowest peak.
            Problem loose = drawn.with(rules);
            long peak = seed % 3 == 0
                    ? solve(loose.with(Objective.PEAK), Optional.empty())
                            .score()
                            .peakMemory()
                    : 0;
            Problem problem = peak == 0
                    ? loose
                    : loose.withCapacities(Parts.equal(6, peak + peak / 50).capacity())
                            .with(loose.objective() == Objective.MAKESPAN ? Objective.TOTAL : loose.objective());
            Outcome outcome =
                    solve(problem, Optional.of(problem.home()).filter(any -> problem.objective() == Objective.MOVES));
            assertMet(outcome, "seed " + seed);
            assertArrayEquals(
                    Score.of(problem, outcome.owner()).memory(), outcome.score().memory(), "seed " + seed);
            assertEquals(
                    0,
                    rules.together()
                            .map(groups -> groups.split(outcome.owner()))
                            .orElse(0),
                    "seed " + seed);
            assertTrue(!rules.connected() || ExactMath.sum(outcome.compactness().pieces()) == 6, "seed " + seed);
        }
    }

    @Test
    void withoutGhostsThePartsAreStillCompact() {
        long cut = solve(grid(0, 16, Parts.UNLIMITED), Optional.empty()).score().cut();
        assertTrue(cut <= 1.25 * 6 * SIDE, cut + " cut faces");
    }

    @Test
    void heavyEdgesAreNotCut() {
        long[] weights = Weights.ones(GRID.neighbors().length);
        for (int cell = 0; cell < GRID.cells(); cell++) {
            for (int e = GRID.start()[cell]; e < GRID.start()[cell + 1]; e++) {
                boolean inWell = cell / SIDE % 3 == 0 && cell / 8 == GRID.neighbors()[e] / 8;
                weights[e] = inWell ? 1L << 50 : 1;
            }
        }
        Problem problem = Problems.plain(new Graph(GRID.start(), GRID.neighbors(), weights), 1, 7, Parts.UNLIMITED)
                .with(Objective.CUT);
        Outcome outcome = solve(problem, Optional.empty());
        assertMet(outcome, "wells");
        assertTrue(outcome.score().cut() < 8 * SIDE, "cut " + outcome.score().cut());
    }

    @Test
    void phasesThatLieApartAreEachBalanced() {
        List<Load> loads = IntStream.range(0, 3)
                .mapToObj(phase -> IntStream.range(0, GRID.cells())
                        .mapToLong(cell -> cell * 3 / GRID.cells() == phase ? 1 : 0)
                        .toArray())
                .map(weight -> Load.of("phase", new WeightColumn(weight, BigDecimal.ONE), Speeds.equal(5), 0.03))
                .toList();
        for (boolean connected : new boolean[] {false, true}) {
            assertMet(
                    solve(
                            grid(1, 5, Parts.UNLIMITED).with(new Rules(connected, Optional.empty(), loads, false)),
                            Optional.empty()),
                    "connected: " + connected);
        }
    }

    @Test
    void connectedPartsOfASheetShareItsHeavyMemory() {
        int side = 180;
        long[] memory = IntStream.range(0, side * side)
                .mapToLong(cell -> Math.hypot(cell % side - 60, Math.floorDiv(cell, side) - 80) < 30 ? 8 : 1)
                .toArray();
        Graph sheet = SmallMeshes.random(0, side, 1, 0).topology().faces();
        Problem problem = new Problem(
                        Topology.of(new Graph(sheet.start(), sheet.neighbors()), 1),
                        Weights.of(Weights.ones(memory.length), memory),
                        Parts.equal(36, Parts.UNLIMITED))
                .with(new Rules(true, Optional.empty(), List.of(), false));
        Outcome outcome = solve(problem, Optional.empty());
        assertMet(outcome, "sheet");
        // A compact part within the heavy disc would own over 7,000.
        assertTrue(
                outcome.score().peakMemory() < 3500, "peak " + outcome.score().peakMemory());
    }

    @Test
    void aGroupInTwoPlacesIsJoinedWithinItsConnectedPart() {
        Groups ends = Groups.of(new Rows(new int[] {0, 2}, new int[] {0, SIDE - 1}), GRID.cells());
        Outcome outcome = solve(
                grid(1, 8, Parts.UNLIMITED).with(new Rules(true, Optional.of(ends), List.of(), false)),
                Optional.empty());
        assertMet(outcome, "ends");
        assertEquals(outcome.owner()[0], outcome.owner()[SIDE - 1]);
        assertArrayEquals(Weights.ones(8), outcome.compactness().pieces());
    }

    @Test
    void aPartThatShrankShedsLittleMoreThanItMust() {
        int[] blocks = IntStream.range(0, GRID.cells())
                .map(cell -> cell / SIDE / 20 * 2 + cell % SIDE / 20)
                .toArray();
        Problem problem =
                grid(1, 4, 600).withCapacities(new long[] {420, 600, 600, 600}).with(Objective.MOVES);
        Outcome outcome = solve(problem, Optional.of(blocks));
        assertMet(outcome, "shrunk");
        assertTrue(outcome.score().moved() <= 20, outcome.score().moved() + " cells moved");
        assertEquals(
                0,
                solve(grid(1, 4, 600).with(Objective.MOVES), Optional.of(blocks))
                        .score()
                        .moved());
    }

    @Test
    void unequalCapacitiesHoldWhileThePeakIsMinimised() {
        long[] memory = IntStream.range(0, GRID.cells())
                .mapToLong(cell -> cell < GRID.cells() / 2 ? 1 : 5)
                .toArray();
        Problem problem = new Problem(
                        grid(1, 4, 1).topology(), Weights.of(Weights.ones(GRID.cells()), memory), Parts.equal(4, 9999))
                .withCapacities(new long[] {700, 9999, 9999, 9999})
                .with(Objective.PEAK);
        Outcome outcome = solve(problem, Optional.empty());
        assertMet(outcome, "peak");
        assertTrue(
                outcome.score().peakMemory() < 1700, "peak " + outcome.score().peakMemory());
    }

    @Test
    void askingForFewNeighborsLowersTheMostThatAPartHas() {
        Problem problem = grid(1, 60, Parts.UNLIMITED).with(Objective.CUT);
        Outcome few = solve(problem.with(new Rules(false, Optional.empty(), List.of(), true)), Optional.empty());
        assertMet(few, "few");
        assertTrue(ExactMath.max(few.compactness().neighbors())
                < ExactMath.max(solve(problem, Optional.empty()).compactness().neighbors()));
    }
}
