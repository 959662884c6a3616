package org.ghostfit.io;

import java.util.Optional;
import org.ghostfit.model.Rows;

/**
 * A METIS mesh as it stands in its file, which does not say what shape its cells have.
 *
 * @param nodesOfCell node numbers counted from 0
 * @param nodes the highest node number in the file; lower ones may be unused
 */
public record MetisMesh(Rows nodesOfCell, int nodes, Optional<Column> time, Optional<Column> memory) {}
