package org.ghostfit.mesh;

import java.util.Arrays;
import org.ghostfit.base.Rows;

/**
 * The nodes of a mesh's cells beyond their corners.
 *
 * @param orders of each cell; empty if all cells are of the first order, or the nodes are lost
 * @param further a row for each of those cells, in {@linkplain NodeOrder#GMSH Gmsh's order}
 * @param lost whether the input has such nodes, but it is not known where in its cell each lies
 */
public record HighOrder(byte[] orders, Rows further, boolean lost) {
    public static final HighOrder NONE = new HighOrder(new byte[0], Rows.empty(0), false);
    public static final HighOrder LOST = new HighOrder(new byte[0], Rows.empty(0), true);

    public static final String WHY_LOST =
            "only the corners of the input's cells are kept, as ghostfit cannot tell where"
                    + " their further nodes lie; it can in a Gmsh file of any order";

    public boolean hasNodes() {
        return orders.length > 0;
    }

    /** A row for each cell: its corners, and then its further nodes. */
    public Rows withCorners(Mesh mesh) {
        return hasNodes() ? mesh.corners().beside(further, 0) : mesh.corners();
    }

    public int orderOf(int cell) {
        return hasNodes() ? orders[cell] : 1;
    }

    /**
     * For each further node of a cell, the places among its corners of the edge or face that the node lies within; none if
     * it lies within the volume. Edges come first, and the nodes of each run from its first corner to its second.
     */
    public int[][] supportsOf(Mesh mesh, int cell) {
        if (orderOf(cell) == 1) {
            return new int[0][];
        }
        Shape shape = Arrays.stream(Shape.values())
                .filter(each -> each.dimension() == mesh.dimensionOf(cell)
                        && each.corners() == mesh.corners().size(cell))
                .findFirst()
                .orElseThrow();
        return NodeOrder.supportsInGmsh(shape, orders[cell], shape.corners() + further.size(cell));
    }
}
