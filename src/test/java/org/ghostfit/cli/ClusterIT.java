package org.ghostfit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs across hosts in which nothing goes wrong. */
class ClusterIT extends OnCluster {
    /** Only rank 0's host sees its input. */
    private List<Object> job() {
        return List.of(Commands.exactJob(folder.resolve("private"), 2, 9, 2, 1.4), "--no-pruning");
    }

    private void assertSameAsAlone(String result, int ranks) throws IOException {
        if (!Files.exists(folder.resolve("alone"))) {
            cluster.run(LAUNCHER, job(), "-o", "alone").ends(0, "");
        }
        assertEquals(
                Files.readString(folder.resolve("alone/partition.txt")),
                Files.readString(folder.resolve(result + "/partition.txt")));
        String states = field(Files.readString(folder.resolve(result + "/report.json")), "statesPerRank");
        assertTrue(states.matches("\\[([1-9]\\d*[,\\]]){" + ranks + "}"), states);
    }

    @ParameterizedTest
    @ValueSource(strings = {"niodev", "hybdev"})
    void hostsGiveThePartitionOfOneRank(String device) throws IOException {
        Run run = cluster.run(LAUNCHER, job(), "--hosts", "machines", "--device", device, "--ranks", 4, "-o", "o")
                .ends(0, "");
        assertTrue(run.out().startsWith("status "), run.out());
        assertSameAsAlone("o", 4);
        cluster.run(
                        LAUNCHER,
                        "partition",
                        FIGURE,
                        "-k",
                        2,
                        "--memory",
                        18,
                        "--hosts",
                        "machines",
                        "--device",
                        device,
                        "-o",
                        "o")
                .ends(3, "infeasible");
    }

    @ParameterizedTest
    @ValueSource(strings = {"niodev", "hybdev"})
    void soDoesMpjrunWithADaemonOnEachHost(String device) throws IOException {
        Run run = cluster.run(MPJRUN, "-dev", device, "-np", 4, JAR, job(), "-o", "o");
        // mpjrun prints a stack trace of its own if a daemon's ping lands on its last word.
        assertEquals(0, run.exit(), run.err());
        assertFalse(run.out().contains("lost"), run.out());
        assertSameAsAlone("o", 4);
    }

    @Test
    void twoJobsShareTheHostsAndOneHasARankOnTheLoginHost() throws IOException {
        Samples.write(folder.resolve("mixed"), "login\r\nn2 # the other\r\nlogin\r\n");
        Run.Started first = cluster.start(Map.of(), LAUNCHER, job(), "--hosts", "mixed", "-o", "a");
        cluster.run(LAUNCHER, job(), "--hosts", "machines", "-o", "b").ends(0, "");
        first.await().ends(0, "");
        assertSameAsAlone("a", 2);
        assertSameAsAlone("b", 3);
    }

    @Test
    void localRanksOpenNoPortAndNeedNoNetwork() {
        Run.Started run = cluster.start(
                Map.of(),
                "unshare",
                "--net",
                "sh",
                "-c",
                "\"$@\" & until [ -f saved/ghostfit.states ]; do sleep 0.1; done; ss -Htuan >sockets; wait $!",
                "sh",
                LAUNCHER,
                Commands.longJob(folder),
                "--ranks",
                2,
                "--checkpoint",
                "saved",
                "-o",
                "o");
        run.await().ends(0, "");
        assertTrue(Files.exists(folder.resolve("sockets"))
                && folder.resolve("sockets").toFile().length() == 0);
    }

    @Test
    void noRankOnAnyHostLoadsNativeCode() {
        cluster.run(ROOT.resolve("native-free/check"), "--hosts", "machines", "--device", "hybdev")
                .ends(0, "");
    }

