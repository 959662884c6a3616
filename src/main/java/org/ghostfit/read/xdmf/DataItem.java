package org.ghostfit.read.xdmf;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.read.container.StoredFile;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** The numbers of a data item: in its text, in HDF5, in a binary file, or made from those of other items. */
final class DataItem {
    final XmlElement element;
    private final XdmfTree tree;
    private final int depth;

    DataItem(XmlElement element, XdmfTree tree) {
        this(element, tree, 0);
    }

    private DataItem(XmlElement element, XdmfTree tree, int depth) {
        this.element = element;
        this.tree = tree;
        this.depth = depth;
        if (depth > XdmfTree.MOST_DEPTH) {
            throw element.error("a data item is made from itself");
        }
    }

    /** Equal for two items that are one, or that name the same data. */
    Object key() {
        return isStored() ? List.of(element.file, element.text(), element.attribute("Seek")) : element;
    }

    private String kind() {
        return element.is("Function") ? "function" : element.keyword("ItemType", "Type");
    }

    private boolean isPlain() {
        return !List.of("hyperslab", "function", "coordinates", "coordinate", "collection", "tree")
                .contains(kind());
    }

    private boolean isText() {
        return List.of("", "xml").contains(element.keyword("Format"));
    }

    /** The slowest first; as the item states them, if it does. */
    long[] dimensions() {
        long[] stated = element.numbers("Dimensions");
        return stated.length == 0 && isStored() ? stored().dimensions() : stated;
    }

