package org.ghostfit.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    @TempDir
    Path folder;

    private Input read(byte[] bytes) {
        return Input.read(Samples.write(folder.resolve("input"), bytes), warning -> {});
    }

    private Input read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private static List<byte[]> meshes() {
        List<byte[]> meshes = new ArrayList<>(List.of(Samples.MSH_41.getBytes(UTF_8), Samples.MSH_22.getBytes(UTF_8)));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            meshes.add(Samples.binaryMsh(2, order));
            meshes.add(Samples.binaryMsh(4, order));
        }
        return meshes;
    }

    private static byte[] gzipped(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    @Test
    void everyGmshVariantGivesTheCellsInFileOrder() {
        for (byte[] mesh : meshes()) {
            Input input = read(mesh);
            assertArrayEquals(
                    new int[] {0, 4, 7, 10},
                    input.mesh().orElseThrow().corners().start());
            assertArrayEquals(new int[] {1, 0, 2, 1}, input.faces().neighbours());
            assertEquals(3, input.mesh().orElseThrow().nodeAdjacency().edges());
            assertArrayEquals(
                    new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0, 2, 1, 0},
                    input.mesh().orElseThrow().points());
        }
    }

    @Test
    void howAFileWasSavedMakesNoDifference() throws IOException {
        for (String text : List.of(Samples.MSH_41, Samples.metis(Problems.strip(9, 900, 1, 1, 1)))) {
            for (byte[] saved : List.of(
                    text.replace("\n", " \r\n").getBytes(UTF_8),
                    text.replace('\n', '\r').replace(' ', '\t').getBytes(UTF_8),
                    ("\uFEFF" + text.strip()).getBytes(UTF_8),
                    text.getBytes(UTF_16),
                    text.getBytes(UTF_16LE),
                    gzipped(text.getBytes(UTF_8)))) {
                assertArrayEquals(
                        read(text).faces().neighbours(), read(saved).faces().neighbours());
            }
        }
    }

    @Test
    void aMetisMeshKeepsItsNodeNumbersAndAssumesNoShape() {
        Path file = Samples.write(folder.resolve("mesh"), "% a\n2 1\n5 1 9\n% b\n6 9 2 3 4 5 6 7\n");
        MetisMesh mesh = Input.readMetisMesh(file, warning -> {});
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

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 2|% c|2|1 3||; line 4: a one-way edge
            2 2|2|1|; line 1: the header says 2 edges
            3 1|2|1|; ends after 2 of
            2 1|2|1|1|; line 4: there are more lines
            2 1|2|3|; line 3: a neighbour is 3
            2 1|1|1|; line 2: vertex 1 lists itself
            2 1|2 2|1|; twice
            2 1 10|-1 2|1 1|; line 2: the first vertex weight (time) is -1
            2 1 1|2|1 1|; line 2: the line ends before an edge weight
            2 1 20|2|1|; must be 0 or 1
            9000000000 1|2|; the number of vertices is 9000000000
            200000000 900000000|2|; ends after 1 of
            $MeshFormat|4.0 0 8|; version '4.0' is not supported
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|1|1 0 0 0|2 0 0 0|; line 7: expected $EndNodes
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Elements|1|1 1 0 1 2|; line 6: an element uses node 1
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Elements|1|1 34 0 1 2|; type 34 is not supported
            solid cube|; no format that ghostfit reads
            """)
    void aBadFileGetsItsLineAndCause(String text, String cause) {
        GhostfitException error = assertThrows(GhostfitException.class, () -> read(text.replace('|', '\n')));
        assertTrue(error.isBadInput() && error.getMessage().contains(cause), error.getMessage());
        assertTrue(error.getMessage().startsWith(folder.resolve("input").toString()));
    }

    @Test
    void aCutOrCorruptedFileGivesAResultOrAClearError() throws IOException {
        List<byte[]> samples = meshes();
        samples.add(Samples.metis(Problems.figure5(1)).getBytes(UTF_8));
        samples.add(gzipped(samples.get(0)));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] sample = samples.get(trial % samples.size());
            byte[] bytes = Arrays.copyOf(sample, trial % 3 == 0 ? random.nextInt(sample.length) : sample.length);
            if (trial % 3 > 0) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (trial % 3 == 1 ? random.nextInt() : '0' + random.nextInt(10));
            }
            try {
                assertTrue(read(bytes).faces().cells() > 0);
            } catch (GhostfitException e) {
                assertTrue(e.isBadInput(), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 1500, refused + " refused");
    }
}
