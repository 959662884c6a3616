package org.ghostfit.cli.option;

import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.Option;

/** Every option, with its help. Its long name is the constant's. */
public enum Flag {
    PARTS("K", "the number of parts"),
    OUTPUT("DIR", "the folder for the partition, the parts' lists and the reports"),
    WRITE(
            "F[,F...]",
            "also write these into DIR: metis, scotch, openfoam, dolfinx, petsc, mpas, schism, adcirc, vtu, xdmf, gmsh, meshes"),
    MESH("FILE", "where the mesh is now, if it has moved"),
    JSON("", "print JSON"),
    HELP("", "show this text"),

    SOLVER("NAME", "the model, goal and export for " + NamedSolver.words()),
    MODEL("FILE", "the model that calibrate -o wrote"),
    MEMORY("M[,M...]", "capacity of a part, ghosts included: 2G, 1.5GiB, 1800, 16x1800,16x4200"),
    PARTS_PER_HOST("N[,N...]", "consecutive parts share a host: 64, or 4x48,2x64"),
    HOST_MEMORY("M[,M...]", "capacity of a host, for the sum of its parts' memories"),
    NEIGHBORS("face|node", "which cells of a mesh are neighbours (default face)"),
    DEPTH("D", "halo layers (default 1)"),
    WEIGHTS("FILE", "CSV with a row per cell and columns time, memory, time.KIND, balance.NAME"),
    TIME_FIELD("NAME", "take each cell's time from this cell data of the mesh"),
    MEMORY_FIELD("NAME", "take each cell's memory from this cell data of the mesh"),
    BASE_MEMORY("SIZE", "what every part needs beside the mesh (default 0)"),
    CELL_MEMORY("SIZE", "for each unit of a stored cell's memory weight (default 1)"),
    NODE_MEMORY("SIZE", "for each corner node of the stored cells (default 0)"),
    FACE_MEMORY("SIZE", "for each face between two cells, at least one of them stored (default 0)"),
    LINKS("FILE", "further pairs of neighbours: two cell numbers, from 0, on each line"),
    NO_LINKS("", "leave out the periodic and hanging faces that the input shows"),
    MERGE_POINTS("", "nodes at the same place are one node"),
    MATRIX_VALUES("", "the sizes of a matrix's entries weigh its edges"),
    CELLS("top|all", "all: shells and beams are cells too (default top: the highest dimension)"),
    MINIMIZE("peak|total|cut|moves", "the goal (default: the makespan under --memory, else peak)"),
    CONNECTED("", "each part is one piece"),
    TOGETHER("FILE", "the cells on each line, numbered from 0, share a part"),
    FIXED("FILE", "a line for each cell: the part that it must be in, or -1"),
    SPEEDS("S[,S...]", "relative speed of each part: 1,1,2.5 or 8x1,2x4; a part of speed 0 gets no cell"),
    KINDS("K[,K...]", "kind of each part, for time.KIND columns: 3xcpu,1xgpu"),

    METHOD("auto|exact|fptas", "auto takes any mesh; the others prove, on narrow ones (default auto)"),
    EPSILON("E", "a result within 1 + E of the best is good enough (default 0.01)"),
    IMBALANCE("X", "loads at most 1 + X times the ideal, unless the makespan is the goal (default 0.03)"),
    LEAST_SHARE("X", "each part gets at least X times its share of the time (default 0.5; 0 is off)"),
    EFFORT("fast|normal|strong", "how much work to spend (default normal)"),
    INITIAL("PARTITION", "start from this partition; the result is never worse"),
    RANKS("R", "run on R MPJ ranks (default 1, or one for each host)"),
    HOSTS("FILE", "run the ranks on these hosts, through ssh or GHOSTFIT_RSH"),
    DEVICE("niodev|hybdev", "with --hosts: a process for each rank (default), or for each host"),
    FAULT_TIMEOUT("S", "end the job within S seconds of losing a rank (default 30)"),
    DISTRIBUTE("", "spread the mesh over the ranks, for one that no single rank can hold"),
    CHECKPOINT("DIR", "save the whole-mesh DP there; the same command resumes it"),
    CHECKPOINT_EVERY("S", "seconds from one checkpoint to the next (default 60)"),
    REPEATS("N", "run each setting N times, for the median and the spread (default 1)"),
    PEAKS("FILE", "write the peak resident memory of each of ghostfit's own ranks there"),
    THREADS("T", "threads in each rank (default: the cores, shared out)"),
    SEED("N", "for another result of the same quality (default 1)"),
    TIME_LIMIT("S", "after S seconds, write the best result so far"),
    NO_PRUNING("", "run exact or fptas as the paper prints them, for study");

    static final List<Flag> MESH_MODEL = List.of(
            SOLVER,
            MODEL,
            NEIGHBORS,
            DEPTH,
            WEIGHTS,
            TIME_FIELD,
            MEMORY_FIELD,
            LINKS,
            NO_LINKS,
            MERGE_POINTS,
            MATRIX_VALUES,
            CELLS);
    public static final List<Flag> FACTORS = List.of(BASE_MEMORY, CELL_MEMORY, NODE_MEMORY, FACE_MEMORY);
    static final List<Flag> PART_MODEL = List.of(MEMORY, SPEEDS, KINDS);
    static final List<Flag> HOST_MODEL = List.of(PARTS_PER_HOST, HOST_MEMORY);
    static final List<Flag> RULES = List.of(CONNECTED, TOGETHER, FIXED);
    static final List<Flag> SEARCH =
            List.of(MINIMIZE, METHOD, EPSILON, IMBALANCE, LEAST_SHARE, EFFORT, INITIAL, SEED, TIME_LIMIT, NO_PRUNING);
    static final List<Flag> PLACEMENT = List.of(RANKS, THREADS, HOSTS, DEVICE, FAULT_TIMEOUT);

    private final String value;
    private final String help;

    Flag(String value, String help) {
        this.value = value;
        this.help = help;
    }

    public String longName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String letter() {
        return this == PARTS ? "k" : this == OUTPUT ? "o" : this == HELP ? "h" : "";
    }

    /** As messages name it. */
    public String shown() {
        return letter().isEmpty() ? "--" + longName() : "-" + letter();
    }

    Option option() {
        return new Option(letter().isEmpty() ? null : letter(), longName(), takesValue(), help);
    }

    boolean takesValue() {
        return !value.isEmpty();
    }

    String helpLine() {
        return helpLineAs(value, help);
    }

    /** For a command in which the option has a meaning of its own. */
    String helpLineAs(String ownValue, String ownHelp) {
        return helpLine((letter().isEmpty() ? "" : shown() + ", ") + "--" + longName() + " " + ownValue, ownHelp);
    }

    static String helpLine(String usage, String help) {
        return "  " + usage + " ".repeat(Math.max(1, 29 - usage.length())) + help + "\n";
    }
}
