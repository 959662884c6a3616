package org.ghostfit.read.med;

import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.jspecify.annotations.Nullable;

/** MED's types of elements, by the names of their groups, in the order in which MED counts the cells. */
enum MedElement {
    PO1(Shape.POINT, 1),
    SE2(Shape.LINE, 2),
    SE3(Shape.LINE, 3),
    SE4(Shape.LINE, 4),
    TR3(Shape.TRIANGLE, 3),
    QU4(Shape.QUADRANGLE, 4),
    TR6(Shape.TRIANGLE, 6),
    TR7(Shape.TRIANGLE, 7),
    QU8(Shape.QUADRANGLE, 8),
    QU9(Shape.QUADRANGLE, 9),
    TE4(Shape.TETRAHEDRON, 4),
    PY5(Shape.PYRAMID, 5),
    PE6(Shape.PRISM, 6),
    HE8(Shape.HEXAHEDRON, 8),
    T10(Shape.TETRAHEDRON, 10),
    /** A hexagonal prism. */
    O12(null, 12),
    P13(Shape.PYRAMID, 13),
    P15(Shape.PRISM, 15),
    P18(Shape.PRISM, 18),
    H20(Shape.HEXAHEDRON, 20),
    H27(Shape.HEXAHEDRON, 27),
    /** Polygons. */
    POG(null, 0),
    /** Polygons whose second half of nodes lies on their edges. */
    PO2(null, 0),
    /** Polyhedra. */
    POE(null, 0);

    final @Nullable Shape shape;
    /** 0 if they differ. */
    final int nodes;

    MedElement(@Nullable Shape shape, int nodes) {
        this.shape = shape;
        this.nodes = nodes;
    }

    /** Which of MED's nodes is each corner. Its volumes are the mirror images of ours. */
    static int[] corners(Shape shape) {
        return switch (shape) {
            case TETRAHEDRON -> new int[] {0, 2, 1, 3};
            case PYRAMID -> new int[] {0, 3, 2, 1, 4};
            case PRISM -> new int[] {0, 2, 1, 3, 5, 4};
            case HEXAHEDRON -> new int[] {0, 3, 2, 1, 4, 7, 6, 5};
            default -> Indices.identity(shape.corners());
        };
    }
}
