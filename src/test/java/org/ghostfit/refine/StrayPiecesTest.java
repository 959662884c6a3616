package org.ghostfit.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class StrayPiecesTest {
    private static final Graph PATH =
            Problems.graph(8, List.of(new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}}));

    private static int[] refined(long makespanLimit) {
        Problem problem = Problems.plain(PATH, 1, 2, 100);
        Goal goal = Goal.of(problem, makespanLimit);
        Partition start = Partition.of(problem, new int[] {0, 0, 0, 1, 1, 1, 1, 0});
        return Ranks.lead(
                1,
                1,
                workers -> new Refiner(
                                problem,
                                problem.items(),
                                goal,
                                GoalPrices.of(problem, problem.items(), goal),
                                start,
                                1,
                                workers,
                                RunClock.silent())
                        .run(new RefinementSchedule(0, 0, 0, false, 0, 0, 0))
                        .owner());
    }

    @Test
    void aStrayPieceJoinsItsNeighborOnlyIfThatKeepsTheLimits() {
        assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1, 1}, refined(5));
        assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1, 0}, refined(4));
    }

    @Test
    void absorbingAllLeavesOnePieceInEachPieceOfTheGraph() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Graph graph = Problems.randomGraph(40, 0.06, random);
            int[] owner = random.ints(40, 0, 4).toArray();
            StrayPieces.absorbAll(graph, owner, 4, ThreadPool.CALLER);
            int[] whole = Pieces.of(graph);
            long wanted = IntStream.range(0, 40)
                    .map(cell -> 4 * whole[cell] + owner[cell])
                    .distinct()
                    .count();
            assertEquals(wanted, ExactMath.sum(Pieces.byPart(Pieces.of(graph, owner), owner, 4)));
        }
    }
}
