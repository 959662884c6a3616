package org.ghostfit.read.solver;

import java.util.Objects;
import java.util.Set;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.VtkCell;
import org.ghostfit.text.TextInput;

/**
 * One of SU2's element types: the VTK type, plus 100 for each order of the geometry above the first, plus 10000 times one
 * more than the order of the solution if that is another.
 *
 * @param corners their places among the nodes
 */
record Su2Element(Shape shape, int nodes, int[] corners) {
    private static final Set<Integer> VTK_TYPES = Set.of(3, 5, 9, 10, 12, 13, 14);

    static Su2Element of(int type, TextInput in) {
        if (!VTK_TYPES.contains(type % 100)) {
            throw in.error("there is no SU2 element type " + type);
        }
        Shape shape = Objects.requireNonNull(VtkCell.of(type % 100)).shape();
        int order = type % 10_000 / 100 + 1;
        return new Su2Element(
                shape,
                shape.nodes(order),
                order == 1 ? Indices.identity(shape.corners()) : cornersInRows(shape, order));
    }

    /** Above the first order, nodes come row by row and then layer by layer. */
    private static int[] cornersInRows(Shape shape, int order) {
        int last = shape.nodes(order) - 1;
        int triangle = Shape.TRIANGLE.nodes(order) - 1;
        int square = Shape.QUADRANGLE.nodes(order) - 1;
        return switch (shape) {
            case POINT, LINE -> new int[] {0, last};
            case TRIANGLE -> new int[] {0, order, last};
            case QUADRANGLE -> new int[] {0, order, last, last - order};
            case TETRAHEDRON -> new int[] {0, order, triangle, last};
            case PYRAMID -> new int[] {0, order, square, square - order, last};
            case PRISM -> new int[] {0, order, triangle, last - triangle, last - triangle + order, last};
            case HEXAHEDRON ->
                new int[] {0, order, square, square - order, last - square, last - square + order, last, last - order};
        };
    }
}
