package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** The polygons and polyhedra of MSH 2, which it lists as the triangles or tetrahedra that fill them. */
final class GmshPolytopes {
    private static final int POLYGON = 34;
    private static final int POLYHEDRON = 35;
    private static final int BORDER_POLYGON = 69;

    private GmshPolytopes() {}

    /** What fills an element of this type; empty for the standard shapes. */
    static Optional<Shape> fillOf(long type) {
        return type == POLYGON || type == BORDER_POLYGON
                ? Optional.of(Shape.TRIANGLE)
                : type == POLYHEDRON ? Optional.of(Shape.TETRAHEDRON) : Optional.empty();
    }

    static void add(Shape fill, IntArrayList nodes, MeshBuilder mesh, TextInput in) {
        if (nodes.isEmpty() || nodes.size() % fill.corners() != 0) {
            throw in.error("a polygon or polyhedron has " + nodes.size() + " nodes, which are no whole simplices");
        }
        Map<IntArrayList, int[]> outer = new LinkedHashMap<>();
        int[][] sides = fill.faces();
        for (int first = 0; first < nodes.size(); first += fill.corners()) {
            int[] simplex = Arrays.copyOfRange(nodes.elements(), first, first + fill.corners());
            for (int[] side : sides) {
                int[] corners = Indices.pick(simplex, side);
                IntArrayList key = new IntArrayList(corners);
                key.sort(null);
                if (outer.remove(key) == null) {
                    outer.put(key, corners);
                }
            }
        }
        if (fill == Shape.TETRAHEDRON) {
            mesh.addPolyhedron(outer.values().toArray(int[][]::new));
        } else {
            mesh.addPolygon(loop(List.copyOf(outer.values()), in));
        }
    }

    private static int[] loop(List<int[]> edges, TextInput in) {
        Int2ObjectOpenHashMap<IntArrayList> next = new Int2ObjectOpenHashMap<>();
        for (int[] edge : edges) {
            next.computeIfAbsent(edge[0], (int unused) -> new IntArrayList()).add(edge[1]);
            next.computeIfAbsent(edge[1], (int unused) -> new IntArrayList()).add(edge[0]);
        }
        int[] corners = new int[edges.size()];
        for (int i = 0; i < corners.length; i++) {
            if (i < 2) {
                corners[i] = edges.get(0)[i];
            } else {
                IntArrayList ends = next.get(corners[i - 1]);
                corners[i] = ends.getInt(ends.getInt(0) == corners[i - 2] ? ends.size() - 1 : 0);
            }
        }
        if (new IntOpenHashSet(corners).size() != corners.length) {
            throw in.error("the outer edges of a polygon's triangles are not one loop");
        }
        return corners;
    }
}
