package org.ghostfit.read.openfoam;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.ghostfit.text.ChunkStream;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** The syntax of OpenFOAM's files: a header dictionary, C++ comments, and lists as text, binary or one repeated value. */
public final class FoamFile {
    private static final int MOST_ENTRIES = 100;

    private final TextInput in;
    private final Map<String, String> header = new HashMap<>();
    private final boolean binary;
    private final int labelBytes;
    private final NumberType scalar;

    public FoamFile(TextInput in) {
        this.in = in;
        in.punctuation("(){};\"/");
        if (!word().equalsIgnoreCase("FoamFile")) {
            throw in.error("expected the header FoamFile");
        }
        expect('{');
        while (!accept('}')) {
            if (header.size() > MOST_ENTRIES) {
                throw in.error("the header FoamFile does not end");
            }
            header.put(word().toLowerCase(Locale.ROOT), value().toLowerCase(Locale.ROOT));
        }
        binary = header.getOrDefault("format", "").equals("binary");
        String machine = header.getOrDefault("arch", "");
        labelBytes = machine.contains("label=64") ? Long.BYTES : Integer.BYTES;
        scalar = machine.contains("scalar=32") ? NumberType.FLOAT32 : NumberType.FLOAT64;
        in.order(machine.contains("msb") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (className().equals("decomposedblockdata") || (binary && machine.contains("scalar=128"))) {
            throw in.error("collated files and 128-bit scalars are not supported; set writeFormat to ascii, and run:"
                    + " foamFormatConvert -constant -fileHandler uncollated");
        }
    }

    public static boolean startsAt(TextInput in) {
        return in.more() && (in.startsWith("/*") || in.startsWith("//") || in.startsWith("FoamFile"));
    }

    /** In lower case. */
    public String className() {
        return header.getOrDefault("class", "");
    }

    /** Skips blanks and comments, and tells whether the file has more. */
    boolean more() {
        while (in.more() && in.peek() == '/' && (in.startsWith("//") || in.startsWith("/*"))) {
            if (in.startsWith("//")) {
                in.nextLine();
                continue;
            }
            in.accept('/');
            in.accept('*');
            while (in.peek() != TextInput.END && !in.startsWith("*/")) {
                in.bytesBefore('*');
            }
            in.accept('*');
            in.accept('/');
        }
        return in.more();
    }

    String word() {
        more();
        return in.word("the end of an entry");
    }

    /** An entry's value without its blanks and quotes, up to a semicolon that is not quoted. */
    private String value() {
        StringBuilder value = new StringBuilder();
        boolean quoted = false;
        for (String word = word(); quoted || !word.equals(";"); word = quoted ? in.word("a quote") : word()) {
            if (word.equals("\"")) {
                quoted = !quoted;
            } else if (value.length() < ChunkStream.CHUNK) {
                value.append(word);
            }
        }
        return value.toString();
    }

    /** The length of the list that starts here, or -1 if it is left out. */
    private int length(String what, int most) {
        return more() && in.peek() == '(' && !binary ? -1 : in.number("the number of " + what, 0, most);
    }

    /**
     * Reads a list.
     *
     * @param mostRepeats how often one value may stand for all, which takes no room in the file
     * @param item reads an item, and is told how many times it counts
     * @param packed whether the items are binary data, in a binary file
     */
    private void list(String what, int mostRepeats, boolean packed, IntConsumer item) {
        int length = length(what, Integer.MAX_VALUE - 8);
        if (length >= 0 && !binary && accept('{')) {
            more();
            item.accept(in.checked(length, "the number of " + what, 0, mostRepeats));
            expect('}');
            return;
        }
        if (length == 0 && !(more() && in.peek() == '(')) {
            return;
        }
        expect('(');
        int count = 0;
        for (; count != length && ((packed && binary) || (more() && in.peek() != ')')); count++) {
            item.accept(1);
        }
        if (more() && length >= 0 && (count < length || in.peek() != ')')) {
            throw in.error(
                    "the list should have " + length + " " + what + ", but has " + (count < length ? count : "more"));
        }
        expect(')');
    }

    /** A list whose items the caller reads, such as one of lists. */
    void items(String what, Runnable item) {
        list(what, 1, false, times -> item.run());
    }

    /** Appends a list of whole numbers. */
    public void labels(String what, int least, int most, int mostRepeats, IntArrayList into) {
        list("labels", mostRepeats, true, times -> {
            int label = in.checked(binary ? in.binary(labelBytes, what) : in.number(what), what, least, most);
            for (int i = 0; i < times; i++) {
                into.add(label);
            }
        });
    }

    double[] points() {
        DoubleArrayList points = new DoubleArrayList();
        list("points", 1, true, times -> {
            if (!binary) {
                expect('(');
            }
            for (int axis = 0; axis < 3; axis++) {
                points.add(binary ? scalar.binary("a coordinate", in) : in.coordinate());
            }
            if (!binary) {
                expect(')');
            }
        });
        return points.toDoubleArray();
    }

    /** Reads the value in each cell of a scalar field. */
    void internalField(int cells, DoubleArrayList into) {
        String keyword = className().endsWith("internal") ? "value" : "internalField";
        String word;
        do {
            if (!more()) {
                throw in.error("the file has no entry " + keyword);
            }
            word = word();
        } while (!word.equals(keyword));
        if (word().equals("uniform")) {
            repeat(Decimals.exactly("a weight", in), cells, into);
            return;
        }
        word();
        list("values", cells, true, times -> {
            double value = binary ? scalar.asWritten(scalar.binary("a weight", in)) : Decimals.exactly("a weight", in);
            repeat(value, times, into);
        });
    }

    private static void repeat(double value, int times, DoubleArrayList into) {
        for (int i = 0; i < times; i++) {
            into.add(value);
        }
    }

    private boolean accept(char mark) {
        return more() && in.accept(mark);
    }

    private void expect(char mark) {
        if (!accept(mark)) {
            throw in.error("expected '" + mark + "', but found " + TextInput.quoted(in.word("'" + mark + "'")));
        }
    }
}
