package org.ghostfit.cli;

import static org.ghostfit.testing.Run.needMpj;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostfit.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar in the places that a workflow gives it: behind a link, a pipe or mpjrun, and inside a simulation. */
class WorkflowIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final Path LAUNCHER = ROOT.resolve("ghostfit");
    private static final Path FIGURE = ROOT.resolve("examples/figure5.graph");

    @TempDir
    Path folder;

    private Run run(Object... words) {
        return Run.of(folder, Map.of(), words);
    }

    @Test
    void theHeatSolverEqualsItsSerialRun() {
        needMpj();
        String out = run(ROOT.resolve("examples/heat/run"), "heat").ends(0, "").out();
        assertTrue(out.contains("rank 2: "), out);
        assertEquals(
                2,
                out.lines().filter(line -> line.startsWith("equal to serial")).count(),
                out);
        List<String[]> moves = out.lines()
                .filter(line -> line.contains("cells moved"))
                .map(line -> line.split(" ", -1))
                .toList();
        int moved = Integer.parseInt(moves.get(1)[0]);
        assertTrue(moved > 0 && moved < Integer.parseInt(moves.get(1)[2]) / 10, out);
    }

    @Test
    void soItDoesOnACpuAndGpuPair() {
        needMpj();
        String out = run(ROOT.resolve("examples/cpu-gpu/run"), "pair")
                .ends(0, "does not fit")
                .out();
        assertTrue(out.contains("equal to serial"), out);
    }

    @Test
    void everyRankOfASimulationHearsOfAnErrorAndEnds() {
        needMpj();
        String out =
                run(ROOT.resolve("examples/heat/run"), "heat", 0).ends(1, "").out();
        assertEquals(
                3,
                out.lines()
                        .filter(line -> line.contains("BAD_INPUT: a capacity is 0"))
                        .count(),
                out);
    }

    @Test
    void aFailureUnderMpjrunLeavesNothingToLaunch() {
        needMpj();
        run(LAUNCHER, "partition", FIGURE, "-k", 2, "-o", "o").ends(0, "");
        run(
                ROOT.resolve("native-free/mpjrun"),
                "-np",
                2,
                "-jar",
                ROOT.resolve("target/ghostfit.jar"),
                "partition",
                "none",
                "-k",
                2,
                "-o",
                "o");
        run(LAUNCHER, "launch", "o", "--", "true").ends(2, "is an earlier one");
        assertTrue(Files.exists(folder.resolve("o/partition.txt")));
    }

    @Test
    void aLinkNamedGpmetisIsGpmetis() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("gpmetis"), LAUNCHER);
        Files.copy(FIGURE, folder.resolve("g"));
        assertTrue(run(link, "-seed=3", "g", 2).ends(0, "").out().contains("\n - Edgecut: "));
        assertEquals(10, Files.readAllLines(folder.resolve("g.part.2")).size());
    }

    @Test
    void aMeshFromAPipeLaunchesWithAWarning() {
        run("sh", "-c", "cat \"$1\" | \"$0\" partition /dev/stdin -k 2 -o o", LAUNCHER, FIGURE)
                .ends(0, "");
        run(LAUNCHER, "launch", "o", "--", "test", "{cells}", "=", 10).ends(0, "came through a pipe");
        run(LAUNCHER, "launch", "o", "--", "echo", "{mesh}").ends(2, "--mesh");
    }

    @Test
    void aDashIsStandardInputOnOneRankAndOnTwo() throws IOException {
        needMpj();
        for (int ranks = 1; ranks <= 2; ranks++) {
            String json = run(
                            "sh",
                            "-c",
                            "cat \"$1\" | \"$0\" partition - -k 2 --json -o o --ranks $2",
                            LAUNCHER,
                            FIGURE,
                            ranks)
                    .ends(0, "")
                    .out();
            assertEquals(Files.readString(folder.resolve("o/report.json")), json);
        }
        run("sh", "-c", "cat o/partition.txt | \"$0\" check \"$1\" -", LAUNCHER, FIGURE)
                .ends(0, "");
    }

    @Test
    void aSignalToLaunchReachesTheSimulation() {
        run(LAUNCHER, "partition", FIGURE, "-k", 2, "-o", "o").ends(0, "");
        String simulation =
                "trap 'touch told; exit' TERM; sleep 1; kill $PPID; for i in $(seq 60); do sleep 1; done; touch ran-on";
        run(LAUNCHER, "launch", "o", "--", "sh", "-c", simulation);
        assertTrue(Files.exists(folder.resolve("told")));
        assertFalse(Files.exists(folder.resolve("ran-on")));
    }
}
