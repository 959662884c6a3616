package org.ghostfit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;
import org.ghostfit.solve.ProblemBuilder;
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
        ArrayInput.require(parts > 0, "the number of parts is " + parts);
        ArrayInput.require(depth >= 0, "the depth is " + depth);
        Problem.requireCells(cells, parts);
        ArrayInput.require(!byNode || input.nodesOfCell().isPresent(), "node neighbours need a mesh, not a graph");
        ProblemBuilder builder = new ProblemBuilder(input, byNode, depth, new int[0]);
        if (memories != null) {
            builder.memory(new WeightColumn(ArrayInput.weights("memories", memories, cells), BigDecimal.ONE));
        }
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
        return builder.build(columns, kind, capacities(parts), Speeds.equal(parts));
    }

    /** One for each part, or none. */
    List<BigDecimal> capacities(int parts) {
        requireOneOrEach("capacities", capacities.length, parts);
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
}
