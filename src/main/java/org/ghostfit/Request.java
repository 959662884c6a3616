package org.ghostfit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.solve.FixedFit;
import org.ghostfit.solve.GroupFit;
import org.ghostfit.solve.MemoryFactors;
import org.ghostfit.solve.ProblemBuilder;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Partitioner} as the caller gave them. They are checked as they become a problem. */
final class Request {
    /** Gives the cells. */
    @FunctionalInterface
    interface Reader {
        Input read(Request request, Consumer<String> warn);
    }

    /** What the search takes, all of it checked. */
    record Checked(
            Problem problem,
            List<BigDecimal> capacities,
            Optional<int[]> initial,
            SearchSettings search,
            Optional<Mesh> mesh,
            Details details) {}

    private static final int MOST_THREADS = 1024;
    private static final int MOST_IMBALANCE = 1_000_000;

    final Reader reader;
    long[] capacities = {};
    int[] partsPerHost = {};
    long[] hostCapacities = {};
    long[][] times = {};
    long @Nullable [] memories;
    boolean byNode;
    int depth = 1;
    double[] speeds = {};
    /** Base, cell, node and face. */
    double[] factors = {0, 1, 0, 0};

    int[] links = {};
    long @Nullable [] edgeWeights;
    int[][] together = {};
    int @Nullable [] fixed;
    boolean connected;
    final Map<String, long[]> loads = new LinkedHashMap<>();
    Partitioner.@Nullable Goal goal;
    int @Nullable [] initial;

    @Nullable
    String timeField;

    @Nullable
    String memoryField;

    boolean mergePoints;
    boolean allCells;
    boolean inputLinks = true;

    Partitioner.Method method = Partitioner.Method.AUTO;
    Partitioner.Effort effort = Partitioner.Effort.NORMAL;
    double epsilon = 0.01;
    double imbalance = 0.03;

    @Nullable
    Double leastShare;

    long seed = 1;
    int threads;
    double timeLimit = Double.POSITIVE_INFINITY;

    Consumer<String> progress = line -> {};
    Consumer<Result> done = result -> {};
    Consumer<String> warn = message -> System.err.println("ghostfit: warning: " + message);

    Request(Reader reader) {
        this.reader = reader;
    }

    RunClock startClock(Consumer<String> listener) {
        ArrayInput.require(timeLimit >= 0, "the time limit is " + timeLimit + " seconds");
        RunClock clock = new RunClock(timeLimit, listener, true);
        clock.enter("read");
        return clock;
    }

    ReadOptions readOptions() {
        WeightFields fields = new WeightFields(Optional.ofNullable(timeField), Optional.ofNullable(memoryField));
        return new ReadOptions(fields, mergePoints, allCells, inputLinks, threads);
    }

    void requireNoReadOptions() {
        ArrayInput.require(
                readOptions().equals(ReadOptions.DEFAULT), "fields and other ways of reading need a file, not arrays");
    }

    /** Reads the input once the settings are known to be good, since that may take long. */
    Checked check(int parts, Consumer<String> onWarning) {
        ArrayInput.require(parts > 0, "the number of parts is " + parts);
        ArrayInput.require(depth >= 0, "the depth is " + depth);
        ArrayInput.require(
                goal != Partitioner.Goal.MOVES || initial != null,
                "the fewest moves need an initial partition, the one that the cells are in now");
        ArrayInput.require(timeField == null || times.length == 0, "the times are given as a field and as an array");
        ArrayInput.require(
                memoryField == null || memories == null, "the memories are given as a field and as an array");
        SearchSettings search = search();
        Input input = reader.read(this, onWarning);
        int cells = input.faces().cells();
        Problem.requireCells(cells, parts);
        Rows groups = ArrayInput.groups(together, cells);
        Problem problem = problem(builder(input, groups), cells, parts);
        if (groups.count() > 0) {
            GroupFit.require(problem, groups, "together", row -> "together, group " + row);
        }
        FixedFit.require(problem, cell -> "fixed, cell " + cell);
        // Only where moves count may the start have parts that are gone.
        int named = goal == Partitioner.Goal.MOVES ? cells : parts;
        Optional<int[]> start = Optional.ofNullable(initial).map(owners -> ArrayInput.owners(owners, cells, named));
        return new Checked(
                start.map(problem::withHome).orElse(problem),
                capacities(parts),
                start,
                search,
                input.mesh(),
                input.details());
    }

    private SearchSettings search() {
        requireUpTo("epsilon", epsilon, 1);
        requireUpTo("the imbalance", imbalance, MOST_IMBALANCE);
        requireUpTo("the number of threads", threads, MOST_THREADS);
        ArrayInput.require(
                method != Partitioner.Method.FPTAS || epsilon > 0, "FPTAS needs an epsilon above 0; for 0 use EXACT");
        SearchSettings search = new SearchSettings(
                SearchSettings.Method.valueOf(method.name()),
                epsilon,
                imbalance,
                SearchSettings.Effort.valueOf(effort.name()),
                seed,
                threads,
                timeLimit);
        if (leastShare == null) {
            return search;
        }
        requireUpTo("the least share", leastShare, 1);
        return search.withLeastShare(leastShare);
    }

