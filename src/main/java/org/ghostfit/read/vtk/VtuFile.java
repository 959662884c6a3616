package org.ghostfit.read.vtk;

import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ghostfit.read.common.CellData;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** One VTK XML file, whose pieces it hands to the grid. Arrays that play no role are never decoded. */
final class VtuFile {
    private static final Set<String> SECTIONS =
            Set.of("Points", "Coordinates", "Cells", "Verts", "Lines", "Polys", "Strips", "CellData");

    /** An array that is needed, with the number of values that the piece implies. */
    private record Array(String name, NumberType type, long count, Sink sink, long line) {}

    private record Appended(long offset, Array array) {}

    private final TextInput in;
    private final CellData data;
    private final VtkGrid grid;
    private final VtuMarkup xml;
    private final List<Appended> appended = new ArrayList<>();
    /** Of all appended arrays, needed or not: each ends where the next starts. */
    private final TreeSet<Long> offsets = new TreeSet<>();

    private final List<String> sources = new ArrayList<>();
    private final DataSet kind;
    private final boolean parallel;
    private final VtuEncoding encoding;
    /** Holds the origin, spacing and direction that an image gives for all its pieces. */
    private final Piece image;

    private @Nullable VtuPiece piece;

    /** Reads the root element. */
    VtuFile(TextInput in, CellData data, VtkGrid grid) {
        this.in = in;
        this.data = data;
        this.grid = grid;
        xml = new VtuMarkup(in);
        image = new Piece(in.file());
        if (!xml.nextTag() || !xml.name().equals("VTKFile")) {
            throw xml.error("the only XML formats that ghostfit reads start with VTKFile or Xdmf; try converting it"
                    + " with: meshio convert FILE new.vtu");
        }
        String type = xml.attribute("type", "");
        parallel = type.startsWith("P") && DataSet.named(type).isEmpty();
        kind = DataSet.named(type.substring(parallel ? 1 : 0)).orElseThrow(() -> xml.error(DataSet.refusal(type)));
        boolean big = xml.attribute("byte_order", "").equalsIgnoreCase("BigEndian");
        encoding = new VtuEncoding(
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                NumberType.named(xml.attribute("header_type", "UInt32"), in),
                xml.attribute("compressor", ""));
    }

    DataSet kind() {
        return kind;
    }

    boolean isParallel() {
        return parallel;
    }

    /** The files that a parallel one names as its pieces. */
    List<String> sources() {
        return sources;
    }

    void read() {
        String parent = "";
        while (xml.nextTag()) {
            if (SECTIONS.contains(xml.name())) {
                parent = xml.isStart() ? xml.name() : "";
            } else if (xml.isStart()) {
                switch (xml.name()) {
                    case "ImageData" -> image();
                    case "Piece" -> piece();
                    case "DataArray", "Array" -> array(parent);
                    case VtuMarkup.APPENDED -> {
                        appended();
                        requireEnd();
                    }
                    default -> {}
                }
            }
        }
        if (!appended.isEmpty()) {
            throw in.error("arrays refer to appended data, but the file has none");
        }
    }

    private void image() {
        image.origin = xml.numbers("Origin", "0 0 0", 3);
        image.spacing = xml.numbers("Spacing", "1 1 1", 3);
        image.direction = xml.numbers("Direction", "1 0 0 0 1 0 0 0 1", 9);
    }

    private void piece() {
        if (parallel) {
            // VTK leaves out the source of an empty piece.
            Optional.of(xml.attribute("Source", ""))
                    .filter(name -> !name.isEmpty())
                    .ifPresent(sources::add);
            return;
        }
        Piece arrays = grid.newPiece(in.file());
        arrays.origin = image.origin;
        arrays.spacing = image.spacing;
        arrays.direction = image.direction;
        piece = new VtuPiece(xml, kind, arrays, data);
    }

    private void array(String parent) {
        String format = xml.attribute("format", "ascii").toLowerCase(Locale.ROOT);
        long offset = format.equals("appended") ? xml.number("offset", "", Long.MAX_VALUE) : -1;
        offsets.add(offset);
        if (parent.isEmpty() || parallel) {
            return;
        }
        if (piece == null) {
            throw xml.error("the arrays of " + parent + " must be inside a Piece");
        }
        TextInput here = in.embedded(InputStream.nullInputStream(), xml.line());
        piece.target(parent, here).ifPresent(target -> {
            NumberType type = NumberType.named(xml.attribute("type", ""), here);
            Array array = new Array(xml.attribute("Name", parent), type, target.count(), target.sink(), xml.line());
            switch (format) {
                case "appended" -> appended.add(new Appended(offset, array));
                case "binary" -> binary(array, VtuEncoding.fromBase64(xml.text()));
                case "ascii" -> text(array);
                default -> throw xml.error("the array format " + TextInput.quoted(format) + " is not supported");
            }
        });
    }

    private void text(Array array) {
        TextInput text = in.embedded(xml.text(), array.line());
        long count = 0;
        for (; text.more(); count++) {
            array.sink().read("a value of an array", text);
        }
        check(array, count);
    }

    private void binary(Array array, InputStream bytes) {
        encoding.read(
                in.embedded(bytes, array.line()),
                array.type(),
                array.sink(),
                count -> check(array, count),
                fileBytes());
    }

    /** A pipe has no length, so it is known only by what came through it. */
    long fileBytes() {
        return in.file().toFile().isFile() ? in.file().toFile().length() : in.position();
    }

    private void check(Array array, long count) {
        if (array.count() != VtuPiece.ANY_COUNT && array.count() != count) {
            throw in.errorAt(
                    array.line(),
                    "the array " + TextInput.quoted(array.name()) + " has " + count + " values, but the piece needs "
                            + array.count());
        }
    }

    /** The XML parser sees nothing behind appended data, and a file may be cut in an array that is not needed. */
    private void requireEnd() {
        if (!in.ending().contains("</VTKFile")) {
            throw in.fileError("the file ends without </VTKFile>; is it cut short?");
        }
    }

    private void appended() {
        if (appended.isEmpty()) {
            return;
        }
        boolean raw = xml.attribute("encoding", "base64").equalsIgnoreCase("raw");
        if (!in.more() || !in.accept('_')) {
            throw xml.error("the appended data does not start with '_'");
        }
        long first = in.position();
        appended.sort(Comparator.comparingLong(Appended::offset));
        for (Appended next : appended) {
            long gap = next.offset() - (in.position() - first);
            if (gap < 0) {
                throw in.errorAt(next.array().line(), "the array's offset lies inside another array");
            }
            in.skipBytes(gap, "an appended array");
            long end = Objects.requireNonNullElse(offsets.higher(next.offset()), Long.MAX_VALUE);
            InputStream bytes = in.bytes(end - next.offset());
            binary(next.array(), raw ? bytes : VtuEncoding.fromBase64(bytes));
        }
        appended.clear();
    }
}
