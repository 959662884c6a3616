package org.ghostfit.cli.metis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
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

/** A C program that was written for METIS, with the adapter of examples/libmetis before it. */
class LibraryIT {
    private static final Path HEADER = Path.of("/usr/include/metis.h");
    private static final Path BUILD = Path.of("examples/libmetis/build").toAbsolutePath();
    private static final Path PROGRAM = Path.of("src/test/c/libmetis_calls.c").toAbsolutePath();

    @TempDir
    Path folder;

    @BeforeEach
    void needMetis() {
        Run.need(Files.exists(HEADER) && Files.exists(Path.of("/usr/bin/cc")), "a C compiler or metis.h is missing");
    }

    private Run run(Map<String, String> environment, Object... words) {
        return Run.of(folder, environment, words).ends(0, "");
    }

    @Test
    void preloadedItAnswersSeveralThreadsAndReturnsErrors() throws IOException {
        run(Map.of("CFLAGS", "-Werror", "MPICC", "absent"), BUILD, "lib");
        run(Map.of(), "cc", PROGRAM, "-o", "calls", "-pthread", "-lmetis");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<String, String> preloaded =
                Map.of("LD_PRELOAD", folder + "/lib/libghostfit-metis.so", "TMPDIR", temporary.toString());
        Run answers = run(preloaded, "./calls", "answers");
        assertEquals("", answers.out());
        assertFalse(answers.err().contains("warning"), answers.err());
        run(preloaded, "./calls", "faults").ends(0, "an entry of adjncy is 576").ends(0, "infeasible");
        String report = Files.readString(folder.resolve("a b;>$(touch c)/report.json"));
        assertEquals("\"peakMemory\"", Run.field(report, "goal"));
        assertFalse(Files.exists(folder.resolve("c")));
        assertArrayEquals(new File[0], temporary.toFile().listFiles());
    }

    static String wideHeader() throws IOException {
        return Files.readString(HEADER).replaceAll("(#define (IDX|REAL)TYPEWIDTH) 32", "$1 64");
    }

    /** METIS 5.2 has a new slot before those of the seed and of the rest, and a new function that tells so. */
    @Test
    void theOptionSlotsAreThoseOfTheHeaderAndAForeignOneIsNoticed() throws IOException {
        Samples.write(
                folder.resolve("metis.h"),
                Files.readString(HEADER).replace("METIS_OPTION_NITER,", "METIS_OPTION_NIPARTS, METIS_OPTION_NITER,"));
        Samples.write(folder.resolve("newer.c"), "int METIS_CacheFriendlyReordering(void) { return 1; }");
        run(Map.of(), "cc", "-shared", "newer.c", "-o", "libnewer.so");
        run(Map.of("CFLAGS", "-Werror -O0 -I.", "MPICC", "absent"), BUILD, "lib")
                .ends(0, "left out libghostfit-parmetis.so: absent or its mpi.h is not found");
        String adapter = folder + "/lib/libghostfit-metis.so";
        run(Map.of(), "cc", "-I.", PROGRAM, "-o", "newer", "-pthread", "-lmetis");
        run(Map.of("LD_PRELOAD", adapter + " " + folder + "/libnewer.so"), "./newer", "options");
        for (String call : List.of("kway", "recursive")) {
            String report = Files.readString(folder.resolve(call + "/report.json"));
            String options = report.substring(report.indexOf("\"options\""));
            assertEquals("77", Run.field(options, "seed"));
            assertEquals(0.25, Double.parseDouble(Run.field(options, "imbalance")), 0.01);
            assertEquals(String.valueOf(call.equals("kway")), Run.field(options, "connected"));
        }
        run(Map.of(), "cc", PROGRAM, "-o", "older", "-pthread", "-lmetis");
        run(Map.of("LD_PRELOAD", adapter), "./older", "misread").ends(0, "built with another metis.h");
        Samples.write(folder.resolve("metis.h"), wideHeader());
        run(Map.of("CFLAGS", "-O0 -I.", "MPICC", "absent"), BUILD, "lib");
        run(Map.of("LD_PRELOAD", adapter), "./older", "misread").ends(0, "built with another metis.h");
    }

    /** The sources are those of the release that sent the first version of a call. */
    @Test
    void anAdapterThatWasBuiltBeforeAnUpdateIsStillAnswered() {
        Path stored = Path.of("src/test/stored/adapter-1").toAbsolutePath();
        String launcher = "-DLAUNCHER=\"" + Path.of("ghostfit").toAbsolutePath() + "\"";
        run(
                Map.of(),
                "cc",
                launcher,
                PROGRAM,
                stored.resolve("adapter.c"),
                stored.resolve("handover.c"),
                "-o",
                "calls",
                "-pthread",
                "-lmetis");
        run(Map.of(), "./calls", "answers");
    }

    /** The installed METIS has another width, so the one function that these calls need of it is made here. */
    @Test
    void linkedItTakesTheOtherWidths() throws IOException {
        Samples.write(folder.resolve("metis.h"), wideHeader());
        Samples.write(folder.resolve("defaults.c"), """
                #include <metis.h>
                _Static_assert(sizeof(idx_t) == 8 && sizeof(real_t) == 8, "the widths");
                int METIS_SetDefaultOptions(idx_t *options) {
                  for (int i = 0; i < METIS_NOPTIONS; i++) options[i] = -1;
                  return METIS_OK;
                }
                """);
        run(Map.of("CFLAGS", "-Werror -O0 -I.", "MPICC", "absent"), BUILD, "lib");
        run(
                Map.of(),
                "cc",
                "-I.",
                PROGRAM,
                "defaults.c",
                "-o",
                "calls",
                "-pthread",
                "-Llib",
                "-lghostfit-metis",
                "-lmetis");
        run(Map.of("LD_LIBRARY_PATH", "lib"), "./calls", "answers");
    }
}
