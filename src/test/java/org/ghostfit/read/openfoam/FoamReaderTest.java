package org.ghostfit.read.openfoam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.read.Corruption;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.InputTest;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample is a unit cube, cell 1, under a pyramid, cell 0. */
class FoamReaderTest {
    private static final double[] POINTS = {
        0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0.5, 0.5, 2
    };
    private static final String FACES = "4(7 6 5 4) 3(4 5 8) 3(5 6 8) 3(6 7 8) 3(7 4 8)"
            + " 4(0 3 2 1) 4(0 1 5 4) 4(1 2 6 5) 4(2 3 7 6) 4(3 0 4 7)";
    private static final WeightFields COST = new WeightFields(Optional.of("cost"), Optional.empty());

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path root;

    private Path mesh() {
        return root.resolve("constant/polyMesh");
    }

    private void write(String name, String header, ByteOrder order, Object... body) {
        Samples.write(
                mesh().resolve(name), Samples.packed(order, "/* a */\nFoamFile\n{\n" + header + "\n}\n// b\n", body));
    }

    private void text(String name, String body) {
        write(name, "format ascii;", ByteOrder.BIG_ENDIAN, body);
    }

    private void writeText() throws IOException {
        Files.createDirectories(mesh());
        text(
                "points",
                IntStream.range(0, 9)
                        .mapToObj(p -> "(" + POINTS[3 * p] + " " + POINTS[3 * p + 1] + " " + POINTS[3 * p + 2] + ")")
                        .collect(Collectors.joining("\n", "9\n(", ")")));
        text("faces", "10(" + FACES + ")");
        text("owner", "10(0 0 0 0 0 1 1 1 1 1)");
        text("neighbour", "1{1}");
        write(
                "../cost",
                "class volScalarField;",
                ByteOrder.BIG_ENDIAN,
                "internalField nonuniform List<scalar> 2(0.1 2);");
    }

    private void writeBinary(ByteOrder order, boolean wide) throws IOException {
        Files.createDirectories(mesh());
        String header = "format binary; arch \"" + (order.equals(ByteOrder.BIG_ENDIAN) ? "MSB" : "LSB") + ";label="
                + (wide ? 64 : 32) + ";scalar=64\";";
        Function<String, Object> labels = text -> {
            int[] values =
                    Stream.of(text.split(" +", -1)).mapToInt(Integer::parseInt).toArray();
            return new Object[] {
                values.length + "\n(",
                wide ? IntStream.of(values).asLongStream().toArray() : values,
                ")\n"
            };
        };
        write("points", header, order, "9\n(", POINTS, ")");
        write(
                "faces",
                header + "class faceCompactList;",
                order,
                labels.apply("0 4 7 10 13 16 20 24 28 32 36"),
                labels.apply(FACES.replaceAll("\\d\\(|\\)", "")));
        write("owner", header, order, labels.apply("0 0 0 0 0 1 1 1 1 1"));
        write("neighbour", header, order, labels.apply("1"));
        write(
                "../cost",
                header + "class volScalarField;",
                order,
                "internalField nonuniform List<scalar> 2(",
                0.1,
                2.0,
                ");");
    }

    private void assertIsTheSample(Path given) {
        Input input = InputFiles.read(given, COST, warnings::add);
        assertArrayEquals(new int[] {1, 0}, input.faces().neighbors());
        assertArrayEquals(
                new int[] {4, 5, 6, 7, 8, 7, 6, 5, 4, 3, 2, 1, 0},
                input.mesh().orElseThrow().corners().values());
        assertEquals(2, input.mesh().orElseThrow().points()[26]);
        assertEquals("0.1 2", InputTest.shown(input.time().orElseThrow()));
    }

