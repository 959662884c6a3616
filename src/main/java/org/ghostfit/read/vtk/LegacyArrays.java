package org.ghostfit.read.vtk;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** The arrays of a legacy file, as text or binary, and its sections of data on points and cells. */
final class LegacyArrays {
    private static final Sink SKIP = new Sink() {
        @Override
        public void accept(double value, TextInput in) {}

        @Override
        public void read(String what, TextInput in) {
            in.coordinate();
        }
    };

    private final TextInput in;
    private final boolean binary;
    private final Piece piece;
    private final CellData data;
    /** How many points or cells the attributes now describe. */
    private int tuples;

    private boolean ofCells;
    private boolean hadCellData;

    LegacyArrays(TextInput in, boolean binary, Piece piece, CellData data) {
        this.in = in;
        this.binary = binary;
        this.piece = piece;
        this.data = data;
    }

    boolean hasPassedCellData() {
        return hadCellData && !ofCells;
    }

    /** Any section that does not give the mesh. */
    void section(String keyword) {
        switch (keyword) {
            case "point_data", "cell_data" -> {
                tuples = count("the number of values");
                ofCells = keyword.equals("cell_data");
                hadCellData |= ofCells;
            }
            case "field" -> field();
            case "metadata" -> skipMetadata(0);
            case "blanking" -> array(count("the number of points"), 1, type(), "a mark", SKIP);
            default -> attribute(keyword);
        }
    }

    /** Whether a word comes next. In a binary file it would start at once, since data may look like blanks. */
    boolean comesNext(String word) {
        return (binary || in.more()) && in.startsWith(word);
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
            array(keyword.equals("lookup_table") ? 4 : tuples, components, NumberType.UINT8, "a colour", SKIP);
            return;
        }
        String type = in.keyword("the data type");
        if (keyword.equals("scalars") && in.moreOnLine()) {
            components = count("the number of components");
        }
        in.nextLine();
        if (keyword.equals("scalars") && comesNext("lookup_table")) {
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
            Sink sink = SKIP;
            if (ofCells && Piece.marksGhosts(name)) {
                sink = piece.ghosts(name);
            } else if (ofCells && data.wants(name)) {
                sink = piece.field(name, components, number, in);
            }
            values(values, number, "a value of an array", sink);
        }
        skipAnyMetadata(components);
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

    void skipAnyMetadata(int components) {
        if (in.more() && in.startsWith("metadata") && in.wordsOnLine() == 1) {
            skipMetadata(components);
        }
    }

    /** It ends with a blank line. But each component has a line for its name, which is blank if it has none. */
    private void skipMetadata(int components) {
        do {
            boolean names = in.startsWith("COMPONENT_NAMES");
            for (int left = names ? components : 0; left >= 0 && in.peek() != TextInput.END; left--) {
                in.nextLine();
            }
        } while (in.moreOnLine() || (in.more() && in.startsWith("INFORMATION ")));
    }

    /** The values start on the next line. */
    void array(int count, int components, NumberType type, String what, Sink sink) {
        if (binary) {
            in.nextLine();
        }
        values((long) count * components, type, what, sink);
        skipAnyMetadata(components);
    }

    void values(long count, NumberType type, String what, Sink sink) {
        for (long left = count; left > 0; left--) {
            if (binary) {
                sink.accept(type.binary(what, in), in);
            } else {
                sink.read(what, in);
            }
        }
    }

    double value(NumberType type, String what) {
        return binary ? type.binary(what, in) : Decimals.exactly(what, in);
    }

    NumberType type() {
        return NumberType.named(in.word("the data type"), in);
    }

    int count(String what) {
        return in.number(what, 0, Input.MOST_CELLS);
    }
}
