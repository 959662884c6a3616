package org.ghostfit.read.openfoam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.read.Reading;
import org.ghostfit.read.common.Input;
import org.ghostfit.result.Checksum;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoamCaseTest {
    @TempDir
    Path root;

    private void write(String name, String header, String body) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.resolveSibling(""));
        Samples.write(file, "FoamFile { " + header + " }\n" + body);
    }

    /** A row of boxes along x, whose faces are the inner ones, the two ends, and then each side of all in turn. */
    private void row(String folder, double y, String patches, double... xs) throws IOException {
        int cells = xs.length - 1;
        StringBuilder points = new StringBuilder();
        for (int p = 0; p < 4 * xs.length; p++) {
            points.append("(" + xs[p / 4] + " " + (y + (p + 1) / 2 % 2) + " " + p / 2 % 2 + ")");
        }
        StringBuilder faces = new StringBuilder();
        StringBuilder owner = new StringBuilder();
        for (int x = 1; x <= cells; x++) {
            faces.append("(" + 4 * x + " " + (4 * x + 1) + " " + (4 * x + 2) + " " + (4 * x + 3) + ")");
            owner.append(x - 1).append(' ');
        }
        faces.append("(0 3 2 1)");
        owner.append(0);
        for (int face = 0; face < 4 * cells; face++) {
            int from = face % cells * 4 + face / cells;
            int to = face % cells * 4 + (face / cells + 1) % 4;
            faces.append("(" + from + " " + to + " " + (to + 4) + " " + (from + 4) + ")");
            owner.append(' ').append(face % cells);
        }
        write(folder + "/points", "", "(" + points + ")");
        write(folder + "/faces", "", "(" + faces + ")");
        write(folder + "/owner", "", "(" + owner + ")");
        write(
                folder + "/neighbour",
                "",
                IntStream.range(1, cells).mapToObj(cell -> cell + " ").collect(Collectors.joining("", "(", ")")));
        write(folder + "/boundary", "", "(" + patches + ")");
    }

    private static String patch(String name, int start, int faces, String entries) {
        return name + " { startFace " + start + "; nFaces " + faces + "; " + entries + " } ";
    }

    @Test
    void theLatestMeshIsReadAndSummed() throws IOException {
        row("constant/polyMesh", 0, "", 0, 1);
        String before = Checksum.ofInput(root);
        row("9/polyMesh", 0, "", 0, 1, 2);
        row("1e+01/polyMesh", 0, "", 0, 1, 2, 3);
        write("20/polyMesh/points", "", "()");
        write("0/cost", "class volScalarField;", "internalField uniform 1;");
        write("1e+01/cost", "class volScalarField;", "internalField uniform 2;");
        Reading latest = Reading.of(root, "cost");
        assertEquals("2 2 2", latest.times());
        latest.assertWarned("1e+01");
        assertEquals(1, Reading.of(root.resolve("constant")).mesh().cells());
        assertEquals(2, Reading.of(root.resolve("9")).mesh().cells());
        assertEquals(Checksum.ofInput(root.resolve("1e+01/polyMesh")), Checksum.ofInput(root));
        assertNotEquals(before, Checksum.ofInput(root));
        assertTrue(Checksum.matches(root, before));
        assertFalse(Checksum.matches(root, Checksum.ofInput(root.resolve("9"))));
    }

    @Test
    void regionsFollowEachOtherAndMappedWallsLinkThem() throws IOException {
        String mapped = "type mappedWall; samplePatch wall; sampleRegion ";
        row("constant/water/polyMesh", 1, patch("wall", 9, 2, mapped + "steel;"), 0, 1.5, 3);
        row("constant/steel/polyMesh", 0, patch("wall", 7, 3, mapped + "water;"), 0, 1, 2, 3);
        write("0/water/cost", "class volScalarField;", "internalField uniform 5;");
        write("0/steel/cost", "class volScalarField;", "internalField uniform 1;");
        Reading both = Reading.of(root, "cost");
        assertEquals("0-1 1-2 3-4", both.faces());
        assertEquals("0-3 1-3 1-4 2-4", both.links());
        assertEquals("1 1 1 5 5", both.times());
        both.assertWarned("steel (3 cells), water (2 cells)");
        assertEquals("5 5", Reading.of(root.resolve("constant/water"), "cost").times());
        row("constant/polyMesh", 0, "", 0, 1);
        Reading.of(root).assertWarned("only the default region");
    }

    @ParameterizedTest
    @CsvSource({
        "transform translational; separationVector (-2 0 0);, 0-2 1-3",
        "transformType translational; separation (2 0 0);, 0-2 1-3",
        "transform translational;, 0-2 1-3",
        "transform noOrdering;, ''"
    })
    void amiPatchesAreLinkedWhereTheyOverlapOnceMoved(String transform, String links) throws IOException {
        // The bottom of the first two boxes, and the top of the last two.
        String entries = "type cyclicAMI; " + transform + " neighbourPatch ";
        String patches = patch("a", 5, 2, entries + "b;") + patch("b", 15, 2, entries + "a;");
        row(
                "constant/polyMesh",
                0,
                patches.replaceAll(" 0\\)", transform.contains("-2") ? " -1)" : " 1)"),
                0,
                1,
                2,
                3,
                4);
        Reading mesh = Reading.of(root);
        assertEquals(links, mesh.links());
        assertEquals(links.isEmpty() ? List.of(Input.periodicWarning(root)) : List.of(), mesh.warnings());
    }

    @Test
    void aTurnIsFoundFromItsAxis() throws IOException {
        // Half a turn about an axis along y lays the bottom of the first boxes against that of the last.
        String entries =
                "type cyclicAMI; transform rotational; rotationAxis (0 1 0); rotationCentre (3 0 0); neighbourPatch ";
        row(
                "constant/polyMesh",
                0,
                patch("a", 6, 2, entries + "b;") + patch("b", 9, 2, entries + "a;"),
                0,
                1,
                2,
                4,
                4.5,
                6);
        Reading mesh = Reading.of(root);
        assertEquals("0-4 1-3 1-4", mesh.links());
        mesh.assertWarned();
    }
}
