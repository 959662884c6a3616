package org.ghostfit.read.vtk;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** Reads a legacy VTK file of any version and any kind of mesh, as text or binary. */
public final class VtkReader {
    private final TextInput in;
    private final CellData data;
    private final VtkGrid grid;
    private final Piece piece;
    private final DataSet kind;
    private final LegacyArrays arrays;

    /** Reads the header. */
    public VtkReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        grid = new VtkGrid(in, data);
        piece = grid.newPiece(in.file());
        in.order(ByteOrder.BIG_ENDIAN);
        arrays = new LegacyArrays(in, isBinary(in), piece, data);
        String name = in.word("the kind of data set");
        kind = DataSet.named(name).orElseThrow(() -> in.error(DataSet.refusal(name)));
    }

    public Input read() {
        while (in.more()) {
            String keyword = in.keyword("a section");
            if (keyword.endsWith("_data") && data.names().isEmpty() && isComplete()) {
                findGhosts(keyword);
                break;
            }
            section(keyword);
        }
        return grid.build(
                "vtk", kind, Math.max(in.position(), in.file().toFile().length()));
    }

    private boolean isComplete() {
        return switch (kind) {
            case UNSTRUCTURED -> !piece.coordinates.isEmpty() && !piece.types.isEmpty() && piece.cells.count() > 0;
            case POLYGONAL ->
                !piece.coordinates.isEmpty() && piece.polygonal.stream().anyMatch(list -> list.count() > 0);
            case CURVILINEAR -> !piece.coordinates.isEmpty() && piece.extent.length > 0;
            case RECTILINEAR -> piece.axes.stream().noneMatch(List::isEmpty) && piece.extent.length > 0;
            case IMAGE -> piece.extent.length > 0;
        };
    }

    /** Only the marks of ghosts matter in the rest of the file, so a fault in other data does not stop the run. */
    private void findGhosts(String first) {
        try {
            for (section(first); in.more() && !arrays.hasPassedCellData(); ) {
                section(in.keyword("a section"));
            }
        } catch (GhostfitException e) {
            if (!piece.duplicates.isEmpty()) {
                throw e;
            }
            data.warn("the data after the cells is not read to its end, so any marks of ghosts there are missed: "
                    + String.valueOf(e.getMessage()).replace(in.file() + ", ", ""));
        }
    }

    private static boolean isBinary(TextInput in) {
        in.nextLine();
        // The title is free text, and some writers leave its line out.
        String title = in.restOfLine().toLowerCase(Locale.ROOT);
        String encoding = in.more() && in.startsWith("dataset") ? title : in.keyword("ASCII or BINARY");
        boolean binary = encoding.equals("binary");
        if ((!binary && !encoding.equals("ascii")) || !in.keyword("DATASET").equals("dataset")) {
            throw in.error("expected ASCII or BINARY after the title, and then DATASET");
        }
        return binary;
    }

    private void section(String keyword) {
        switch (keyword) {
            case "points" -> {
                piece.points = arrays.count("the number of points");
                arrays.array(piece.points, 3, arrays.type(), "a coordinate", Sink.ofCoordinates(piece.coordinates));
            }
            // The list of a polyhedron holds counts too, so its nodes are checked once the types are known.
            case "cells" -> cells(piece.cells, Integer.MAX_VALUE);
            case "cell_types" ->
                arrays.array(
                        arrays.count("the number of cells"),
                        1,
                        NumberType.INT32,
                        "a cell type",
                        Sink.ofWholes("a cell type", 0, 255, piece.types));
            case "vertices", "lines", "polygons", "triangle_strips" ->
                cells(piece.polygonal.get("vlpt".indexOf(keyword.charAt(0))), piece.points - 1);
            case "dimensions" -> {
                piece.extent = new int[6];
                for (int axis = 0; axis < 3; axis++) {
                    piece.extent[2 * axis + 1] = arrays.count("the points along an axis") - 1;
                }
            }
            case "extent" -> {
                piece.extent = new int[6];
                Arrays.setAll(piece.extent, i -> in.number("an extent", Integer.MIN_VALUE, Integer.MAX_VALUE));
            }
            case "origin" -> Arrays.setAll(piece.origin, i -> in.coordinate());
            case "spacing", "aspect_ratio" -> Arrays.setAll(piece.spacing, i -> in.coordinate());
            case "direction" -> Arrays.setAll(piece.direction, i -> in.coordinate());
            case "x_coordinates", "y_coordinates", "z_coordinates" ->
                arrays.array(
                        arrays.count("the number of coordinates"),
                        1,
                        arrays.type(),
                        "a coordinate",
                        Sink.ofCoordinates(piece.axes.get(keyword.charAt(0) - 'x')));
            default -> arrays.section(keyword);
        }
    }

    private void cells(CellList list, int mostNode) {
        int count = arrays.count("the number of cells");
        int size = in.numberOnLine("the size of the cell list", 0, Integer.MAX_VALUE);
        in.nextLine();
        int before = list.listed();
        Sink ends = list.ends();
        Sink nodes = list.values(mostNode);
        if (arrays.comesNext("offsets")) {
            in.word("OFFSETS");
            NumberType type = arrays.type();
            in.nextLine();
            if (count > 0) {
                in.whole(arrays.value(type, "an offset"), "the first offset", 0, 0);
            }
            arrays.values(count - 1L, type, "an offset", (value, at) -> ends.accept(before + value, at));
            arrays.skipAnyMetadata(1);
            if (!in.keyword("CONNECTIVITY").equals("connectivity")) {
                throw in.error("expected CONNECTIVITY after " + count + " offsets; is the count wrong?");
            }
            arrays.array(size, 1, arrays.type(), "a node of a cell", nodes);
            return;
        }
        for (int cell = 0; cell < count; cell++) {
            String what = "a cell's number of nodes";
            arrays.values(
                    in.whole(arrays.value(NumberType.INT32, what), what, 0, size), NumberType.INT32, "a node", nodes);
            ends.accept(list.listed(), in);
        }
        long found = (long) list.listed() - before + count;
        if (found != size) {
            throw in.error("the cell list should have " + size + " numbers, but its " + count + " cells have " + found);
        }
    }
}
