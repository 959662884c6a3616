package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.VtkCell;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** The arrays of one piece of a data set, which legacy and XML files both hold in any order. */
final class Piece {
    /** The cell types of polygonal data, in the order in which VTK numbers its cells. */
    static final List<Integer> POLYGONAL =
            List.of(VtkCell.POLY_VERTEX, VtkCell.POLY_LINE, VtkCell.POLYGON, VtkCell.STRIP);

    private static final int DUPLICATE_BIT = 1;

    final DoubleArrayList coordinates = new DoubleArrayList();
    /** The count that the file declares, once it has. */
    int points = Input.MOST_CELLS;

    final CellList cells = new CellList();
    final IntArrayList types = new IntArrayList();
    final List<CellList> polygonal = List.of(new CellList(), new CellList(), new CellList(), new CellList());

    /** For each cell, a polyhedron's count of faces, and then each face's count and nodes. */
    final CellList faceStreams = new CellList();
    /** Newer files have the nodes of all faces, and the faces of each cell. */
    final CellList faces = new CellList();

    final CellList facesOfCell = new CellList();

    /** Of a structured piece: the first and the last point along x, then along y and z. */
    int[] extent = new int[0];
    /** The coordinates along each axis of a rectilinear piece. */
    final List<DoubleArrayList> axes = List.of(new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList());

    double[] origin = {0, 0, 0};
    double[] spacing = {1, 1, 1};
    /** The matrix that turns an image, row by row. */
    double[] direction = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    /** The cells that are copies of another piece's. */
    final BitSet duplicates = new BitSet();

    private final Path file;
    private final Map<String, DoubleArrayList> fields = new HashMap<>();

    Piece(Path file) {
        this.file = file;
    }

    /** Older files give the layer of a ghost, and newer ones bits. */
    static boolean marksGhosts(String array) {
        return array.equalsIgnoreCase("vtkGhostType") || array.equalsIgnoreCase("vtkGhostLevels");
    }

    Sink ghosts(String array) {
        int mask = array.equalsIgnoreCase("vtkGhostType") ? DUPLICATE_BIT : -1;
        AtomicInteger cell = new AtomicInteger();
        return (value, in) -> duplicates.set(cell.getAndIncrement(), ((int) value & mask) != 0);
    }

    Sink field(String name, long components, NumberType type, TextInput at) {
        String field = "the field " + TextInput.quoted(name);
        if (components != 1) {
            throw at.error(field + " has " + components + " components, but a weight is one number");
        }
        DoubleArrayList values = new DoubleArrayList();
        if (fields.put(name, values) != null) {
            throw at.error(field + " comes twice");
        }
        return (value, in) -> values.add(type.asWritten(value));
    }

    Set<String> fieldNames() {
        return fields.keySet();
    }

    /** Fails unless the piece has the field, with a value for each cell. */
    DoubleArrayList valuesOf(String name, int cellCount) {
        DoubleArrayList values = fields.getOrDefault(name, new DoubleArrayList());
        if (values.size() != cellCount) {
            throw error("the field " + TextInput.quoted(name) + " has " + values.size() + " values, but there are "
                    + cellCount + " elements");
        }
        return values;
    }

    void requirePoints() {
        if (coordinates.size() != 3L * points) {
            throw error("the points are missing or incomplete; is the file cut short?");
        }
    }

    /** The points of a structured piece along an axis. */
    long size(int axis) {
        return (long) extent[2 * axis + 1] - extent[2 * axis] + 1;
    }

    /** A double, so that it cannot overflow. A flat grid has cells too. */
    double structuredCount(boolean ofCells) {
        double count = 1;
        for (int axis = 0; axis < 3; axis++) {
            count *= (double) (size(axis) <= 0 ? 0 : ofCells ? Math.max(1, size(axis) - 1) : size(axis));
        }
        return count;
    }

    GhostfitException error(String cause) {
        return GhostfitException.badInput(file + ": " + cause);
    }
}
