package org.ghostfit.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a solver demands of a partition beside the capacities.
 *
 * @param connected each part is one piece, within each piece of the mesh
 * @param fewNeighbors the most neighbors of any part are kept low, even at a small cost to the objective
 * @param fixed by cell: the part that it must be in, or −1
 */
public record Rules(
        boolean connected, Optional<Groups> together, List<Load> loads, boolean fewNeighbors, Optional<int[]> fixed) {
    public static final Rules NONE = new Rules(false, Optional.empty(), List.of(), false);

    public Rules(boolean connected, Optional<Groups> together, List<Load> loads, boolean fewNeighbors) {
        this(connected, together, loads, fewNeighbors, Optional.empty());
    }

    public Rules withFixed(int[] parts) {
        return new Rules(connected, together, loads, fewNeighbors, Optional.of(parts));
    }

    /** The part that a cell must be in, or −1. */
    public int fixedPart(int cell) {
        return fixed.isPresent() ? fixed.get()[cell] : -1;
    }

    /** How many cells are not where they are fixed. */
    public long misplaced(int[] owner) {
        return fixed.map(parts -> IntStream.range(0, parts.length)
                        .filter(cell -> parts[cell] >= 0 && parts[cell] != owner[cell])
                        .count())
                .orElse(0L);
    }

    /** For other cells: their groups, and how their weights and their fixed parts follow from those of these. */
    Rules with(Optional<Groups> groups, UnaryOperator<long[]> weights, UnaryOperator<int[]> parts) {
        List<Load> changed = new ArrayList<>();
        for (Load load : loads) {
            changed.add(load.with(weights.apply(load.weight())));
        }
        return new Rules(connected, groups, changed, fewNeighbors, fixed.map(parts));
    }
}
