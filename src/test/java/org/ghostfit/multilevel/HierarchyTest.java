package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static Level finest(int rows, long seed) {
        Problem problem = Problems.strip(rows, 30, 4, 1.5, seed);
        Problem ordered = problem.renumbered(problem.topology().faces().breadthFirst());
        return FinestLevel.of(ordered, ordered.items(), 0).level();
    }

    private static Hierarchy coarsened(Level finest, long seed, ThreadPool threads) {
        return new Hierarchy(finest, 20, seed % 2 * 6, new SeededRandom(seed), threads);
    }

    /** The time and the memory of each of three parts, and the weight of the cut. */
    private static double[] score(Level level, int[] part) {
        double[] score = new double[7];
        Graph graph = level.graph();
        for (int v = 0; v < part.length; v++) {
            score[part[v]] += level.column(GoalPrices.WORK)[v];
            score[3 + part[v]] += level.column(GoalPrices.MEMORY)[v];
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                score[6] += part[graph.neighbors()[e]] == part[v] ? 0 : level.edge()[e & level.edgeMask()];
            }
        }
        return score;
    }

    @Test
    void contractionKeepsTheWeights() {
        for (long seed = 0; seed < 6; seed++) {
            Level finest = finest(20, seed);
            Level coarsest = coarsened(finest, seed, ThreadPool.CALLER).coarsest();
            assertTrue(coarsest.size() < 40);
            assertArrayEquals(score(finest, new int[finest.size()]), score(coarsest, new int[coarsest.size()]));
        }
    }

    @Test
    void projectionKeepsTheScore() {
        for (long seed = 0; seed < 6; seed++) {
            Hierarchy hierarchy = coarsened(finest(20, seed), seed, ThreadPool.CALLER);
            int[] part =
                    new Random(seed).ints(hierarchy.coarsest().size(), 0, 3).toArray();
            double[] expected = score(hierarchy.coarsest(), part);
            assertTrue(hierarchy.height() > 1);
            while (hierarchy.height() > 0) {
                part = hierarchy.project(part);
                assertArrayEquals(expected, score(hierarchy.coarsest(), part), 0.01);
            }
        }
    }

    /** Large enough for several blocks, and for the parts to be annealed in groups. */
    @Test
    void threadsChangeNeitherTheLevelsNorTheirAnnealing() {
        Problem problem = Problems.plain(Problems.grid(270, 270, 1), 1, 96, Parts.UNLIMITED);
        Problem ordered = problem.renumbered(problem.topology().faces().breadthFirst());
        Level finest = FinestLevel.of(ordered, ordered.items(), 0).level();
        List<int[]> results = new ArrayList<>();
        for (int count : new int[] {1, 3}) {
            try (ThreadPool threads = new ThreadPool(count)) {
                Hierarchy hierarchy = new Hierarchy(finest, 9000, 0, new SeededRandom(1), threads);
                int[] part =
                        new Random(1).ints(hierarchy.coarsest().size(), 0, 96).toArray();
                while (hierarchy.height() > 0) {
                    part = hierarchy.project(part);
                }
                GoalPrices prices = GoalPrices.of(ordered, ordered.items(), Goal.of(ordered, 800));
                CutAnnealer annealer =
                        new CutAnnealer(finest, part, new int[96], prices, new BorderCost(1, 0), 1, threads);
                double before = annealer.cut();
                annealer.cool(5, 0.5, 0.2, false, () -> false);
                assertTrue(annealer.cut() < before);
                assertArrayEquals(
                        new CutAnnealer(finest, part, new int[96], prices, new BorderCost(1, 0), 1, threads).totals(),
                        annealer.totals(),
                        0.1);
                results.add(part);
            }
        }
        assertArrayEquals(results.get(0), results.get(1));
    }
}
