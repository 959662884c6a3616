package org.ghostfit.read.vtk;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** One element Piece of an XML file: it says what becomes of each array within it, and how long that must be. */
final class VtuPiece {
    static final long ANY_COUNT = -1;
    /** In the order of {@link Piece#POLYGONAL}. */
    static final List<String> POLYGONAL = List.of("Verts", "Lines", "Polys", "Strips");

    record Target(long count, Sink sink) {}

    private final VtuMarkup xml;
    private final CellData data;
    private final Piece piece;
    private final long[] polygonal = new long[POLYGONAL.size()];
    private final Set<String> seen = new HashSet<>();
    private final long cells;
    private int axes;

    /** @param xml at the start of the element */
    VtuPiece(VtuMarkup xml, DataSet kind, Piece piece, CellData data) {
        this.xml = xml;
        this.piece = piece;
        this.data = data;
        if (kind.isStructured()) {
            piece.extent = Arrays.stream(xml.numbers("Extent", "", 6))
                    .mapToInt(value -> (int) value)
                    .toArray();
            piece.points = (int) Math.min(Input.MOST_CELLS, piece.structuredCount(false));
            cells = (long) piece.structuredCount(true);
            return;
        }
        piece.points = (int) xml.number("NumberOfPoints", "", Input.MOST_CELLS);
        if (kind == DataSet.POLYGONAL) {
            Arrays.setAll(polygonal, i -> xml.number("NumberOf" + POLYGONAL.get(i), "0", Input.MOST_CELLS));
            cells = Arrays.stream(polygonal).sum();
        } else {
            cells = xml.number("NumberOfCells", "", Input.MOST_CELLS);
        }
        // Ranks without cells write pieces whose arrays are empty, missing or without a type.
        piece.points = cells == 0 ? 0 : piece.points;
    }

    /**
     * For the array at which the markup stands; empty if it plays no role.
     *
     * @param here places an error at the array
     */
    Optional<Target> target(String parent, TextInput here) {
        String name = parent.equals("Points") ? "points" : xml.attribute("Name", "");
        Optional<Target> target = cells == 0 ? Optional.empty() : Optional.ofNullable(find(parent, name, here));
        if (target.isPresent() && !parent.equals("Coordinates") && !seen.add(parent + "/" + name)) {
            throw xml.error("the array " + TextInput.quoted(name) + " must come once in a Piece");
        }
        return target;
    }

    private @Nullable Target find(String parent, String name, TextInput here) {
        int kind = POLYGONAL.indexOf(parent);
        if (kind >= 0) {
            return polygonal[kind] == 0 ? null : ofList(name, piece.polygonal.get(kind), polygonal[kind]);
        }
        return switch (parent) {
            case "Points" -> new Target(3L * piece.points, Sink.ofCoordinates(piece.coordinates));
            case "Coordinates" -> axes < 3 ? new Target(ANY_COUNT, Sink.ofCoordinates(piece.axes.get(axes++))) : null;
            case "Cells" -> ofCells(name);
            case "CellData" -> ofCellData(name, here);
            default -> null;
        };
    }

    private @Nullable Target ofCells(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "types" -> new Target(cells, Sink.ofWholes("a cell type", 0, 255, piece.types));
            case "faces" -> new Target(ANY_COUNT, piece.faceStreams.values(Integer.MAX_VALUE));
            case "faceoffsets" -> new Target(cells, piece.faceStreams.endsOrNone());
            case "face_connectivity" -> new Target(ANY_COUNT, piece.faces.values(piece.points - 1));
            case "face_offsets" -> new Target(ANY_COUNT, piece.faces.ends());
            case "polyhedron_to_faces" -> new Target(ANY_COUNT, piece.facesOfCell.values(Integer.MAX_VALUE));
            case "polyhedron_offsets" -> new Target(cells, piece.facesOfCell.ends());
            default -> ofList(name, piece.cells, cells);
        };
    }

    private @Nullable Target ofList(String name, CellList list, long count) {
        if (name.equalsIgnoreCase("connectivity")) {
            return new Target(ANY_COUNT, list.values(piece.points - 1));
        }
        return name.equalsIgnoreCase("offsets") ? new Target(count, list.ends()) : null;
    }

    private @Nullable Target ofCellData(String name, TextInput here) {
        if (Piece.marksGhosts(name)) {
            return new Target(cells, piece.ghosts(name));
        }
        if (!data.wants(name)) {
            return null;
        }
        long components = xml.number("NumberOfComponents", "1", Input.MOST_CELLS);
        return new Target(
                cells, piece.field(name, components, NumberType.named(xml.attribute("type", ""), here), here));
    }
}