    @Test
    void everyConnectionIsToAChosenPortAndNoCommandLineShowsTheSecret() throws IOException {
        Run.Started run = cluster.start(
                        Map.of("GHOSTFIT_PORTS", "7100-7101"),
                        LAUNCHER,
                        Commands.longJob(folder),
                        "--hosts",
                        "machines",
                        "--ranks",
                        4,
                        "--checkpoint",
                        "saved",
                        "-o",
                        "o")
                .until(() -> Files.exists(folder.resolve("saved/ghostfit.states")));
        List<String> sockets = cluster.run(
                        "nsenter", "--net=/run/netns/n1", "ss", "-Htn", "state", "established", "state", "listening")
                .out()
                .lines()
                .toList();
        ProcessHandle rank = cluster.processes("n2").stream()
                .filter(process -> process.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElseThrow();
        Matcher secret = Pattern.compile("GHOSTFIT_SECRET=([\\w-]{36})")
                .matcher(Files.readString(Path.of("/proc/" + rank.pid() + "/environ"), ISO_8859_1));
        List<String> commands = run.process()
                .descendants()
                .map(process -> process.info().commandLine().orElse(""))
                .toList();
        run.process().destroy();
        run.await();
        // Each of the two processes on n1 has three lines to each of the three others.
        assertEquals(18, sockets.size(), sockets.toString());
        assertTrue(sockets.stream().allMatch(socket -> socket.matches("ESTAB.*:710[01]\\b.*")), sockets.toString());
        assertTrue(secret.find() && commands.stream().noneMatch(command -> command.contains(secret.group(1))));
        Run narrow = cluster.start(
                        Map.of("GHOSTFIT_PORTS", "7100-7100"),
                        LAUNCHER,
                        job(),
                        "--hosts",
                        "machines",
                        "--ranks",
                        4,
                        "-o",
                        "o")
                .await();
        assertEquals(
                1,
                narrow.ends(1, "none of the ports 7100-7100 is free")
                        .err()
                        .lines()
                        .count(),
                narrow.err());
    }

    private Run fromAPipe(String command, String hosts, String more) {
        return cluster.run(
                "bash",
                "-c",
                "exec \"$0\" " + command + " -k 2 -o o --hosts <(printf '" + hosts + "') " + more + " < <(cat \"$1\")",
                LAUNCHER,
                FIGURE);
    }

    @Test
    void aPipeIsReadIfRankZeroIsHereAndElseRefused() {
        fromAPipe("partition", "login\\nn1", "<(cat \"$1\")").ends(0, "");
        fromAPipe("partition", "login\\nn1", "/dev/stdin").ends(0, "");
        fromAPipe("partition", "n1", "/dev/stdin").ends(2, "rank 0 runs on n1; write it to a file");
        cluster.run("mkfifo", "named").ends(0, "");
        fromAPipe("partition", "n1", "\"$1\" --weights=named").ends(2, "named is a pipe");
        fromAPipe("scale", "login", "--ranks 1,2 /dev/stdin").ends(2, "reads it again");
    }

    /** This sshd drops a second connection that has not yet logged in. */
    @Test
    void opensshGetsOneConnectionForAHostAndItsWholeErrorIsShown() throws IOException {
        Run.need(Files.exists(Path.of("/usr/sbin/sshd")), "OpenSSH's server is missing");
        Samples.write(folder.resolve("machines"), "n1\n");
        Run.Started server = cluster.start(Map.of(), "cluster", "sshd", "n1", folder.resolve("ssh"));
        try {
            server.until(() -> Files.exists(folder.resolve("ssh/pid")));
            Map<String, String> ssh = Map.of("GHOSTFIT_RSH", "ssh -F " + folder.resolve("ssh/client"));
            List<Object> job =
                    List.of(LAUNCHER, "partition", FIGURE, "-k", 2, "--hosts", "machines", "--ranks", 5, "-o", "o");
            cluster.start(ssh, job).await().ends(0, "");
            assertEquals("5", field(Files.readString(folder.resolve("o/report.json")), "ranks"));
            assertEquals(
                    1,
                    Files.readAllLines(server.err()).stream()
                            .filter(line -> line.startsWith("Accepted "))
                            .count());
            Samples.write(folder.resolve("ssh/known"), "* " + Files.readString(folder.resolve("ssh/user.pub")));
            cluster.start(ssh, job)
                    .await()
                    .ends(1, "IDENTIFICATION HAS CHANGED")
                    .ends(1, "Host key verification failed");
        } finally {
            server.process().destroy();
        }
    }
}
