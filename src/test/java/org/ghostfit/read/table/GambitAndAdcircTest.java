package org.ghostfit.read.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ghostfit.read.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GambitAndAdcircTest {
    /** Two squares of two triangles each, with a weir between them. */
    private static final String GRID = "bay, 2 m levee|4 8 ! NE, NP|1 0 0 5|2 1 0 5|3 1 1 5|4 0 1 5|"
            + "5 1.1 0 5|6 2 0 5|7 2 1 5|8 1.1 1 5|1 3 1 2 3|2 3 1 3 4|3 3 5 6 7|4 3 5 7 8|";

    private static final String BOUNDARIES = "1 = open boundaries|2 = nodes|2 0|1|4|2 = land|6|2 20 = first|6|7|"
            + "2 24 = weir|2 5 1.0 1.0 1.0|3 8 1.0 1.0 1.0|";

    @TempDir
    Path folder;

    /** Two cubes in a row, whose nodes are those of a lattice of so many steps along each edge. */
    private static String bricks(int steps, boolean serendipity) {
        int side = steps + 1;
        int length = 2 * steps + 1;
        StringBuilder text = new StringBuilder("   CONTROL INFO 2.4.6|** GAMBIT NEUTRAL FILE|two||"
                + " NUMNP NELEM NGRPS NBSETS NDFCD NDFVL|" + length * side * side + " 2 2 1 3 3|ENDOFSECTION|"
                + "NODAL COORDINATES 2.4.6|/ a comment|");
        for (int n = 0; n < length * side * side; n++) {
            text.append(n + 1 + " " + n % length + " " + n / length % side + " " + n / length / side + "|");
        }
        text.append("ENDOFSECTION|ELEMENTS/CELLS 2.4.6|");
        for (int cell = 0; cell < 2; cell++) {
            text.append(9 - cell + " 4 " + (serendipity ? 20 : side * side * side));
            for (int n = 0, listed = 0; n < side * side * side; n++) {
                if (!serendipity || n % 3 % 2 + n / 3 % 3 % 2 + n / 9 % 2 < 2) {
                    text.append(listed++ % 7 == 0 && listed > 1 ? "|  " : " ");
                    text.append(1 + cell * steps + n % side + n / side * length);
                }
            }
            text.append('|');
        }
        return text
                + "ENDOFSECTION|ELEMENT GROUP 2.4.6|GROUP: 3 ELEMENTS: 1 MATERIAL: 2 NFLAGS: 1|fluid|0|8|ENDOFSECTION|"
                + "ELEMENT GROUP 2.4.6|GROUP:5 ELEMENTS:1 MATERIAL: 2.0 NFLAGS: 0|solid|9|ENDOFSECTION|"
                + "BOUNDARY CONDITIONS 2.4.6|wall 1 1 0 6|9 4 1|ENDOFSECTION|";
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "2, true"})
    void gambitsBricksListTheirNodesRowByRow(int steps, boolean serendipity) {
        Reading read = Reading.ofText(folder, bricks(steps, serendipity), "group");
        assertEquals("0-1", read.faces());
        assertArrayEquals(new float[] {steps, steps, 0}, read.place(0, 2));
        assertArrayEquals(new float[] {steps, steps, steps}, read.place(1, 7));
        assertArrayEquals(new long[] {5, 3}, read.input().time().orElseThrow().values());
        read.assertWarned();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4 8 1 3 11 9 33 35 43 41",
                "4 8 1 3 9 11 33 35 41 43",
                "4 20 1 3 11 9 33 35 43 41 2 5 17 7 19 10 27 25 34 37 39 42"
            })
    void cornersMayComeFirstOrGoRoundTheBaseAsGmshWritesThem(String element) {
        StringBuilder nodes = new StringBuilder();
        IntStream.range(0, 48).forEach(n -> nodes.append(n + 1 + " " + n % 4 + " " + n / 4 % 4 + " " + n / 16 + "|"));
        Reading read = Reading.ofText(
                folder,
                "CONTROL INFO|NUMNP|48 1 0 0 3 3|ENDOFSECTION|NODAL COORDINATES|" + nodes
                        + "ENDOFSECTION|ELEMENTS/CELLS|1 " + element + "|ENDOFSECTION");
        assertArrayEquals(
                new int[] {0, 2, 10, 8, 32, 34, 42, 40}, read.mesh().corners().row(0));
    }

    @Test
    void aGambitFileThatIsCutOrMiscountedIsRefused() {
        String whole = bricks(1, false);
        for (int end = 20; end < whole.length() - 1; end++) {
            if (!whole.substring(0, end).matches(".*ENDOFSECTION[|]?")) {
                Reading.assertRefused(folder, whole.substring(0, end), "");
            }
        }
        Reading.assertRefused(folder, whole.replace("12 2 2", "12 3 2"), "ends after 2 of the header's 3 elements");
        Reading.assertRefused(folder, whole.replace("12 2 2", "12 1 2"), "expected ENDOFSECTION after 1 elements");
        Reading.assertRefused(folder, whole.replace("9 4 8", "9 4 7"), "no element of type 4 with 7 nodes");
        Reading.assertRefused(folder, "   -1|   100|<NULL>|9.3,|   -1|", "FEMAP");
        Reading.ofText(folder, whole.replace("wall", "periodic.1")).assertWarned("--links");
        Reading.assertSurvived(folder, whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bay, 2 m levee", "", "2019", "# made by a script", "$Id", "*NODE", "(draft)"})
    void anAdcircGridHasAnyTitleAndItsWeirsAreLinks(String title) {
        String text = (GRID + BOUNDARIES).replace("bay, 2 m levee", title).replace("1 0 0 5", "1, 0.0, 0.0, 5.0");
        Reading read = Reading.ofText(folder, text);
        assertEquals("0-1 2-3", read.faces());
        assertEquals("0-3", read.links());
        read.assertWarned();
    }

    @Test
    void aSchismGridMayHaveQuadranglesAndNoBoundaries() {
        Reading read = Reading.ofText(folder, GRID.replace("4 8 !", "5 8 !") + "5 4 2 5 8 3|");
        assertEquals("0-1 0-4 2-3 3-4", read.faces());
    }

    @Test
    void aGridThatIsCutOrMiscountedIsRefused() {
        Reading.assertRefused(folder, GRID.replace("4 8 !", "5 8 !"), "cut short");
        Reading.assertRefused(folder, GRID.replace("4 8 !", "3 8 !"), "more elements than the second line counts");
        Reading.assertRefused(folder, GRID + BOUNDARIES.replace("3 8 1.0 1.0 1.0|", ""), "cut short");
        Reading.assertRefused(folder, GRID + BOUNDARIES.replace("3 8 1.0", "3 9 1.0"), "a boundary has node 9");
        Reading.assertSurvived(folder, GRID + BOUNDARIES);
    }

    @Test
    void metisFilesThatLookLikeAGridAreNone() {
        assertEquals(
                "metis-graph",
                Reading.ofText(folder, "% K4|4 6|2 3 4|1 3 4|1 2 4|1 2 3|")
                        .input()
                        .format());
        assertEquals(
                "metis-graph",
                Reading.ofText(folder, "4 4 1|2 2|1 2 3 .5 4 .5|2 .5 4 .5|2 .5 3 .5|")
                        .input()
                        .format());
    }
}
