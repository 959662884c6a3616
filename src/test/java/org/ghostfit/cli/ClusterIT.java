package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs across hosts in which nothing goes wrong. */
class ClusterIT extends OnCluster {
    /** Only rank 0's host sees its input. */
    private List<Object> job() {
        return Commands.exactJob(folder.resolve("private"), 3, 12, 3, 1.5);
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

    /** There is no PBS here, so its variables are set by hand, and mpirun is a script that records its arguments. */
    @Test
    void thePbsScriptGoesFromTheNodeFileToTheSimulation() throws IOException {
        Path mpirun = Samples.write(folder.resolve("mpirun"), "#!/bin/sh\necho \"$@\" >started\n");
        assertTrue(mpirun.toFile().setExecutable(true));
        Samples.write(folder.resolve("nodes"), "n1\nn1\nn2\n");
        Map<String, String> pbs = Map.of(
                "PBS_O_WORKDIR",
                folder.toString(),
                "PBS_JOBID",
                "7",
                "PBS_NODEFILE",
                "nodes",
                "GHOSTFIT",
                LAUNCHER.toString(),
                "MESH",
                FIGURE.toString(),
                "CAPACITY",
                "21",
                "SOLVER",
                "solver");
        cluster.start(pbs, "sh", "-c", "PATH=$PWD:$PATH exec \"$0\"", ROOT.resolve("mpi-config/pbs-job"))
                .await()
                .ends(0, "");
        assertEquals(
                "-np 3 solver " + FIGURE + " " + folder.toRealPath() + "/partition-7/partition.txt\n",
                Files.readString(folder.resolve("started")));
    }
}
