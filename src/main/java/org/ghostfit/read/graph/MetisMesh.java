package org.ghostfit.read.graph;

import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.model.WeightColumn;

/**
 * A METIS mesh as it stands in its file, which does not say what shape its cells have.
 *
 * @param nodesOfCell node numbers counted from 0
 * @param nodes the highest node number in the file; lower ones may be unused
 */
public record MetisMesh(Rows nodesOfCell, int nodes, Optional<WeightColumn> time, Optional<WeightColumn> memory) {}
