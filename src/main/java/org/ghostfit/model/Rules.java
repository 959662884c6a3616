package org.ghostfit.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a solver demands of a partition beside the capacities.
 *
 * @param connected each part is one piece, within each piece of the mesh
 * @param fewNeighbors the most neighbors of any part are kept low, even at a small cost to the objective
 */
public record Rules(boolean connected, Optional<Groups> together, List<Load> loads, boolean fewNeighbors) {
    public static final Rules NONE = new Rules(false, Optional.empty(), List.of(), false);

    Rules with(Optional<Groups> groups, UnaryOperator<long[]> weights) {
        List<Load> changed = new ArrayList<>();
        for (Load load : loads) {
            changed.add(load.with(weights.apply(load.weight())));
        }
        return new Rules(connected, groups, changed, fewNeighbors);
    }
}
