package org.ghostfit.read.container;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.MeshBuilder;

/** The nodes of a structured block, so many along i, j and k. Nodes and cells count with i fastest, then j. */
public record Lattice(int ni, int nj, int nk) {
    private static final Shape[] SHAPES = {Shape.POINT, Shape.LINE, Shape.QUADRANGLE, Shape.HEXAHEDRON};

    /** Checks one to three sizes, with that along i first. */
    public static Lattice of(int[] sizes, CellData data) {
        if (sizes.length < 1 || sizes.length > 3 || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
            throw data.error("a structured grid cannot have " + Arrays.toString(sizes) + " nodes");
        }
        MeshArrays.requireRoom(
                StoredArray.product(Arrays.stream(sizes).asLongStream().toArray()), "nodes", data);
        return new Lattice(sizes[0], sizes.length > 1 ? sizes[1] : 1, sizes.length > 2 ? sizes[2] : 1);
    }

    public int nodes() {
        return ni * nj * nk;
    }

    public int size(int axis) {
        return axis == 0 ? ni : axis == 1 ? nj : nk;
    }

    /** The lattice whose nodes are the cells of this one. */
    public Lattice cells() {
        return new Lattice(Math.max(1, ni - 1), Math.max(1, nj - 1), Math.max(1, nk - 1));
    }

    public int index(int i, int j, int k) {
        return (k * nj + j) * ni + i;
    }

    /** The coordinates of all nodes, from the places along each axis. */
    public List<double[]> spread(List<double[]> ticks) {
        List<double[]> axes = new ArrayList<>();
        int stride = 1;
        for (double[] along : ticks) {
            int step = stride;
            double[] axis = new double[nodes()];
            Arrays.setAll(axis, node -> along[node / step % along.length]);
            axes.add(axis);
            stride *= along.length;
        }
        return axes;
    }

    /** Adds the cells. An axis with one node takes a dimension from them. */
    public void addCells(MeshBuilder mesh, int firstNode) {
        int[] strides = IntStream.range(0, 3)
                .filter(axis -> size(axis) > 1)
                .map(axis -> axis == 0 ? 1 : axis == 1 ? ni : ni * nj)
                .toArray();
        Shape shape = SHAPES[strides.length];
        int[] s = Arrays.copyOf(strides, 3);
        int[] offsets = {0, s[0], s[0] + s[1], s[1], s[2], s[0] + s[2], s[0] + s[1] + s[2], s[1] + s[2]};
        int[] corners = new int[shape.corners()];
        Lattice cells = cells();
        for (int cell = 0; cell < cells.nodes(); cell++) {
            int row = cell / cells.ni;
            int first = firstNode + index(cell % cells.ni, row % cells.nj, row / cells.nj);
            for (int corner = 0; corner < corners.length; corner++) {
                corners[corner] = first + offsets[corner];
            }
            mesh.add(shape, corners);
        }
    }
}
