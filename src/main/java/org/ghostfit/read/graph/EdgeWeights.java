package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.ColumnBuilder;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Collects the weights of edges. They are whole numbers, unless one is decimal: then all count in a smaller unit. */
final class EdgeWeights {
    static final String NAME = "an edge weight";

    private final LongArrayList whole;
    private @Nullable ColumnBuilder decimal;

    EdgeWeights(int expected) {
        whole = new LongArrayList(expected);
    }

    /** Reads the next word of a line if it has a decimal point or an exponent, and else asks for a whole number. */
    void read(TextInput in, LongSupplier wholeNumber) {
        if (in.fractionAhead()) {
            decimals(in).read(in);
        } else if (decimal == null) {
            whole.add(wholeNumber.getAsLong());
        } else {
            add(wholeNumber.getAsLong(), decimal, in);
        }
    }

    private ColumnBuilder decimals(TextInput in) {
        if (decimal == null) {
            ColumnBuilder column = new ColumnBuilder(NAME);
            whole.forEach((long weight) -> add(weight, column, in));
            whole.clear();
            decimal = column;
        }
        return decimal;
    }

    private static void add(long weight, ColumnBuilder column, TextInput in) {
        try {
            column.add(Long.toString(weight));
        } catch (NumberFormatException e) {
            throw in.error(String.valueOf(e.getMessage()));
        }
    }

    WeightColumn build(Path file, Consumer<String> warn) {
        whole.trim();
        return decimal == null ? new WeightColumn(whole.elements(), BigDecimal.ONE) : decimal.build(file, warn);
    }
}
