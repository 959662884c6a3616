package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class FitSearchTest {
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
        assertTrue(missed >= 3 && found >= 10, "the heuristic missed " + missed + ", and in the end " + found + " fit");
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
