package org.ghostfit.read.nastran;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.read.DeckSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NastranReaderTest {
    /** A cube, a pyramid on it, and a tetrahedron on that, with a shell among them. */
    private static final String DECK = """
            $ A deck in all three field formats
            INCLUDE 'missing.alter'
            SOL 101
            CEND
            GRID = ALL
            BEGIN BULK
            CHEXA         30       7       1       2       3       4       5       6+A
            $ a comment inside a card
            +A             7       8
            cquad4,5,,1,2,3,4
            CPYRAM,20,,5,6,7,8,9
            CTETRA* 10              3               5               6               *B
            *B      9               10                              77
            GRID           1              0.      0.      0.
            GRID\t2\t\t1.\t0.\t0.
            GRID    3               1.0000001.0000000.000000
            GRID,4,,0.,1.
            GRID*                  5                              0.              0.
            *                   1.+0
            GRID*,6,,1.,0.,*C
            *C,10.-1
            GRID 7 0 1. 1. 1.
             GRID, 8, , 0., 1.D0, .1E1 $ free, with blanks
            GRID,9,,.5,.5,2.
            GRID,10,,.5,-1.,2.
            ENDDATA
            CTETRA,99,1,1,2,3,9
            """;

    private static final String REPLICATED = """
            GRID,1,,0.,0.,0.
            =,*1,=,*(1.),==
            =2
            GRID,11,,0.,1.,0.
            =,*1,=,*1.,==
            =(2)
            CQUAD4,1,1,1,2,12,11
            =,*1,=,*1,*1,*1,*1
            =1
            """;

    @TempDir
    Path folder;

    private DeckSample read(String text, String field) {
        return DeckSample.read(DeckSample.write(folder.resolve("input"), text), field);
    }

    @Test
    void allFieldFormatsGiveCellsInFileOrder() {
        for (String end : List.of("\n", "\r\n", "\r")) {
            DeckSample deck = read(DECK.replace("\n", end), "pid");
            assertEquals("0-1 1-2", deck.faces());
            assertArrayEquals(new long[] {7, 20, 3}, deck.times());
            assertArrayEquals(
                    new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1},
                    Arrays.copyOf(deck.mesh().points(), 24));
            assertEquals(List.of(), deck.warnings());
        }
    }

    @Test
    void freeLinesContinueInEachOfTheirWays() {
        String rest = DECK.substring(DECK.indexOf("cquad4"));
        for (String tail : List.of(",7,8", ",+\n+,7,8", ",\n,7,8", "\n,7,8", ",+1\n+1,7,8", "\n        7       8")) {
            assertEquals(
                    "0 1 2 3 4 5 6 7",
                    read("CHEXA,1,1,1,2,3,4,5,6" + tail + "\n" + rest, "").corners(0));
        }
    }

    @Test
    void includedFilesAreFoundFromTheDeckOrFromEachOther() throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        DeckSample.write(folder.resolve("sub/first.bdf"), "INCLUDE second.bdf\n");
        DeckSample.write(folder.resolve("sub/second.bdf"), REPLICATED);
        assertEquals(
                "0-1 1-2",
                read("BEGIN BULK\ninclude 'sub\\\n  first.bdf'\nEND BULK", "").faces());
    }

    @Test
    void pointsAreTurnedIntoTheBasicSystem() {
        DeckSample deck = read("""
                GRDSET,,1
                GRID,1,,2.,90.,3.
                GRID,2,2,2.,90.,180.
                GRID,3,3,1.,2.,3.
                GRID,80000000004,0,10.,0.,0.
                GRID,5,0,11.,0.,0.
                GRID,6,0,10.,1.,0.
                CTRIA3,1,1,1,2,3
                CORD2C,1,,10.,0.,0.,10.,0.,1.
                ,11.,0.,0.
                CORD2S,2,1,1.,0.,0.,1.,0.,1.
                ,2.,0.,0.
                CORD1R,3,80000000004,5,6
                """, "");
        assertArrayEquals(
                new float[] {10, 2, 3, 9, 0, 0, 13, 1, 2},
                Arrays.copyOf(deck.mesh().points(), 9),
                1e-6f);
        DeckSample circular = read(REPLICATED + "GRID,99,4\nCORD2R,4,4\n", "");
        assertEquals(0, circular.mesh().points().length);
        assertTrue(circular.warnings().get(0).contains("grid point 99"));
    }

    @Test
    void cyclicSidesAreLinkedUnlessMirrored() {
        String sides = REPLICATED + "CYJOIN,1,C,1,11\nCYJOIN,2,C,4,14,THRU,14\n";
        assertTrue(
                read(sides.replace("4,14,THRU,14", "4"), "").warnings().get(0).contains("periodic"));
        assertEquals("0-2", DeckSample.pairs(read(sides, "").input().links()));
        assertEquals(0, read(sides + "CYSYM,4,DIH\n", "").input().links().length);
    }

    @Test
    void eachSuperelementHasItsOwnPoints() {
        DeckSample deck = read("BEGIN BULK\n" + REPLICATED + "BEGIN SUPER = 1\n" + REPLICATED + "RBE2,1\nENDDATA", "");
        assertEquals("0-1 1-2 3-4 4-5", deck.faces());
        assertTrue(deck.warnings().get(0).contains("rigid elements"));
    }

    @Test
    void dampersCracksAndContactBodiesJoinCellsToo() {
        for (String card : List.of("CVISC", "CDAMP2", "GENEL", "CRAC2D", "BCBODY")) {
            DeckSample deck = read("BEGIN BULK\n" + REPLICATED + card + ",1\nENDDATA", "");
            assertTrue(deck.warnings().get(0).contains("--links"), card);
        }
    }

    @Test
    void aDeckThatStopsAfterItsMeshGetsAWarning() {
        DeckSample deck = read(DECK.substring(0, DECK.indexOf("ENDDATA")) + "SPC,1,1,123", "");
        assertEquals("0-1 1-2", deck.faces());
        assertTrue(deck.warnings().get(0).contains("without ENDDATA"));
    }

    @Test
    void faultsAreNamed() {
        Path file = folder.resolve("input");
        DeckSample.assertRefused(file, DECK.replace("+A             7       8\n", ""), "line 7: expected a grid point");
        DeckSample.assertRefused(file, DECK.replace("GRID,9,", "GRID,19,"), "grid point 9, which no GRID defines");
        DeckSample.assertRefused(file, DECK.substring(0, DECK.indexOf(".\nENDDATA")), "cut short");
        DeckSample.assertRefused(file, DECK.replace("ENDDATA", "GRID,4,,5."), "defined twice");
        DeckSample.assertRefused(file, DECK.replace("ENDDATA", "INCLUDE 'http://a/b'"), "is not found");
        DeckSample.assertRefused(file, "INCLUDE 'input'\n", "include itself");
        DeckSample.assertRefused(file, REPLICATED.replace("=2", "=200000000"), "line 3: over 100000 cards");
        DeckSample.assertRefused(file, "$ only\n$ comments\n", "the Nastran deck has no");
    }

    @Test
    void damageGivesAResultOrAClearError() {
        Path file = folder.resolve("input");
        DeckSample.assertSurvives(file, file, DECK, "pid");
        DeckSample.assertSurvives(file, file, REPLICATED + "CYJOIN,1,C,1,11\nCYJOIN,2,C,4,14\n", "");
    }
}
