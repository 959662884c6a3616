package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Needs;
import org.ghostfit.refine.state.Standing;
import org.ghostfit.testing.Family;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.SmallMeshes;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final SearchSettings SETTINGS = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);

    private static FinestLevel finest(Problem problem) {
        return FinestLevel.of(problem, Goal.of(problem, 1_000_000), SETTINGS);
    }

    private static Hierarchy coarsened(Level level, int[] part, int vertices, long seed) {
        return new Hierarchy(
                level, part, vertices, seed % 2 == 0 ? 100 : 1e9, false, Context.task(seed, RunClock.silent()));
    }

    private static Assignment assignment(Hierarchy hierarchy, SearchGoal goal, int[] owner) {
        return new Assignment(hierarchy.coarsest(), goal, new Prices(goal, 1), owner, ThreadPool.CALLER);
    }

    @Test
    void everyLevelWithNeedsHasTheTotalsOfTheRecount() {
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = Problems.searched(SmallMeshes.random(seed, 14, 3, 0));
            FinestLevel finest = finest(problem);
            Level level = finest.level()
                    .with(Needs.of(finest.items(), problem.cells(), 1e6).orElseThrow());
            Hierarchy hierarchy = coarsened(level, new int[0], 12, seed);
            assertTrue(hierarchy.height() > 0 && hierarchy.coarsest().size() < problem.cells() / 3, "seed " + seed);
            Assignment coarse = assignment(
                    hierarchy,
                    finest.goal(),
                    new Random(seed).ints(hierarchy.coarsest().size(), 0, 3).toArray());
            Assignment fine = coarse;
            while (hierarchy.height() > 0) {
                fine = hierarchy.project(fine, ThreadPool.CALLER);
                assertEquals(Standing.of(coarse), Standing.of(fine), "seed " + seed);
            }
            Score score = Score.of(problem, fine.owner());
            for (int part = 0; part < 3; part++) {
                assertEquals(score.work()[part], coarse.total(SearchGoal.TIME, part), "seed " + seed);
                assertEquals(finest.memory(score)[part], coarse.total(SearchGoal.MEMORY, part), "seed " + seed);
            }
        }
    }

    @Test
    void aGivenPartitionSurvivesCoarsening() {
        for (Family family : Family.values()) {
            Problem problem = family.problem(30, 5, 1);
            FinestLevel finest = finest(problem);
            int[] given = IntStream.range(0, problem.cells())
                    .map(cell -> cell / 23 % 5)
                    .toArray();
            Hierarchy hierarchy = coarsened(finest.level(), given.clone(), 50, family.ordinal());
            assertTrue(hierarchy.height() > 0, family.name());
            Assignment assignment = assignment(hierarchy, finest.goal(), hierarchy.coarseParts());
            while (hierarchy.height() > 0) {
                assignment = hierarchy.project(assignment, ThreadPool.CALLER);
            }
            assertArrayEquals(given, assignment.owner(), family.name());
        }
    }

    @Test
    void aStarShrinksAlthoughItsLeavesDoNotTouch() {
        Graph star = Problems.graph(
                5000,
                IntStream.range(1, 5000).mapToObj(leaf -> new int[] {0, leaf}).toList());
        Level level = finest(Problems.plain(star, 1, 4, Parts.UNLIMITED)).level();
        assertTrue(coarsened(level, new int[0], 100, 1).coarsest().size() < 300);
    }

    @Test
    void heavyEdgesAreContractedFirst() {
        Level level =
                finest(Family.LAYERS.problem(60, 4, 1).with(Objective.CUT)).level();
        for (long seed = 0; seed < 2; seed++) {
            Level coarse = coarsened(level, new int[0], level.size() / 9, seed).coarsest();
            long left = Arrays.stream(coarse.edge()).asLongStream().sum();
            assertTrue(left < Arrays.stream(level.edge()).asLongStream().sum() / 20, "seed " + seed);
        }
    }
}
