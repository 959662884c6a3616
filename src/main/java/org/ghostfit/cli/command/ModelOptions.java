package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.Quantities;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.FixedFile;
import org.ghostfit.read.GroupsFile;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.LinksFile;
import org.ghostfit.read.WeightsFile;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.report.Figures;
import org.ghostfit.report.MemoryUnit;
import org.ghostfit.report.Origin;
import org.ghostfit.result.StoredPartition;
import org.ghostfit.solve.FixedFit;
import org.ghostfit.solve.GroupFit;
import org.ghostfit.solve.MemoryFactors;
import org.ghostfit.solve.ProblemBuilder;

/** The input file and the model options, from which problems of any number of parts are made. */
public final class ModelOptions {
    /** Which cells of a mesh are neighbors. */
    enum Neighbors {
        FACE,
        NODE
    }

    /** Which elements of a mesh are cells. */
    enum Cells {
        TOP,
        ALL
    }

    /** The objectives that can be named. */
    private enum Minimize {
        PEAK,
        TOTAL,
        CUT,
        MOVES
    }

    /** Within this share of the measured size, it matters little how a fit has split it between the base and the cells. */
    private static final double NEAR = 0.05;

    private final Arguments arguments;
    private final Console console;
    private final Path source;
    private final Input input;
    private final MemoryFactors factors;
    private final boolean byNode;
    private final ProblemBuilder builder;

    private final Map<String, WeightColumn> kindTimes;
    private final Optional<GroupsFile> groups;
    private final Optional<FixedFile> fixed;

    static ModelOptions read(Arguments arguments, Console console) {
        return read(arguments.operand(0), arguments, console);
    }

    static ModelOptions read(Path file, Arguments arguments, Console console) {
        WeightFields fields = new WeightFields(arguments.text(Flag.TIME_FIELD), arguments.text(Flag.MEMORY_FIELD));
        ReadOptions options = new ReadOptions(
                fields,
                arguments.has(Flag.MERGE_POINTS),
                arguments.choice(Flag.CELLS, Cells.TOP) == Cells.ALL,
                !arguments.has(Flag.NO_LINKS),
                arguments.search().threads());
        return new ModelOptions(
                file,
                arguments,
                console,
                () -> InputFiles.read(file, options.with(matrixValues(arguments)), console::warn));
    }

    private static ReadOptions.MatrixValues matrixValues(Arguments arguments) {
        if (arguments.has(Flag.MATRIX_VALUES)) {
            return ReadOptions.MatrixValues.EDGE_WEIGHTS;
        }
        return objective(arguments).equals(Optional.of(Objective.CUT))
                ? ReadOptions.MatrixValues.MISSED
                : ReadOptions.MatrixValues.IGNORED;
    }

    /** The reader is called once the options are known to be good, since reading may take long. */
    public ModelOptions(Arguments arguments, Console console, Supplier<Input> reader) {
        this(arguments.operand(0), arguments, console, reader);
    }

    private ModelOptions(Path source, Arguments arguments, Console console, Supplier<Input> reader) {
        this.source = source;
        this.arguments = arguments;
        this.console = console;
        int depth = depth(arguments);
        boolean wantsNodes = arguments.choice(Flag.NEIGHBORS, Neighbors.FACE) == Neighbors.NODE;
        factors = factors(arguments);
        Optional<Objective> objective = objective(arguments);
        input = reader.get();
        // A solver's name asks for no more than the input has; factors that were fitted on nodes do.
        byNode = wantsNodes
                && (input.nodesOfCell().isPresent() || arguments.isGiven(Flag.NEIGHBORS) || arguments.has(Flag.MODEL));
        if (wantsNodes && !byNode) {
            console.warn(source + " is a graph, so its edges stand for the solver's node neighbours");
        }
        if (input.nodesOfCell().isEmpty() && (byNode || factors.node().signum() > 0)) {
            throw GhostfitException.badInput(
                    (byNode ? "--neighbors node" : "--node-memory") + " needs a mesh, but " + source + " is a graph");
        }
        int cells = input.faces().cells();
        builder = new ProblemBuilder(
                input,
                byNode,
                depth,
                arguments
                        .path(Flag.LINKS)
                        .map(path -> LinksFile.read(path, cells, console::warn))
                        .orElse(new int[0]));
        builder.factors(factors);
        objective.ifPresent(builder::minimize);
        if (arguments.has(Flag.CONNECTED)) {
            builder.connected();
        }
        groups = arguments.path(Flag.TOGETHER).map(path -> GroupsFile.read(path, cells, console::warn));
        groups.ifPresent(listed -> builder.together(Groups.of(listed.rows(), cells)));
        fixed = arguments.path(Flag.FIXED).map(path -> FixedFile.read(path, cells, Integer.MAX_VALUE, console::warn));
        fixed.ifPresent(listed -> builder.fixed(listed.parts()));
        Optional<WeightsFile> file = arguments
                .path(Flag.WEIGHTS)
                .map(path -> WeightsFile.read(path, topology().cells(), console::warn));
        kindTimes = file.map(WeightsFile::times).orElse(Map.of());
        requireOneSource(Flag.TIME_FIELD, kindTimes.containsKey("time"));
        requireOneSource(Flag.MEMORY_FIELD, file.flatMap(WeightsFile::memory).isPresent());
        file.flatMap(WeightsFile::memory).ifPresent(builder::memory);
        file.ifPresent(
                columns -> builder.balance(columns.loads(), arguments.search().imbalance()));

        warnOfUnits();
    }

