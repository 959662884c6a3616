package org.ghostfit.mesh;

import java.util.Arrays;

/** The element shapes, by their corners in Gmsh's order. Nodes of higher order play no role in adjacency. */
public enum Shape {
    POINT(0, 1, ""),
    LINE(1, 2, "0 1"),
    TRIANGLE(2, 3, "01 12 20"),
    QUADRANGLE(2, 4, "01 12 23 30"),
    TETRAHEDRON(3, 4, "012 013 023 123"),
    PYRAMID(3, 5, "0123 014 124 234 304"),
    PRISM(3, 6, "012 345 0143 1254 2035"),
    HEXAHEDRON(3, 8, "0123 4567 0154 1265 2376 3047");

    private static final int HIGHEST_ORDER = 10;

    /** By dimension and number of corners; empty where there is no such shape. */
    private static final int[][][][] SIDES = new int[4][9][0][];

    static {
        for (Shape shape : values()) {
            SIDES[shape.dimension][shape.corners] = shape.faces();
        }
    }

    private final int dimension;
    private final int corners;
    private final String faces;

    Shape(int dimension, int corners, String faces) {
        this.dimension = dimension;
        this.corners = corners;
        this.faces = faces;
    }

    /** The sides of a shape or a polygon. Dimension and corner count tell them all apart. */
    static int[][] sides(int dimension, int corners) {
        if (dimension != 2 || corners <= QUADRANGLE.corners) {
            return SIDES[dimension][corners];
        }
        int[][] edges = new int[corners][];
        Arrays.setAll(edges, corner -> new int[] {corner, (corner + 1) % corners});
        return edges;
    }

    public static boolean exists(int dimension, int corners) {
        return Arrays.stream(values()).anyMatch(shape -> shape.dimension == dimension && shape.corners == corners);
    }

    public int dimension() {
        return dimension;
    }

    public int corners() {
        return corners;
    }

    /** How many nodes a complete Lagrange element of this shape and order has. */
    public int nodes(int order) {
        int n = order + 1;
        return switch (this) {
            case POINT -> 1;
            case LINE -> n;
            case TRIANGLE -> n * (n + 1) / 2;
            case QUADRANGLE -> n * n;
            case TETRAHEDRON -> n * (n + 1) * (n + 2) / 6;
            case PYRAMID -> n * (n + 1) * (2 * n + 1) / 6;
            case PRISM -> n * n * (n + 1) / 2;
            case HEXAHEDRON -> n * n * n;
        };
    }

    /** The order, up to Gmsh's highest, at which a complete element of this shape has so many nodes; or 0. */
    public int orderWith(int nodes) {
        for (int order = 1; order <= HIGHEST_ORDER; order++) {
            if (nodes(order) == nodes) {
                return order;
            }
        }
        return 0;
    }

    /** The corners of each face. */
    public int[][] faces() {
        String[] words = faces.split(" ", -1);
        int[][] result = new int[words.length][];
        for (int f = 0; f < words.length; f++) {
            result[f] = words[f].chars().map(digit -> digit - '0').toArray();
        }
        return result;
    }
}
