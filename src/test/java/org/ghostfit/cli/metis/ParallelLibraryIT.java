package org.ghostfit.cli.metis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** C programs that were written for ParMETIS and for Scotch, with the adapters before them, under Open MPI. */
class ParallelLibraryIT {
    private static final Path BUILD = Path.of("examples/libmetis/build").toAbsolutePath();
    private static final Path PROGRAMS = Path.of("src/test/c").toAbsolutePath();

    /** On this host alone, over loopback and shared memory. */
    private static final List<String> MPIRUN =
            List.of(("mpirun --allow-run-as-root --oversubscribe --bind-to none -np 4"
                            + " --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1")
                    .split(" ", -1));

    @TempDir
    Path folder;

    @BeforeEach
    void needLibraries() {
        for (String file : List.of("bin/mpicc", "bin/mpirun", "include/metis.h", "include/scotch/ptscotch.h")) {
            Run.need(Files.exists(Path.of("/usr", file)), "/usr/" + file + " is missing");
        }
    }

    private Run run(Object... words) {
        return Run.of(folder, Map.of(), words).ends(0, "");
    }

    private void buildParmetisCalls() {
        run("env", "CFLAGS=-Werror -O0 -I.", BUILD, "lib");
        run(
                "mpicc",
                "-I.",
                PROGRAMS.resolve("parmetis_calls.c"),
                "-o",
                "calls",
                "-Llib",
                "-lghostfit-parmetis",
                "-Wl,-rpath," + folder.resolve("lib"));
    }

    @Test
    void parmetisTakesEmptySlicesRestartsAndFailsOnAllRanksAlike() {
        buildParmetisCalls();
        assertEquals("", run(MPIRUN, "./calls", "answers").out());
        run(MPIRUN, "./calls", "restarts");
        run(MPIRUN, "./calls", "faults")
                .ends(0, "rank 3: the row starts must")
                .ends(0, "an entry of adjncy is 10000")
                .ends(0, "the ranks differ")
                .ends(0, "rank 0: vtxdist")
                .ends(0, "came closest");
    }

    @Test
    void parmetisTakesTheOtherWidths() throws IOException {
        Samples.write(folder.resolve("metis.h"), LibraryIT.wideHeader());
        buildParmetisCalls();
        run(MPIRUN, "./calls", "answers");
    }

    private List<String> buildScotchCalls(String variant, String adapterVariant) {
        String libraries =
                run("cc", "-print-file-name=libptscotch.so").out().strip().replace("libptscotch.so", variant);
        run("env", "CFLAGS=-Werror -O0 -I/usr/include/" + adapterVariant, BUILD, "lib");
        run(
                "mpicc",
                "-I/usr/include/" + variant,
                PROGRAMS.resolve("scotch_calls.c"),
                "-o",
                "calls",
                "-L" + libraries,
                "-Wl,-rpath," + libraries,
                "-lptscotch",
                "-lptscotcherr");
        return List.of("env", "LD_PRELOAD=" + folder.resolve("lib/libghostfit-scotch.so"), "./calls");
    }

    private double toleranceOf(String result) throws IOException {
        String report = Files.readString(folder.resolve(result + "/report.json"));
        return Double.parseDouble(Run.field(report.substring(report.indexOf("\"options\"")), "imbalance"));
    }

    @Test
    void scotchAndPtScotchAreAnsweredWithTheirStrategysTolerance() throws IOException {
        List<String> calls = buildScotchCalls("scotch", "scotch");
        run(calls, "serial").ends(0, "those of the original library");
        run(MPIRUN, calls, "parallel").ends(0, "those of the original library");
        assertEquals(0.01, toleranceOf("default"), 0.002);
        assertEquals(0.07, toleranceOf("built"), 0.002);
        assertEquals(0.05, toleranceOf("gaps"), 0.002);
        assertEquals(0.05, toleranceOf("steps"), 0.002);
    }

    @Test
    void scotchTakesTheOtherWidthAndLeavesAForeignOneAlone() {
        run(MPIRUN, buildScotchCalls("scotch-int64", "scotch-int64"), "parallel");
        // The program goes as far as the first call that ghostfit should have failed.
        Run foreign = Run.of(folder, Map.of(), buildScotchCalls("scotch-int64", "scotch"), "serial");
        assertTrue(foreign.ends(1, "built with another scotch.h").err().contains("s->part) != 0"), foreign.err());
    }
}