    private void warnOfUnits() {
        boolean priced = hasMemoryWeights() || arguments.has(Flag.CELL_MEMORY) || arguments.has(Flag.NODE_MEMORY);
        if ((arguments.has(Flag.MEMORY) || arguments.has(Flag.HOST_MEMORY)) && unit() == MemoryUnit.BYTES && !priced) {
            // The job scripts in mpi-config look for "counts as one byte".
            console.warn((arguments.has(Flag.MEMORY) ? "--memory" : "--host-memory")
                    + " is in bytes, but each cell counts as one byte; give its size with --cell-memory, or"
                    + " measure it with calibrate and give --model");
        }
        arguments
                .implied()
                .model()
                .filter(fit -> fit.weighted() != hasMemoryWeights()
                        && factors.cell().signum() > 0
                        && arguments.command() != Command.CALIBRATE)
                .ifPresent(fit -> console.warn("the model was fitted " + (fit.weighted() ? "with" : "without")
                        + " memory weights, but the cells have "
                        + (fit.weighted()
                                ? "none here; give --weights"
                                : "them here, and each unit counts as a cell")));
    }

    private static MemoryFactors factors(Arguments arguments) {
        BiFunction<Flag, String, BigDecimal> size = (flag, fallback) ->
                Quantities.sizeOrZero(flag, arguments.text(flag).orElse(fallback));
        return new MemoryFactors(
                size.apply(Flag.BASE_MEMORY, "0"),
                size.apply(Flag.CELL_MEMORY, "1"),
                size.apply(Flag.NODE_MEMORY, "0"),
                size.apply(Flag.FACE_MEMORY, "0"));
    }

    private static Optional<Objective> objective(Arguments arguments) {
        Optional<Objective> objective = arguments
                .text(Flag.MINIMIZE)
                .map(word -> Objective.valueOf(
                        Arguments.choice(Flag.MINIMIZE, word, Minimize.class).name()));
        if (objective.equals(Optional.of(Objective.MOVES)) && !arguments.has(Flag.INITIAL)) {
            throw GhostfitException.badInput(
                    arguments.command() == Command.SIZE
                            ? "size cannot minimise moves; use partition"
                            : "--minimize moves needs --initial, the partition that the cells are in now");
        }
        return objective;
    }

    /** Refuses, before a search, the groups and fixed cells that no partition can keep. A fault names a line. */
    void requireRulesToFit(Problem problem) {
        fixed.ifPresent(listed -> FixedFit.require(problem, listed::place));
        groups.ifPresent(listed -> {
            String file = arguments.path(Flag.TOGETHER).orElseThrow().toString();
            GroupFit.require(problem, listed.rows(), file, row -> file + ", line " + listed.lines()[row]);
        });
    }

    private void requireOneSource(Flag field, boolean inWeightsFile) {
        if (inWeightsFile && arguments.has(field)) {
            throw GhostfitException.badInput(field.shown() + " and --weights give the same weight; leave one out");
        }
    }

    static int depth(Arguments arguments) {
        return (int) arguments.whole(Flag.DEPTH, 1, 0, 1000);
    }

    Input input() {
        return input;
    }

    Topology topology() {
        return builder.topology();
    }

    /** Reads a partition of these cells, as any tool writes it. */
    int[] readPartition(Path file, int parts) {
        return stored(file, parts).owner();
    }

    StoredPartition stored(Path file, int mostParts) {
        return StoredPartition.read(file, source, topology().cells(), mostParts, input.labels(), console::warn);
    }

    boolean hasMemoryWeights() {
        return builder.hasMemoryWeights();
    }

    /** Bytes, if the user has said so anywhere. */
    MemoryUnit unit() {
        boolean inBytes = (arguments.has(Flag.MODEL) && arguments.command() != Command.CALIBRATE)
                || Stream.concat(Stream.of(Flag.MEMORY, Flag.HOST_MEMORY), Flag.FACTORS.stream())
                        .anyMatch(flag ->
                                arguments.text(flag).filter(Quantities::hasUnit).isPresent());
        return inBytes ? MemoryUnit.BYTES : MemoryUnit.PLAIN;
    }

