package org.ghostfit.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of the cell data, if any, from which the weights are taken. */
public record Fields(Optional<String> time, Optional<String> memory) {
    public static final Fields NONE = new Fields(Optional.empty(), Optional.empty());

    List<String> names() {
        return Stream.concat(time.stream(), memory.stream()).distinct().toList();
    }
}
