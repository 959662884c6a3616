package org.ghostfit.read.graph;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.model.WeightColumn;

/**
 * A METIS mesh as it stands in its file, which does not say what shape its cells have.
 *
 * @param nodesOfCell node numbers counted from 0
 * @param nodes at least the highest node number in the file; some may be unused
 */
public record MetisMesh(Rows nodesOfCell, int nodes, List<WeightColumn> weights) {
    public Optional<WeightColumn> time() {
        return MetisWeights.at(0, weights);
    }

    public Optional<WeightColumn> memory() {
        return MetisWeights.at(1, weights);
    }
}
