package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;

/** A batch system's limits and job scripts. Its control groups, variables and commands are stand-ins. */
class BatchSystemIT extends OnCluster {
    private static final List<Object> JOB = List.of("partition", FIGURE, "-k", 2, "-o", "o");

    /** As Slurm makes them: the limit is on the job's group, and the process is in one below it. */
    private Path limitedSystem(String name, long mebibytes) throws IOException {
        Path system = folder.resolve(name);
        Path task = Files.createDirectories(system.resolve("sys/fs/cgroup/slurm/job_7/step_0/task_0"));
        Samples.write(
                Files.createDirectories(system.resolve("proc/self")).resolve("cgroup"),
                "0::/slurm/job_7/step_0/task_0\n");
        Samples.write(system.resolve("proc/meminfo"), "MemTotal:       67108864 kB\n");
        Samples.write(task.resolve("memory.max"), "max\n");
        Samples.write(task.resolveSibling("memory.max"), (4 * mebibytes << 20) + "\n");
        Samples.write(system.resolve("sys/fs/cgroup/slurm/job_7/memory.max"), (mebibytes << 20) + "\n");
        Samples.write(system.resolve("sys/fs/cgroup/slurm/memory.max"), (8 * mebibytes << 20) + "\n");
        return system;
    }

    /** In MiB, of each JVM that the command starts, the least first. */
    private List<Integer> heaps(Path system, String options, Map<String, String> more, Object... words)
            throws IOException {
        Path logs = Files.createTempDirectory(folder, "heaps");
        Map<String, String> environment = new HashMap<>(more);
        environment.put("GHOSTFIT_SYSTEM_ROOT", system.toString());
        environment.put("GHOSTFIT_JAVA_OPTS", options + " -Xlog:gc+init:file=" + logs + "/%p");
        cluster.start(environment, LAUNCHER, JOB, List.of(words)).await().ends(0, "");
        return Pattern.compile("Heap Max Capacity: (\\d+)M")
                .matcher(cluster.run("grep", "-r", "Capacity", logs).out())
                .results()
                .map(found -> Integer.parseInt(found.group(1)))
                .sorted()
                .toList();
    }

    @Test
    void theHeapFollowsTheTightestLimitUpTheTreeOfEachHost() throws IOException {
        Path login = limitedSystem("login", 1000);
        assertEquals(List.of(700), heaps(login, "", Map.of()));
        assertEquals(List.of(900, 900), heaps(login, "-Xmx900m", Map.of(), "--ranks", 2));
        Samples.write(folder.resolve("machines"), "n1\n");
        Map<String, String> onNode =
                Map.of("GHOSTFIT_ATTACH", "env GHOSTFIT_SYSTEM_ROOT=" + limitedSystem("node", 2400));
        assertEquals(List.of(700, 840, 840), heaps(login, "", onNode, "--hosts", "machines", "--ranks", 2));
    }

    private Run underUlimit(int kibibytes, String options, Object... words) {
        return cluster.start(
                        Map.of("GHOSTFIT_JAVA_OPTS", options),
                        "bash",
                        "-c",
                        "ulimit -v $0 && exec \"$@\"",
                        kibibytes,
                        LAUNCHER,
                        JOB,
                        List.of(words))
                .await();
    }

    @Test
    void underALimitOnAddressesItStartsOrNamesTheCause() {
        underUlimit(1_000_000, "", "--ranks", 2).ends(0, "");
        underUlimit(1_000_000, "", "--hosts", "machines").ends(0, "");
        underUlimit(1_000_000, "-Xmx2g").ends(1, "does not start under 'ulimit -v 1000000'");
        underUlimit(200_000, "").ends(1, "does not start under 'ulimit -v 200000'");
    }

    private void command(String name, String script) {
        assertTrue(Samples.write(folder.resolve(name), "#!/bin/sh\n" + script + "\n")
                .toFile()
                .setExecutable(true));
    }

