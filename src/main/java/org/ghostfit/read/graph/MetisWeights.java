package org.ghostfit.read.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.text.TextInput;

/** The weights that lead each line of a METIS graph or mesh, after a graph's vertex size. */
final class MetisWeights {
    static final int MOST = 1024;

    private final List<ColumnBuilder> columns = new ArrayList<>();

    /** @param item what METIS calls a cell in this kind of file */
    MetisWeights(boolean hasSize, int count, String item) {
        if (hasSize) {
            columns.add(new ColumnBuilder("the vertex size"));
        }
        for (int weight = 0; weight < count; weight++) {
            columns.add(new ColumnBuilder(
                    switch (weight) {
                        case 0 -> "the first " + item + " weight (time)";
                        case 1 -> "the second " + item + " weight (memory)";
                        default -> item + " weight " + (weight + 1);
                    }));
        }
    }

    void read(TextInput in) {
        for (ColumnBuilder column : columns) {
            column.read(in);
        }
    }

    List<WeightColumn> build(Path file, Consumer<String> warn) {
        return columns.stream().map(column -> column.build(file, warn)).toList();
    }

    static Optional<WeightColumn> at(int index, List<WeightColumn> weights) {
        return index < weights.size() ? Optional.of(weights.get(index)) : Optional.empty();
    }

    /** Outside METIS's commands, a weight beyond the second has no meaning. */
    static void warnOfUnused(int count, String item, Path file, Consumer<String> warn) {
        if (count > 2) {
            warn.accept(file + ": only the first two of " + count + " " + item + " weights count, as time and memory;"
                    + " to balance all, use " + (item.equals("vertex") ? "'ghostfit gpmetis'" : "'ghostfit mpmetis'")
                    + ", or columns balance.NAME in --weights");
        }
    }
}
