package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Makes one mesh of the pieces of a data set, without the cells that are marked as duplicates. */
final class VtkGrid {
    private final TextInput in;
    private final CellData data;
    private final List<Piece> pieces = new ArrayList<>();

    VtkGrid(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
    }

    Piece newPiece(Path file) {
        Piece piece = new Piece(file);
        pieces.add(piece);
        return piece;
    }

    /** @param fileBytes of all files that were read */
    Input build(String format, DataSet kind, long fileBytes) {
        if (kind.isStructured()) {
            pieces.removeIf(piece -> piece.extent.length == 0 || piece.structuredCount(false) == 0);
        }
        if (pieces.isEmpty()) {
            throw in.error("the file ends without any cell");
        }
        MeshBuilder mesh = new MeshBuilder(in, data);
        Map<String, DoubleArrayList> fields = new HashMap<>();
        for (Piece piece : pieces) {
            piece.fieldNames().forEach(name -> fields.computeIfAbsent(name, unused -> data.start(name, 1)));
        }
        int nodes;
        if (kind.isStructured()) {
            Lattice lattice = new Lattice(kind, pieces, fileBytes, data);
            nodes = lattice.addPoints(mesh);
            lattice.addCells(mesh, fields);
        } else {
            Rows nodesOfPiece = Seams.addNodes(pieces, mesh);
            nodes = nodesOfPiece.columns();
            for (int i = 0; i < pieces.size(); i++) {
                Piece piece = pieces.get(i);
                mesh.startPiece();
                int cells = ListedCells.add(piece, nodesOfPiece.row(i), mesh);
                fields.forEach((name, values) -> values.addAll(piece.valuesOf(name, cells)));
            }
        }
        long duplicates = pieces.stream()
                .mapToLong(piece -> piece.duplicates.cardinality())
                .sum();
        if (duplicates > 0) {
            data.warn("cells that are marked as ghosts are left out, and get no part: " + duplicates + " of them");
        }
        pieces.clear();
        return mesh.build(format, nodes);
    }
}
