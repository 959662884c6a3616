package org.ghostfit.read.vtk;

import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** Reads a VTK XML unstructured grid of one piece. Arrays that play no role are never decoded. */
public final class VtuReader {
    private static final long ANY_COUNT = -1;

    /** An array that is needed, with the number of values that the piece implies. */
    private record Array(String name, NumberType type, long count, VtkGrid.Sink sink, long line) {}

    private record Appended(long offset, Array array) {}

    private final TextInput in;
    private final CellData data;
    private final VtkGrid grid;
    private final VtuMarkup xml;
    private final List<Appended> appended = new ArrayList<>();
    /** Of all appended arrays, needed or not: each ends where the next starts. */
    private final TreeSet<Long> offsets = new TreeSet<>();

    private final Set<String> seen = new HashSet<>();
    private int points;
    private int cells = -1;

    public VtuReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        grid = new VtkGrid(in, data);
        xml = new VtuMarkup(in);
    }

    public Input read() {
        VtuEncoding encoding = root();
        String parent = "";
        while (xml.nextTag()) {
            switch (xml.name()) {
                case "Points", "Cells", "CellData" -> parent = xml.isStart() ? xml.name() : "";
                case "Piece" -> piece();
                case "DataArray", "Array" -> array(parent, encoding);
                case VtuMarkup.APPENDED -> appended(encoding);
                default -> {}
            }
        }
        if (!appended.isEmpty()) {
            throw in.error("arrays refer to appended data, but the file has none");
        }
        return grid.build("vtu", in);
    }

    private VtuEncoding root() {
        if (!xml.nextTag() || !xml.name().equals("VTKFile")) {
            throw xml.error("the only XML format that ghostfit reads is VTU, which starts with VTKFile");
        }
        String type = xml.attribute("type", "");
        if (!type.equalsIgnoreCase("UnstructuredGrid")) {
            throw xml.error("the VTK file type " + TextInput.quoted(type)
                    + " is not supported; save it as one UnstructuredGrid (.vtu)");
        }
        boolean big = xml.attribute("byte_order", "").equalsIgnoreCase("BigEndian");
        return new VtuEncoding(
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                NumberType.named(xml.attribute("header_type", "UInt32"), in),
                xml.attribute("compressor", ""));
    }

    private void piece() {
        if (!xml.isStart()) {
            return;
        }
        if (cells >= 0) {
            throw xml.error("several pieces are not supported, since they share no nodes; merge them into one");
        }
        points = (int) xml.number("NumberOfPoints", "", Input.MOST_CELLS);
        cells = (int) xml.number("NumberOfCells", "", Input.MOST_CELLS);
        grid.expectPoints(points);
    }

    private void array(String parent, VtuEncoding encoding) {
        if (!xml.isStart()) {
            return;
        }
        String format = xml.attribute("format", "ascii").toLowerCase(Locale.ROOT);
        long offset = format.equals("appended") ? xml.number("offset", "", Long.MAX_VALUE) : -1;
        offsets.add(offset);
        needed(parent).ifPresent(array -> {
            switch (format) {
                case "appended" -> appended.add(new Appended(offset, array));
                case "binary" -> binary(array, VtuEncoding.fromBase64(xml.text()), encoding);
                case "ascii" -> text(array);
                default -> throw xml.error("the array format " + TextInput.quoted(format) + " is not supported");
            }
        });
    }

    private Optional<Array> needed(String parent) {
        String name = parent.equals("Points") ? "points" : xml.attribute("Name", "");
        String role = parent.equals("Cells") ? name.toLowerCase(Locale.ROOT) : parent;
        boolean isField = parent.equals("CellData") && data.wants(name);
        if (!isField && !List.of("Points", "connectivity", "offsets", "types").contains(role)) {
            return Optional.empty();
        }
        if (cells < 0 || !seen.add(parent + "/" + name)) {
            throw xml.error("the array " + TextInput.quoted(name) + " must come once, inside a Piece");
        }
        TextInput here = in.embedded(InputStream.nullInputStream(), xml.line());
        NumberType type = NumberType.named(xml.attribute("type", ""), here);
        VtkGrid.Sink sink =
                switch (role) {
                    case "Points" -> grid.points();
                    case "connectivity" -> grid.connectivity();
                    case "offsets" -> grid.ends();
                    case "types" -> grid.types();
                    default -> grid.field(name, xml.number("NumberOfComponents", "1", Input.MOST_CELLS), type, here);
                };
        long count = role.equals("Points") ? 3L * points : role.equals("connectivity") ? ANY_COUNT : cells;
        return Optional.of(new Array(name, type, count, sink, xml.line()));
    }

    private void text(Array array) {
        TextInput text = in.embedded(xml.text(), array.line());
        long count = 0;
        for (; text.more(); count++) {
            array.sink().read("a value of an array", text);
        }
        check(array, count);
    }

    private void binary(Array array, InputStream bytes, VtuEncoding encoding) {
        encoding.read(
                in.embedded(bytes, array.line()),
                array.type(),
                array.sink(),
                count -> check(array, count),
                fileBytes());
    }

    /** A pipe has no length, so it is known only by what came through it. */
    private long fileBytes() {
        return in.file().toFile().isFile() ? in.file().toFile().length() : in.position();
    }

    private void check(Array array, long count) {
        if (array.count() != ANY_COUNT && array.count() != count) {
            throw in.errorAt(
                    array.line(),
                    "the array " + TextInput.quoted(array.name()) + " has " + count + " values, but the piece needs "
                            + array.count());
        }
    }

    private void appended(VtuEncoding encoding) {
        if (!xml.isStart() || appended.isEmpty()) {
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
            binary(next.array(), raw ? bytes : VtuEncoding.fromBase64(bytes), encoding);
        }
        appended.clear();
    }
}
