package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.read.InputFiles;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
    @TempDir
    Path folder;

    private Run run(String line, String... more) {
        return Commands.run(folder, line, more);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private List<BufferedImage> pictures() throws IOException {
        List<BufferedImage> pictures = new ArrayList<>();
        for (Matcher png = Pattern.compile("base64,([^\"]+)").matcher(read("o/report.html")); png.find(); ) {
            pictures.add(
                    ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png.group(1)))));
        }
        return pictures;
    }

    @Test
    void aPartFileIsAsTheManualShowsIt() throws IOException {
        Samples.write(folder.resolve("path"), "6 5\n2\n1 3\n2 4\n3 5\n4 6\n5\n");
        Samples.write(folder.resolve("start"), "0\n0\n1\n1\n2\n2\n");
        run("partition @path -k 3 --initial @start -o @o").ends(0, "");
        String part = read("o/parts/part-1.txt");
        assertTrue(part.contains("own 2 2 3\nghosts 2 1 4\n"), part);
        assertTrue(Files.readString(Path.of("docs/formats.md")).contains(part.indent(4)), part);
    }

    @Test
    void theOtherFormatsReadBackAsTheSamePartitionAndGoWithTheirResult() throws IOException {
        run("partition PLATE -k 3 --effort fast --write scotch,OpenFOAM,vtu -o @o")
                .ends(0, "");
        String expected = run("check PLATE @o/partition.txt --json").out();
        assertEquals(expected, run("check PLATE @o/partition.map --json").out());
        assertEquals(expected, run("check PLATE @o/cellDecomposition --json").out());
        assertEquals(
                expected, run("check @o/partition.vtu @o/partition.txt --json").out());
        Mesh mesh = InputFiles.read(Path.of("examples/plate.msh"), line -> {})
                .mesh()
                .orElseThrow();
        assertArrayEquals(
                mesh.points(),
                InputFiles.read(folder.resolve("o/partition.vtu"), line -> {})
                        .mesh()
                        .orElseThrow()
                        .points());
        Samples.write(folder.resolve("whole"), "0\n".repeat(mesh.cells()));
        String sums =
                run("check @o/partition.vtu @whole --time-field ghost --json").out();
        assertEquals(field(expected, "ghostCells"), field(sums, "makespan"));
        assertTrue(field(
                        run("check @o/partition.vtu @o/partition.txt --time-field part --json")
                                .out(),
                        "loads")
                .startsWith("[0,"));

        run("partition @o/partition.vtu -k 2 -o @o").ends(2, "would replace it");
        run("partition FIG -k 2 -o @o").ends(0, "");
        for (String stale :
                List.of("partition.map", "cellDecomposition", "partition.vtu", "parts/part-2.txt", "previous")) {
            assertFalse(Files.exists(folder.resolve("o").resolve(stale)), stale);
        }
    }

    @Test
    void aScotchMapCountsAsItsGraphDoes() throws IOException {
        Samples.write(folder.resolve("zero.grf"), "0\n2 2\n0 000\n1 1\n1 0\n");
        run("partition @zero.grf -k 1 --write scotch -o @o").ends(0, "");
        assertEquals("2\n0\t0\n1\t0\n", read("o/partition.map"));
        Samples.write(folder.resolve("named.grf"), "0\n2 2\n0 100\n70 1 9\n9 1 70\n");
        run("partition @named.grf -k 1 --write scotch -o @o").ends(0, "");
        assertEquals("2\n70\t0\n9\t0\n", read("o/partition.map"));
    }

    @Test
    void thePictureShowsThePlateWithItsHole() throws IOException {
        run("partition PLATE -k 4 --effort fast -o @o").ends(0, "");
        BufferedImage plate = pictures().get(0);
        assertEquals(2, (double) plate.getWidth() / plate.getHeight(), 0.05);
        // White is all ones. The large hole is around x = 1.1 of 4, and the metal has no gaps.
        assertEquals(-1, plate.getRGB(plate.getWidth() * 11 / 40, plate.getHeight() / 2));
        for (int x = 10; x < plate.getWidth() - 10; x++) {
            assertTrue(plate.getRGB(x, plate.getHeight() / 10) != -1);
        }
    }

    @Test
    void aBodyIsShownFromTwoSidesAndAGraphNotAtAll() throws IOException {
        Samples.write(folder.resolve("body"), """
                # vtk DataFile Version 2.0
                two tetrahedra
                ASCII
                DATASET UNSTRUCTURED_GRID
                POINTS 5 float
                0 0 0  1 0 0  0 1 0  0 0 1  1 1 1
                CELLS 2 10
                4 0 1 2 3  4 1 2 3 4
                CELL_TYPES 2
                10 10
                """);
        run("partition @body -k 2 -o @o").ends(0, "");
        assertEquals(2, pictures().size());
        run("partition FIG -k 2 -o @o").ends(0, "");
        assertEquals(List.of(), pictures());
    }

    @Test
    void thePageComparesWithTheInitialPartitionAndKeepsUserTextAsText() throws IOException {
        Path graph = Files.copy(Path.of("examples/figure5.graph"), folder.resolve("<img src=\"x\">&\n"));
        Samples.write(folder.resolve("start"), "0\n1\n".repeat(5));
        run("partition -k 2 --memory 21 --initial @start -o @o", graph.toString())
                .ends(0, "");
        String page = read("o/report.html");
        assertTrue(page.contains("&lt;img src=\"x\"&gt;&amp;") && !page.contains("<img"), page);
        assertTrue(page.matches("(?s).*before[^\n]*<td>no</td>.*after</td><td>15</td>[^\n]*<td>yes</td>.*"), page);
        run("launch @o -- test -f {mesh}").ends(0, "");
    }

    @Test
    void withThousandsOfPartsTheBarsStillShowTheFullest() throws IOException {
        Samples.write(folder.resolve("g"), "3000 0 010 2\n" + "1 1\n".repeat(2999) + "1 77\n");
        run("partition @g -k 3000 --effort fast --memory 80 -o @o").ends(0, "");
        String page = read("o/report.html");
        assertTrue(page.contains(": 77 with its 0 ghosts, of 80") && page.length() < 300_000);
        assertTrue(Files.exists(folder.resolve("o/parts/part-2999.txt")));
    }
}
