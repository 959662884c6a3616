package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.ModelFile;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --solver}, saved models, sizes with units, and the exports and comparisons that go with them. */
class SolversAndModelsTest {
    private static final String MODEL =
            "ghostfit-model 1\ndepth 2\nbase-memory 1M\ncell-memory 2K\nworst-error 0.01\nend\n";

    @TempDir
    Path folder;

    /** A row of six cells, in three parts of two. */
    @BeforeEach
    void writeRow() {
        write("row", "6 5\n2\n1 3\n2 4\n3 5\n4 6\n5\n");
        write("pairs", "0\n0\n1\n1\n2\n2\n");
        write("model", MODEL);
    }

    private void write(String file, String text) {
        Samples.write(folder.resolve(file), text);
    }

    private String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    private String checked(String options, String key) {
        return field(run("check @row @pairs --json " + options).ends(0, "").out(), key);
    }

    @Test
    void givenOptionsWinOverTheModelAndThatOverTheSolver() {
        assertEquals("[0,0,0]", checked("--solver openfoam", "ghosts"));
        assertEquals("[2,4,2]", checked("--solver openfoam --model @model", "ghosts"));
        assertEquals("[1,2,1]", checked("--model @model --depth 1", "ghosts"));
        assertEquals(Integer.toString((1 << 20) + 6 * 2048), checked("--model @model", "peakMemory"));
        run("check @row @pairs --model @model --depth 1").ends(0, "was fitted with --depth 2");
        run("check @row @pairs --solver OpenFOAM --depth 1").ends(0, "--depth 0 (here 1)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openfoam", "dolfinx", "petsc", "mfem", "fem", "dg"})
    void everySolverTakesAMeshAndAGraphAndPrintsTheReportAlone(String solver) throws IOException {
        assertTrue(run("partition @row -k 2 -o @o --solver " + solver)
                .ends(0, "stands for")
                .out()
                .contains("\nnext "));
        String json = run("partition PLATE -k 2 -o @o --effort fast --json --solver " + solver)
                .ends(0, "")
                .out();
        assertEquals(text("o/report.json"), json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            model 1; model 2; this ghostfit reads 1
            ghostfit-model 1; 6 5; does not begin with
            end; ''; cut short
            depth 2; depth two; line 2
            depth 2; output /tmp; is no entry
            depth 2; cell-memory 1; given twice
            2K; 2,5K; takes a size
            """)
    void aDamagedModelIsRefused(String good, String bad, String cause) {
        write("model", MODEL.replace(good, bad));
        run("check @row @pairs --model @model").ends(2, cause);
    }

    @Test
    void everyOptionThatAModelMayHoldIsReadBack() {
        Map<Flag, String> words =
                Map.of(Flag.SOLVER, "dg", Flag.NEIGHBORS, "node", Flag.CELLS, "all", Flag.MEMORY_FIELD, "two words");
        Map<Flag, String> options = new EnumMap<>(Flag.class);
        ModelFile.OPTIONS.forEach(flag -> options.put(
                flag, words.getOrDefault(flag, flag == Flag.DEPTH || Flag.FACTORS.contains(flag) ? "3" : "")));
        ModelFile model = new ModelFile(options, new BigDecimal("0.02"), Optional.of(BigDecimal.TEN), true);
        AtomicFiles.writeInFolder(folder.resolve("all"), model::writeTo);
        assertEquals(model, ModelFile.read(folder.resolve("all")));
    }

    @Test
    void aModelFromEqualPartsNeedsItsBase() throws IOException {
        write("peaks", "120M\n120M\n120M\n");
        write("thirds", "0\n0\n0\n1\n1\n1\n");
        run("calibrate @row @pairs @peaks --depth 0 -o @m").ends(0, "nearly of one size");
        run("check @row @thirds --model @m").ends(0, "fitted on processes of one size, 120 MiB");
        run("calibrate @row @pairs @peaks --depth 0 --base-memory 100M -o @m").ends(0, "");
        Run known = run("check @row @thirds --model @m");
        assertTrue(known.err().isEmpty() && known.out().contains("peak memory  130 MiB"), known.toString());
        run("calibrate @row @pairs @peaks --base-memory 1G").ends(2, "less than every measurement");
        run("calibrate @row @pairs @peaks -o @peaks").ends(2, "is no model");
        assertEquals("120M\n120M\n120M\n", text("peaks"));
    }

    @Test
    void sizesAreReadAsSlurmWritesThemAndShownWithUnits() {
        assertEquals("[2147483648,4096,2000000000]", checked("--memory 2G,4k,2GB --cell-memory 1", "capacities"));
        run("check @row @pairs --memory 2G").ends(0, "counts as one byte");
        run("check @row @pairs --memory 2G --base-memory 1M").ends(0, "counts as one byte");
        run("check @row @pairs --memory 1G --cell-memory 268435457")
                .ends(3, "needs 1.001 GiB of its capacity 1 GiB, or 4 B too much; it would with --memory 1.001GiB");
        run("check @row @pairs --model @model --memory 1040K").ends(0, "less room left than the model's error");
    }

    @Test
    void partsThatShareAFaceAreNeighboursWithoutGhosts() {
        assertEquals("[1,2,1]", checked("--depth 0", "neighbors"));
    }

    @Test
    void aComparisonIsTheChecksSideBySide() throws IOException {
        write("<b>", "0\n1\n0\n1\n2\n2\n");
        String both = run("compare @row @pairs @<b> --memory 4 --json -o @o")
                .ends(0, "")
                .out();
        String each = run("check @row @pairs --memory 4 --json").out() + ","
                + run("check @row @<b> --memory 4 --json").out();
        assertEquals(("[" + each + "]").replaceAll("\\s", ""), both.replaceAll("\\s", ""));
        assertTrue(text("o/compare.html").contains("/&lt;b&gt;</h2>"));
        String table =
                run("compare @row @pairs @<b> --memory 4").ends(0, "").out().replaceAll(" +", " ");
        assertTrue(
                table.contains("fits yes NO\n")
                        && table.contains("edge cut 2 4 (+100.0%)\n")
                        && table.contains("several pieces 0 2\n"),
                table);
    }

    @Test
    void theGraphKeepsItsWeightsAndLinksAndSparesAnInputOfItsName() throws IOException {
        write("mesh.graph", "3 1 1\n2 7\n1 7\n\n");
        write("w", "time,memory\n0.5,10\n1,30\n1.5,10\n");
        run("partition @mesh.graph -k 2 --write metis -o @").ends(2, "is an input");
        run("partition @mesh.graph -k 2 -o @").ends(0, "");
        run("partition @mesh.graph -k 2 --weights @w --write metis -o @o").ends(0, "");
        assertEquals("3 1 111\n1 1 2 7\n3 2 1 7\n1 3\n", text("o/mesh.graph"));
        write("links", "0 5\n");
        run("partition @row -k 2 --links @links --write metis -o @o").ends(0, "");
        assertEquals("6", field(run("inspect @o/mesh.graph --json").out(), "edges"));
    }

    @Test
    void dolfinxIsToldEachCellsOwnerAndThenWhoGhostsIt() throws IOException {
        run("partition @row -k 3 --solver dolfinx --initial @pairs --minimize moves -o @o")
                .ends(0, "");
        assertEquals(
                "ghostfit-dolfinx 1\noffsets 7 0 1 3 5 7 9 10\nranks 10 0 0 1 1 0 1 2 2 1 2\n",
                text("o/partition.dolfinx"));
    }

    @Test
    void petscNumbersTheTrianglesOfAGmshFileFirst() throws IOException {
        write("mixed.msh", """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                5
                1 0 0 0
                2 1 0 0
                3 1 1 0
                4 0 1 0
                5 2 0 0
                $EndNodes
                $Elements
                2
                1 3 2 1 1 1 2 3 4
                2 2 2 1 1 2 5 3
                $EndElements
                """);
        write("each", "0\n1\n");
        run("partition @mixed.msh -k 2 --solver petsc --initial @each --minimize moves -o @o")
                .ends(0, "");
        assertEquals("ghostfit-petsc 1\nsizes 2 1 1\npoints 2 1 0\n", text("o/partition.petsc"));
    }

    @Test
    void aResultFolderIsAPartitionUnlessNothingFitted() {
        run("partition @row -k 3 -o @o").ends(0, "");
        assertEquals(
                "0", field(run("check @row @o --initial @o --json").ends(0, "").out(), "movedCells"));
        Run none = run("partition @row -k 3 --memory 1 --json -o @o").ends(3, "infeasible");
        assertEquals("\"infeasible\"", field(none.out(), "status"));
        run("check @row @o").ends(2, "has no partition");
        run("check - -").ends(2, "only one file can come from standard input");
    }

    @Test
    void aReportNamesItsCommandAndModelAndCallsAWeakBoundWeak() throws IOException {
        String out = run("partition PLATE -k 8 --effort fast --depth 0 --minimize cut --cell-memory 4K -o @o")
                .out();
        String page = text("o/report.html");
        assertTrue(page.contains("<code>ghostfit partition examples/plate.msh -k 8 --effort fast"), page);
        assertTrue(page.contains("no ghost cells; 4 KiB for each cell") && !page.contains("as a ghost"), page);
        assertTrue(
                out.matches("(?s).*(too weak|no lower bound).*") && page.contains("(weak)") && !out.contains("% above"),
                out);
    }
}
