package org.ghostfit.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The commands, with their operands, options and help. */
public enum Command {
    PARTITION("INPUT", "-k K -o DIR", "split a mesh so that every part fits in memory, ghosts included", """
              ghostfit partition mesh.msh -k 64 -o out                   the least peak memory at even loads
              ghostfit partition case -k 64 --solver openfoam -o out     the model, goal and export of a solver
              ghostfit partition case -k 64 --model solver.model --memory 2G -o out
              ghostfit partition mesh.msh -k 64 --memory 2G --cell-memory 4K --neighbors node -o out
              ghostfit partition mesh.msh -k 64 --depth 0 --minimize cut --connected -o out
              ghostfit partition strip.graph -k 2 --memory 21 --method exact --ranks 2 -o out
            """),
    CHECK(
            "INPUT PARTITION",
            "",
            "score any tool's partition; exit 3 if it does not fit or breaks a rule",
            "  ghostfit check mesh.graph mesh.graph.part.64 --memory 5000 --depth 2\n"),
    COMPARE("INPUT PARTITION", "[PARTITION]...", "score several partitions side by side", """
              ghostfit compare case case out --solver openfoam -o both   the processor folders beside a result
              ghostfit compare mesh.msh out/mesh.graph.part.64 out       gpmetis on the graph of --write metis
            """),
    INSPECT(
            "INPUT",
            "",
            "count cells, edges and pieces, and tell whether --method exact is in reach",
            "  ghostfit inspect mesh.msh --neighbors node --json\n"),
    SIZE(
            "INPUT",
            "--memory M",
            "find the fewest parts that can be made to fit",
            "  ghostfit size case --model solver.model --memory 2G -o out\n"),
    CALIBRATE(
            "INPUT PARTITION MEASURED",
            "[INPUT PARTITION MEASURED]...",
            "fit the memory factors to the measured peak memory of each process",
            """
              ghostfit calibrate case case peaks.txt --solver openfoam -o solver.model
              ghostfit calibrate mesh.msh trial peaks.txt --depth 2 -o solver.model
                  MEASURED has a line for each process, such as "3 181204K". To get it, with Open MPI:
                  mpirun -np 6 sh -c 'exec /usr/bin/time -a -o peaks.txt -f "$OMPI_COMM_WORLD_RANK %MK" ./solver'
                  Measure parts of unequal sizes, as from partition -k 6 --speeds 1,2,3,4,6,8, or give --base-memory.
            """),
    LAUNCH("DIR", "-- COMMAND...", "check a result, and start the simulation on it", """
              ghostfit launch out -- mpirun -np {parts} ./solver {mesh} {partition}
                  also {cells}, {dir}, {report}, {hosts}, {partsperhost} and {rankfile};
                  the exit code is the command's
            """),
    SCALE(
            "INPUT",
            "-k K[,K...] --ranks R[,R...] -o DIR",
            "time a job on several numbers of ranks, threads and parts, and write a table and a plot",
            "  ghostfit scale strip.graph -k 3 --memory 520 --method exact --ranks 1,2,4 -o study\n"),
    GPMETIS(
            "GRAPH K",
            "",
            "stand in for gpmetis, and write GRAPH.part.K",
            "  ghostfit gpmetis -ufactor=50 -tpwgts=shares mesh.graph 64 --depth 2\n"),
    MPMETIS(
            "MESH K",
            "",
            "stand in for mpmetis, and write MESH.epart.K and MESH.npart.K",
            "  ghostfit mpmetis -ncommon=3 tets.mesh 64 --memory 5000\n"),
    /** Started by the adapter in examples/libmetis, and by nobody else. */
    LIBMETIS("CALL K", "", "internal: answer a call to libghostfit-metis.so", "");

    private static final String EXIT_CODES =
            "\nExit codes: 0 done, 1 failure, 2 wrong usage or bad input, 3 nothing fits.\n";

    private static final String FILES = """

            INPUT is a mesh, a graph or an OpenFOAM case, and - is standard input. A PARTITION is a file with a part for
            each cell, a result folder, or an OpenFOAM case with processor folders.
            """;

    private static final String WALK = """
            From a measured run of an OpenFOAM case to a job that fits 2 GiB a process:
              ghostfit calibrate case case peaks.txt --solver openfoam -o solver.model
              ghostfit size case --model solver.model --memory 2G -o out
              ghostfit launch out -- decomposePar -case case -force
              ghostfit launch out -- mpirun -np {parts} simpleFoam -case case -parallel
            ghostfit calibrate --help tells how to measure. -force deletes the old processor folders.

            """;

    private final String operands;
    private final String required;
    private final String purpose;
    private final String examples;

