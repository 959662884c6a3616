package org.ghostfit.read.vtk;

import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.VtkCell;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** Reads a legacy VTK file of any version, as text or binary: an unstructured grid, or polygonal data. */
public final class VtkReader {
    private static final VtkGrid.Sink SKIP = (value, in) -> {};

    private final TextInput in;
    private final CellData data;
    private final VtkGrid grid;
    private boolean binary;
    /** How many points or cells the attributes now describe. */
    private int tuples;

    private boolean ofCells;
    private int lastPolygonalType;

    public VtkReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        grid = new VtkGrid(in, data);
        in.order(ByteOrder.BIG_ENDIAN);
    }

    public Input read() {
        header();
        while (in.more()) {
            String keyword = in.keyword("a section");
            if (keyword.endsWith("_data") && data.names().isEmpty() && grid.isComplete()) {
                break;
            }
            section(keyword);
        }
        return grid.build("vtk", in);
    }

    private void header() {
        in.nextLine();
        // The title is free text, and some writers leave its line out.
        String title = in.restOfLine().toLowerCase(Locale.ROOT);
        String encoding = in.more() && in.startsWith("dataset") ? title : in.keyword("ASCII or BINARY");
        binary = encoding.equals("binary");
        if ((!binary && !encoding.equals("ascii")) || !in.keyword("DATASET").equals("dataset")) {
            throw in.error("expected ASCII or BINARY after the title, and then DATASET");
        }
        String kind = in.word("the kind of data set").toUpperCase(Locale.ROOT);
        if (!kind.equals("UNSTRUCTURED_GRID") && !kind.equals("POLYDATA")) {
            throw in.error("the VTK data set " + TextInput.quoted(kind)
                    + " is not supported; save it as an UNSTRUCTURED_GRID");
        }
    }

    private void section(String keyword) {
        switch (keyword) {
            case "points" -> {
                int points = count("the number of points");
                grid.expectPoints(points);
                array(3L * points, type(), "a coordinate", grid.points());
            }
            case "cells" -> cells();
            case "cell_types" -> array(count("the number of cells"), NumberType.INT32, "a cell type", grid.types());
            case "vertices" -> polygonal(VtkCell.POLY_VERTEX);
            case "lines" -> polygonal(VtkCell.POLY_LINE);
            case "polygons" -> polygonal(VtkCell.POLYGON);
            case "triangle_strips" -> polygonal(VtkCell.STRIP);
            case "point_data", "cell_data" -> {
                tuples = count("the number of values");
                ofCells = keyword.equals("cell_data");
            }
            case "field" -> field();
            case "metadata" -> skipMetadata();
            default -> attribute(keyword);
        }
    }

    private void cells() {
        int count = count("the number of cells");
        int size = in.numberOnLine("the size of the cell list", 0, Integer.MAX_VALUE);
        in.nextLine();
        int before = grid.listed();
        VtkGrid.Sink ends = grid.ends();
        VtkGrid.Sink nodes = grid.connectivity();
        if ((binary || in.more()) && in.startsWith("offsets")) {
            in.word("OFFSETS");
            NumberType type = type();
            in.nextLine();
            if (count > 0) {
                in.whole(value(type, "an offset"), "the first offset", 0, 0);
            }
            values(count - 1L, type, "an offset", (value, at) -> ends.accept(before + value, at));
            skipAnyMetadata();
            if (!in.keyword("CONNECTIVITY").equals("connectivity")) {
                throw in.error("expected CONNECTIVITY after " + count + " offsets; is the count wrong?");
            }
            array(size, type(), "a node of a cell", nodes);
            return;
        }
        for (int cell = 0; cell < count; cell++) {
            String what = "a cell's number of nodes";
            values(in.whole(value(NumberType.INT32, what), what, 0, size), NumberType.INT32, "a node", nodes);
            ends.accept(grid.listed(), in);
        }
        long found = (long) grid.listed() - before + count;
        if (found != size) {
            throw in.error("the cell list should have " + size + " numbers, but its " + count + " cells have " + found);
        }
    }

    /** VTK numbers such cells by kind, whatever the file's order, so only that order keeps the cell data in step. */
    private void polygonal(int type) {
        int rank = type == VtkCell.STRIP ? VtkCell.POLYGON + 1 : type;
        if (rank <= lastPolygonalType) {
            throw in.error("the sections must come in the order VERTICES, LINES, POLYGONS, TRIANGLE_STRIPS");
        }
        lastPolygonalType = rank;
        int before = grid.cells();
        cells();
        VtkGrid.Sink types = grid.types();
        for (int cell = before; cell < grid.cells(); cell++) {
            types.accept(type, in);
        }
    }

    private void attribute(String keyword) {
        int components =
                switch (keyword) {
                    case "scalars", "global_ids", "pedigree_ids", "edge_flags" -> 1;
                    case "vectors", "normals" -> 3;
                    case "tensors6" -> 6;
                    case "tensors" -> 9;
                    case "texture_coordinates", "color_scalars", "lookup_table" -> 0;
                    default ->
                        throw in.error("expected a section such as CELLS, but found " + TextInput.quoted(keyword)
                                + "; is a count wrong?");
                };
        String name = in.word("the array's name");
        components = components == 0 ? count("the array's size") : components;
        if (keyword.equals("lookup_table") || keyword.equals("color_scalars")) {
            array(
                    (long) components * (keyword.equals("lookup_table") ? 4 : tuples),
                    NumberType.UINT8,
                    "a colour",
                    SKIP);
            return;
        }
        String type = in.keyword("the data type");
        if (keyword.equals("scalars") && in.moreOnLine()) {
            components = count("the number of components");
        }
        in.nextLine();
        if (keyword.equals("scalars") && (binary || in.more()) && in.startsWith("lookup_table")) {
            in.nextLine();
        }
        named(name, components, tuples, type);
    }

    private void field() {
        in.word("the field's name");
        for (int left = count("the number of arrays"); left > 0; left--) {
            String name = in.word("an array's name");
            if (!name.equals("NULL_ARRAY")) {
                int components = count("the number of components");
                int count = count("the number of values");
                String type = in.keyword("the data type");
                in.nextLine();
                named(name, components, count, type);
                skipAnyMetadata();
            }
        }
    }

    private void named(String encodedName, int components, int count, String type) {
        String name = decoded(encodedName);
        long values = (long) components * count;
        if (type.endsWith("string")) {
            skipStrings(values);
        } else if (type.equals("bit")) {
            values(binary ? (values + 7) / Byte.SIZE : values, NumberType.UINT8, "a bit", SKIP);
        } else {
            NumberType number = NumberType.named(type, in);
            boolean wanted = ofCells && data.wants(name);
            values(values, number, "a value of an array", wanted ? grid.field(name, components, number, in) : SKIP);
        }
    }

    /** VTK escapes blanks and other bytes in names as a URL does. */
    private static String decoded(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return name;
        }
    }

    /** In binary, the top two bits of a string's length say whether that length takes 8, 4, 2 or 1 bytes. */
    private void skipStrings(long count) {
        for (long left = count; left > 0; left--) {
            if (in.peek() == TextInput.END) {
                throw in.error("the file ends before a string; is it cut short?");
            }
            if (binary) {
                int bytes = Long.BYTES >> (in.peek() >> 6);
                in.skipBytes(in.binary(bytes, "a string") & ((1L << (Byte.SIZE * bytes - 2)) - 1), "a string");
            } else {
                in.nextLine();
            }
        }
    }

    private void skipAnyMetadata() {
        if (in.more() && in.startsWith("metadata") && in.wordsOnLine() == 1) {
            skipMetadata();
        }
    }

    /** It ends with a blank line. */
    private void skipMetadata() {
        do {
            in.nextLine();
        } while (in.moreOnLine() || (in.more() && in.startsWith("INFORMATION ")));
    }

    /** The values start on the next line. */
    private void array(long count, NumberType type, String what, VtkGrid.Sink sink) {
        if (binary) {
            in.nextLine();
        }
        values(count, type, what, sink);
    }

    private void values(long count, NumberType type, String what, VtkGrid.Sink sink) {
        for (long left = count; left > 0; left--) {
            if (binary) {
                sink.accept(type.binary(what, in), in);
            } else {
                sink.read(what, in);
            }
        }
    }

    private double value(NumberType type, String what) {
        return binary ? type.binary(what, in) : Decimals.exactly(what, in);
    }

    private NumberType type() {
        return NumberType.named(in.word("the data type"), in);
    }

    private int count(String what) {
        return in.number(what, 0, Input.MOST_CELLS);
    }
}