    private ProblemBuilder builder(Input input, Rows groups) {
        int cells = input.faces().cells();
        MemoryFactors sizes = new MemoryFactors(factor(0), factor(1), factor(2), factor(3));
        boolean hasNodes = input.nodesOfCell().isPresent();
        ArrayInput.require(!byNode || hasNodes, "node neighbours need a mesh, not a graph");
        ArrayInput.require(sizes.node().signum() == 0 || hasNodes, "memory for nodes needs a mesh, not a graph");
        ProblemBuilder builder = new ProblemBuilder(input, byNode, depth, ArrayInput.links(links, cells));
        builder.factors(sizes);
        if (memories != null) {
            builder.memory(column("memories", memories, cells));
        }
        if (goal != null) {
            builder.minimize(Objective.valueOf(goal.name()));
        }
        if (connected) {
            builder.connected();
        }
        if (groups.count() > 0) {
            builder.together(Groups.of(groups, cells));
        }
        if (fixed != null) {
            ArrayInput.require(
                    fixed.length == cells, "there are " + fixed.length + " fixed parts for " + cells + " cells");
            ArrayInput.require(Arrays.stream(fixed).allMatch(part -> part >= -1), "a fixed part is below -1");
            builder.fixed(fixed.clone());
        }
        Map<String, WeightColumn> columns = new LinkedHashMap<>();
        loads.forEach((name, load) -> columns.put(name, column("weights of " + name, load, cells)));
        builder.balance(columns, imbalance);
        return builder;
    }

    private BigDecimal factor(int which) {
        double value = factors[which];
        ArrayInput.require(
                value >= 0 && Double.isFinite(value), "a memory factor is " + value + ", but must be 0 or more");
        return decimal(value);
    }

    /** The shortest decimal that names the value, so that 0.1 means what it does on the command line. */
    private static BigDecimal decimal(double value) {
        return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    private static WeightColumn column(String what, long[] values, int cells) {
        return new WeightColumn(ArrayInput.weights(what, values, cells), BigDecimal.ONE);
    }

    private Problem problem(ProblemBuilder builder, int cells, int parts) {
        int[] kind = new int[parts];
        List<long[]> kinds = new ArrayList<>();
        requireOneOrEach("time arrays", times.length, parts);
        for (int part = 0; part < times.length; part++) {
            // An array equals only itself, which is what makes two parts one kind.
            if (!kinds.contains(times[part])) {
                kinds.add(ArrayInput.weights("times", times[part], cells));
            }
            kind[part] = kinds.indexOf(times[part]);
        }
        List<WeightColumn> columns = kinds.stream()
                .map(time -> new WeightColumn(time, BigDecimal.ONE))
                .toList();
        ArrayInput.require(
                Arrays.stream(partsPerHost).allMatch(size -> size > 0), "a host must have at least one part");
        ArrayInput.require(
                hostCapacities.length == 0 || partsPerHost.length > 0,
                "the hosts' capacities need the parts on each host");
        int[] hosts = partsPerHost.length == 0 ? partsPerHost : Hosts.sizes(partsPerHost, parts, "partsPerHost");
        ArrayInput.require(
                hostCapacities.length <= 1 || hostCapacities.length == hosts.length,
                "there are " + hostCapacities.length + " capacities for " + hosts.length + " hosts");
        return builder.build(
                columns, kind, capacities(parts), speeds(parts), hosts, positive(hostCapacities, hosts.length));
    }

    private Speeds speeds(int parts) {
        requireOneOrEach("speeds", speeds.length, parts);
        for (double speed : speeds) {
            ArrayInput.require(speed >= 0 && Double.isFinite(speed), "a speed is " + speed + ", but must be 0 or more");
        }
        return speeds.length == 0
                ? Speeds.equal(parts)
                : Speeds.of(IntStream.range(0, parts)
                        .mapToObj(part -> decimal(speeds[part % speeds.length]))
                        .toArray(BigDecimal[]::new));
    }

    /** One for each part, or none. */
    private List<BigDecimal> capacities(int parts) {
        requireOneOrEach("capacities", capacities.length, parts);
        return positive(capacities, parts);
    }

    private static List<BigDecimal> positive(long[] capacities, int parts) {
        List<BigDecimal> each = new ArrayList<>();
        for (int part = 0; part < parts && capacities.length > 0; part++) {
            long capacity = capacities[part % capacities.length];
            ArrayInput.require(capacity > 0, "a capacity is " + capacity + ", but must be positive");
            each.add(BigDecimal.valueOf(capacity));
        }
        return each;
    }

    private static void requireOneOrEach(String what, int count, int parts) {
        ArrayInput.require(
                count <= 1 || count == parts, "there are " + count + " " + what + " for " + parts + " parts");
    }

    private static void requireUpTo(String what, double value, int most) {
        ArrayInput.require(value >= 0 && value <= most, what + " must be from 0 to " + most);
    }
}
