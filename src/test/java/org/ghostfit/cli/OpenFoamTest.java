package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An OpenFOAM case as input, as a partition, and as the place of the export. */
class OpenFoamTest {
    private static final String SETTINGS = "numberOfSubdomains 9;\nmethod scotch; // mine";

    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void makeCase() throws IOException {
        root = folder.resolve("case");
        FoamCases.row(root.resolve("constant"), 12);
        FoamCases.write(root.resolve("system/decomposeParDict"), "dictionary", SETTINGS);
        FoamCases.write(root.resolve("system/controlDict"), "dictionary", "application icoFoam;\n");
    }

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    private String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    @Test
    void theListGoesBesideTheMeshThatWasRead() throws IOException {
        FoamCases.row(root.resolve("0.5"), 20);
        String out = run("partition @case -k 2 --solver openfoam -o @o")
                .ends(0, "stands for --depth 0")
                .out();
        assertEquals(text("o/cellDecomposition"), text("case/0.5/cellDecomposition"));
        assertFalse(Files.exists(root.resolve("constant/cellDecomposition")));
        assertTrue(out.contains(" -latestTime\n") && out.contains("{parts} icoFoam -case "), out);
    }

    @Test
    void nothingOfTheUsersIsLostHoweverOftenItRuns() throws IOException {
        String dictionary = text("case/system/decomposeParDict");
        Samples.write(root.resolve("constant/cellDecomposition"), "my own list");
        run("partition @case -k 2 --solver openfoam -o @o").ends(0, "cellDecomposition.previous");
        run("partition @case -k 3 --solver openfoam -o @o").ends(0, "");
        assertEquals("my own list", text("case/constant/cellDecomposition.previous"));
        assertFalse(Files.exists(root.resolve("constant/cellDecomposition.previous-2")));
        String amended = text("case/system/decomposeParDict");
        assertTrue(
                amended.startsWith(dictionary + "\n//") && amended.contains("numberOfSubdomains 3;\nmethod manual;"),
                amended);
        assertFalse(amended.contains("numberOfSubdomains 2"), amended);
    }

    @Test
    void theExportAloneLeavesTheDictionary() throws IOException {
        run("partition @case -k 2 --write openfoam -o @o").ends(0, "");
        assertEquals(text("o/cellDecomposition"), text("case/constant/cellDecomposition"));
        assertTrue(text("case/system/decomposeParDict").endsWith(SETTINGS));
    }

    @Test
    void launchPutsItsOwnResultBack() throws IOException {
        run("partition @case -k 2 --solver openfoam -o @first").ends(0, "");
        run("partition @case -k 3 --solver openfoam -o @second").ends(0, "");
        run("launch @first -- true").ends(0, "is put back");
        assertEquals(text("first/cellDecomposition"), text("case/constant/cellDecomposition"));
        assertTrue(text("case/system/decomposeParDict").contains("numberOfSubdomains 2;"));
        assertEquals("", run("launch @first -- true").ends(0, "").err());
    }

    @Test
    void eachRegionHasItsOwnListAndItsOwnProcessorFiles() throws IOException {
        Path both = folder.resolve("both");
        FoamCases.row(both.resolve("constant/air"), 3);
        FoamCases.row(both.resolve("constant/wall"), 5);
        assertTrue(run("partition @both -k 2 --solver openfoam -o @o")
                .ends(0, "")
                .out()
                .contains("-allRegions"));
        List<String> owners = Files.readAllLines(folder.resolve("o/partition.txt"));
        assertTrue(text("both/constant/wall/cellDecomposition")
                .endsWith("\n5\n(\n" + String.join("\n", owners.subList(3, 8)) + "\n)\n"));
        FoamCases.decompose(both, "constant/air", 0, 1, 3);
        FoamCases.decompose(both, "constant/wall", 0, 1, 5);
        assertEquals("[2,6]", field(run("check @both @both --json").ends(0, "").out(), "ownCells"));
    }

    @Test
    void processorFoldersAreAPartitionOnlyOfTheirOwnMesh() throws IOException {
        run("check @case @case").ends(2, "neither partition.txt nor processor0");
        FoamCases.decompose(root, "constant", 0, 2, 7);
        run("check @case @case").ends(2, "lack 5 of the mesh's 12 cells");
        FoamCases.decompose(root, "constant", 0, 2, 12, 12);
        assertEquals(
                "[2,10,0]", field(run("check @case @case --json").ends(0, "").out(), "ownCells"));
        run("check @case @case -k 2").ends(2, "3 processor folders");
        FoamCases.row(root.resolve("1"), 12);
        run("check @case @case").ends(2, "not decomposed from this mesh");
    }

    @Test
    void oneMeasuredRunLeadsToACaseThatFits() throws IOException {
        FoamCases.decompose(root, "constant", 0, 1, 4, 12);
        Samples.write(folder.resolve("peaks"), "2 180M\n0 110M\n1 130M\n");
        run("calibrate @case @case @peaks --solver openfoam -o @m").ends(0, "");
        String json = run("size @case --model @m --memory 135M --json -o @o")
                .ends(0, "")
                .out();
        assertEquals("4", field(json, "parts"));
        assertEquals("\"cutWeight\"", field(json, "goal"));
        assertEquals(Integer.toString(130 << 20), field(json, "peakMemory"));
        assertTrue(text("case/system/decomposeParDict").contains("numberOfSubdomains 4;"));
    }
}
