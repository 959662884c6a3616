package org.ghostfit.read.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.read.Corruption;
import org.ghostfit.read.DeckSample;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableReadersTest {
    /** Two tetrahedra, one of second order, with a beam before them. */
    private static final String UNV = """
                -1
               164
                    -1
                -1
                -1
                58b     1     2     1     9
            a name
            1234
            -1
                 -1
                -1
              2411
                    10         1         1        11
               0.0D+00   0.0D+00   0.0D+00
                    20         1         1        11
               1.0D+00   0.0D+00   0.0D+00
                    30         1         1        11
               0.0D+00   1.0D+00   0.0D+00
                -1
                -1
                15
                    40         0         0         8  0.00000E+00  0.00000E+00  1.00000E+00
                    50         0         0         8  0.00000E+00  0.00000E+00 -1.00000E+00
                -1
                -1
              2412
                     1        21         2         1         7         2
                     0         1         1
                    10        20
                     9       118         3         5         7        10
                    10        91        20        92        30        93        94        95
                    96        40
                     4       111         4         6         7         4
                    10        30        20        50
                -1
                -1
              2414
                     1
            cost
                     2
            NONE

            NONE
            NONE
            NONE
                     1         1         1        94         2         1
                     0         0         0         0         0         0         0         0
                     0         0
              0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00
              0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00  0.00000E+00
                     4         1
              8.00000E+00
                     9         1
              2.00000E+00
                -1
            """;

    /** A cube and a pyramid on it. */
    private static final String UCD_GRID = """
            0 0 0 0
            1 1 0 0
            2 1 1 0
            3 0 1 0
            4 0 0 1
            5 1 0 1
            6 1 1 1
            7 0 1 1
            18 .5 .5 2
            7 3 hex 4 5 6 7 0 1 2 3
            1 0 line 0 1
            2 4 pyr 18 4 5 6 7
            """;

    private static final String UCD_DATA = """
            2 2 1
            flow, m/s
            my cost, s
            2 0 0 9
            1 0 0 0
            7 0 0 5
            """;

    private static final String UCD = "# a comment\n9 3 0 3 0\n" + UCD_GRID + UCD_DATA;

    private static final String NODE = "# a square\n4 2 1 1\n0 0 0 7 1\n1 1 0 7 1\n2 1 1 7 1 # corner\n3 0 1 7 1\n";
    private static final String ELE = "2 3 2\n0 0 1 2 5 6\n1 0 2 3 7 8\n# the command\n";

    /** Three squares in a row, with periodic ends. */
    private static final Map<String, String> ELMER = Map.of(
            "mesh.header", "8 3 3\n3\n102 2\n202 1\n404 3\n",
            "mesh.nodes",
                    "1 -1 0 0 0\n2 -1 1 0 0\n3 -1 2 0 0\n4 -1 3 0 0\n5 -1 0 1 0\n6 -1 1 1 0\n7 -1 2 1 0\n18 -1 3 1 0\n",
            "mesh.elements", "3 5 404 1 2 6 5\n1 6 404 3 4 18 7\n2 7 404 2 3 7 6\n",
            "mesh.boundary", "1 1 3 0 202 1 2\n2 2 0 0 102 1 4\n3 2 0 0 102 5 18\n");

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return DeckSample.write(folder.resolve(name), text);
    }

    @Test
    void unvCornersAlternateWithMidNodesAndFieldsGoByLabel() {
        Path file = write("input", UNV);
        DeckSample unv = DeckSample.read(file, "cost");
        assertEquals("0 1 2 3", unv.corners(0));
        assertEquals("0-1", unv.faces());
        assertEquals(-1, unv.mesh().points()[14]);
        assertArrayEquals(new long[] {2, 8}, unv.times());
        assertArrayEquals(new long[] {3, 4}, DeckSample.read(file, "property").times());
        assertArrayEquals(new long[] {5, 6}, DeckSample.read(file, "material").times());
        DeckSample.assertRefused(file, UNV.substring(0, UNV.indexOf("4       111")), "cut short");
        DeckSample.assertRefused(file, UNV.replace("111", "999"), "UNV element type 999");
    }

    @Test
    void aFirstOrderUnvDescriptorWithMoreNodesHasItsCornersFirst() {
        String nodes = UNV.substring(0, UNV.indexOf("  2412"));
        for (String element : List.of("94 1 1 7 9\n10 20 30 40 1 2 3 4\n5", "95 1 1 7 9\n10 1 20 2 30 3 40 4\n5")) {
            Path file = write("input", nodes + "2412\n1 " + element + "\n-1\n");
            assertEquals("0 1 2 3", DeckSample.read(file, "").corners(0));
        }
    }

    @Test
    void theOlderUnvDatasetsGiveTheSameCells() {
        String nodes = UNV.substring(0, UNV.indexOf("  2412"));
        for (String elements : List.of(
                "780\n1 21 1 2 1 1 7 2\n0 1 1 1 1\n10 20\n2 111 1 3 1 5 7 4\n10 20 30 40\n-1\n",
                "71\n1 1 21 2 1 7 2\n10 20\n2 14 111 3 5 7 4\n10 20 30 40\n-1\n")) {
            DeckSample unv = DeckSample.read(write("input", nodes + elements), "property");
            assertEquals("0 1 2 3", unv.corners(0));
            assertArrayEquals(new long[] {3}, unv.times());
        }
    }

    @Test
    void ucdListsTopsFirstInBothOfItsForms() {
        for (String text : List.of(UCD, "2\ndata\nstep1 start\n9 3\n" + UCD_GRID + "0 3\n" + UCD_DATA + "step2\n")) {
            Path file = write("input", text);
            DeckSample ucd = DeckSample.read(file, "my cost");
            assertEquals("0 1 2 3 4 5 6 7", ucd.corners(0));
            assertEquals("4 5 6 7 8", ucd.corners(1));
            assertEquals("0-1", ucd.faces());
            assertArrayEquals(new long[] {5, 9}, ucd.times());
            assertArrayEquals(
                    new long[] {3, 4}, DeckSample.read(file, "material").times());
        }
        Path file = folder.resolve("input");
        DeckSample.assertRefused(file, "9 2 0 0 0\n" + UCD_GRID, "line 13: there are more lines");
        DeckSample.assertRefused(file, "200000000 200000000 0 0 0\n", "cut short");
    }

    /** A triangle and a quadrangle, with a field on the nodes and two on the cells. */
    private static String binaryUcd(ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(5000).order(order).put((byte) 7);
        IntStream.of(5, 2, 1, 3, 0, 7, 1, 3, 3, 2, 2, 4, 4, 3, 2, 5, 3, 1, 2, 3, 4)
                .forEach(bytes::putInt);
        IntStream.of(0, 1, 1, 0, 2, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0).forEach(bytes::putFloat);
        bytes.put(Arrays.copyOf("heat.".getBytes(US_ASCII), 2048))
                .putInt(1)
                .putInt(1)
                .put(new byte[4 * (2 + 5 + 1)]);
        bytes.put(Arrays.copyOf("flow.my cost.".getBytes(US_ASCII), 2048));
        IntStream.of(2, 2, 1, 0).forEach(bytes::putInt);
        IntStream.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 5, 9, 0, 0, 0).forEach(bytes::putFloat);
        return new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
    }

    @Test
    void binaryUcdHasEitherByteOrder() {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            String bytes = binaryUcd(order);
            Path file = write("input", bytes);
            DeckSample ucd = DeckSample.read(file, "my cost");
            assertEquals("1 4 2", ucd.corners(0));
            assertEquals("0-1", ucd.faces());
            assertEquals(2, ucd.mesh().points()[12]);
            assertArrayEquals(new long[] {5, 9}, ucd.times());
            assertArrayEquals(
                    new long[] {3, 4}, DeckSample.read(file, "material").times());
            DeckSample.assertRefused(file, bytes.substring(0, bytes.length() - 20), "cut short");
            DeckSample.assertSurvives(file, file, bytes, "my cost");
        }
    }

    @Test
    void eitherFileOfTriangleStandsForBoth() {
        for (Path file : List.of(write("a.1.node", NODE), write("a.1.ele", ELE))) {
            DeckSample square = DeckSample.read(file, "attribute2");
            assertEquals("triangle", square.input().format());
            assertEquals("0-1", square.faces());
            assertArrayEquals(new long[] {6, 8}, square.times());
            assertEquals(1, square.mesh().points()[7]);
        }
        DeckSample.assertRefused(folder.resolve("a.1.ele"), "1 3 0\n1 1 2 4\n", "node 4");
        DeckSample.assertRefused(folder.resolve("renamed"), NODE, "TetGen or Triangle");
    }

    @Test
    void tetgensElementsAreKnownWithoutTheirNameOrNodes() {
        DeckSample alone = DeckSample.read(write("input", "2 4 0\n1 1 2 3 4\n2 1 3 2 200000000\n"), "");
        assertEquals("tetgen", alone.input().format());
        assertEquals("0-1", alone.faces());
        assertTrue(alone.warnings().get(0).contains("no .node file"));
        Path graph = write("input", "4 3 0\n2 3 4\n1\n1\n1\n");
        assertEquals("metis-graph", DeckSample.read(graph, "").input().format());
    }

    @Test
    void elmerKeepsFileOrderAndItsPeriodicNodes() throws IOException {
        ELMER.forEach(this::write);
        for (Path input : List.of(folder, folder.resolve("mesh.nodes"))) {
            DeckSample row = DeckSample.read(input, "body");
            assertEquals("0-2 1-2", row.faces());
            assertEquals("0-1", DeckSample.pairs(row.input().links()));
            assertArrayEquals(new long[] {5, 6, 7}, row.times());
        }
        ReadOptions all = new ReadOptions(WeightFields.NONE, false, true, true);
        assertEquals(4, InputFiles.read(folder, all, warning -> {}).faces().cells());
        DeckSample.assertRefused(folder.resolve("mesh.elements"), "1 1 404 1 2 6 5\n", "cut short");
        Files.delete(folder.resolve("mesh.header"));
        Corruption.assertRefused(folder, "Elmer mesh lacks", () -> DeckSample.read(folder, ""));
    }

    @Test
    void damageGivesAResultOrAClearError() {
        Path file = folder.resolve("input");
        DeckSample.assertSurvives(file, file, UNV, "cost");
        DeckSample.assertSurvives(file, file, UCD, "my cost");
        Path elements = write("a.ele", ELE);
        DeckSample.assertSurvives(elements, folder.resolve("a.node"), NODE, "attribute");
        DeckSample.assertSurvives(elements, elements, ELE, "attribute");
        ELMER.forEach(this::write);
        for (String name : List.of("mesh.nodes", "mesh.elements", "mesh.boundary")) {
            DeckSample.assertSurvives(folder, folder.resolve(name), ELMER.getOrDefault(name, ""), "body");
        }
    }
}
