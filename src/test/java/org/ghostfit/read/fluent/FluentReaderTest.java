package org.ghostfit.read.fluent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.read.DeckSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FluentReaderTest {
    /** Three squares in a row, the middle one numbered last. The ends are periodic, and the zones out of order. */
    private static final String ROW = """
            (0 "a comment with ) and C:\\")
            (2 2)
            (cad/options ((unit "mm")))
            (37 ((mark #\\() (name "\\")")))
            (10 (0 1 8 0 2))
            (13 (0 1 a 0))
            (12 (0 1 3 0))
            (12 (b 3 3 1 3))
            (12 (2 1 2 1 0)(3 3))
            (10 (1 1 8 1 2)(
            0 0  1 0  2 0  3 0  0 1  1 1  2 1  3 1))
            (13 (4 5 a 3 0)(
            2 1 2 1 0  2 2 3 3 0  2 3 4 2 0  2 5 6 0 1  2 7 6 3 0  2 8 7 2 0))
            (13 (3 1 2 2 2)(
            2 6 1 3  3 7 3 2))
            (13 (5 3 3 c 2)(
            5 1 1 0))
            (13 (6 4 4 8 2)(
            4 8 2 0))
            (18 (1 1 5 6)(
            3 4))
            (45 (2 fluid inner)())
            """;

    /** A square, and beside it one that has been split into an upper and a lower half. Cell 1 is their parent. */
    private static final String ADAPTED = """
            (2 2)
            (10 (1 1 8 1 2)(0 0  1 0  2 0  0 1  1 1  2 1  1 .5  2 .5))
            (12 (2 2 4 1 3))
            (12 (3 1 1 20 3))
            (58 (1 1 3 2)(2 3 4))
            (13 (4 1 3 2 2)(2 7 2 3  7 5 2 4  7 8 4 3))
            (13 (5 4 a 3 2)(1 2 2 0  5 4 2 0  4 1 2 0  2 3 3 0  3 8 3 0  8 6 4 0  6 5 4 0))
            (13 (6 b c 1f 2)(2 5 2 1  3 6 1 0))
            (59 (b c 6 4)(2 1 2  2 8 9))
            """;

    /** A prism on a pentagon, and a tetrahedron that shares no face with it but meets it at an interface. */
    private static final String SOLIDS = """
            (2 3)
            (10 (1 1 e 1 3)(
            0 0 0  2 0 0  3 1 0  1 2 0  -1 1 0  0 0 1  2 0 1  3 1 1  1 2 1  -1 1 1
            0 0 5  1 0 5  0 1 5  0 0 6))
            (12 (2 1 2 1 0)(7 2))
            (13 (3 1 7 24 5)(
            5 1 2 3 4 5 1 0  5 6 7 8 9 a 0 1
            4 1 2 7 6 0 1  4 2 3 8 7 0 1  4 3 4 9 8 0 1  4 4 5 a 9 0 1  4 5 1 6 a 0 1))
            (13 (4 8 b 24 3)(
            b c d 2 0  b c e 0 2  c d e 0 2  d b e 0 2))
            """;

    private static final String INTERSECTION = "(13 (5 c c 2 3)(\nb c d 2 1))\n(61 (c c)(2 8))\n";

    @TempDir
    Path folder;

    private DeckSample read(String text, String field) {
        return DeckSample.read(DeckSample.write(folder.resolve("input"), text), field);
    }

    /** The same, with each list that starts on a new line in binary. */
    private static String binary(String text, int offset, ByteOrder order) {
        Matcher section =
                Pattern.compile("\\((\\d+) (\\([^()]*\\))\\(\n([^()]*)\\)\\)").matcher(text);
        String machine = "(4 (" + (order == ByteOrder.LITTLE_ENDIAN ? 60 : 23) + " 0 0 1 2 4 4 4 8 4 4))\n";
        return machine
                + "(2041 (1 1)\n(\")((\0)\nEnd of Binary Section   2041)\n"
                + section.replaceAll(found -> {
                    int index = Integer.parseInt(found.group(1));
                    ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
                    for (String word : found.group(3).split("\\s+", -1)) {
                        if (index != 10) {
                            bytes.putInt(Integer.parseInt(word, 16));
                        } else if (offset == 2000) {
                            bytes.putFloat(Float.parseFloat(word));
                        } else {
                            bytes.putDouble(Double.parseDouble(word));
                        }
                    }
                    return Matcher.quoteReplacement("(" + (index + offset) + " " + found.group(2) + "\n("
                            + new String(bytes.array(), 0, bytes.position(), ISO_8859_1)
                            + ")\nEnd of Binary Section   " + (index + offset) + ")");
                });
    }

    private static List<String> encodings(String text) {
        return List.of(text, binary(text, 2000, ByteOrder.BIG_ENDIAN), binary(text, 3000, ByteOrder.LITTLE_ENDIAN));
    }

    @Test
    void cellsKeepFluentsNumbersAndShadowFacesAreLinks() {
        for (String text : encodings(ROW)) {
            DeckSample row = read(text, "zone");
            assertEquals("0-2 1-2", row.faces());
            assertEquals("0-1", DeckSample.pairs(row.input().links()));
            assertEquals("0-3 4-7", DeckSample.pairs(row.input().periodicNodes()));
            assertArrayEquals(new long[] {2, 2, 11}, row.times());
            assertEquals("1 5 4 0", row.corners(0));
            assertEquals(3, row.mesh().points()[3 * 7]);
            assertEquals(List.of(), row.warnings());
        }
    }

    @Test
    void aRotationPairsTheNodesAtEachRadius() {
        DeckSample sector = read("""
                (2 2)
                (10 (1 1 6 1 2)(1 0  2 0  3 0  -1 .1  -2 .2  -3 .3))
                (13 (2 1 4 3 2)(4 1 1 0  2 5 1 2  3 6 2 0  1 2 1 0))
                (13 (3 5 7 3 2)(2 3 2 0  5 4 1 0  6 5 2 0))
                (18 (1 2 2 3)(4 6  5 7))
                """, "");
        assertEquals("0-3 1-4 2-5", DeckSample.pairs(sector.input().periodicNodes()));
    }

    @Test
    void aPeriodicZoneWithoutItsPairsGetsAWarning() {
        DeckSample row = read(ROW.replace("(18 ", "(0 "), "");
        assertEquals(0, row.input().links().length);
        assertTrue(row.warnings().get(0).contains("periodic"));
    }

    @Test
    void aWallAndItsShadowOnTheSameNodesAreOneFace() {
        String walls = ROW.replace("(3 1 2 2 2)", "(3 1 2 3 2)").replace("3 7 3 2))", "3 7 3 0))")
                + "(13 (7 b b 3 2)(7 3 2 0))(18 (1 1 3 7)(2 b))";
        assertEquals("0-2 1-2", read(walls, "").faces());
    }

    @Test
    void onlyTheLeavesOfAnAdaptedMeshAreCells() {
        for (String text : List.of(
                ADAPTED,
                ADAPTED.replace("2 7 2 3  7 5 2 4", "2 7 0 3  7 5 0 4"),
                ADAPTED.replace(" 20 3", " 1 3").replace(" 1f 2", " 2 2"))) {
            DeckSample adapted = read(text, "");
            assertEquals("0-1 0-2 1-2", adapted.faces());
            assertEquals(5, adapted.mesh().corners().size(0));
        }
    }

    @Test
    void polyhedraAreReadAndAnInterfaceLinksOrWarns() {
        assertTrue(read(SOLIDS, "").warnings().get(0).contains("interface"));
        for (String text : encodings(SOLIDS + INTERSECTION)) {
            DeckSample solids = read(text, "");
            assertTrue(solids.mesh().isPolyhedron(0));
            assertEquals("13 10 12 11", solids.corners(1), "an even permutation, so the volume is positive");
            assertEquals("", solids.faces());
            assertEquals("0-1", DeckSample.pairs(solids.input().links()));
            assertEquals(List.of(), solids.warnings());
        }
    }

    @Test
    void faultsAreNamedAndHeadersAllocateNothing() {
        Path file = folder.resolve("input");
        DeckSample.assertRefused(file, ROW.substring(0, ROW.indexOf("(13 (6")), "declares 10 faces, but has 9");
        DeckSample.assertRefused(file, ROW.replace("5 1 1 0", "5 9 1 0"), "node 0x9 is used");
        DeckSample.assertRefused(file, ROW.replace("(6 4 4", "(6 3 3"), "line 18: face 0x3 is defined twice");
        DeckSample.assertRefused(file, ROW.replace("(0 1 3 0)", "(0 1 7ffffff0 0)"), "do not close");
        DeckSample.assertRefused(file, ROW + "(61 (1 7ffffff0)())", "face 0xb is used");
        DeckSample.assertRefused(file, "(3010 (1 1 fffffff 1 3)(", "cut short");
        DeckSample.assertRefused(file, "(2 2)(13 (1 1 1 3 2)(1 2 0 0))", "boundary mesh");
        DeckSample.assertRefused(file, "(1 \"meshio 5\")", "meshio convert");
    }

    @Test
    void damageGivesAResultOrAClearError() {
        Path file = folder.resolve("input");
        for (String text : List.of(
                ROW,
                ADAPTED,
                encodings(ROW).get(1),
                encodings(SOLIDS + INTERSECTION).get(2))) {
            DeckSample.assertSurvives(file, file, text, "zone");
        }
    }
}
