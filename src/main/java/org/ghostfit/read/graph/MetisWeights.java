package org.ghostfit.read.graph;

import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.text.TextInput;

/** The weights that lead each line of a METIS graph or mesh: the time, the memory, and others that play no role. */
final class MetisWeights {
    static final int MOST = 1024;

    private final int count;
    private final TextInput in;
    private final Consumer<String> warn;
    private final ColumnBuilder time;
    private final ColumnBuilder memory;

    /** @param item what METIS calls a cell in this kind of file */
    MetisWeights(int count, String item, TextInput in, Consumer<String> warn) {
        this.count = count;
        this.in = in;
        this.warn = warn;
        time = new ColumnBuilder("the first " + item + " weight (time)");
        memory = new ColumnBuilder("the second " + item + " weight (memory)");
        if (count > 2) {
            warn.accept(
                    in.file() + ": only the first two of " + count + " " + item + " weights count, as time and memory");
        }
    }

    void read() {
        for (int weight = 0; weight < count; weight++) {
            if (weight < 2) {
                (weight == 0 ? time : memory).read(in);
            } else {
                in.requireOnLine("a weight");
                in.number("a weight");
            }
        }
    }

    Optional<WeightColumn> time() {
        return time.buildIfAny(in.file(), warn);
    }

    Optional<WeightColumn> memory() {
        return memory.buildIfAny(in.file(), warn);
    }
}
