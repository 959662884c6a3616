package org.ghostfit.read.mfem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.read.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MfemReaderTest {
    /** Two squares side by side, of which the right one is split in four. */
    private static final String TREES = "MFEM NC mesh v1.0|dimension|2|elements|6|0 1 3 0 0 1 4 3|-1 1 3 3 2 3 4 5|"
            + "0 2 3 0 1 10 14 13|0 3 3 0 10 2 11 14|0 4 3 0 14 11 5 12|0 5 3 0 13 14 12 4|boundary|0|"
            + "vertex_parents|5|10 1 2|11 2 5|12 4 5|13 1 4|14 10 12|root_state|2|0|3|";

    private static final String PLACES = "coordinates|6|2|0 0|1 0|2 0|0 1|1 1|2 1|mfem_mesh_end|";
    private static final String NO_PLACES = "nodes|FiniteElementSpace|FiniteElementCollection: L2_T1_2D_P1|";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {PLACES, NO_PLACES})
    void leavesFollowTheCurveAndHangWithoutAnyGeometry(String end) {
        Reading mesh = Reading.ofText(folder, TREES + end, "attribute");
        assertEquals("1 3 2 5 4", mesh.times());
        assertEquals("0-2 0-3", mesh.links());
        mesh.assertWarned();
        Reading.assertSurvived(folder, TREES + end);
    }

    @Test
    void aNewVertexLiesBetweenItsParents() {
        assertArrayEquals(
                new float[] {1.5f, 0.5f, 0},
                Reading.ofText(folder, TREES + PLACES).place(2, 2));
        Reading.assertRefused(folder, TREES.replace("10 1 2", "10 1 14") + PLACES, "descends from itself");
        Reading.assertRefused(folder, TREES.replace("2 3 4 5", "1 3 4 5") + PLACES, "descends from itself");
    }

    @Test
    void theOldFormatKeepsItsOrderAndAFaceMayBeSplitEitherWay() {
        // The top of a cube under one half, and two quarters; the centre names only one of its two pairs of parents.
        Reading mesh = Reading.ofText(
                folder,
                "MFEM mesh v1.1|dimension 3|elements 4|1 5 0 1 2 3 4 5 6 7|1 7 4 8 10 7 13|1 7 8 5 9 12 14|"
                        + "1 7 12 9 6 10 15|boundary 0|vertex_parents 5|8 4 5|9 5 6|10 6 7|11 7 4|12 9 11|"
                        + "coarse_elements 0|vertices 16|" + NO_PLACES);
        assertEquals("0-1 0-2 0-3", mesh.links());
    }

    @ParameterizedTest
    @CsvSource({
        "segment, 3, 2",
        "tri, 12, 13",
        "quad, 6, 7",
        "hex, 12, 20",
        "wedge, 24, 38",
        "tet, 72, 112",
        "pyramid, 72, 164"
    })
    void anInlineMeshIsConforming(String type, int cells, int faces) {
        String text = "MFEM INLINE mesh v1.0||type = " + type + "|nx = 3; ny=2|nz = 2|# a|sx = 1.0|sy = 2|sz = 3|";
        Reading mesh = Reading.ofText(folder, text);
        assertEquals(cells, mesh.mesh().cells());
        assertEquals(faces, mesh.input().faces().edges());
        assertEquals("", mesh.links());
        mesh.assertWarned();
        Reading.assertRefused(folder, text.substring(0, text.indexOf("sx")), "needs nx and sx");
    }

    @Test
    void inlineBlocksFollowMfemsCurve() {
        assertArrayEquals(
                new int[] {0, 1, 5, 4, 8, 12, 13, 9, 10, 14, 15, 11, 7, 6, 2, 3}, GridCurve.through(2, 4, 4, 1));
        assertArrayEquals(new int[] {0, 2, 6, 4, 5, 7, 3, 1}, GridCurve.through(3, 2, 2, 2));
        for (int size = 0; size < 7 * 7 * 7; size++) {
            int[] order = GridCurve.through(3, 1 + size % 7, 1 + size / 7 % 7, 1 + size / 49);
            Arrays.sort(order);
            assertArrayEquals(Indices.identity((1 + size % 7) * (1 + size / 7 % 7) * (1 + size / 49)), order);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theCurveThroughTwoLevelsOfChildrenNeverJumps(int dimension) {
        for (int number = 0; number < dimension * (1 << dimension); number++) {
            HilbertState root = HilbertState.numbered(dimension, number);
            int[] before = new int[3];
            for (int step = 0; step < 1 << (2 * dimension); step++) {
                int outer = root.child(step >> dimension);
                int inner = root.within(step >> dimension).child(step % (1 << dimension));
                int moved = 0;
                for (int axis = 0; axis < 3; axis++) {
                    int at = 2 * side(outer, axis) + side(inner, axis);
                    moved += Math.abs(at - before[axis]);
                    before[axis] = at;
                }
                assertTrue(step == 0 || moved == 1, "state " + number + ", step " + step);
            }
        }
    }

    private static int side(int corner, int axis) {
        return List.of("01100110", "00110011", "00001111").get(axis).charAt(corner) - '0';
    }
}
