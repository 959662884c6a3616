package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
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

    @BeforeEach
    void needMpj() {
        Run.needMpj();
    }

    private Run run(Map<String, String> environment, List<Object> job, Object... before) {
        return Run.of(folder, environment, List.of(before), job);
    }

    private List<Object> exactJob(int rows, int columns, int parts, double room) {
        return with(Commands.exactJob(folder, rows, columns, parts, room), "-o", folder.resolve("o"));
    }

    /** Without pruning it has states enough for every rank, however good the bounds are. */
    private List<Object> sharedJob() {
        return with(exactJob(2, 9, 2, 1.4), "--no-pruning");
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
        List<Object> job = sharedJob();
        run(Map.of(), job, LAUNCHER).ends(0, "");
        String alone = take(1);
        assertTrue(alone.startsWith("\"optimal\""), alone);
        for (int ranks = 1; ranks <= 3; ranks++) {
            run(Map.of(), job, ROOT.resolve("native-free/mpjrun"), "-np", ranks, "-jar", JAR);
            assertEquals(alone, take(ranks));
        }
        run(Map.of(), with(job, "--ranks", 2, "--threads", 2), LAUNCHER).ends(0, "");
        assertEquals(alone, take(2));
        run(Map.of("GHOSTFIT_JAVA_OPTS", "-Dghostfit.onlyMpj=true"), with(job, "--ranks", 3), LAUNCHER)
                .ends(0, "");
        assertEquals(alone, take(3));
    }

    @Test
    void ranksShareTheWindowsOfARealMesh() throws IOException {
        List<Object> job = List.of("partition", ROOT.resolve("examples/plate.msh"), "-k", 24, "-o", "o");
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
    void localRanksReadAPipeAndLoadEachClassOnce() throws IOException {
        Path log = folder.resolve("classes");
        Run.of(
                        folder,
                        Map.of(),
                        "bash",
                        "-c",
                        "exec \"$0\" partition <(cat \"$1\") -k 2 --ranks 2 -o o",
                        LAUNCHER,
                        FIGURE)
                .ends(0, "");
        assertEquals("2", field(Files.readString(folder.resolve("o/report.json")), "ranks"));
        List<Object> job = List.of("partition", FIGURE, "-k", 2, "-o", "o");
        String option = "-Xlog:class+load:file=" + Files.createDirectory(log) + "/%p";
        run(Map.of("GHOSTFIT_JAVA_OPTS", option), with(job, "--ranks", 3), LAUNCHER)
                .ends(0, "");
        run(Map.of(), job, ROOT.resolve("native-free/mpjrun"), "-np", 3, option, "-jar", JAR);
        assertEquals(
                "1\n1\n",
                Run.of(
                                folder,
                                Map.of(),
                                "sh",
                                "-c",
                                "grep -hc ' org.ghostfit.comm.Mailbox ' $(grep -l ' mpi.MPI ' classes/*)")
                        .out());
    }

    @Test
    void statesThatOutgrowTheHeapEndInAdviceAndTheBestPartition() throws IOException {
        List<Object> job = with(exactJob(5, 30, 2, 1.25), "--ranks", 2, "--no-pruning");
        Run run = run(Map.of("GHOSTFIT_JAVA_OPTS", "-Xmx128m"), job, LAUNCHER).ends(0, "outgrew the heap");
        assertFalse(run.err().contains("OutOfMemoryError"), run.err());
        assertTrue(take(2).matches("(?s)\"(feasible|guaranteed)\".*"));
    }

    @Test
    void aKilledRunResumesOnOtherRanksToTheSamePartition() throws IOException {
        List<Object> job = with(Commands.longJob(folder), "-o", "o");
        run(Map.of(), job, LAUNCHER).ends(0, "");
        String whole = take(1);
        List<Object> saving = with(job, "--checkpoint", "saved", "--checkpoint-every", 0);
        Run.Started killed = Run.start(folder, Map.of(), LAUNCHER, saving, "--ranks", 2)
                .until(() -> folder.resolve("saved/ghostfit.trail").toFile().length() > 100_000);
        killed.process().descendants().forEach(ProcessHandle::destroyForcibly);
        killed.await().ends(1, "lost ranks 0 to 1 on this host: the process was killed");
        run(Map.of(), with(saving, "--seed", 2), LAUNCHER).ends(2, "belongs to another problem");
        Run resumed = run(Map.of(), with(job, "--checkpoint", "saved", "--ranks", 3), LAUNCHER)
                .ends(0, "resuming from the checkpoint");
        assertFalse(resumed.err().contains("after phase 0 "), resumed.err());
        assertEquals(whole, take(3));
    }

    @Test
    void scaleWritesARowForEachRankCountAndMarksThoseAboveTheCores() throws Exception {
        List<Object> job = new ArrayList<>(with(sharedJob(), "--ranks", "3,1"));
        job.set(0, "scale");
        Run run = run(Map.of("GHOSTFIT_JAVA_OPTS", "-XX:ActiveProcessorCount=2"), job, LAUNCHER)
                .ends(0, "");
        assertTrue(run.out().contains("identical"), run.out());
        List<String> rows = Files.readAllLines(folder.resolve("o/scale.csv"));
        assertEquals(3, rows.size());
        assertTrue(
                rows.get(1)
                        .matches("1,1,1,false,optimal,[\\d.]+,1.000,1.000,([\\d.]+,){3}0,(\\d+),\\2,\\2,1.000,0,0,.*"),
                rows.get(1));
        assertTrue(rows.get(2).matches("1,3,1,true,optimal,([\\d.]+,){6}[1-9].*"), rows.get(2));
        assertEquals(
                "svg",
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("o/scale.svg").toFile())
                        .getDocumentElement()
                        .getTagName());
        job.set(1, "none.graph");
        run(Map.of(), job, LAUNCHER).ends(2, "no such file");
    }

    @Test
    void withoutAnySourceOfMpjTheMessageSaysHowToGetIt() throws IOException {
        for (String name : List.of("native-free/mpj-home", "mpi-config/mpjexpress.conf")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(ROOT.resolve(name), folder.resolve(name));
        }
        Path script = folder.resolve("native-free/mpj-home");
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
        assertTrue(Files.exists(folder.resolve("native-free/mpj/lib/starter.jar")));
    }
}
