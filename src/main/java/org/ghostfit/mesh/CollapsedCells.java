package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * Gives cells with repeated nodes their true shape. Crash codes write every solid as a brick, and a structured grid
 * closes at a pole that way. Most patterns keep their faces, but the usual tetrahedron, {@code a b c d d d d d}, has the
 * quadrangle {@code a b c d} among a brick's faces, and lacks two of its own.
 *
 * @param mesh with the same cells in the same order
 * @param shapeless the cells whose repeated nodes give no shape of their dimension; they stay as they are
 */
public record CollapsedCells(Mesh mesh, IntArrayList shapeless) {
    /** By number of corners: the faces, each turning anticlockwise as seen from within. */
    private static final Map<Integer, int[][]> INWARD_FACES = Map.of(
            5, new int[][] {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}},
            6, new int[][] {{0, 1, 2}, {5, 4, 3}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}},
            8, new int[][] {{0, 1, 2, 3}, {7, 6, 5, 4}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}});

    private static final int[] NO_SHAPE = {};

    public static CollapsedCells of(Mesh mesh) {
        IntArrayList shapeless = new IntArrayList();
        Rows rows = mesh.corners();
        int first = 0;
        while (first < rows.count() && !hasRepeats(rows, first)) {
            first++;
        }
        if (first == rows.count()) {
            return new CollapsedCells(mesh, shapeless);
        }
        int[] start = rows.start().clone();
        int[] values = rows.values().clone();
        for (int cell = first; cell < rows.count(); cell++) {
            int[] corners = rows.row(cell);
            if (hasRepeats(rows, cell) && !mesh.isPolyhedron(cell)) {
                int[] fewer = mesh.dimensionOf(cell) == 3 ? solid(corners) : surface(corners);
                if (fewer.length == 0) {
                    shapeless.add(cell);
                } else {
                    corners = fewer;
                }
            }
            System.arraycopy(corners, 0, values, start[cell], corners.length);
            start[cell + 1] = start[cell] + corners.length;
        }
        Rows reduced = new Rows(start, Arrays.copyOf(values, start[rows.count()]));
        return new CollapsedCells(
                new Mesh(
                        mesh.dimension(),
                        mesh.nodes(),
                        reduced,
                        mesh.coordinates(),
                        mesh.dimensions(),
                        mesh.polyhedra()),
                shapeless);
    }

    /** Of a row longer than any shape's, only nodes that follow each other are compared, lest it cost its square. */
    private static boolean hasRepeats(Rows rows, int row) {
        int[] nodes = rows.values();
        int from = rows.start()[row];
        int to = rows.start()[row + 1];
        boolean polygon = to - from > Shape.HEXAHEDRON.corners();
        boolean found = polygon && nodes[from] == nodes[to - 1];
        for (int i = from + 1; i < to; i++) {
            for (int j = polygon ? i - 1 : from; j < i; j++) {
                found |= nodes[i] == nodes[j];
            }
        }
        return found;
    }

    /** A line has no lesser shape, and a polygon may touch itself. */
    private static int[] surface(int[] corners) {
        int[] loop = corners.length == Shape.QUADRANGLE.corners() ? distinct(corners) : loop(corners);
        return loop.length < 3 ? NO_SHAPE : loop;
    }

    private static int[] solid(int[] corners) {
        int[] nodes = distinct(corners);
        if (nodes.length < Shape.TETRAHEDRON.corners()) {
            return NO_SHAPE;
        }
        List<int[]> faces = new ArrayList<>();
        for (int[] face : Objects.requireNonNull(INWARD_FACES.get(corners.length))) {
            int[] loop = loop(Indices.pick(corners, face));
            if (loop.length >= 3) {
                faces.add(loop);
            }
        }
        if (nodes.length == Shape.TETRAHEDRON.corners()) {
            // A brick without thickness is two quadrangles.
            return faces.size() <= 2 ? NO_SHAPE : tetrahedron(faces, nodes);
        }
        if (!isClosed(faces, nodes)) {
            return NO_SHAPE;
        }
        // A pyramid stands on its quadrangle, and a prism on a triangle.
        int baseSize = nodes.length == Shape.PYRAMID.corners() ? 4 : 3;
        int[] standard = faces.stream()
                .filter(face -> face.length == baseSize && faces.size() == 5)
                .findFirst()
                .map(base -> raised(base, faces, nodes.length))
                .orElse(NO_SHAPE);
        // Any other solid, such as a brick with one edge collapsed, has its true faces as it is.
        return standard.length > 0 ? standard : corners;
    }

    /** Whether three edges or more leave each node, none of them twice. */
    private static boolean isClosed(List<int[]> faces, int[] nodes) {
        for (int node : nodes) {
            IntArrayList ends = new IntArrayList();
            for (int[] face : faces) {
                for (int i = 0; i < face.length; i++) {
                    if (face[i] == node) {
                        ends.add(face[(i + 1) % face.length]);
                    }
                }
            }
            if (ends.size() < 3 || distinct(ends.toIntArray()).length < ends.size()) {
                return false;
            }
        }
        return true;
    }

    private static int[] tetrahedron(List<int[]> faces, int[] nodes) {
        for (int[] face : faces) {
            if (face.length == 3 && faces.size() == 4 && faces.stream().allMatch(each -> each.length == 3)) {
                return raised(face, faces, 4);
            }
        }
        return nodes;
    }

    /** The base, and then the far end of each edge that leaves it. */
    private static int[] raised(int[] base, List<int[]> faces, int size) {
        int[] corners = Arrays.copyOf(base, size);
        for (int i = base.length; i < size; i++) {
            corners[i] = base[0];
            for (int[] face : faces) {
                int place = placeOf(base[(i - base.length) % base.length], face);
                if (place >= 0 && placeOf(face[(place + 1) % face.length], base) < 0) {
                    corners[i] = face[(place + 1) % face.length];
                }
            }
        }
        return distinct(corners).length == size ? corners : NO_SHAPE;
    }

    /** Without the edges of no length. */
    private static int[] loop(int[] nodes) {
        IntArrayList kept = new IntArrayList(nodes.length);
        for (int node : nodes) {
            if (kept.isEmpty() || node != kept.topInt()) {
                kept.add(node);
            }
        }
        kept.size(kept.size() - (kept.size() > 1 && kept.topInt() == nodes[0] ? 1 : 0));
        return kept.toIntArray();
    }

    private static int[] distinct(int[] nodes) {
        IntArrayList kept = new IntArrayList(nodes.length);
        for (int node : nodes) {
            if (!kept.contains(node)) {
                kept.add(node);
            }
        }
        return kept.toIntArray();
    }

    private static int placeOf(int node, int[] nodes) {
        return IntArrayList.wrap(nodes).indexOf(node);
    }
}