    int[] ints() {
        if (isStored()) {
            return stored().ints();
        }
        double[] values = doubles(false);
        int[] whole = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            whole[i] = (int) values[i];
            if (whole[i] != values[i]) {
                throw element.error("a data item holds " + values[i] + " where a whole number below 2^31 belongs");
            }
        }
        return whole;
    }

    /** @param weights whether each number must be just the decimal that was written */
    double[] doubles(boolean weights) {
        if (isPlain()) {
            return isText() ? parsed(weights) : weights ? stored().weights() : stored().doubles();
        }
        List<DataItem> parts = tree.items(element).stream()
                .map(part -> new DataItem(part, tree, depth + 1))
                .toList();
        if (kind().equals("hyperslab") && parts.size() == 2) {
            return slab(parts.get(0).ints(), parts.get(1), weights);
        }
        if (kind().equals("function")) {
            return computed(parts, weights);
        }
        throw element.error("a data item of the type " + TextInput.quoted(kind()) + " is not supported");
    }

    /** XDMF 2 numbers the arguments, and XDMF 3 names them. */
    private double[] computed(List<DataItem> parts, boolean weights) {
        List<String> names = element.is("Function")
                ? Arrays.stream(element.attribute("VariableNames").split("[|]", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList()
                : IntStream.range(0, parts.size()).mapToObj(i -> "$" + i).toList();
        String formula = Stream.of(element.attribute("Function"), element.attribute("Expression"), element.text())
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
        return Formula.evaluate(
                formula,
                element,
                tree,
                name -> Optional.of(names.indexOf(name))
                        .filter(place -> place >= 0 && place < parts.size())
                        .map(place -> parts.get(place).doubles(weights)));
    }

    /** Fails if there are fewer numbers than stated. More do no harm, and some writers miscount their lists. */
    private double[] parsed(boolean weights) {
        DoubleArrayList values = new DoubleArrayList();
        tree.spend(element.textLength(), element);
        parse(element.file.in.embedded(element.stream(), element.line), weights, values);
        for (XmlElement include : tree.children(element, "include")) {
            Path path = StoredFiles.resolve(element.file.in.file(), include.attribute("href"));
            tree.count(path);
            try (TextInput in = new TextInput(path)) {
                parse(in, weights, values);
                tree.spend(in.position(), include);
            }
        }
        long[] stated = element.numbers("Dimensions");
        if (stated.length > 0 && values.size() < StoredArray.product(stated)) {
            throw element.error("a data item has " + values.size() + " numbers, but its Dimensions are "
                    + TextInput.quoted(element.attribute("Dimensions")));
        }
        return values.toDoubleArray();
    }

    private static void parse(TextInput in, boolean exactly, DoubleArrayList values) {
        while (in.more()) {
            long whole = in.digits();
            values.add(whole >= 0 ? (double) whole : exactly ? Decimals.exactly("a number", in) : in.coordinate());
        }
    }

    /** Opens the file, but reads no values yet. */
    StoredArray stored() {
        String text = element.file.fileName(element.text());
        String format = element.keyword("Format");
        if (format.equals("binary")) {
            return binary(open(text));
        }
        if (!List.of("hdf", "hdf5", "h5").contains(format)) {
            throw element.error(
                    "the data format " + TextInput.quoted(element.attribute("Format")) + " is not supported");
        }
        int colon = text.contains(":/") ? text.lastIndexOf(":/") : text.lastIndexOf(':');
        if (colon < 0) {
            throw element.error("expected FILE:/DATASET, but found " + TextInput.quoted(text));
        }
        return tree.files
                .hdf5(open(text.substring(0, colon).strip()))
                .get(text.substring(colon + 1).strip())
                .array();
    }

    boolean isStored() {
        return isPlain() && !isText();
    }

    private StoredFile open(String name) {
        return tree.files.open(StoredFiles.resolve(element.file.in.file(), name));
    }

    private StoredArray binary(StoredFile file) {
        String name = element.keyword("NumberType", "DataType", "Type");
        long bytes = name.endsWith("char") ? 1 : name.endsWith("short") ? 2 : element.number("Precision", 4);
        boolean floating = !name.matches("u?(int|char|short)");
        NumberType type = StoredArray.typeOf(floating, !name.startsWith("u"), (int) Math.min(bytes, Byte.MAX_VALUE))
                .orElseThrow(() -> element.error("numbers of " + bytes + " bytes are not supported"));
        if (!List.of("", "raw").contains(element.keyword("Compression"))) {
            throw element.error("a compressed binary file is not supported; unpack it, and drop the Compression");
        }
        long[] dimensions = element.numbers("Dimensions");
        if (dimensions.length == 0) {
            throw element.error("a binary data item needs Dimensions");
        }
        ByteOrder order = element.keyword("Endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String item = "the data item of line " + element.line;
        StoredArray.Source source = StoredArray.runs(file, item, element.number("Seek", 0), Long.MAX_VALUE);
        return new StoredArray(file, item, dimensions, type, order, source);
    }

    /** @param choice for each dimension its start, then for each its stride, then for each its count */
    private double[] slab(int[] choice, DataItem whole, boolean weights) {
        int rank = choice.length / 3;
        long[] stored = whole.isStored() ? whole.stored().dimensions() : whole.dimensions();
        long[] extents = stored.length == rank ? stored : whole.dimensions();
        double[] values = whole.doubles(weights);
        boolean valid = choice.length == 3 * extents.length && StoredArray.product(extents) <= values.length;
        long count = 1;
        for (int d = 0; valid && d < rank; d++) {
            long last = choice[d] + (long) choice[rank + d] * (choice[2 * rank + d] - 1);
            valid = choice[d] >= 0 && choice[rank + d] > 0 && choice[2 * rank + d] > 0 && last < extents[d];
            count *= choice[2 * rank + d];
        }
        if (!valid || rank == 0) {
            throw element.error("a hyperslab does not lie within its data");
        }
        double[] picked = new double[(int) count];
        for (int i = 0; i < picked.length; i++) {
            long at = 0;
            long stride = 1;
            for (int d = rank - 1, rest = i; d >= 0; rest /= choice[2 * rank + d], stride *= extents[d--]) {
                at += stride * (choice[d] + (long) choice[rank + d] * (rest % choice[2 * rank + d]));
            }
            picked[i] = values[(int) at];
        }
        return picked;
    }
}
