package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;

/**
 * What can be seen of a mesh, as triangles: all cells in 2-D, and in 3-D the faces that no two cells share.
 *
 * @param corners three nodes for each triangle
 * @param cells the cell of each triangle
 * @param thinnestAxis along which the surface extends least; pictures look down it
 */
record Surface(float[] points, int[] corners, int[] cells, int thinnestAxis, boolean flat) {
    private static final int[][][] WHOLE = {{}, {}, {}, {{0, 1, 2}}, {{0, 1, 2, 3}}};

    /** Empty if there is nothing to draw. */
    static Optional<Surface> of(Mesh mesh, Graph faces) {
        if (mesh.dimension() < 2 || mesh.points().length == 0) {
            return Optional.empty();
        }
        boolean body = mesh.dimension() == 3;
        int[][][] table = body ? facesByCorners() : WHOLE;
        IntArrayList corners = new IntArrayList();
        IntArrayList cells = new IntArrayList();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int[][] sides = table[mesh.corners().size(cell)];
            // A cell with a neighbor for each face is inside, as nearly all are.
            if (!body || faces.degree(cell) < sides.length) {
                for (int[] side : sides) {
                    if (!body || !isShared(mesh, faces, cell, side)) {
                        add(mesh, cell, side, corners, cells);
                    }
                }
            }
        }
        int[] nodes = corners.toIntArray();
        float[] box = box(mesh.points(), nodes);
        int thinnest = 2;
        float widest = 0;
        for (int axis = 2; axis >= 0; axis--) {
            thinnest = box[3 + axis] - box[axis] < 0.9 * (box[3 + thinnest] - box[thinnest]) ? axis : thinnest;
            widest = Math.max(widest, box[3 + axis] - box[axis]);
        }
        boolean flat = !body && box[3 + thinnest] - box[thinnest] <= 1e-4 * widest;
        return widest > 0 && Float.isFinite(widest)
                ? Optional.of(new Surface(mesh.points(), nodes, cells.toIntArray(), thinnest, flat))
                : Optional.empty();
    }

    private static int[][][] facesByCorners() {
        int[][][] faces = new int[Shape.HEXAHEDRON.corners() + 1][][];
        for (Shape shape : Shape.values()) {
            if (shape.dimension() == 3) {
                faces[shape.corners()] = shape.faces();
            }
        }
        return faces;
    }

    private static void add(Mesh mesh, int cell, int[] side, IntArrayList corners, IntArrayList cells) {
        int[] nodes = mesh.corners().values();
        int first = mesh.corners().start()[cell];
        for (int i = 2; i < side.length; i++) {
            corners.add(nodes[first + side[0]]);
            corners.add(nodes[first + side[i - 1]]);
            corners.add(nodes[first + side[i]]);
            cells.add(cell);
        }
    }

    private static boolean isShared(Mesh mesh, Graph faces, int cell, int[] side) {
        int[] start = mesh.corners().start();
        int[] nodes = mesh.corners().values();
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            int other = faces.neighbors()[e];
            int found = 0;
            for (int i = 0; i < side.length; i++) {
                for (int at = start[other]; at < start[other + 1]; at++) {
                    found |= nodes[at] == nodes[start[cell] + side[i]] ? 1 << i : 0;
                }
            }
            if (found == (1 << side.length) - 1) {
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
