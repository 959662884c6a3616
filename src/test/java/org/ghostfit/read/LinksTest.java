package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mesh is 3 by 2 squares, periodic along x. Node 1 + x + 4y is at (x, y), and cell x + 3y has it as a corner. */
class LinksTest {
    private static final String AFFINE = "1 0 0 3 0 1 0 0 0 0 1 0 0 0 0 1";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "|").collect(Collectors.joining());
    }

    private static String point(int node) {
        return node % 4 + " " + node / 4;
    }

    private static String square(int cell, int base) {
        int first = base + cell + cell / 3;
        return first + " " + (first + 1) + " " + (first + 5) + " " + (first + 4);
    }

    private static String gmsh(IntFunction<String> point, String lines, String periodic) {
        return "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|12|" + rows(12, i -> (i + 1) + " " + point.apply(i) + " 0")
                + "$EndNodes|$Elements|" + (lines.isEmpty() ? 6 : 8) + "|" + lines
                + rows(6, i -> (i + 1) + " 3 2 1 1 " + square(i, 1))
                + "$EndElements|$Periodic|1|1 2 4|" + periodic + "|$EndPeriodic|";
    }

    private Path write(String text) {
        return Samples.write(folder.resolve("input"), text.replace('|', '\n'));
    }

    private Input assertPeriodic(Path file) {
        Input input = InputFiles.read(file, warnings::add);
        assertArrayEquals(new int[] {0, 2, 3, 5}, input.links());
        assertEquals(7, input.faces().edges());
        assertEquals(List.of(), warnings);
        return input;
    }

    @ParameterizedTest
    @ValueSource(strings = {"3|4 1|8 5|12 9", "2|4 1|12 9", "Affine " + AFFINE + "|0", "Affine " + AFFINE + "|1|4 1"})
    void gmshMayListAllNodesSomeOrOnlyAMap(String periodic) {
        Path file = write(gmsh(LinksTest::point, "", periodic));
        assertArrayEquals(new int[] {0, 3, 4, 7, 8, 11}, assertPeriodic(file).periodicNodes());
        Input without = InputFiles.read(file, new ReadOptions(WeightFields.NONE, false, false, false), warnings::add);
        assertEquals(0, without.links().length + without.periodicNodes().length);
    }

    @Test
    void theCornersOfASectorShowItsRotation() {
        IntFunction<String> polar = node -> {
            int radius = 1 + node / 4;
            return radius * Math.cos(0.3 * (node % 4)) + " " + radius * Math.sin(0.3 * (node % 4));
        };
        assertPeriodic(write(gmsh(polar, "", "2|4 1|12 9")));
    }

    @Test
    void aMapHoldsOnlyForItsEntities() {
        Path file = write(gmsh(LinksTest::point, "7 1 2 1 2 4 8|8 1 2 1 4 1 5|", "Affine " + AFFINE + "|0"));
        assertArrayEquals(new int[] {0, 2}, InputFiles.read(file, warnings::add).links());
    }

    @Test
    void binaryGmshHasItsPairsInBinary() {
        long[] elements = IntStream.range(0, 6)
                .mapToObj(i -> (i + 1) + " " + square(i, 1))
                .flatMap(row -> Stream.of(row.split(" ", -1)))
                .mapToLong(Long::parseLong)
                .toArray();
        double[] points = IntStream.range(0, 36)
                .map(i -> i % 3 == 0 ? i / 3 % 4 : i % 3 == 1 ? i / 12 : 0)
                .asDoubleStream()
                .toArray();
        byte[] bytes = Samples.packed(
                ByteOrder.LITTLE_ENDIAN,
                "$MeshFormat\n4.1 1 8\n",
                new int[] {1},
                "\n$EndMeshFormat\n$Nodes\n",
                new long[] {1, 12, 1, 12},
                new int[] {2, 1, 0},
                new long[] {12},
                LongStream.rangeClosed(1, 12).toArray(),
                points,
                "\n$EndNodes\n$Elements\n",
                new long[] {1, 6, 1, 6},
                new int[] {2, 1, 3},
                new long[] {6},
                elements,
                "\n$EndElements\n$Periodic\n",
                new long[] {1},
                new int[] {1, 2, 4},
                new long[] {16},
                Stream.of(AFFINE.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                new long[] {1, 4, 1},
                "\n$EndPeriodic\n");
        Path file = Samples.write(folder.resolve("input"), bytes);
        assertPeriodic(file);
        Corruption.assertSurvived(file, bytes, 200, () -> InputFiles.read(file, warnings::add));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PeriodicVertices|3|1 4|5 8|9 12|", "PeriodicEdges|2|1 3|2 4|"})
    void meditPairsVerticesOrSides(String periodic) {
        assertPeriodic(write("MeshVersionFormatted 2|Dimension 2|Vertices|12|" + rows(12, i -> point(i) + " 0")
                + periodic + "Quadrilaterals|6|" + rows(6, i -> square(i, 1) + " 0")
                + "Edges|4|1 5 0|5 9 0|4 8 0|8 12 0|End|"));
    }

    @Test
    void su2PairsThePointsThatItSendsAndReceives() {
        String marker = "MARKER_TAG= SEND_RECEIVE|MARKER_ELEMS= 3|SEND_TO= ";
        assertPeriodic(write("NDIME= 2|NELEM= 6|" + rows(6, i -> "9 " + square(i, 0)) + "NPOIN= 12|"
                + rows(12, LinksTest::point) + "NMARK= 2|" + marker + "1|1 0 1|1 4 1|1 8 1|" + marker
                + "-1|1 3 2|1 7 2|1 11 2|NPERIODIC= 3|"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 2|5 3|2 0|1 1",
                "# contact||Contact pairs|from,to|\"0\",\"2\"|3;5 # last|",
                "0.0e+00\t2.0e+00|3, 5,|"
            })
    void aLinksFileGivesEachPairOnce(String text) {
        assertArrayEquals(new int[] {0, 2, 3, 5}, LinksFile.read(write(text), 6, Assertions::fail));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0 1|2 6|; line 2: the second cell, counted from 0, is 6
            0 1|2|3 4|; line 2: the line ends before the second cell
            0 1|#N/A,2|; line 2: expected a number, but found a spreadsheet's error value
            nan 2|; line 1: expected the first cell
            0 1 2|; line 1: unexpected '2'
            0 1|a b|; line 2: expected the first cell
            """)
    void aBadLinkIsNamedByItsLine(String text, String cause) {
        Path file = write(text);
        Corruption.assertRefused(file, cause, () -> LinksFile.read(file, 6, Assertions::fail));
    }
}
