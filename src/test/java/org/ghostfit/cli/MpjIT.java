package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ghostfit.model.Problem;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar under the real MPJ Express, started from another folder. */
class MpjIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final Path LAUNCHER = ROOT.resolve("ghostfit");
    private static final Path JAR = ROOT.resolve("target/ghostfit.jar");
    private static final Path FIGURE = ROOT.resolve("examples/figure5.graph");

    @TempDir
    Path folder;

    /** Elsewhere a missing facility skips the test; in CI it fails it. */
    private static void need(boolean present, String what) {
        assertTrue(present || System.getenv("CI") == null, what);
        assumeTrue(present, what);
    }

    @BeforeEach
    void needMpj() {
        need(Files.exists(ROOT.resolve("native-free/mpj/lib/mpj.jar")), "MPJ Express is missing");
    }

    private Run run(Map<String, String> environment, List<Object> job, Object... before) {
        List<Object> words = new ArrayList<>(List.of(before));
        words.addAll(job);
        return Run.of(folder, environment, words.toArray());
    }

    private List<Object> exactJob(int rows, int columns, int parts, double room) {
        Problem problem = Problems.strip(rows, columns, parts, room, 4);
        Path graph = Samples.write(folder.resolve("a strip.graph"), Samples.metis(problem));
        long[] capacity = problem.parts().capacity();
        String memory = capacity[0] + "," + (parts - 1) + "x" + capacity[1];
        return List.of(
                "partition", graph, "-k", parts, "--memory", memory, "--method", "exact", "-o", folder.resolve("o"));
    }

    private static List<Object> with(List<Object> job, Object... more) {
        List<Object> words = new ArrayList<>(job);
        words.addAll(List.of(more));
        return words;
    }

    /** Checks that every rank kept states, and takes the partition away so that the next run must write its own. */
    private String take(int ranks) throws IOException {
        String report = Files.readString(folder.resolve("o/report.json"));
        assertTrue(field(report, "statesPerRank").matches("\\[([1-9]\\d*[,\\]]){" + ranks + "}"), report);
        String partition = Files.readString(folder.resolve("o/partition.txt"));
        Files.delete(folder.resolve("o/partition.txt"));
        return field(report, "status") + partition;
    }

    @Test
    void oneTwoAndThreeRanksProveTheSamePartition() throws IOException {
        List<Object> job = exactJob(3, 12, 3, 1.5);
        run(Map.of(), job, LAUNCHER).ends(0, "");
        String alone = take(1);
        assertTrue(alone.startsWith("\"optimal\""), alone);
        for (int ranks = 1; ranks <= 3; ranks++) {
            run(Map.of(), job, ROOT.resolve("native-free/mpjrun"), "-np", ranks, "-jar", JAR);
            assertEquals(alone, take(ranks));
        }
        run(Map.of(), with(job, "--ranks", 2, "--threads", 2), LAUNCHER).ends(0, "");
        assertEquals(alone, take(2));
    }

    @Test
    void ranksInProcessesOfTheirOwnGiveTheSamePartition() throws IOException {
        Run probe = Run.of(folder, Map.of(), "sh", "-c", "unshare --map-root-user --net ip link set lo up");
        need(probe.exit() == 0, "cannot make a network namespace: " + probe.err());
        List<Object> job = exactJob(3, 12, 3, 1.5);
        run(Map.of(), job, LAUNCHER).ends(0, "");
        String alone = take(1);
        run(Map.of(), job, ROOT.resolve("src/test/sh/with-daemon"), folder, "-np", 2, "-jar", JAR)
                .ends(0, "");
        assertEquals(alone, take(2));
    }

    @Test
    void ranksShareTheWindowsOfARealMesh() throws IOException {
        List<Object> job = List.of("partition", ROOT.resolve("examples/plate.msh"), "-k", 12, "-o", "o");
        run(Map.of(), job, LAUNCHER).ends(0, "");
        String alone = take(1);
        run(Map.of(), with(job, "--ranks", 3), LAUNCHER).ends(0, "");
        assertEquals(alone, take(3));
    }

    @Test
    void theLauncherReturnsTheTrueExitCodeWithOneMessage() {
        List<Object> job = List.of("partition", "-k", 2, "--ranks", 3, "-o", "o");
        Run missing = run(Map.of(), with(job, "none.graph"), LAUNCHER).ends(2, "no such file");
        assertEquals("", missing.out());
        assertEquals(
                1,
                missing.err()
                        .lines()
                        .filter(line -> line.contains("none.graph"))
                        .count());
        run(Map.of(), with(job, FIGURE, "--memory", 18), LAUNCHER).ends(3, "infeasible");
    }

    @Test
    void statesThatOutgrowTheHeapEndInAdviceAndTheBestPartition() throws IOException {
        List<Object> job = with(exactJob(5, 30, 2, 1.25), "--ranks", 2, "--no-pruning");
        Run run = run(Map.of("GHOSTFIT_JAVA_OPTS", "-Xmx128m"), job, LAUNCHER).ends(0, "outgrew the heap");
        assertFalse(run.err().contains("OutOfMemoryError"), run.err());
        assertTrue(take(2).startsWith("\"feasible\""));
    }

    @Test
    void withoutAnySourceOfMpjTheMessageSaysHowToGetIt() throws IOException {
        Path script = Files.copy(ROOT.resolve("native-free/mpj-home"), folder.resolve("mpj-home"));
        Path apt = Samples.write(folder.resolve("apt-get"), "#!/bin/sh\nexit 100\n");
        assertTrue(apt.toFile().setExecutable(true));
        Map<String, String> nothing = Map.of(
                "MPJ_HOME",
                "",
                "GHOSTFIT_SYSTEM_ROOT",
                folder.toString(),
                "PATH",
                folder + ":" + System.getenv("PATH"));
        Run.of(folder, nothing, "bash", script).ends(1, "set MPJ_HOME");
        Run.of(folder, Map.of("MPJ_HOME", ROOT + "/native-free/mpj"), "bash", script)
                .ends(0, "");
        assertTrue(Files.exists(folder.resolve("mpj/lib/starter.jar")));
    }
}