    Origin origin() {
        List<String> terms = new ArrayList<>();
        BiConsumer<BigDecimal, String> term = (factor, item) -> {
            if (factor.signum() > 0) {
                terms.add(unit().show(factor) + " for each " + item);
            }
        };
        term.accept(factors.base(), "part");
        term.accept(factors.cell(), hasMemoryWeights() ? "unit of a cell's memory weight" : "cell");
        term.accept(factors.node(), "node");
        term.accept(factors.face(), "face");
        int depth = topology().depth();
        String ghosts = depth == 0
                ? "no ghost cells"
                : depth + (depth == 1 ? " layer" : " layers") + " of ghosts, by " + (byNode ? "node" : "face");
        return new Origin(
                source.toString(), arguments.all(), ghosts + (terms.isEmpty() ? "" : "; " + String.join(", ", terms)));
    }

    /** Warns where a saved model cannot vouch for a partition. */
    void doubt(Figures figures) {
        arguments.implied().model().ifPresent(fit -> {
            double error = fit.worstError().doubleValue();
            figures.room().stream()
                    .filter(room -> room >= 0 && room < error)
                    .forEach(room -> console.warn("the fullest part has less room left than the model's error of "
                            + CalibrateCommand.percent(fit.worstError())
                            + ", so its process may not fit; lower --memory by that much"));
            fit.onlyNear()
                    .filter(size -> Math.abs(figures.peakMemory().doubleValue() / size.doubleValue() - 1) > NEAR)
                    .ifPresent(size ->
                            console.warn("the model was fitted on processes of one size, " + MemoryUnit.BYTES.show(size)
                                    + ", and may be far off at " + MemoryUnit.BYTES.show(figures.peakMemory())
                                    + "; calibrate with unequal parts, a second run or --base-memory"));
        });
    }

    /** The number of parts that the per-part lists imply, or 0 if there is no such list. */
    int listedParts() {
        long longest = 0;
        for (Flag flag : List.of(Flag.MEMORY, Flag.SPEEDS, Flag.KINDS)) {
            longest = Math.max(
                    longest, arguments.text(flag).map(Quantities::length).orElse(0L));
        }
        return longest > 1 ? (int) Math.min(Integer.MAX_VALUE, longest) : 0;
    }

    /** In the user's units; empty without {@code --memory}. */
    List<BigDecimal> capacities(int parts) {
        return perPart(Flag.MEMORY, parts).stream()
                .map(size -> Quantities.size(Flag.MEMORY, size))
                .toList();
    }

    Problem problem(int parts) {
        Problem.requireCells(topology().cells(), parts);
        List<BigDecimal> capacities = capacities(parts);
        List<String> kinds = perPart(Flag.KINDS, parts).stream()
                .map(kind -> kind.toLowerCase(Locale.ROOT))
                .toList();
        List<String> names = kinds.stream().distinct().toList();
        int[] kind = new int[parts];
        Arrays.setAll(kind, part -> kinds.isEmpty() ? 0 : names.indexOf(kinds.get(part)));
        List<WeightColumn> times = names.isEmpty()
                ? commonTime()
                : names.stream().map(this::timeOf).toList();
        int[] hosts = HostOptions.sizes(arguments, parts);
        return builder.build(
                times, kind, capacities, speeds(parts), hosts, HostOptions.capacities(arguments, hosts.length));
    }

    private List<String> perPart(Flag flag, int parts) {
        return arguments
                .text(flag)
                .map(list -> Quantities.perPart(flag, list, parts))
                .orElse(List.of());
    }

    private Speeds speeds(int parts) {
        BigDecimal[] speeds = perPart(Flag.SPEEDS, parts).stream()
                .map(text -> Quantities.number(text)
                        .filter(speed -> speed.signum() >= 0)
                        .orElseThrow(() -> Arguments.wrong(Flag.SPEEDS, text, "numbers from 0")))
                .toArray(BigDecimal[]::new);
        return speeds.length == 0 ? Speeds.equal(parts) : Speeds.of(speeds);
    }

    private List<WeightColumn> commonTime() {
        if (!kindTimes.isEmpty() && !kindTimes.containsKey("time")) {
            throw GhostfitException.badInput("the weights have times by kind, " + kindTimes.keySet()
                    + ", so --kinds must give each part's kind");
        }
        return Stream.ofNullable(kindTimes.get("time")).toList();
    }

    private WeightColumn timeOf(String kind) {
        WeightColumn own = kindTimes.get("time." + kind);
        if (own != null) {
            return own;
        }
        WeightColumn time = kindTimes.get("time");
        if (time == null) {
            throw GhostfitException.badInput("--kinds names '" + kind + "', so --weights needs a column time." + kind);
        }
        console.warn("the weights have no column time." + kind + ", so parts of that kind use the column time");
        return time;
    }
}
