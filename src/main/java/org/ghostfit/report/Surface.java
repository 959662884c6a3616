package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;

/**
 * What can be seen of a mesh, as triangles: all cells of dimension 2, and the faces that no two solids share.
 *
 * @param corners three nodes for each triangle
 * @param cells the cell of each triangle
 * @param thinnestAxis along which the surface extends least; pictures look down it
 */
record Surface(float[] points, int[] corners, int[] cells, int thinnestAxis, boolean flat) {
    /** Empty if there is nothing to draw. */
    static Optional<Surface> of(Mesh mesh, Graph faces) {
        if (mesh.dimension() < 2 || mesh.coordinates().length == 0) {
            return Optional.empty();
        }
        boolean body = mesh.dimension() == 3;
        IntArrayList corners = new IntArrayList();
        IntArrayList cells = new IntArrayList();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (mesh.dimensionOf(cell) == 2) {
                add(cell, mesh.corners().row(cell), corners, cells);
            } else if (mesh.dimensionOf(cell) == 3) {
                addOpenFaces(mesh, faces, cell, corners, cells);
            }
        }
        int[] nodes = corners.toIntArray();
        float[] points = mesh.points();
        float[] box = box(points, nodes);
        int thinnest = 2;
        float widest = 0;
        for (int axis = 2; axis >= 0; axis--) {
            thinnest = box[3 + axis] - box[axis] < 0.9 * (box[3 + thinnest] - box[thinnest]) ? axis : thinnest;
            widest = Math.max(widest, box[3 + axis] - box[axis]);
        }
        boolean flat = !body && box[3 + thinnest] - box[thinnest] <= 1e-4 * widest;
        return widest > 0 && Float.isFinite(widest)
                ? Optional.of(new Surface(points, nodes, cells.toIntArray(), thinnest, flat))
                : Optional.empty();
    }

    private static void addOpenFaces(Mesh mesh, Graph faces, int cell, IntArrayList corners, IntArrayList cells) {
        int[][] sides = mesh.sidesOf(cell);
        // Among solids, a cell with a neighbor for each face is inside, as nearly all are.
        if (mesh.isMixed() || faces.degree(cell) < sides.length) {
            for (int[] side : sides) {
                int[] nodes = mesh.nodesOf(cell, side);
                if (!isShared(mesh, faces, cell, nodes)) {
                    add(cell, nodes, corners, cells);
                }
            }
        }
    }

    private static void add(int cell, int[] polygon, IntArrayList corners, IntArrayList cells) {
        for (int i = 2; i < polygon.length; i++) {
            corners.add(polygon[0]);
            corners.add(polygon[i - 1]);
            corners.add(polygon[i]);
            cells.add(cell);
        }
    }

    /** A shell on a face hides it, as another solid does. */
    private static boolean isShared(Mesh mesh, Graph faces, int cell, int[] side) {
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            int found = 0;
            while (found < side.length && has(mesh.corners(), faces.neighbors()[e], side[found])) {
                found++;
            }
            if (found == side.length) {
                return true;
            }
        }
        return false;
    }

    private static boolean has(Rows corners, int cell, int node) {
        for (int at = corners.start()[cell]; at < corners.start()[cell + 1]; at++) {
            if (corners.values()[at] == node) {
                return true;
            }
        }
        return false;
    }

    /** The least and then the greatest of each coordinate, over the given nodes. */
    static float[] box(float[] points, int[] nodes) {
        float[] box = new float[6];
        for (int axis = 0; axis < 3; axis++) {
            float least = Float.POSITIVE_INFINITY;
            float greatest = Float.NEGATIVE_INFINITY;
            for (int node : nodes) {
                float value = points[3 * node + axis];
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            box[axis] = least;
            box[3 + axis] = greatest;
        }
        return box;
    }
}
