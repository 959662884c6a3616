package org.ghostfit.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * The cells of a mesh, in file order.
 *
 * @param dimension the highest of any cell
 * @param corners a row per cell, of node numbers below {@code nodes}: in the order of its {@link Shape}, around a
 *     polygon, or in any order for a polyhedron
 * @param coordinates x, y and z of each node; empty if the file has none
 * @param dimensions of each cell; empty if all have the highest
 * @param polyhedra no rows, or one per cell, which is empty unless the cell is a polyhedron. Then it has, for each face,
 *     the number of its corners and their places in the cell's row of {@code corners}.
 */
public record Mesh(int dimension, int nodes, Rows corners, double[] coordinates, byte[] dimensions, Rows polyhedra) {
    public static final Rows NO_POLYHEDRA = new Rows(new int[1], new int[0]);

    /** A mesh of one dimension, without polyhedra. */
    public Mesh(int dimension, int nodes, Rows corners, float[] points) {
        this(dimension, nodes, corners, points, new byte[0], NO_POLYHEDRA);
    }

    /** From coordinates in single precision. */
    public Mesh(int dimension, int nodes, Rows corners, float[] points, byte[] dimensions, Rows polyhedra) {
        this(dimension, nodes, corners, new double[points.length], dimensions, polyhedra);
        Arrays.setAll(coordinates, i -> points[i]);
    }

    /** The same cells, with three coordinates for each node; there may be more nodes than the cells use. */
    public Mesh placed(double[] places) {
        return places.length == 0
                ? this
                : new Mesh(dimension, places.length / 3, corners, places, dimensions, polyhedra);
    }

    /** A copy of the coordinates in single precision, for pictures. */
    public float[] points() {
        float[] points = new float[coordinates.length];
        for (int i = 0; i < points.length; i++) {
            points[i] = (float) coordinates[i];
        }
        return points;
    }

    public int cells() {
        return corners.count();
    }

    public boolean isMixed() {
        return dimensions.length > 0;
    }

    public int dimensionOf(int cell) {
        return isMixed() ? dimensions[cell] : dimension;
    }

    public boolean isPolyhedron(int cell) {
        return polyhedra.count() > 0 && polyhedra.size(cell) > 0;
    }

    /**
     * A cell's faces, edges or ends, by its dimension. Each lists places in the cell's row of corners. The arrays may be
     * shared, and must not be changed.
     */
    public int[][] sidesOf(int cell) {
        if (!isPolyhedron(cell)) {
            return Shape.sides(dimensionOf(cell), corners.size(cell));
        }
        List<int[]> sides = new ArrayList<>();
        int[] list = polyhedra.values();
        for (int at = polyhedra.start()[cell]; at < polyhedra.start()[cell + 1]; at += list[at] + 1) {
            sides.add(Arrays.copyOfRange(list, at + 1, at + 1 + list[at]));
        }
        return sides.toArray(int[][]::new);
    }

    /** The nodes of one of a cell's sides. */
    public int[] nodesOf(int cell, int[] side) {
        int[] found = new int[side.length];
        for (int i = 0; i < side.length; i++) {
            found[i] = corners.values()[corners.start()[cell] + side[i]];
        }
        return found;
    }

    /** The same cells, with {@code name[node]} in place of each node. */
    public Mesh renamed(int[] name) {
        Rows rows = new Rows(corners.start(), Indices.pick(name, corners.values()));
        return new Mesh(dimension, nodes, rows, coordinates, dimensions, polyhedra);
    }

    /** Cells are neighbors if they share a whole side of the one of lower dimension. */
    public Graph faceGraph() {
        return FaceMatcher.match(this).graph();
    }

    /** Cells are neighbors if they share a node. */
    public Adjacency nodeAdjacency() {
        return new NodeAdjacency(corners, corners.transposed(nodes));
    }
}
