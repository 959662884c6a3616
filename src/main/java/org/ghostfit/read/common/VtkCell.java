package org.ghostfit.read.common;

import java.util.Arrays;
import org.ghostfit.mesh.Shape;
import org.jspecify.annotations.Nullable;

/**
 * One of VTK's cell types that has a {@link Shape}.
 *
 * @param nodes 0 if the type has any order, and so any number of nodes after its corners
 */
public record VtkCell(Shape shape, int nodes) {
    public static final int POLY_VERTEX = 2;
    public static final int POLY_LINE = 4;
    public static final int STRIP = 6;
    public static final int POLYGON = 7;
    public static final int PIXEL = 8;
    public static final int VOXEL = 11;

    private static final @Nullable VtkCell[] BY_TYPE = new VtkCell[82];

    static {
        // Pairs of type number and node count. From 68 on come the Lagrange cells, and from 75 the Bezier ones.
        define(Shape.POINT, 1, 1, POLY_VERTEX, 0);
        define(Shape.LINE, 3, 2, 21, 3, 35, 4, 68, 0, 75, 0);
        define(Shape.TRIANGLE, 5, 3, 22, 6, 34, 7, 69, 0, 76, 0);
        define(Shape.QUADRANGLE, PIXEL, 4, 9, 4, 23, 8, 28, 9, 30, 6, 70, 0, 77, 0);
        define(Shape.TETRAHEDRON, 10, 4, 24, 10, 71, 0, 78, 0);
        define(Shape.HEXAHEDRON, VOXEL, 8, 12, 8, 25, 20, 29, 27, 33, 24, 72, 0, 79, 0);
        define(Shape.PRISM, 13, 6, 26, 15, 31, 12, 32, 18, 73, 0, 80, 0);
        define(Shape.PYRAMID, 14, 5, 27, 13, 37, 19, 74, 0, 81, 0);
    }

    private static void define(Shape shape, int... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            BY_TYPE[pairs[i]] = new VtkCell(shape, pairs[i + 1]);
        }
    }

    public static @Nullable VtkCell of(int type) {
        return type >= 0 && type < BY_TYPE.length ? BY_TYPE[type] : null;
    }

    /** The types of any length are plain shapes when they are short. */
    public static @Nullable VtkCell of(int type, int nodes) {
        if ((type == POLYGON || type == STRIP) && nodes == 3) {
            return of(5);
        }
        return of(type == POLYGON && nodes == 4 ? 9 : type == POLY_LINE && nodes == 2 ? 3 : type);
    }

    /** Gmsh and others write some elements as the first-order type, but with all their nodes. */
    public boolean fits(int listed) {
        return nodes == 0
                ? listed >= shape.corners()
                : listed == nodes || (nodes == shape.corners() && (shape.orderWith(listed) > 0 || anyHas(listed)));
    }

    private boolean anyHas(int listed) {
        return Arrays.asList(BY_TYPE).contains(new VtkCell(shape, listed));
    }

    /** Of a type without a shape. An unknown one may be a volume, and so can never be passed over. */
    public static int dimensionOf(int type) {
        return type == POLY_LINE ? 1 : type == STRIP || type == POLYGON || type == 36 ? 2 : 3;
    }

    public static String nameOf(int type) {
        return switch (type) {
            case 0 -> "an empty cell";
            case POLY_LINE -> "a polyline";
            case STRIP -> "a triangle strip";
            case POLYGON, 36 -> "a general polygon";
            case 15, 16 -> "a pentagonal or hexagonal prism";
            case 41 -> "a convex point set";
            case 42 -> "a polyhedron";
            default -> "unknown";
        };
    }
}