    Command(String operands, String required, String purpose, String examples) {
        this.operands = operands;
        this.required = required;
        this.purpose = purpose;
        this.examples = examples;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> operands() {
        return List.of(operands.split(" ", -1));
    }

    public List<Flag> flags() {
        List<Flag> flags = new ArrayList<>(
                switch (this) {
                    case PARTITION -> List.of(Flag.PARTS, Flag.OUTPUT, Flag.WRITE, Flag.JSON);
                    case CHECK -> List.of(Flag.PARTS, Flag.JSON, Flag.IMBALANCE, Flag.INITIAL);
                    case COMPARE -> List.of(Flag.PARTS, Flag.OUTPUT, Flag.JSON, Flag.IMBALANCE, Flag.INITIAL);
                    case SCALE -> List.of(Flag.PARTS, Flag.OUTPUT, Flag.REPEATS);
                    case INSPECT -> List.of(Flag.JSON);
                    case CALIBRATE -> List.of(Flag.OUTPUT, Flag.JSON, Flag.BASE_MEMORY);
                    case SIZE -> List.of(Flag.MEMORY, Flag.OUTPUT, Flag.WRITE, Flag.JSON);
                    case LAUNCH -> List.of(Flag.MESH, Flag.WEIGHTS);
                    case GPMETIS, MPMETIS, LIBMETIS -> List.of(Flag.OUTPUT, Flag.WRITE);
                });
        if (this == CALIBRATE) {
            flags.addAll(Flag.MESH_MODEL);
        } else if (this != LAUNCH) {
            flags.addAll(this == SIZE ? List.of() : Flag.PART_MODEL);
            flags.addAll(Flag.MESH_MODEL);
            flags.addAll(Flag.FACTORS);
            flags.addAll(this == INSPECT ? List.of() : Flag.HOST_MODEL);
            flags.addAll(this == INSPECT ? List.of() : Flag.RULES);
        }
        if (this == PARTITION || this == SCALE || isMetis()) {
            flags.addAll(Flag.SEARCH);
            flags.addAll(this == LIBMETIS ? List.of(Flag.THREADS) : Flag.PLACEMENT);
        } else if (this == SIZE) {
            flags.addAll(List.of(Flag.MINIMIZE, Flag.EPSILON, Flag.EFFORT, Flag.SEED, Flag.TIME_LIMIT));
            flags.addAll(Flag.PLACEMENT);
        }
        if (this == PARTITION || this == CHECK) {
            flags.addAll(this == CHECK ? Flag.PLACEMENT : List.of());
            flags.add(Flag.DISTRIBUTE);
        }
        if (this == PARTITION) {
            flags.addAll(List.of(Flag.CHECKPOINT, Flag.CHECKPOINT_EVERY, Flag.PEAKS));
        }
        if (isMetis()) {
            flags.removeAll(List.of(
                    Flag.TIME_FIELD,
                    Flag.MEMORY_FIELD,
                    Flag.NO_LINKS,
                    Flag.MERGE_POINTS,
                    Flag.MATRIX_VALUES,
                    Flag.CELLS));
        }
        flags.add(Flag.HELP);
        return flags;
    }

    public boolean isMetis() {
        return this == GPMETIS || this == MPMETIS || this == LIBMETIS;
    }

    private String usage() {
        return this == LAUNCH
                ? "ghostfit launch DIR [options] " + required
                : ("ghostfit " + word() + " " + operands + " " + required).strip() + " [options]";
    }

    public String help() {
        StringBuilder text = new StringBuilder("Usage: " + usage() + "\n  " + purpose + "\n\nOptions:\n");
        flags().forEach(flag -> text.append(helpLine(flag)));
        return text + (isMetis() ? MetisFlag.helpText(this) : "") + (operands.startsWith("INPUT") ? FILES : "")
                + "\nExamples:\n" + examples + EXIT_CODES;
    }

    private String helpLine(Flag flag) {
        return switch (word() + " " + flag.shown()) {
            case "calibrate -o" -> flag.helpLineAs("FILE", "save the model there, for --model");
            case "calibrate --base-memory" ->
                flag.helpLineAs("SIZE", "the peak of a process on a tiny mesh, if known; it is then not fitted");
            case "compare -o" -> flag.helpLineAs("DIR", "the folder for compare.html");
            case "size --minimize" ->
                flag.helpLineAs(
                        "peak|total|cut", "the goal, once the number of parts is found (default: the makespan)");
            case "scale -o" -> flag.helpLineAs("DIR", "the folder for the table, the plot and the results");
            case "scale -k" -> flag.helpLineAs("K[,K...]", "the numbers of parts");
            case "scale --ranks" -> flag.helpLineAs("R[,R...]", "the numbers of MPJ ranks");
            case "scale --threads" -> flag.helpLineAs("T[,T...]", "the numbers of threads in each rank (default 1)");
            default -> flag.helpLine();
        };
    }

    public static String overview() {
        StringBuilder text = new StringBuilder(
                "ghostfit partitions meshes under a memory limit that counts ghost cells.\n\n" + WALK);
        StringBuilder all = new StringBuilder();
        for (Command command : values()) {
            if (command == LIBMETIS) {
                continue;
            }
            text.append("  ")
                    .append(command.usage())
                    .append("\n      ")
                    .append(command.purpose)
                    .append('\n');
            all.append(command.examples);
        }
        return text + FILES + "\nghostfit COMMAND --help lists the options.\n\nExamples:\n" + all + EXIT_CODES;
    }

    /** {@code calibrate} takes its operands once for each run. */
    boolean takes(int count) {
        int each = operands().size();
        return switch (this) {
            case CALIBRATE -> count > 0 && count % each == 0;
            case COMPARE -> count >= each;
            default -> count == each;
        };
    }
}
