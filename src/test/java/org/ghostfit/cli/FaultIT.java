package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ghostfit.cluster.Pause;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault must end the job in time, with one message, no process left, and the earlier result as it was. */
class FaultIT extends OnCluster {
    private static final int TIMEOUT = 15;
    private static final Path JAVAC = Path.of(System.getProperty("java.home"), "bin", "javac");

    private String earlier;

    @BeforeEach
    void writeEarlierResult() throws IOException {
        Commands.run(folder, "partition FIG -k 2 -o @o").ends(0, "");
        earlier = Files.readString(folder.resolve("o/manifest.json"));
    }

    /** The checkpoint shows when the ranks are in the DP. */
    private List<Object> job() {
        return List.of(Commands.longJob(folder), "--checkpoint", "saved", "--fault-timeout", TIMEOUT, "-o", "o");
    }

    private Run.Started onHosts(Map<String, String> environment, Object... more) {
        return cluster.start(environment, LAUNCHER, job(), "--hosts", "machines", List.of(more));
    }

    private Run.Started inTheDp(Run.Started run) {
        return run.until(() -> Files.exists(folder.resolve("saved/ghostfit.states")));
    }

    private static Run inTime(Run.Started run) throws InterruptedException {
        boolean ended = run.process().waitFor(TIMEOUT, TimeUnit.SECONDS);
        Run result = run.await();
        assertTrue(ended, "it ended late: " + result);
        return result;
    }

    private static void assertOneMessage(String text, String pattern) {
        List<String> messages =
                text.lines().filter(line -> !line.startsWith("ghostfit: [")).toList();
        assertTrue(messages.size() == 1 && messages.get(0).matches("ghostfit: " + pattern + ".*"), text);
    }

    private void assertFailed(Run run, int exit, String pattern) throws IOException {
        assertEquals(exit, run.exit(), run.toString());
        assertOneMessage(run.out() + run.err(), pattern);
        assertEquals(earlier, Files.readString(folder.resolve("o/manifest.json")));
        Commands.run(folder, "launch @o -- true").ends(0, "");
    }

    @ParameterizedTest
    @CsvSource({
        "niodev, n2, KILL, lost rank 2 on n2: the process was killed",
        "niodev, n1, KILL, lost rank [01] on n1: the process was killed",
        "hybdev, n1, KILL, lost ranks 0 to 1 on n1: the process was killed",
        "hybdev, n3, TERM, lost rank 3 on n3: stopped by a signal",
        "niodev, n3, STOP, lost rank 3 on n3: no sign of life"
    })
    void theProcessesOfAHostGetASignal(String device, String host, String signal, String message) throws Exception {
        Run.Started run = inTheDp(onHosts(Map.of(), "--device", device, "--ranks", 4));
        cluster.run("sh", "-c", "kill -" + signal + " $(ip netns pids " + host + ")")
                .ends(0, "");
        assertFailed(inTime(run), 1, message);
    }

    @Test
    void aHostIsCutOff() throws Exception {
        Run.Started run = inTheDp(onHosts(Map.of()));
        cluster.run("ip", "link", "set", "to-n2", "down").ends(0, "");
        assertFailed(inTime(run), 1, "lost rank 1 on n2: no sign of life");
    }

    @ParameterizedTest
    @CsvSource({
        "-Xbootclasspath/a:@, rank 1: internal error: java.lang.ClassFormatError",
        "-XX:MaxDirectMemorySize=300k, lost rank 1.*: out of memory outside the Java heap",
        "-XX:+NoSuchOption, cannot start rank 1 on n2: .*Java Virtual Machine"
    })
    void aRankThrowsOrRunsOutOfMemory(String option, String message) throws IOException {
        Samples.write(
                Files.createDirectories(folder.resolve("org/ghostfit/dp")).resolve("StateTable.class"), "not a class");
        assertFailed(
                onHosts(Map.of("ON_n2", option.replace("@", folder.toString()))).await(), 1, message);
    }

