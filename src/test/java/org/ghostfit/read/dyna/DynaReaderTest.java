package org.ghostfit.read.dyna;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ghostfit.read.Reading;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DynaReaderTest {
    private static final int[][] POINTS = {
        {0, 0, 0},
        {1, 0, 0},
        {1, 1, 0},
        {0, 1, 0},
        {0, 0, 1},
        {1, 0, 1},
        {1, 1, 1},
        {0, 1, 1},
        {0, 0, 2},
        {0, -1, 2},
        {2, 0, 0},
        {2, 0, 1}
    };

    /** A brick, a pyramid on it, a tetrahedron on that, and a prism beside the brick. */
    private static final int[][] SOLIDS = {
        {1, 2, 3, 4, 5, 6, 7, 8}, {5, 6, 7, 8, 9, 9, 9, 9}, {5, 6, 9, 10, 10, 10, 10, 10}, {2, 3, 7, 6, 11, 11, 12, 12}
    };

    /** So large that the numbers fill their columns. */
    private static final int BASE = 10_000_000;

    @TempDir
    Path folder;

    private static String nodes(String id, String real) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < POINTS.length; i++) {
            text.append(id.formatted(BASE + i + 1));
            Arrays.stream(POINTS[i]).forEach(value -> text.append(real.formatted(value + ".0")));
            text.append('|');
        }
        return text.toString();
    }

    private static String solids(String id, String afterPart, String afterNodes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < SOLIDS.length; i++) {
            text.append(id.formatted(i + 1) + id.formatted(7 + i) + afterPart);
            Arrays.stream(SOLIDS[i]).forEach(node -> text.append(id.formatted(BASE + node)));
            text.append('|').append(afterNodes);
        }
        return text.toString();
    }

    private static String plain() {
        return "*KEYWORD|*NODE|" + nodes("%8d", "%16s") + "*ELEMENT_SOLID|" + solids("%8d", "", "") + "*END|";
    }

    static Stream<String> forms() {
        String nodes = "*NODE|" + nodes("%8d", "%16s");
        return Stream.of(
                plain(),
                "$ a mesh alone|*ELEMENT_SOLID|$# eid|" + solids("%8d", "", "") + nodes,
                "*keyword|*node|" + nodes("%d,", " %s,") + "*element_solid|" + solids("%d,", "", "") + "*end|junk",
                "*KEYWORD|*NODE|" + nodes("%d", " %s") + "*ELEMENT_SOLID|" + solids("%d ", "", "") + "*END",
                nodes + "*ELEMENT_SOLID (ten nodes format)|" + solids("%8d", "|", ""),
                nodes + "*ELEMENT_SOLID_ORTHO|" + solids("%8d", "", "1.0,0,0||"),
                nodes + "*ELEMENT_TSHELL_COMPOSITE|" + solids("%8d", "", "1,0.1,45|2,0.1,0|"),
                nodes + "*ELEMENT_SOLID %|" + solids("%10d", "", ""),
                "*KEYWORD 20m I10=Y|*NODE|" + nodes("%10d", "%16s") + "*ELEMENT_SOLID|" + solids("%10d", "", "")
                        + "*END",
                "*KEYWORD LONG=Y|*NODE -|" + nodes("%8d", "%16s") + "*ELEMENT_SOLID|" + solids("%20d", "", "") + "*END",
                "*NODE+|" + nodes("%20d", "%20s") + "*ELEMENT_SOLID|" + solids("%8d", "", ""));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormOfADeckGivesTheSameMesh(String text) {
        Reading read = Reading.ofText(folder, text, "pid");
        assertEquals("0-1 0-3 1-2", read.faces());
        assertArrayEquals(new int[] {0, 8, 13, 17, 23}, read.mesh().corners().start());
        assertArrayEquals(new float[] {1, 1, 1}, read.place(0, 6));
        assertArrayEquals(
                new long[] {7, 8, 9, 10}, read.input().time().orElseThrow().values());
        read.assertWarned();
    }

    @Test
    void shellsAndSolidsOfHigherOrderHaveFurtherCards() {
        String nodes = "*KEYWORD|*NODE|1,0,0|2,1,0|3,1,1|4,0,1|5,2,0|6,0,0,1|7,0,0,-1|";
        assertEquals(
                "0-1",
                Reading.ofText(
                                folder,
                                nodes
                                        + "*ELEMENT_SHELL_THICKNESS_OFFSET|1,1,1,2,3,4,11,12,13,14|1,1,1,1|1,1,1,1|0|2,1,2,5,3,3||1|*END")
                        .faces());
        String mid = ",11,12,13,14,15,16|";
        assertEquals(
                "0-1",
                Reading.ofText(
                                folder,
                                nodes + "*ELEMENT_SOLID_T15|1,1|1,2,4,6" + mid + "1,2,3,4,5|*ELEMENT_SOLID|2,1|1,4,2,7"
                                        + mid + "*END")
                        .faces());
    }

    @Test
    void includedFilesAreReadInTheirPlaceAndCyclicSetsAreLinks() throws IOException {
        Samples.write(
                Files.createDirectory(folder.resolve("parts")).resolve("strip.k"),
                "*NODE\n1,0,0\n2,0,1\n3,1,0\n4,1,1\n5,2,0\n6,2,1\n7,3,0\n8,3,1\n"
                        + "*ELEMENT_SHELL\n1,1,1,3,4,2\n2,1,3,5,6,4\n3,1,5,7,8,6\n");
        String deck =
                "*KEYWORD|*INCLUDE_PATH|parts|*INCLUDE|str +|ip.k|*SET_NODE_LIST_TITLE|left|1|1,2|*SET_NODE_LIST|2|7,8|"
                        + "*BOUNDARY_CYCLIC|0,0,1,1,2|";
        Reading one = Reading.ofText(folder, deck + "*END");
        assertEquals("0-1 1-2", one.faces());
        assertEquals("0-2", one.links());
        Reading two = Reading.ofText(
                folder, deck + "*INCLUDE_TRANSFORM|strip.k|100,100,4|||9|*CONTACT_TIED_NODES_TO_SURFACE|*END", "pid");
        assertEquals("0-1 1-2 3-4 4-5", two.faces());
        assertArrayEquals(
                new long[] {1, 1, 1, 5, 5, 5}, two.input().time().orElseThrow().values());
        two.assertWarned("without coordinates", "--links");
    }

    @Test
    void aDeckThatIsCutOrUnclearIsRefused() {
        for (int end = 10; end < plain().length() - 1; end += 3) {
            Reading.assertRefused(folder, plain().substring(0, end), "");
        }
        Reading.assertRefused(folder, plain().replaceFirst("10000001", "       1"), "uses node 10000001");
        Reading.assertRefused(folder, plain().replace("SOLID", "SOLID_NURBS_PATCH"), "is not supported");
        Reading.assertRefused(folder, "*KEYWORD|*INCLUDE|input|*END", "does a file include itself");
        Reading.assertRefused(folder, "*KEYWORD|*NODE|1,&x,0|*END", "line 3: expected a coordinate");
        Reading.assertSurvived(folder, plain());
    }
}
