package org.ghostfit.read.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.VtkCell;

/** Hands the cells that one piece lists to the builder. */
final class ListedCells {
    private static final int EMPTY = 0;
    private static final int PENTAGONAL_PRISM = 15;
    private static final int HEXAGONAL_PRISM = 16;
    private static final int QUADRATIC_POLYGON = 36;
    private static final int POLYHEDRON = 42;
    private static final int LAGRANGE_CURVE = 68;
    private static final int LAGRANGE_TETRAHEDRON = 71;

    private final Piece piece;
    private final MeshBuilder mesh;
    private final int[] nodeOfPoint;
    private final Rows faceStreams;
    private final Rows faces;
    private final Rows facesOfCell;
    private final int[] corners = new int[Shape.HEXAHEDRON.corners()];
    private int cell;
    private long facePoints;

    private ListedCells(Piece piece, int[] nodeOfPoint, MeshBuilder mesh) {
        this.piece = piece;
        this.nodeOfPoint = nodeOfPoint;
        this.mesh = mesh;
        faceStreams = piece.faceStreams.take(piece::error);
        faces = piece.faces.take(piece::error);
        facesOfCell = piece.facesOfCell.take(piece::error);
    }

    /** Returns how many elements it has added: one for each cell, though a duplicate is only skipped. */
    static int add(Piece piece, int[] nodeOfPoint, MeshBuilder mesh) {
        if (piece.types.size() != piece.cells.count()) {
            throw piece.error("there are " + piece.cells.count() + " cells, but " + piece.types.size() + " cell types");
        }
        ListedCells cells = new ListedCells(piece, nodeOfPoint, mesh);
        cells.addAll(piece.cells, piece.types::getInt);
        for (int kind = 0; kind < Piece.POLYGONAL.size(); kind++) {
            int type = Piece.POLYGONAL.get(kind);
            cells.addAll(piece.polygonal.get(kind), row -> type);
        }
        return cells.cell;
    }

    private void addAll(CellList list, IntUnaryOperator types) {
        Rows rows = list.take(piece::error);
        for (int row = 0; row < rows.count(); row++, cell++) {
            int type = types.applyAsInt(row);
            VtkCell known = VtkCell.of(type, rows.size(row));
            if (type == EMPTY || piece.duplicates.get(cell)) {
                mesh.addSkipped();
            } else if (known == null) {
                addGeneral(type, rows.row(row));
            } else if (!known.fits(rows.size(row))) {
                throw misfit(rows.size(row), type);
            } else {
                // These two number their corners row by row, not around each square.
                boolean byRows = type == VtkCell.PIXEL || type == VtkCell.VOXEL;
                for (int corner = 0; corner < known.shape().corners(); corner++) {
                    corners[corner] =
                            node(rows.values()[rows.start()[row] + (byRows ? corner ^ ((corner >> 1) & 1) : corner)]);
                }
                mesh.add(known.shape(), corners);
                if (rows.size(row) > known.shape().corners()) {
                    addNodes(type, known, rows.row(row));
                }
            }
        }
    }

    /** The order of a Lagrange hexahedron's nodes depends on the file's version, and a Bezier cell's are not on it. */
    private void addNodes(int type, VtkCell known, int[] points) {
        if (known.nodes() == points.length || (type >= LAGRANGE_CURVE && type <= LAGRANGE_TETRAHEDRON)) {
            Arrays.setAll(points, i -> points[i] < nodeOfPoint.length ? nodeOfPoint[points[i]] : -1);
            mesh.details().nodes(NodeOrder.VTK, known.shape(), points);
        } else {
            mesh.details().passOverNodes(known.shape(), points.length);
        }
    }

    private void addGeneral(int type, int[] points) {
        int count = points.length;
        switch (type) {
            case VtkCell.POLYGON, QUADRATIC_POLYGON, VtkCell.STRIP -> {
                int[] outline = Arrays.copyOf(points, type == QUADRATIC_POLYGON ? count / 2 : count);
                if (type == VtkCell.STRIP) {
                    Arrays.setAll(outline, i -> points[2 * i < count ? 2 * i : 2 * (count - i) - 1]);
                }
                if (outline.length < 3) {
                    int number = cell;
                    mesh.addUnsupported(
                            2, () -> piece.error("cell " + number + " is a polygon of under three corners"));
                } else {
                    mesh.addPolygon(nodes(outline));
                }
            }
            case PENTAGONAL_PRISM, HEXAGONAL_PRISM -> {
                if (count != (type == PENTAGONAL_PRISM ? 10 : 12)) {
                    throw misfit(count, type);
                }
                mesh.addPolyhedron(prism(nodes(points)));
            }
            case POLYHEDRON -> mesh.addPolyhedron(polyhedron(points));
            default ->
                mesh.addUnsupported(
                        VtkCell.dimensionOf(type),
                        () -> piece.error("cell " + cell + " has VTK type " + type + " (" + VtkCell.nameOf(type)
                                + "), which is not supported; split such cells with: python3 -c \"import pyvista as p;"
                                + " p.read('FILE').cast_to_unstructured_grid().triangulate().save('new.vtu')\""));
        }
    }

    private static int[][] prism(int[] nodes) {
        int sides = nodes.length / 2;
        int[][] all = new int[sides + 2][];
        for (int i = 0; i < sides; i++) {
            int next = (i + 1) % sides;
            all[i] = new int[] {nodes[i], nodes[next], nodes[sides + next], nodes[sides + i]};
        }
        all[sides] = Arrays.copyOf(nodes, sides);
        all[sides + 1] = Arrays.copyOfRange(nodes, sides, nodes.length);
        return all;
    }

    /** A legacy file has the stream of faces in place of the cell's points. */
    private int[][] polyhedron(int[] points) {
        if (cell < facesOfCell.count()) {
            return Arrays.stream(facesOfCell.row(cell)).mapToObj(this::face).toArray(int[][]::new);
        }
        int[] stream = cell < faceStreams.count() ? faceStreams.row(cell) : points;
        List<int[]> all = new ArrayList<>();
        int at = 1;
        for (; at < stream.length && stream[at] < stream.length - at; at += stream[at] + 1) {
            all.add(nodes(Arrays.copyOfRange(stream, at + 1, at + 1 + stream[at])));
        }
        if (at != stream.length || all.size() != stream[0]) {
            throw piece.error("cell " + cell + " is a polyhedron, but its list of faces is missing or damaged");
        }
        return all.toArray(int[][]::new);
    }

    private int[] face(int number) {
        if (number >= faces.count()) {
            throw piece.error("cell " + cell + " uses face " + number + ", but there are " + faces.count());
        }
        facePoints += faces.size(number);
        if (facePoints > 2L * faces.start()[faces.count()]) {
            throw piece.error("the polyhedra use a face more than twice");
        }
        return nodes(faces.row(number));
    }

    private int[] nodes(int[] points) {
        return Arrays.stream(points).map(this::node).toArray();
    }

    private int node(int point) {
        if (point >= nodeOfPoint.length) {
            throw piece.error("cell " + cell + " uses point " + point + ", but there are " + nodeOfPoint.length);
        }
        return nodeOfPoint[point];
    }

    private GhostfitException misfit(int nodes, int type) {
        return piece.error("cell " + cell + " has " + nodes + " nodes, which does not fit its VTK type " + type);
    }
}