    /** A rank needs next to no heap, and the DP stops before it is full. So one host gets a loop that asks for too much. */
    @Test
    void aRankRunsOutOfHeap() throws IOException {
        Path source = Samples.write(folder.resolve("WorkerLoop.java"), """
          package org.ghostfit.solve;
          public class WorkerLoop {
              static long[] kept;
              public static void run(org.ghostfit.comm.Communicator communicator) { kept = new long[1 << 24]; }
          }""");
        cluster.run(JAVAC, "-cp", JAR.get(1), "-d", "greedy", source).ends(0, "");
        assertFailed(
                onHosts(Map.of("ON_n2", "-Xmx100m -Xbootclasspath/a:" + folder.resolve("greedy")))
                        .await(),
                1,
                "rank 1: the Java heap of \\d+ MiB is too small");
    }

    @ParameterizedTest
    @CsvSource({
        "n4, cannot start rank 1 on n4: connect to host n4: No route",
        "n2, (cannot start|lost) rank 1 on n2: .*reach"
    })
    void aHostIsDownAtTheStart(String host, String message) throws Exception {
        Samples.write(folder.resolve("machines"), "n1\n" + host + "\n");
        cluster.run("ip", "link", "set", "to-n2", "down").ends(0, "");
        assertFailed(inTime(onHosts(Map.of())), 1, message);
    }

    @ParameterizedTest
    @CsvSource({"--hosts, machines", "--ranks, 2", "--ranks, 1"})
    void theLauncherGetsSigterm(String flag, String value) throws Exception {
        Run.Started run = inTheDp(cluster.start(Map.of(), LAUNCHER, job(), flag, value));
        run.process().destroy();
        assertFailed(inTime(run), 143, "stopped by a signal");
    }

    @ParameterizedTest
    @CsvSource({"--hosts, machines", "--ranks, 2"})
    void theLauncherIsKilledOutright(String flag, String value) throws IOException {
        inTheDp(cluster.start(Map.of(), LAUNCHER, job(), flag, value)).process().destroyForcibly();
        cluster.assertNoProcessIsLeft();
        assertEquals(earlier, Files.readString(folder.resolve("o/manifest.json")));
    }

    @Test
    void theDiskFills() throws IOException {
        List<Object> plate = List.of(
                "partition",
                ROOT.resolve("examples/plate.msh"),
                "--effort",
                "fast",
                "--hosts",
                "machines",
                "-o",
                "small/o");
        cluster.run("cp", "-r", "o", "small/").ends(0, "");
        Run full = cluster.run(LAUNCHER, plate, "-k", 300).ends(1, "");
        assertOneMessage(full.err(), "cannot write into small/o: .*No space left");
        cluster.run("diff", "-r", "o", "small/o").ends(0, "");
        Run saving = cluster.run(
                LAUNCHER,
                Commands.longJob(folder),
                "--hosts",
                "machines",
                "--checkpoint",
                "small/c",
                "--checkpoint-every",
                0,
                "-o",
                "o");
        assertFailed(saving, 1, "cannot keep a checkpoint in small/c: No space left");
    }

    /** Rank 0 waits for its mesh, and the others for rank 0, for longer than the timeout. */
    @Test
    void aSlowRankIsNotALostRank() {
        Samples.write(folder.resolve("machines"), "login\nn2\nn3\n");
        cluster.run("mkfifo", "pipe").ends(0, "");
        Run.Started run = cluster.start(
                Map.of(),
                LAUNCHER,
                "partition",
                "pipe",
                "-k",
                2,
                "--hosts",
                "machines",
                "--fault-timeout",
                TIMEOUT,
                "-o",
                "o");
        Run.Started feeder = cluster.start(Map.of(), "sh", "-c", "exec >pipe; sleep 16; cat \"$0\"", FIGURE);
        Run result = run.await();
        feeder.process().destroy();
        result.ends(0, "");
    }

