package org.ghostfit.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ghostfit.io.Column;
import org.ghostfit.io.Fields;
import org.ghostfit.io.Input;
import org.ghostfit.io.PartitionFile;
import org.ghostfit.io.WeightsFile;
import org.ghostfit.model.Adjacency;
import org.ghostfit.model.Exact;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Topology;
import org.ghostfit.model.Weights;

/** The input file and the model options, from which problems of any number of parts are made. */
final class Model {
    /** Which cells of a mesh are neighbours. */
    enum Neighbors {
        FACE,
        NODE
    }

    private final Arguments arguments;
    private final Console console;
    private final Input input;
    private final Topology topology;

    private final Map<String, Column> kindTimes;
    private final Column time;
    private final Column memory;

    static Model read(Arguments arguments, Console console) {
        Fields fields = new Fields(arguments.text(Flag.TIME_FIELD), arguments.text(Flag.MEMORY_FIELD));
        return new Model(arguments, console, () -> Input.read(arguments.operand(0), fields, console::warn));
    }

    /** The reader is called once the options are known to be good, since reading may take long. */
    Model(Arguments arguments, Console console, Supplier<Input> reader) {
        this.arguments = arguments;
        this.console = console;
        int depth = depth(arguments);
        boolean byNode = arguments.choice(Flag.NEIGHBORS, Neighbors.FACE) == Neighbors.NODE;
        Optional<BigDecimal> bytes =
                arguments.text(Flag.CELL_MEMORY).map(size -> Quantities.size(Flag.CELL_MEMORY, size));
        input = reader.get();
        Adjacency adjacency = !byNode
                ? input.faces()
                : input.nodeAdjacency()
                        .orElseThrow(() -> GhostfitException.badInput(
                                "--neighbors node needs a mesh, but " + arguments.operand(0) + " is a graph"));
        topology = new Topology(input.faces(), adjacency, depth);
        Optional<WeightsFile> file =
                arguments.path(Flag.WEIGHTS).map(path -> WeightsFile.read(path, topology.cells(), console::warn));
        kindTimes = file.map(WeightsFile::times).orElse(Map.of());
        requireOneSource(Flag.TIME_FIELD, kindTimes.containsKey("time"));
        requireOneSource(Flag.MEMORY_FIELD, file.flatMap(WeightsFile::memory).isPresent());
        Column ones = Column.ones(topology.cells());
        time = Optional.ofNullable(kindTimes.get("time")).or(input::time).orElse(ones);
        Optional<Column> given = file.flatMap(WeightsFile::memory).or(input::memory);
        Column units = given.orElse(ones);
        memory = new Column(units.values(), units.unit().multiply(bytes.orElse(BigDecimal.ONE)));
        boolean inBytes =
                arguments.text(Flag.MEMORY).orElse("").toUpperCase(Locale.ROOT).contains("B");
        if (inBytes && given.isEmpty() && bytes.isEmpty()) {
            console.warn("--memory is in bytes, but each cell counts as one byte; give its size with --cell-memory");
        }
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
        return topology;
    }

    /** Reads a partition of these cells, as any tool writes it. */
    int[] readPartition(Path file, int parts) {
        return PartitionFile.read(file, topology.cells(), parts, input.labels());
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
        Problem.requireCells(topology.cells(), parts);
        long[] capacity = new long[parts];
        List<BigDecimal> sizes = capacities(parts);
        Arrays.setAll(capacity, part -> sizes.isEmpty() ? Parts.UNLIMITED : units(sizes.get(part)));
        List<String> kinds = perPart(Flag.KINDS, parts).stream()
                .map(kind -> kind.toLowerCase(Locale.ROOT))
                .toList();
        List<String> names = kinds.stream().distinct().toList();
        int[] kind = new int[parts];
        Arrays.setAll(kind, part -> kinds.isEmpty() ? 0 : names.indexOf(kinds.get(part)));
        List<Column> times = names.isEmpty()
                ? List.of(commonTime())
                : names.stream().map(this::timeOf).toList();
        Weights weights = new Weights(
                times.stream().map(Column::values).toArray(long[][]::new),
                memory.values(),
                times.get(0).unit(),
                memory.unit());
        return new Problem(topology, weights, new Parts(capacity, speeds(parts), kind));
    }

    /** A capacity beyond all memory is as good as any larger one. */
    private long units(BigDecimal size) {
        return Math.min(Weights.MOST_TOTAL, Exact.floor(size.divide(memory.unit(), 0, RoundingMode.FLOOR)));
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
                        .filter(speed -> speed.signum() > 0)
                        .orElseThrow(() -> Arguments.wrong(Flag.SPEEDS, text, "positive numbers")))
                .toArray(BigDecimal[]::new);
        return speeds.length == 0 ? Speeds.equal(parts) : Speeds.of(speeds);
    }

    private Column commonTime() {
        if (!kindTimes.isEmpty() && !kindTimes.containsKey("time")) {
            throw GhostfitException.badInput("the weights have times by kind, " + kindTimes.keySet()
                    + ", so --kinds must give each part's kind");
        }
        return time;
    }

    private Column timeOf(String kind) {
        Column own = kindTimes.get("time." + kind);
        if (own != null) {
            return own;
        }
        if (!kindTimes.containsKey("time")) {
            throw GhostfitException.badInput("--kinds names '" + kind + "', so --weights needs a column time." + kind);
        }
        console.warn("the weights have no column time." + kind + ", so parts of that kind use the column time");
        return time;
    }
}
