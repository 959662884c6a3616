package org.ghostfit.read.common;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of the cell data, if any, from which the weights are taken. */
public record WeightFields(Optional<String> time, Optional<String> memory) {
    public static final WeightFields NONE = new WeightFields(Optional.empty(), Optional.empty());

    List<String> names() {
        return Stream.concat(time.stream(), memory.stream()).distinct().toList();
    }
}