    /** The commands of this folder stand in for the system's. */
    private Run submit(String script, List<String> variables, Object... words) {
        return attempt(script, variables, words).ends(0, "");
    }

    private Run attempt(String script, List<String> variables, Object... words) {
        return cluster.run(
                "env",
                variables,
                "GHOSTFIT=" + LAUNCHER,
                "sh",
                "-c",
                "PATH=$PWD:$PATH exec \"$@\"",
                "sh",
                ROOT.resolve("mpi-config").resolve(script),
                List.of(words));
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    @Test
    void theSlurmScriptGivesEachNodeItsCpusAndCountsTheTasksItself() throws IOException {
        command("scontrol", "echo n1; echo n2; echo n3");
        command("srun", """
                echo "$@" >>"%s/steps"
                while [ $# -gt 0 ]; do [ "$1" != --nodelist ] || { shift; exec cluster rsh "$@"; }; shift; done""".formatted(folder));
        submit(
                "slurm-job",
                List.of(
                        "SLURM_JOB_ID=7",
                        "SLURM_JOB_NODELIST=n[1-3]",
                        "SLURM_TASKS_PER_NODE=1(x2),2",
                        "SLURM_JOB_CPUS_PER_NODE=16(x2),8",
                        "SLURM_CPUS_PER_TASK=4"),
                FIGURE,
                21,
                "solver");
        List<String> steps = lines("steps");
        assertEquals(4, steps.size(), steps.toString());
        assertTrue(steps.stream().limit(3).allMatch(step -> step.contains(" --cpus-per-task=8 ")), steps.toString());
        assertEquals("--ntasks 4 --cpus-per-task=4 solver", steps.get(3));
    }

    /** Two nodes whose names do not resolve, and an srun that passes on no variable unless it is told to. */
    private List<String> slurmWithAliases() {
        command("scontrol", """
                case $2 in
                hostnames) echo alias1; echo alias2 ;;
                node) echo "NodeName=$3 Arch=x86_64"; echo "   NodeAddr=n${3#alias} NodeHostName=$3" ;;
                esac""");
        command("srun", """
                [ "$SLURM_EXPORT_ENV" = ALL ] || { echo "execve(): sh: No such file or directory" >&2; exit 2; }
                echo "$@" >>"%s/steps"
                while [ $# -gt 0 ]; do
                  [ "$1" != --nodelist ] || { node=n${2#alias}; shift 2; exec cluster rsh "$node" "$@"; }
                  shift
                done""".replace("%s", folder.toString()));
        return List.of(
                "SLURM_JOB_ID=7",
                "SLURM_JOB_NODELIST=alias[1-2]",
                "SLURM_NTASKS=2",
                "SLURM_JOB_CPUS_PER_NODE=1(x2)",
                "SLURM_EXPORT_ENV=NONE");
    }

    @Test
    void theSlurmScriptTakesAnyOptionAndNeedsNeitherNamesThatResolveNorExportedVariables() throws IOException {
        submit(
                "slurm-job",
                slurmWithAliases(),
                FIGURE,
                "--memory",
                "21K",
                "--cell-memory",
                "1K",
                "-o",
                "my result",
                "--",
                "solver",
                "-x");
        List<String> steps = lines("steps");
        assertEquals(
                2,
                steps.stream()
                        .filter(step -> step.matches(".* --nodelist alias[12] sh"))
                        .count(),
                steps.toString());
        assertEquals("--ntasks 2 --cpus-per-task=1 solver -x", steps.get(2));
        assertEquals("21504", Run.field(Files.readString(folder.resolve("my result/report.json")), "peakMemory"));
    }

    @Test
    void theSlurmScriptStartsNothingOnACapacityInBytesWithoutAModel() throws IOException {
        attempt("slurm-job", slurmWithAliases(), ROOT.resolve("examples/plate.msh"), "2G", "solver")
                .ends(2, "not started");
        assertTrue(lines("steps").stream().noneMatch(step -> step.contains("solver")));
    }

    @Test
    void bothScriptsPlanForTheHostsAndTheMemoryOfTheAllocation() throws IOException {
        List<String> slurm = Stream.concat(
                        slurmWithAliases().stream(), Stream.of("SLURM_TASKS_PER_NODE=1(x2)", "SLURM_MEM_PER_NODE=3"))
                .toList();
        submit("slurm-job", slurm, FIGURE, "--cell-memory", "1K", "-o", "slurm", "--", "solver");
        String report = Files.readString(folder.resolve("slurm/report.json")).replaceAll("\\s", "");
        assertTrue(report.contains("\"partsPerHost\":[1,1],\"hostCapacities\":[3145728,3145728]"), report);

        command("mpirun", "true");
        command(
                "qstat",
                "printf '    exec_vnode = (n1[0]:mem=2048kb:ncpus=1)+(n1[1]:mem=1024kb:ncp\\n\\tus=1)+(n2:ncpus=1:mem=512kb)\\n    x = 1'");
        Samples.write(folder.resolve("nodes"), "n1.site\nn1.site\nn2.site\n");
        submit(
                "pbs-job",
                List.of(
                        "PBS_O_WORKDIR=" + folder,
                        "PBS_JOBID=7",
                        "PBS_NODEFILE=nodes",
                        "MESH=" + FIGURE,
                        "GHOSTFIT_RSH=",
                        "OPTIONS=--cell-memory 1K -o pbs",
                        "SOLVER=solver"));
        report = Files.readString(folder.resolve("pbs/report.json")).replaceAll("\\s", "");
        assertTrue(report.contains("\"partsPerHost\":[2,1],\"hostCapacities\":[3145728,524288]"), report);
    }

    @Test
    void thePbsScriptTakesAnyOption() throws IOException {
        command("mpirun", "echo \"$@\" >started");
        Samples.write(folder.resolve("nodes"), "n1\nn1\nn1\n");
        submit(
                "pbs-job",
                List.of(
                        "PBS_O_WORKDIR=" + folder,
                        "PBS_JOBID=7",
                        "PBS_NODEFILE=nodes",
                        "MESH=" + FIGURE,
                        "GHOSTFIT_RSH=",
                        "OPTIONS=-k 2 --depth 0 -o 'my result'",
                        "SOLVER=solver",
                        "ARGUMENTS=-n {cells}"));
        assertEquals(List.of("-np 2 solver -n 10"), lines("started"));
        assertEquals("0", Run.field(Files.readString(folder.resolve("my result/report.json")), "ghostCells"));
    }

    @Test
    void thePbsScriptKeepsItsRanksInTheJobAndStartsTheSimulation() throws IOException {
        command("mpirun", "echo \"$@\" >started");
        Samples.write(folder.resolve("nodes"), "n1\nn1\nn2\n");
        List<String> pbs = List.of(
                "PBS_O_WORKDIR=" + folder,
                "PBS_JOBID=7",
                "PBS_NODEFILE=nodes",
                "MESH=" + FIGURE,
                "CAPACITY=21",
                "SOLVER=solver");
        submit(
                        "pbs-job",
                        Stream.concat(pbs.stream(), Stream.of("GHOSTFIT_RSH=")).toList())
                .ends(0, "only this node");
        command("pbs_attach", "echo $(uname -n) \"$@\" >>\"" + folder + "/attached\"; shift 2; exec \"$@\"");
        submit("pbs-job", pbs);
        assertEquals(Set.of("n1 -j 7 sh", "n2 -j 7 sh"), Set.copyOf(lines("attached")));
        assertEquals(
                List.of("-np 3 solver " + FIGURE + " " + folder.toRealPath() + "/partition-7/partition.txt"),
                lines("started"));
    }
}
