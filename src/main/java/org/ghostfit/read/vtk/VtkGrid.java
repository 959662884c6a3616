package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.VtkCell;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** The arrays of an unstructured grid, as legacy VTK and VTU files both hold them, in any order. */
final class VtkGrid {
    /** Takes the values of one array. */
    @FunctionalInterface
    interface Sink {
        void accept(double value, TextInput in);

        /** Takes the next word of a text. */
        default void read(String what, TextInput in) {
            accept(Decimals.exactly(what, in), in);
        }
    }

    private final CellData data;
    private final MeshBuilder mesh;
    private final IntArrayList connectivity = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList types = new IntArrayList();
    private int points = Input.MOST_CELLS;
    private long coordinates;

    VtkGrid(TextInput in, CellData data) {
        this.data = data;
        mesh = new MeshBuilder(in, data);
    }

    void expectPoints(int count) {
        points = count;
    }

    Sink points() {
        double[] point = new double[3];
        return new Sink() {
            @Override
            public void accept(double value, TextInput in) {
                point[(int) (coordinates++ % 3)] = value;
                if (coordinates % 3 == 0) {
                    mesh.addPoint(point[0], point[1], point[2]);
                }
            }

            @Override
            public void read(String what, TextInput in) {
                accept(in.coordinate(), in);
            }
        };
    }

    Sink connectivity() {
        return (value, in) -> connectivity.add(in.whole(value, "a node of a cell", 0, points - 1));
    }

    /** Where each cell's nodes end. */
    Sink ends() {
        return (value, in) ->
                ends.add(in.whole(value, "an offset", ends.isEmpty() ? 0 : ends.topInt(), Integer.MAX_VALUE));
    }

    Sink types() {
        return (value, in) -> types.add(in.whole(value, "a cell type", 0, 255));
    }

    Sink field(String name, long components, NumberType type, TextInput at) {
        DoubleArrayList values = data.start(name, components, at);
        return (value, in) -> values.add(type.asWritten(value));
    }

    /** How many nodes the cells have listed so far. */
    int listed() {
        return connectivity.size();
    }

    int cells() {
        return ends.size();
    }

    boolean isComplete() {
        return coordinates > 0 && !types.isEmpty() && !ends.isEmpty();
    }

    Input build(String format, TextInput in) {
        if (coordinates != 3L * points) {
            throw in.error("the points are missing or incomplete; is the file cut short?");
        }
        if (types.size() != ends.size()) {
            throw in.error("there are " + ends.size() + " cells, but " + types.size() + " cell types");
        }
        if (!ends.isEmpty() && ends.topInt() != listed()) {
            throw in.fileError("the offsets end at " + ends.topInt() + ", but the connectivity at " + listed());
        }
        int[] corners = new int[Shape.HEXAHEDRON.corners()];
        for (int cell = 0; cell < ends.size(); cell++) {
            add(cell, corners, in);
        }
        connectivity.clear();
        connectivity.trim();
        return mesh.build(format, points);
    }

    private void add(int cell, int[] corners, TextInput in) {
        int from = cell == 0 ? 0 : ends.getInt(cell - 1);
        int nodes = ends.getInt(cell) - from;
        int type = types.getInt(cell);
        VtkCell known = VtkCell.of(type, nodes);
        if (known == null) {
            mesh.addUnsupported(
                    VtkCell.dimensionOf(type),
                    () -> in.fileError("cell " + cell + " has VTK type " + type + " (" + VtkCell.nameOf(type)
                            + "), which is not supported"));
            return;
        }
        int count = known.shape().corners();
        if (!known.fits(nodes)) {
            throw in.fileError("cell " + cell + " has " + nodes + " nodes, which does not fit its VTK type " + type);
        }
        // These two number their corners row by row, not around each square.
        boolean byRows = type == VtkCell.PIXEL || type == VtkCell.VOXEL;
        for (int corner = 0; corner < count; corner++) {
            corners[corner] = connectivity.getInt(from + (byRows ? corner ^ ((corner >> 1) & 1) : corner));
        }
        mesh.add(known.shape(), corners);
    }
}
