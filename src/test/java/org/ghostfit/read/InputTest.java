package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.abaqus.AbaqusElement;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.read.graph.MetisMesh;
import org.ghostfit.read.graph.MetisMeshReader;
import org.ghostfit.testing.Samples;
import org.ghostfit.text.TextInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

public class InputTest {
    @TempDir
    Path folder;

    private Input read(byte[] bytes) {
        return InputFiles.read(Samples.write(folder.resolve("input"), bytes), warning -> {});
    }

    private Input read(String text) {
        return read(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#meshes")
    void everyMeshFormatGivesTheCellsInFileOrder(Sample sample) {
        Input input = read(sample.bytes());
        Mesh mesh = input.mesh().orElseThrow();
        assertEquals(sample.format(), input.format());
        assertArrayEquals(new int[] {0, 4, 7, 10}, mesh.corners().start());
        assertArrayEquals(
                new int[] {0, 1, 2, 3, 1, 4, 2, 4, 5, 2}, mesh.corners().values());
        assertArrayEquals(new int[] {1, 0, 2, 1}, input.faces().neighbors());
        assertEquals(3, input.nodeAdjacency().orElseThrow().edges());
        assertArrayEquals(sample.format().equals("metis-mesh") ? new float[0] : Sample.POINTS, mesh.points());
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#graphs")
    void everyGraphFormatGivesTheCellsInFileOrder(Sample sample) {
        Input input = read(sample.bytes());
        assertEquals(sample.format(), input.format());
        assertArrayEquals(new int[] {1, 0, 2, 1}, input.faces().neighbors());
        assertTrue(input.nodeAdjacency().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#all")
    void weightsStayInStepWithTheCells(Sample sample) {
        Path file = Samples.write(folder.resolve("input"), sample.bytes());
        Input input = InputFiles.read(file, sample.fields(), warning -> {});
        assertEquals(sample.times(), input.time().map(InputTest::shown).orElse(""));
        assertEquals(
                sample.fields().memory().isPresent() ? sample.times() : "",
                input.memory().map(InputTest::shown).orElse(""));
    }

    public static String shown(WeightColumn column) {
        return Arrays.stream(column.values())
                .mapToObj(value -> column.unit().multiply(BigDecimal.valueOf(value)))
                .map(value -> value.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#all")
    void aMissingFieldIsNamedWithThoseThatExist(Sample sample) {
        Path file = Samples.write(folder.resolve("input"), sample.bytes());
        WeightFields fields = new WeightFields(Optional.of("work"), Optional.empty());
        String message =
                String.valueOf(assertThrows(GhostfitException.class, () -> InputFiles.read(file, fields, warning -> {}))
                        .getMessage());
        assertTrue(message.contains("no cell data named 'work'"), message);
        assertTrue(message.contains(sample.fields().time().orElse("none")), message);
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#all")
    void howAFileWasSavedMakesNoDifference(Sample sample) {
        List<byte[]> copies = new ArrayList<>(List.of(Samples.gzipped(sample.bytes())));
        String text = new String(sample.bytes(), UTF_8);
        if (text.indexOf(0) < 0) {
            copies.addAll(List.of(
                    text.replace("\n", " \r\n").getBytes(UTF_8),
                    text.replace('\n', '\r').replace(' ', '\t').getBytes(UTF_8),
                    ("\uFEFF" + text.strip()).getBytes(UTF_8),
                    ("\n\n" + text + "\n\n").getBytes(UTF_8),
                    text.getBytes(UTF_16),
                    text.getBytes(UTF_16LE)));
        }
        if (text.indexOf(0) < 0 && !text.startsWith("<")) {
            copies.add(text.toUpperCase(Locale.ROOT).getBytes(UTF_8));
            copies.add(text.toLowerCase(Locale.ROOT).getBytes(UTF_8));
        }
        for (byte[] copy : copies) {
            assertArrayEquals(new int[] {1, 0, 2, 1}, read(copy).faces().neighbors());
        }
    }

    @Test
    void coordinatesAreTheNearestFloatsInAnySpelling() {
        Random random = new Random(1);
        List<String> words = new ArrayList<>(List.of("+1.5", ".5", "-5.", "1D2", "1e-300", "12345678901234567890123"));
        while (words.size() < 3000) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            words.addAll(List.of(Double.toString(value), String.format(Locale.ROOT, "%.20f", value)));
        }
        float[] points = read("NDIME=3\nNELEM=1\n3 0 1\nNPOIN=1000\n"
                        + IntStream.range(0, 1000)
                                .mapToObj(node -> String.join(" ", words.subList(3 * node, 3 * node + 3)))
                                .collect(Collectors.joining("\n")))
                .mesh()
                .orElseThrow()
                .points();
        for (int i = 0; i < words.size(); i++) {
            assertEquals(
                    Float.parseFloat(words.get(i).replace('D', 'e')), points[i], Math.ulp(points[i]), words.get(i));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2|1 2 3 4|2 3 4 5; 3; 1
            2|1 2 3 4|2 5 6 3; 2; 1
            3|1 2 3 4 5 6 7 8|2 9 4 10 6 11 8 12|7 8 13 14 15 16 17 18; 3; 1
            2|1 2 3|2 3 200000000; 2; 1
            """)
    void aMetisMeshShowsItsDimensionInItsNodes(String text, int dimension, int edges) {
        Input input = read(text.replace('|', '\n'));
        assertEquals(dimension, input.mesh().orElseThrow().dimension());
        assertEquals(edges, input.faces().edges());
        assertTrue(input.mesh().orElseThrow().nodes() < 20);
    }

    @Test
    void aPeriodicBoundaryWithoutItsPairsGetsAWarning() {
        for (String text : List.of(
                Samples.MSH_22 + "$Periodic\n1\n1 1 2\n0\n$EndPeriodic\n",
                Sample.SU2.replace("NPERIODIC= 1", "NPERIODIC= 3"),
                Sample.ABAQUS + "*CYCLIC SYMMETRY MODEL, N=12\n")) {
            List<String> warnings = new ArrayList<>();
            InputFiles.read(Samples.write(folder.resolve("input"), text), warnings::add);
            assertEquals(List.of(Input.periodicWarning(folder.resolve("input"))), warnings);
        }
    }

    @Test
    void anAbaqusDeckMayIncludeItsMesh() {
        Samples.write(folder.resolve("the nodes"), "1, 0\n2, 1\n3, 0, 1\n4, 1, 1\n5, 2\n");
        Samples.write(folder.resolve("cells"), "1, 1, 2, 3\n2, 2, 4, 3\n");
        Input input = read("*NODE, INPUT=\"the nodes\"\n*ELEMENT,\nTYPE=S3R\n*INCLUDE, INPUT=cells\n3, 2, 5, 4\n");
        assertArrayEquals(new int[] {1, 0, 2, 1}, input.faces().neighbors());
    }

    @ParameterizedTest
    @CsvSource({
        "C3D20R, HEXAHEDRON, 20", "DC3D10, TETRAHEDRON, 10", "C3D15, PRISM, 15", "SC8R, HEXAHEDRON, 8",
        "CPS8, QUADRANGLE, 8", "S8R5, QUADRANGLE, 8", "STRI65, TRIANGLE, 6", "CPE6MH, TRIANGLE, 6",
        "DC2D4, QUADRANGLE, 4", "B32, LINE, 3", "B33, LINE, 2", "T3D3, LINE, 3",
        "F3D8, HEXAHEDRON, 8", "COH2D4P, QUADRANGLE, 6", "COH3D6P, PRISM, 9", "COD3D8P, HEXAHEDRON, 12"
    })
    void anAbaqusTypeNamesItsShape(String type, Shape shape, int nodes) {
        assertEquals(Optional.of(new AbaqusElement(shape, nodes)), AbaqusElement.of(type));
    }

    @Test
    void aMetisMeshKeepsItsNodeNumbersAndAssumesNoShape() {
        Path file = Samples.write(folder.resolve("mesh"), "% a\n2 1\n5 1 9\n% b\n6 9 2 3 4 5 6 7\n");
        MetisMesh mesh;
        try (TextInput in = new TextInput(file)) {
            mesh = MetisMeshReader.read(in, ThreadPool.CALLER, warning -> {});
        }
        assertEquals(9, mesh.nodes());
        assertArrayEquals(new int[] {0, 8}, mesh.nodesOfCell().row(0));
        assertArrayEquals(new long[] {5, 6}, mesh.time().orElseThrow().values());
    }

    @Test
    void blankLinesAreVerticesAndCommentsAreNot() {
        assertArrayEquals(
                new int[] {0, 0, 1, 2, 2},
                read("% a\n4 1\n\n3\n% b\n2\n\n").faces().start());
    }

    @Test
    void weightsAreTimeThenMemoryOrElseTheSize() {
        Input both = read("2 1 111 3\n7 1.5 2 9 2 5\n8 0.25 0 9 1 5\n");
        assertArrayEquals(new long[] {150, 25}, both.time().orElseThrow().values());
        assertEquals(new BigDecimal("0.01"), both.time().orElseThrow().unit());
        assertArrayEquals(new long[] {2, 0}, both.memory().orElseThrow().values());
        assertArrayEquals(
                new long[] {7, 8},
                read("2 1 110\n7 1 2\n8 1 1\n").memory().orElseThrow().values());
    }
}
