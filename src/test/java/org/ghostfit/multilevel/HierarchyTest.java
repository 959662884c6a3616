package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static Hierarchy coarsened(long seed) {
        Problem problem = Problems.strip(20, 30, 4, 1.5, seed);
        return Hierarchy.of(Level.of(problem, 1), 20, seed % 2 == 0, new SeededRandom(seed));
    }

    /** The time and the memory of each of three parts, and the weight of the cut. */
    private static double[] score(Level level, int[] part) {
        double[] score = new double[7];
        Graph graph = level.graph();
        for (int v = 0; v < part.length; v++) {
            score[part[v]] += level.time()[0][v];
            score[3 + part[v]] += level.memory()[v];
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                score[6] += part[graph.neighbors()[e]] == part[v] ? 0 : level.edge()[e];
            }
        }
        return score;
    }

    @Test
    void contractionKeepsTheWeights() {
        for (long seed = 0; seed < 6; seed++) {
            List<Level> levels = coarsened(seed).levels();
            assertTrue(levels.size() > 2);
            for (Level level : levels) {
                assertArrayEquals(score(levels.get(0), new int[600]), score(level, new int[level.size()]));
            }
        }
    }

    @Test
    void projectionKeepsTheScore() {
        for (long seed = 0; seed < 6; seed++) {
            Hierarchy hierarchy = coarsened(seed);
            Level top = hierarchy.levels().get(hierarchy.top());
            int[] part = new Random(seed).ints(top.size(), 0, 3).toArray();
            double[] expected = score(top, part);
            for (int index = hierarchy.top() - 1; index >= 0; index--) {
                part = hierarchy.project(index, part);
                assertArrayEquals(expected, score(hierarchy.levels().get(index), part));
            }
        }
    }
}
