package org.ghostfit.read.table;

import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.ElementType;

/**
 * Where a UNV element has its corners. Its nodes go round each layer in turn, with the mid nodes between the corners.
 * Writers differ on the descriptors, but agree on their ranges, so the range and the number of nodes decide.
 */
final class UnvElement {
    private static final int LAST_BEAM = 32;
    private static final int CUBIC_WEDGE = 114;
    private static final int NINE_NODE_SHELL = 300;
    private static final int PYRAMID = 312;
    /** Gmsh gives an element that UNV lacks the first-order descriptor, and all its nodes with the corners first. */
    private static final Map<Integer, Shape> LINEAR = Map.of(
            21, Shape.LINE,
            91, Shape.TRIANGLE,
            94, Shape.QUADRANGLE,
            111, Shape.TETRAHEDRON,
            112, Shape.PRISM,
            115, Shape.HEXAHEDRON);

    private UnvElement() {}

    /** Beams, rods and pipes have a record for their cross section. */
    static boolean isBeam(int descriptor) {
        return descriptor <= LAST_BEAM;
    }

    /** Rigid elements, springs, dampers, gaps and constraints; not a lumped mass. */
    static boolean isTie(int descriptor) {
        return descriptor >= 121 && descriptor <= 232 && descriptor != 161 && !isAxialShell(descriptor);
    }

    private static boolean isAxialShell(int descriptor) {
        return descriptor == 171 || descriptor == 172;
    }

    static Optional<ElementType> of(int descriptor, int nodes) {
        if (nodes == 1 || isTie(descriptor)) {
            return of(Shape.POINT, 0);
        }
        Shape linear = LINEAR.get(descriptor);
        if (linear != null && nodes > linear.corners()) {
            return of(linear, Indices.identity(linear.corners()));
        }
        if (isBeam(descriptor) || isAxialShell(descriptor)) {
            return of(Shape.LINE, 0, nodes - 1);
        }
        if (descriptor <= 96 || descriptor == NINE_NODE_SHELL) {
            return surface(descriptor, nodes);
        }
        return descriptor <= 120 || descriptor == PYRAMID ? solid(descriptor, nodes) : Optional.empty();
    }

    private static Optional<ElementType> surface(int descriptor, int nodes) {
        return switch (nodes) {
            case 3 -> of(Shape.TRIANGLE, 0, 1, 2);
            case 4 -> of(Shape.QUADRANGLE, 0, 1, 2, 3);
            case 6, 7 -> of(Shape.TRIANGLE, 0, 2, 4);
            case 8 -> of(Shape.QUADRANGLE, 0, 2, 4, 6);
            case 9 -> descriptor % 10 == 3 ? of(Shape.TRIANGLE, 0, 3, 6) : of(Shape.QUADRANGLE, 0, 2, 4, 6);
            case 12 -> of(Shape.QUADRANGLE, 0, 3, 6, 9);
            default -> Optional.empty();
        };
    }

    /** Thick shells, of 12, 16, 18 or 24 nodes, have no layer in the middle. */
    private static Optional<ElementType> solid(int descriptor, int nodes) {
        return switch (nodes) {
            case 4 -> of(Shape.TETRAHEDRON, 0, 1, 2, 3);
            case 5 -> of(Shape.PYRAMID, 0, 1, 2, 3, 4);
            case 6 -> of(Shape.PRISM, 0, 1, 2, 3, 4, 5);
            case 8 -> of(Shape.HEXAHEDRON, 0, 1, 2, 3, 4, 5, 6, 7);
            case 10 -> of(Shape.TETRAHEDRON, 0, 2, 4, 9);
            case 12 -> of(Shape.PRISM, 0, 2, 4, 6, 8, 10);
            case 13 -> of(Shape.PYRAMID, 0, 2, 4, 6, 12);
            case 15 -> of(Shape.PRISM, 0, 2, 4, 9, 11, 13);
            case 16 -> of(Shape.HEXAHEDRON, 0, 2, 4, 6, 8, 10, 12, 14);
            case 18 -> descriptor == 103 ? of(Shape.PRISM, 0, 3, 6, 9, 12, 15) : Optional.empty();
            case 20 -> of(Shape.HEXAHEDRON, 0, 2, 4, 6, 12, 14, 16, 18);
            case 24 ->
                descriptor == CUBIC_WEDGE
                        ? of(Shape.PRISM, 0, 3, 6, 15, 18, 21)
                        : of(Shape.HEXAHEDRON, 0, 3, 6, 9, 12, 15, 18, 21);
            case 32 -> of(Shape.HEXAHEDRON, 0, 3, 6, 9, 20, 23, 26, 29);
            default -> Optional.empty();
        };
    }

    private static Optional<ElementType> of(Shape shape, int... corners) {
        return Optional.of(new ElementType(shape, corners));
    }
}
