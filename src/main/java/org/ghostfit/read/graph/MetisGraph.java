package org.ghostfit.read.graph;

import java.util.List;
import java.util.Optional;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;

/**
 * A graph with all that METIS lets a user state of it.
 *
 * @param statesEdgeWeights true even if all are 1, so that the graph stores none
 */
public record MetisGraph(
        Graph graph, List<WeightColumn> weights, Optional<WeightColumn> sizes, boolean statesEdgeWeights) {
    /** The first weight is the time. The second is the memory, or else the size is. */
    public Input input() {
        Optional<WeightColumn> memory = weights.size() > 1 ? Optional.of(weights.get(1)) : sizes;
        return Input.of("metis-graph", graph, Optional.empty(), MetisWeights.at(0, weights), memory)
                .withVertexWeights(weights, sizes);
    }
}
