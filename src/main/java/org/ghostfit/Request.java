package org.ghostfit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.io.Column;
import org.ghostfit.io.Input;
import org.ghostfit.model.Adjacency;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Topology;
import org.ghostfit.model.Weights;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Partitioner} as the caller gave them. They are checked as they become a problem. */
final class Request {
    /** Gives the cells. */
    @FunctionalInterface
    interface Reader {
        Input read(Consumer<String> warn);
    }

    final Reader reader;
    long[] capacities = {};
    long[][] times = {};
    long @Nullable [] memories;
    boolean byNode;
    int depth = 1;
    Consumer<String> warn = message -> System.err.println("ghostfit: warning: " + message);

    Request(Reader reader) {
        this.reader = reader;
    }

    Problem problem(Input input, int parts) {
        int cells = input.faces().cells();
        GivenArrays.require(parts > 0, "the number of parts is " + parts);
        GivenArrays.require(depth >= 0, "the depth is " + depth);
        Problem.requireCells(cells, parts);
        Adjacency adjacency = byNode
                ? input.nodeAdjacency()
                        .orElseThrow(() -> GhostfitException.badInput("node neighbours need a mesh, not a graph"))
                : input.faces();
        Column memory = Optional.ofNullable(memories)
                .map(given -> new Column(GivenArrays.weights("memories", given, cells), BigDecimal.ONE))
                .or(input::memory)
                .orElseGet(() -> Column.ones(cells));
        int[] kind = new int[parts];
        List<long[]> kinds = new ArrayList<>();
        requireOneOrEach("time arrays", times.length, parts);
        for (int part = 0; part < times.length; part++) {
            // An array equals only itself, which is what makes two parts one kind.
            if (!kinds.contains(times[part])) {
                kinds.add(GivenArrays.weights("times", times[part], cells));
            }
            kind[part] = kinds.indexOf(times[part]);
        }
        BigDecimal timeUnit = BigDecimal.ONE;
        if (kinds.isEmpty()) {
            Column time = input.time().orElseGet(() -> Column.ones(cells));
            kinds.add(time.values());
            timeUnit = time.unit();
        }
        return new Problem(
                new Topology(input.faces(), adjacency, depth),
                new Weights(kinds.toArray(long[][]::new), memory.values(), timeUnit, memory.unit()),
                new Parts(inUnits(capacities(parts), memory.unit(), parts), Speeds.equal(parts), kind));
    }

    /** One for each part, or none. */
    List<BigDecimal> capacities(int parts) {
        requireOneOrEach("capacities", capacities.length, parts);
        List<BigDecimal> each = new ArrayList<>();
        for (int part = 0; part < parts && capacities.length > 0; part++) {
            long capacity = capacities[part % capacities.length];
            GivenArrays.require(capacity > 0, "a capacity is " + capacity + ", but must be positive");
            each.add(BigDecimal.valueOf(capacity));
        }
        return each;
    }

    private static long[] inUnits(List<BigDecimal> capacities, BigDecimal unit, int parts) {
        long[] units = new long[parts];
        Arrays.fill(units, Parts.UNLIMITED);
        for (int part = 0; part < capacities.size(); part++) {
            BigDecimal whole = capacities.get(part).divide(unit, 0, RoundingMode.FLOOR);
            units[part] = whole.min(BigDecimal.valueOf(Weights.MOST_TOTAL)).longValueExact();
        }
        return units;
    }

    private static void requireOneOrEach(String what, int count, int parts) {
        GivenArrays.require(
                count <= 1 || count == parts, "there are " + count + " " + what + " for " + parts + " parts");
    }
}