    @Test
    void theCaseItsMeshFolderAndItsFilesAllNameTheMesh() throws IOException {
        writeText();
        for (Path given : List.of(root, mesh(), mesh().resolve("owner"), Samples.write(root.resolve("a.foam"), ""))) {
            assertIsTheSample(given);
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void binaryAndGzippedFilesGiveTheSameMesh() throws IOException {
        writeBinary(ByteOrder.BIG_ENDIAN, true);
        assertIsTheSample(root);
        writeBinary(ByteOrder.LITTLE_ENDIAN, false);
        Samples.write(mesh().resolve("owner.gz"), Samples.gzipped(Files.readAllBytes(mesh().resolve("owner"))));
        Files.delete(mesh().resolve("owner"));
        assertIsTheSample(root);
    }

    @Test
    void polyhedraKeepTheirFacesAndTwoFacesAreOnePair() throws IOException {
        writeText();
        text("faces", "11(" + FACES.replace("4(7 6 5 4)", "3(7 6 5) 3(7 5 4)") + ")");
        text("owner", "(0 0 0 0 0 0 1 1 1 1 1)");
        text("neighbour", "2{1}");
        text("boundary", "1(left { type cyclicAMI; })");
        Input input = InputFiles.read(root, warnings::add);
        assertEquals(7, input.mesh().orElseThrow().sidesOf(1).length);
        assertEquals(1, input.faces().edges());
        assertEquals(1, input.nodeAdjacency().orElseThrow().edges());
        assertEquals(List.of(Input.periodicWarning(root)), warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2(a { type cyclic; inGroups 1(cyclic); t { type none; } nFaces 1; startFace 2; neighbourPatch b; }"
                        + " b { type cyclic; nFaces 1; startFace 3; neighbourPatch a; })",
                "1(both { type cyclic; nFaces 2; startFace 2; })"
            })
    void cyclicPatchesLinkTheirFacesInOrder(String boundary) throws IOException {
        writeText();
        // Three cubes along x; point 4x + i is corner i of the square at x.
        text(
                "points",
                IntStream.range(0, 16)
                        .mapToObj(p -> "(" + p / 4 + " " + (p % 4 == 1 || p % 4 == 2 ? 1 : 0) + " " + p % 4 / 2 + ")")
                        .collect(Collectors.joining(" ", "(", ")")));
        text(
                "faces",
                IntStream.range(0, 12)
                        .mapToObj(p -> "4(" + p + " " + (p / 4 * 4 + (p + 1) % 4) + " " + (p / 4 * 4 + (p + 1) % 4 + 4)
                                + " " + (p + 4) + ")")
                        .collect(Collectors.joining(" ", "(4(4 5 6 7) 4(8 9 10 11) 4(0 3 2 1) 4(12 13 14 15) ", ")")));
        text("owner", "(0 1 0 2 0 0 0 0 1 1 1 1 2 2 2 2)");
        text("neighbour", "(1 2)");
        text("boundary", boundary);
        Input input = InputFiles.read(root, warnings::add);
        assertArrayEquals(new int[] {0, 2}, input.links());
        assertArrayEquals(new int[] {0, 12, 1, 13, 2, 14, 3, 15}, input.periodicNodes());
        assertEquals(List.of(), warnings);
        text("boundary", boundary.replace("startFace 2", "startFace 16"));
        Corruption.assertRefused(root, "needs nFaces from 0 to 0", () -> InputFiles.read(root, warnings::add));
    }

    @Test
    void filesThatDoNotBelongTogetherAreRefused() throws IOException {
        Runnable read = () -> InputFiles.read(root, warnings::add);
        Corruption.assertRefused(root, "no OpenFOAM mesh", read);
        writeText();
        text("owner", "9(0 0 0 0 0 1 1 1 1)");
        Corruption.assertRefused(root, "9 labels, but the mesh has 10 faces", read);
        text("owner", "10(0 0 0 0 0 1 1 1 1 2)");
        Corruption.assertRefused(root, "cell 2 has 1 faces", read);
    }

    @ParameterizedTest
    @ValueSource(strings = {"points", "faces", "owner", "neighbour"})
    void aCutOrCorruptedFileGivesAResultOrAClearError(String name) throws IOException {
        Path file = mesh().resolve(name);
        int trials = Integer.getInteger("trials", 100);
        Runnable read = () ->
                assertEquals(2, InputFiles.read(root, warnings::add).faces().cells());
        writeText();
        Corruption.assertSurvived(file, Files.readAllBytes(file), trials, read);
        writeBinary(ByteOrder.LITTLE_ENDIAN, false);
        Corruption.assertSurvived(file, Files.readAllBytes(file), trials, read);
    }
}
