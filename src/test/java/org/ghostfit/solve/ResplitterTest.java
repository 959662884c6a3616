package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class ResplitterTest {
    private static final SearchSettings FAST = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);

    @Test
    void otherCutsFindPlantedFitsThatTheHeuristicMisses() {
        int missed = 0;
        int found = 0;
        for (int seed = 0; seed < 12; seed++) {
            PlantedFit planted = PlantedFit.of(
                    PlantedFit.Cells.values()[seed % 3], PlantedFit.Cuts.values()[seed / 6], 3000, 4 + seed % 5, seed);
            Problem problem = planted.problem()
                    .renumbered(planted.problem().topology().faces().breadthFirst());
            Bounds bounds = Bounds.of(problem);
            Goal goal = Goal.of(problem, bounds, FAST.epsilon(), FAST.imbalance());
            List<Score> scores = Ranks.lead(1, 1, workers -> {
                FitSearch fit = new FitSearch(FAST, workers, RunClock.silent());
                Partition first = fit.first(problem, goal, bounds, Optional.empty());
                return List.of(
                        first.score(), fit.further(problem, goal, bounds, first).score());
            });
            missed += scores.get(0).fits(problem.parts()) ? 0 : 1;
            Score last = scores.get(1);
            found += last.fits(problem.parts()) && last.makespan() <= 1.03 * planted.makespan() ? 1 : 0;
        }
        assertTrue(missed >= 5 && found >= 10, "the heuristic missed " + missed + ", and in the end " + found + " fit");
    }

    @Test
    void theTotalsOfAnySplitOfClustersAreThoseOfTheRecount() {
        for (long seed = 0; seed < 300; seed++) {
            Problem problem = Problems.searched(Problems.drawn(seed, 1000));
            Parts parts = problem.parts();
            int k = parts.count();
            SeededRandom random = new SeededRandom(seed);
            Patch cells = new Patch.Cutter(problem)
                    .of(Indices.identity(problem.cells()))
                    .orElseThrow();
            Clusters clusters =
                    Clusters.ofCells(cells.faces(), new int[cells.size()]).coarser(1, random);
            int[] part = new int[clusters.count()];
            Arrays.setAll(part, cluster -> random.nextInt(k));
            PatchAnnealer.Limits limits =
                    new PatchAnnealer.Limits(parts.capacity(), parts.kind(), new double[k], new double[k], 1);
            PatchAnnealer annealer = new PatchAnnealer(cells.contracted(clusters), limits, part, random);
            annealer.anneal(1, 5, true);
            Score score = Score.of(problem, Indices.pick(part, clusters.of()));
            for (int p = 0; p < k; p++) {
                assertEquals(score.memory()[p], problem.storage().base() + annealer.memory()[p], "seed " + seed);
                assertEquals(score.work()[p], annealer.work()[p], "seed " + seed);
            }
        }
    }

    @Test
    void whatItReturnsIsLessOverfullOrFaster() {
        int returned = 0;
        for (long seed = 0; seed < 120; seed++) {
            Problem problem = Problems.searched(Problems.drawn(seed, 1000)).with(Objective.MAKESPAN);
            if (problem.parts().count() == 1 || !problem.parts().limited()) {
                continue;
            }
            Goal goal = Goal.of(problem, 0);
            Partition start = Partition.of(problem, problem.home());
            Optional<Partition> found = Resplitter.search(problem, goal, start, 100_000, seed, RunClock.silent());
            if (found.isPresent()) {
                returned++;
                assertTrue(goal.standing(found.get().score()).betterThan(goal.standing(start.score())), "seed " + seed);
            }
        }
        assertTrue(returned > 15, returned + " were improved");
    }

    @Test
    void looseCapacitiesCostNoFurtherSearch() {
        Problem problem = Problems.plain(Problems.grid(40, 40, 1).breadthFirst().graph(), 1, 4, 600);
        Bounds bounds = Bounds.of(problem);
        Goal goal = Goal.of(problem, bounds, FAST.epsilon(), FAST.imbalance());
        RunClock clock = RunClock.silent();
        Ranks.lead(
                1,
                1,
                workers -> new FitSearch(FAST, workers, clock)
                        .further(
                                problem,
                                goal,
                                bounds,
                                new HeuristicSearch(FAST, workers, RunClock.silent())
                                        .run(problem, goal, Optional.empty())));
        assertFalse(clock.seconds().containsKey("first partition"));
    }
}
