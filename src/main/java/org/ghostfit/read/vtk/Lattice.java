package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.MeshBuilder;

/**
 * A structured data set. Its pieces lie in one box of indices, and may overlap. Points and cells are numbered through
 * that box, with x running fastest, as VTK does when it reads them all.
 */
final class Lattice {
    private static final List<Shape> SHAPES = List.of(Shape.POINT, Shape.LINE, Shape.QUADRANGLE, Shape.HEXAHEDRON);

    private final DataSet kind;
    private final List<Piece> pieces;
    private final int[] low = new int[3];
    /** In points. */
    private final int[] size = new int[3];

    /** @param pieces none of them empty */
    Lattice(DataSet kind, List<Piece> pieces, long fileBytes, CellData data) {
        this.kind = kind;
        this.pieces = pieces;
        double points = 1;
        for (int axis = 0; axis < 3; axis++) {
            int at = 2 * axis;
            low[axis] =
                    pieces.stream().mapToInt(piece -> piece.extent[at]).min().orElseThrow();
            double length = 1.0
                    - low[axis]
                    + pieces.stream()
                            .mapToInt(piece -> piece.extent[at + 1])
                            .max()
                            .orElseThrow();
            size[axis] = (int) length;
            points *= length;
        }
        double overlapping = pieces.stream()
                .mapToDouble(piece -> piece.structuredCount(false))
                .sum();
        ImpliedCells.check(Math.max(points, overlapping), fileBytes, data);
        for (Piece piece : pieces) {
            check(piece);
        }
    }

    private void check(Piece piece) {
        piece.points = (int) piece.structuredCount(false);
        if (kind == DataSet.CURVILINEAR) {
            piece.requirePoints();
        }
        for (int axis = 0; axis < 3; axis++) {
            if (kind == DataSet.RECTILINEAR && piece.axes.get(axis).size() != piece.size(axis)) {
                throw piece.error("there are " + piece.axes.get(axis).size() + " coordinates along "
                        + (char) ('x' + axis) + ", but the grid has " + piece.size(axis));
            }
            if (piece.size(axis) == 1 && size[axis] > 1) {
                throw piece.error("a piece has a lower dimension than the whole grid");
            }
        }
    }

    /** Returns how many nodes there are. */
    int addPoints(MeshBuilder mesh) {
        double[] places = new double[3 * size[0] * size[1] * size[2]];
        int[] index = new int[3];
        for (Piece piece : pieces) {
            for (int point = 0; point < piece.points; point++) {
                int node = locate(piece, point, 0, index);
                for (int axis = 0; axis < 3; axis++) {
                    places[3 * node + axis] = coordinate(piece, point, index, axis);
                }
            }
        }
        mesh.addPoints(places, 3);
        return places.length / 3;
    }

    private double coordinate(Piece piece, int point, int[] index, int axis) {
        if (kind != DataSet.IMAGE) {
            return kind == DataSet.CURVILINEAR
                    ? piece.coordinates.getDouble(3 * point + axis)
                    : piece.axes.get(axis).getDouble(index[axis]);
        }
        double value = piece.origin[axis];
        for (int along = 0; along < 3; along++) {
            value +=
                    piece.direction[3 * axis + along] * piece.spacing[along] * (piece.extent[2 * along] + index[along]);
        }
        return value;
    }

    /**
     * Finds the index within its piece of a point or a cell, and returns the node there, or at the cell's first corner.
     *
     * @param fewer 1 for a cell, since there is one fewer of them along each axis
     */
    private int locate(Piece piece, int number, int fewer, int[] index) {
        int node = 0;
        for (int axis = 0, rest = number, stride = 1; axis < 3; stride *= size[axis++]) {
            int count = Math.max(1, (int) piece.size(axis) - fewer);
            index[axis] = rest % count;
            rest /= count;
            node += stride * (piece.extent[2 * axis] - low[axis] + index[axis]);
        }
        return node;
    }

    /** Adds each cell that a piece has as its own, with its values of the fields. */
    void addCells(MeshBuilder mesh, Map<String, DoubleArrayList> fields) {
        int[] pieceAt = Indices.filled(size[0] * size[1] * size[2], -1);
        int[] cellAt = new int[pieceAt.length];
        int[] index = new int[3];
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            int cells = (int) piece.structuredCount(true);
            for (int cell = piece.duplicates.nextClearBit(0);
                    cell < cells;
                    cell = piece.duplicates.nextClearBit(cell + 1)) {
                int node = locate(piece, cell, 1, index);
                pieceAt[node] = i;
                cellAt[node] = cell;
            }
        }
        int[] steps = cornerSteps();
        Shape shape = SHAPES.get(Integer.numberOfTrailingZeros(steps.length));
        int[] corners = new int[steps.length];
        int[] firstCorners = IntStream.range(0, pieceAt.length)
                .filter(node -> pieceAt[node] >= 0)
                .toArray();
        for (int node : firstCorners) {
            Arrays.setAll(corners, corner -> node + steps[corner]);
            mesh.add(shape, corners);
        }
        fields.forEach((name, values) -> {
            List<DoubleArrayList> own = pieces.stream()
                    .map(piece -> piece.valuesOf(name, (int) piece.structuredCount(true)))
                    .toList();
            for (int node : firstCorners) {
                values.add(own.get(pieceAt[node]).getDouble(cellAt[node]));
            }
        });
    }

    /** From a cell's first corner to each. An axis of one point adds no dimension. */
    private int[] cornerSteps() {
        int[] strides = {1, size[0], size[0] * size[1]};
        int[] spanned = IntStream.range(0, 3).filter(axis -> size[axis] > 1).toArray();
        int[] steps = new int[1 << spanned.length];
        for (int corner = 0; corner < steps.length; corner++) {
            int bits = corner ^ ((corner >> 1) & 1);
            for (int i = 0; i < spanned.length; i++) {
                steps[corner] += ((bits >> i) & 1) * strides[spanned[i]];
            }
        }
        return steps;
    }
}