    @ParameterizedTest
    @CsvSource({"n1, lost rank 0 on n1", "n3, lost rank 2 on n3"})
    void underMpjrunAKilledRankEndsTheJobAndLeavesNothingToLaunch(String host, String message) throws Exception {
        Run.Started run = inTheDp(cluster.start(Map.of(), MPJRUN, JAR, job()));
        cluster.processes(host).stream()
                .filter(process -> process.info().commandLine().orElse("").contains("loader1.jar"))
                .forEach(ProcessHandle::destroyForcibly);
        String said = String.join(
                "\n",
                inTime(run)
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("ghostfit: "))
                        .toList());
        assertOneMessage(said, message);
        Commands.run(folder, "launch @o -- true").ends(2, "is an earlier one");
    }

    /** Rank 0 waits for a mesh that never comes, so it is in no collective when the rank is lost. */
    @ParameterizedTest
    @CsvSource({
        "niodev, KILL, in, rank 4 on n3: the process was killed",
        "hybdev, STOP, in, rank 4 on n3: no sign of life",
        "niodev, KILL, before, a rank: a process of the job has ended"
    })
    void theApiThrowsOnTheOtherRanksWhenOneIsLost(String device, String signal, String when, String cause)
            throws Exception {
        Path source = Samples.write(folder.resolve("Simulation.java"), """
          import java.nio.file.*;
          import org.ghostfit.*;
          public class Simulation {
              public static void main(String[] arguments) throws Exception {
                  String[] words = mpi.MPI.Init(arguments);
                  Partitioner.ofFile(Path.of(words[0])).partitionAmong(mpi.MPI.COMM_WORLD);
                  if (words[2].equals("before") && mpi.MPI.COMM_WORLD.Rank() == 4) {
                            Files.readString(Path.of(words[1], "pipe"));
                        }
                        try {
                            Partitioner.ofFile(Path.of(words[1], "pipe")).partitionAmong(mpi.MPI.COMM_WORLD);
                  } catch (PartitionException e) {
                      Path file = Path.of(words[1], "thrown-" + mpi.MPI.COMM_WORLD.Rank());
                      Files.writeString(file, e.reason() + ": " + e.getMessage());
                  }
                  Thread.sleep(60_000);
              }
          }""");
        String classes = JAR.get(1) + ":" + folder;
        cluster.run(JAVAC, "-cp", classes + ":" + ROOT.resolve("native-free/mpj/lib/mpj.jar"), source)
                .ends(0, "");
        cluster.run("mkfifo", "pipe").ends(0, "");
        Run.Started run = cluster.start(
                Map.of(),
                MPJRUN,
                "-dev",
                device,
                "-np",
                5,
                "-Dghostfit.faultTimeout=10",
                "-cp",
                classes,
                "Simulation",
                FIGURE,
                folder,
                when);
        Run.Started holder = cluster.start(Map.of(), "sh", "-c", "exec 3>pipe; : >opened; exec sleep 60");
        try {
            run.until(() -> Files.exists(folder.resolve("opened")));
            cluster.run(
                            "sh",
                            "-c",
                            "kill -" + signal
                                    + " $(for p in $(ip netns pids n3); do grep -qs Simulation /proc/$p/cmdline && echo $p; done)")
                    .ends(0, "");
            List<Path> thrown = IntStream.range(0, 5)
                    .mapToObj(rank -> folder.resolve("thrown-" + rank))
                    .toList();
            assertTrue(Pause.until(
                    () -> thrown.stream()
                                    .filter(file -> file.toFile().length() > 0)
                                    .count()
                            == 4,
                    10_000));
            for (Path file : thrown.stream().filter(Files::exists).toList()) {
                assertTrue(Files.readString(file).matches("FAILURE: lost " + cause + ".*"), Files.readString(file));
            }
        } finally {
            holder.process().destroy();
            run.process().destroy();
            run.await();
        }
    }

    @Test
    void theDaemonsEndWithTheirJobOnSigtermOrIfAHostIsDown() throws Exception {
        Run.Started run = inTheDp(cluster.start(Map.of(), MPJRUN, JAR, job()));
        run.process().destroy();
        assertEquals(143, inTime(run).exit());
        cluster.assertNoProcessIsLeft();
        Samples.write(folder.resolve("machines"), "n1\nn4\n");
        cluster.run(MPJRUN, JAR, job()).ends(1, "lost n4: connect to host n4");
    }
}
