package org.ghostfit.read.gmsh;

import java.util.Set;
import org.ghostfit.mesh.Shape;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** One of Gmsh's element types, complete or incomplete, of any order that it has. */
record GmshElement(Shape shape, int nodes, int order) {
    static final int MOST_NODES = 1000;

    /** The incomplete types that have as many nodes as a complete one of a lower order. */
    private static final Set<Integer> LOOK_COMPLETE = Set.of(24, 40, 53, 60);

    private static final @Nullable GmshElement[] BY_TYPE = new GmshElement[138];

    static {
        // Pairs of type number and node count.
        define(Shape.POINT, 15, 1);
        define(Shape.LINE, 1, 2, 8, 3, 26, 4, 27, 5, 28, 6);
        define(Shape.TRIANGLE, 2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21);
        define(Shape.QUADRANGLE, 3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36, 39, 12, 40, 16, 41, 20);
        define(Shape.TETRAHEDRON, 4, 4, 11, 10, 29, 20, 30, 35, 31, 56, 32, 22, 33, 28, 137, 16);
        define(Shape.HEXAHEDRON, 5, 8, 12, 27, 17, 20, 92, 64, 93, 125, 94, 216, 99, 32, 100, 44, 101, 56);
        define(Shape.PRISM, 6, 6, 13, 18, 18, 15, 90, 40, 91, 75, 106, 126, 111, 24, 112, 33, 113, 42);
        define(Shape.PYRAMID, 7, 5, 14, 14, 19, 13, 118, 30, 119, 55, 120, 91, 125, 21, 126, 29, 127, 37);
        // From the sixth order on, each shape has a run of complete types and a run of incomplete ones.
        defineHigh(Shape.LINE, 10, 62, 62, 1);
        defineHigh(Shape.TRIANGLE, 10, 42, 52, 3);
        defineHigh(Shape.QUADRANGLE, 10, 47, 57, 4);
        defineHigh(Shape.TETRAHEDRON, 10, 71, 79, 6);
        defineHigh(Shape.HEXAHEDRON, 9, 95, 102, 12);
        defineHigh(Shape.PRISM, 9, 107, 114, 9);
        defineHigh(Shape.PYRAMID, 9, 121, 128, 8);
    }

    private static void defineHigh(Shape shape, int highest, int complete, int incomplete, int edges) {
        for (int order = 6; order <= highest; order++) {
            define(shape, complete + order - 6, shape.nodes(order));
            define(shape, incomplete + order - 6, shape.corners() + edges * (order - 1));
        }
    }

    private static void define(Shape shape, int... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            int nodes = pairs[i + 1];
            int order = LOOK_COMPLETE.contains(pairs[i]) ? 0 : shape.orderWith(nodes);
            BY_TYPE[pairs[i]] =
                    new GmshElement(shape, nodes, order > 0 ? order : 1 + (nodes - shape.corners()) / edgesOf(shape));
        }
    }

    /** For a solid, by Euler's formula. */
    private static int edgesOf(Shape shape) {
        return shape.dimension() == 3 ? shape.corners() + shape.faces().length - 2 : shape.corners();
    }

    static GmshElement of(long type, TextInput in) {
        GmshElement element = type >= 0 && type < BY_TYPE.length ? BY_TYPE[(int) type] : null;
        if (element == null) {
            throw in.error("Gmsh element type " + type + " is not supported; the standard shapes of any order are");
        }
        return element;
    }
}
