package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Graph;
import org.junit.jupiter.api.Test;

class BallGrowthTest {
    private static Graph box(int width, int length, int height) {
        int cells = width * length * height;
        IntArrayList pairs = new IntArrayList();
        for (int cell = 0; cell < cells; cell++) {
            int step = 1;
            for (int extent : new int[] {width, length, height}) {
                if (cell / step % extent > 0) {
                    pairs.add(cell - step);
                    pairs.add(cell);
                }
                step *= extent;
            }
        }
        return FaceMatcher.graphOfPairs(cells, pairs).breadthFirst().graph();
    }

    @Test
    void tellsASheetFromABlock() {
        assertTrue(BallGrowth.isOfSurface(box(250, 200, 1)));
        assertFalse(BallGrowth.isOfSurface(box(40, 36, 38)));
    }

    @Test
    void doesNotJudgeASmallGraph() {
        assertFalse(BallGrowth.isOfSurface(box(40, 40, 1)));
    }
}
