package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands of each page of the manual, in order and in one folder, on small files of the names that they use.
 * Solvers and batch systems are stand-ins. A command that ends in {@code # exit N} must end so, and any other with 0.
 */
class ManualIT extends OnCluster {
    /** What ghostfit ships or stands in for. Other indented lines are formats, formulas and other tools' commands. */
    private static final Pattern COMMAND = Pattern.compile(
            "([A-Z_]+=\\S+ )*((\\./)?ghostfit|gpmetis|javac|mpirun|sbatch|qsub|native-free/\\S+|mpi-config/\\S+|examples/benchmark/strip) .*");

    /** A synopsis has operands in capitals. */
    private static final Pattern SYNOPSIS = Pattern.compile(".* (INPUT|DIR|GRAPH|MESH) .*");

    private static final Pattern EXIT = Pattern.compile(" +# exit (\\d)$");

    private static final Map<String, String> STAND_INS = Map.of(
            "gpmetis", "exec ghostfit gpmetis \"$@\"",
            "mpirun", "for rank in $(seq 0 $(($2 - 1))); do echo $rank $((90 + 10 * rank))M; done >peaks.txt",
            "decomposePar",
                    "test -s \"$2/constant/cellDecomposition\" && grep -q \"Subdomains $GHOSTFIT_PARTS;\" \"$2/system/decomposeParDict\"",
            "sbatch",
                    "shift 2; SLURM_JOB_ID=7 SLURM_NTASKS=6 SLURM_JOB_NODELIST=n SLURM_JOB_CPUS_PER_NODE=2 exec \"$@\"",
            "scontrol", "cat machines",
            "srun",
                    "while [ $# -gt 0 ]; do [ \"$1\" != --nodelist ] || { shift; exec cluster rsh \"$@\"; }; shift; done",
            "qsub",
                    "script=$5; IFS=,; exec env PBS_O_WORKDIR=\"$PWD\" PBS_JOBID=7 PBS_NODEFILE=machines $4 \"$script\"");

    private static final List<String> LINKED = List.of("ghostfit", "examples", "mpi-config", "native-free", "target");

    /** JUnit would warn of each. */
    @AfterEach
    void unlink() throws IOException {
        for (String name : LINKED) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    static List<String> pages() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            // The benchmarks take hours, and need the peers.
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(".md")
                            && !name.equals("benchmarks.md")
                            && commands(name).stream().anyMatch(line -> !line.startsWith("mpirun")))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> commands(String page) {
        try {
            return Files.readString(ROOT.resolve("docs").resolve(page))
                    .replaceAll("\\\\\n +", "")
                    .lines()
                    .filter(line -> line.startsWith("    "))
                    .map(String::strip)
                    .filter(line -> COMMAND.matcher(line).matches()
                            && !SYNOPSIS.matcher(line).matches())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** ghostfit tells a format by the content, so one mesh serves for every ending. */
    private void furnish(String commands) throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
        }
        STAND_INS.forEach(
                (name, script) -> assertTrue(Samples.write(folder.resolve(name), "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true)));
        for (String name : Pattern.compile("(?<= |=)(mesh|small)[.]\\w+")
                .matcher(commands)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList()) {
            Samples.write(
                    folder.resolve(name),
                    name.endsWith(".graph")
                            ? Samples.metis(Problems.strip(30, 30, 2, 2, 1))
                            : Files.readString(ROOT.resolve("examples/plate.msh")));
        }
        Samples.write(folder.resolve("solver.model"), "ghostfit-model 1\ncell-memory 4K\nend\n");
        Samples.write(folder.resolve("fort.14"), channel(1024));
        FoamCases.row(folder.resolve("case/constant"), 240);
        FoamCases.decompose(folder.resolve("case"), "constant", 0, 100, 240);
    }

    /** An ADCIRC mesh: a strip of triangles. */
    private static String channel(int cells) {
        StringBuilder text = new StringBuilder("channel\n" + cells + " " + (cells + 2) + "\n");
        for (int node = 1; node <= cells + 2; node++) {
            text.append(node + " " + node + " " + node % 2 + " 5\n");
        }
        for (int cell = 1; cell <= cells; cell++) {
            text.append(cell + " 3 " + cell + " " + (cell + 1) + " " + (cell + 2) + "\n");
        }
        return text.toString();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsOfThePageRun(String page) throws IOException {
        furnish(String.join("\n", commands(page)));
        for (String command : commands(page)) {
            Matcher exit = EXIT.matcher(command);
            int code = exit.find() ? Integer.parseInt(exit.group(1)) : 0;
            // Repeats, and more numbers of ranks than the second, would only take longer.
            String brief = command.replaceAll("--repeats \\d+", "--repeats 1")
                    .replaceAll("--ranks \\d+,(\\d+)[\\d,]*", "--ranks $1");
            Run run = cluster.run("sh", "-c", "PATH=$PWD:$PATH; " + brief);
            assertEquals(code, run.exit(), command + "\n" + run.out() + run.err());
            if (command.contains("mpjrun")) {
                // It exits with 0 whatever happens.
                assertTrue(
                        run.out().contains(command.contains(" partition ") ? "written" : "equal to serial"),
                        command + "\n" + run.out());
            }
        }
    }
}
