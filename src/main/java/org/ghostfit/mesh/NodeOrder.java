package org.ghostfit.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How a family of formats lists the nodes that follow a cell's corners. Each word of the tables names an edge, a face or
 * the volume by its corners. At the second order, each of those that is no triangle has one node.
 */
public enum NodeOrder {
    GMSH,
    /** Also that of XDMF and of Abaqus. */
    VTK,
    EXODUS,
    CGNS;

    private String words(Shape shape) {
        return switch (shape) {
            case POINT -> "";
            case LINE -> "01";
            case TRIANGLE -> "01 12 20 012";
            case QUADRANGLE -> "01 12 23 30 0123";
            case TETRAHEDRON -> this == GMSH ? "01 12 20 30 32 31 021 013 032 312" : "01 12 20 03 13 23";
            case PYRAMID ->
                this == GMSH ? "01 03 04 12 14 23 24 34 014 304 124 234 0321" : "01 12 23 30 04 14 24 34 0123";
            case PRISM ->
                switch (this) {
                    case GMSH -> "01 02 03 12 14 25 34 35 45 021 345 0143 0352 1254";
                    case VTK -> "01 12 20 34 45 53 03 14 25 0143 1254 2035";
                    default -> "01 12 20 03 14 25 34 45 53 0143 1254 2035";
                };
            case HEXAHEDRON ->
                switch (this) {
                    case GMSH -> "01 03 04 12 15 23 26 37 45 47 56 67 0321 0154 0473 1265 2376 4567 01234567";
                    case VTK -> "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567";
                    case EXODUS -> "01 12 23 30 04 15 26 37 45 56 67 74 01234567 0123 4567 0374 1265 0154 2376";
                    default -> "01 12 23 30 04 15 26 37 45 56 67 74 0123 0154 1265 2376 0374 4567 01234567";
                };
        };
    }

    /** The corners of what each node after the corners lies within, as far as the table goes. */
    private List<int[]> supports(Shape shape, int order) {
        List<int[]> supports = new ArrayList<>();
        int inner = order - 1;
        for (String word : words(shape).split(" ", -1)) {
            int[] corners = word.chars().map(digit -> digit - '0').toArray();
            int nodes =
                    switch (corners.length) {
                        case 0 -> 0;
                        case 2 -> inner;
                        case 3 -> inner * (inner - 1) / 2;
                        case 4 -> inner * inner;
                        default -> inner * inner * inner;
                    };
            for (; nodes > 0; nodes--) {
                supports.add(corners);
            }
        }
        return supports;
    }

    /**
     * For each node after the corners of a Gmsh cell, the corners of the edge or face that it lies within; none if it
     * lies within the volume. The nodes of an edge run from its first corner to its second.
     */
    static int[][] supportsInGmsh(Shape shape, int order, int nodes) {
        List<int[]> listed = GMSH.supports(shape, order);
        int[][] supports = new int[nodes - shape.corners()][];
        Arrays.setAll(supports, i -> i < listed.size() && listed.get(i).length <= 4 ? listed.get(i) : new int[0]);
        return supports;
    }

    /**
     * For each node after the corners in Gmsh's order, its place among all nodes of a second-order cell in this order.
     * Empty unless both know such a cell: one with a node on each edge, and perhaps also in all that is no triangle.
     */
    public Optional<int[]> placesOfSecondOrder(Shape shape, int nodes) {
        List<int[]> wanted = GMSH.supports(shape, 2);
        List<Integer> own = supports(shape, 2).stream().map(NodeOrder::setOf).toList();
        long edges = wanted.stream().filter(corners -> corners.length == 2).count();
        int further = nodes - shape.corners();
        if (further != edges && further != wanted.size()) {
            return Optional.empty();
        }
        return Optional.of(wanted.stream()
                .limit(further)
                .mapToInt(corners -> shape.corners() + own.indexOf(setOf(corners)))
                .toArray());
    }

    private static int setOf(int[] corners) {
        return Arrays.stream(corners).map(corner -> 1 << corner).sum();
    }
}
