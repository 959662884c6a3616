package org.ghostfit.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class StrayPiecesTest {
    private static int[] absorbed(long makespanLimit) {
        List<int[]> path = List.of(new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}});
        Problem problem = Problems.plain(Problems.graph(8, path), 1, 2, 100);
        Partition start = Partition.of(problem, new int[] {0, 0, 0, 1, 1, 1, 1, 0});
        return StrayPieces.absorb(problem, Goal.of(problem, makespanLimit), start)
                .owner();
    }

    @Test
    void anIslandJoinsItsNeighborOnlyIfThatKeepsTheLimits() {
        assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1, 1}, absorbed(5));
        assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1, 0}, absorbed(4));
    }
}
