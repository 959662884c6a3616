package org.ghostfit.read.cgns;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** A CGNS node in ADF: a header of fixed length, which points to a table of children and to chunks of data. */
final class AdfNode extends CgnsNode {
    private static final int LENGTH = 246;
    private static final int WORD = 32;
    private static final int LABEL = 36;
    private static final int CHILD_COUNT = 68;
    private static final int CHILD_TABLE = 84;
    private static final int TYPE = 96;
    private static final int RANK = 128;
    private static final int DIMENSIONS = 130;
    private static final int CHUNK_COUNT = 226;
    private static final int CHUNKS = 230;
    private static final int MOST_RANK = 12;
    /** A table or a chunk starts with its tag and a pointer to its end. */
    private static final int PREFIX = 4 + AdfFile.POINTER;

    private final AdfFile adf;
    private final ByteBuffer header;

    private AdfNode(String name, AdfFile adf, ByteBuffer header) {
        super(name, AdfFile.text(header, LABEL, WORD), adf.file);
        this.adf = adf;
        this.header = header;
    }

    static AdfNode root(AdfFile adf) {
        return at("/", adf, adf.root);
    }

    private static AdfNode at(String name, AdfFile adf, long address) {
        ByteBuffer header = adf.read(address, LENGTH, "NoDe");
        if (!AdfFile.text(header, LENGTH - 4, 4).equalsIgnoreCase("TaiL")) {
            throw adf.damaged();
        }
        return new AdfNode(name, adf, header);
    }

    private String type() {
        return AdfFile.text(header, TYPE, WORD).toUpperCase(Locale.ROOT);
    }

    @Override
    StoredArray data() {
        NumberType type =
                switch (type()) {
                    case "C1", "B1", "LK" -> NumberType.UINT8;
                    case "I4" -> NumberType.INT32;
                    case "I8" -> NumberType.INT64;
                    case "U4" -> NumberType.UINT32;
                    case "U8" -> NumberType.UINT64;
                    case "R4" -> NumberType.FLOAT32;
                    case "R8" -> NumberType.FLOAT64;
                    default -> throw error("holds neither plain numbers nor text");
                };
        long[] dimensions = new long[(int) adf.hexadecimal(header, RANK, 2)];
        if (dimensions.length > MOST_RANK) {
            throw adf.damaged();
        }
        Arrays.setAll(dimensions, d -> adf.dimension(header, DIMENSIONS + Long.BYTES * (dimensions.length - 1 - d)));
        return new StoredArray(file, name, dimensions, type, adf.order, StoredArray.runs(file, name, runs(type)));
    }

    /** One chunk is pointed to directly, and several through a table. */
    private long[] runs(NumberType type) {
        int count = (int) adf.hexadecimal(header, CHUNK_COUNT, 4);
        long first = adf.pointer(header, CHUNKS);
        ByteBuffer table = count > 1 ? adf.read(first, PREFIX + 2L * AdfFile.POINTER * count, "DCtb") : null;
        long[] runs = new long[2 * count];
        for (int i = 0; i < count; i++) {
            long chunk = table == null ? first : adf.pointer(table, PREFIX + 2 * AdfFile.POINTER * i);
            runs[2 * i] = chunk + PREFIX;
            runs[2 * i + 1] = adf.pointer(adf.read(chunk, PREFIX, "DaTa"), 4) - runs[2 * i];
            if (i + 1 < count && runs[2 * i + 1] % type.bytes() != 0) {
                throw adf.damaged();
            }
        }
        return runs;
    }

    @Override
    List<CgnsNode> readChildren() {
        List<CgnsNode> children = new ArrayList<>();
        addresses()
                .forEach(
                        (child, address) -> children.add(at(child, adf, address).followed(new int[] {MOST_LINKS})));
        return children;
    }

    private Map<String, Long> addresses() {
        long count = adf.hexadecimal(header, CHILD_COUNT, 8);
        Map<String, Long> addresses = new LinkedHashMap<>();
        if (count > 0) {
            int entry = WORD + AdfFile.POINTER;
            ByteBuffer table = adf.read(adf.pointer(header, CHILD_TABLE), PREFIX + count * entry, "SNTb");
            for (int at = PREFIX; at < table.limit(); at += entry) {
                addresses.put(AdfFile.text(table, at, WORD), adf.pointer(table, at + WORD));
            }
        }
        return addresses;
    }

    /** A link's data is a file's name, which is empty for its own, then a {@code >} and a path. */
    private AdfNode followed(int[] linksLeft) {
        if (!type().equals("LK")) {
            return this;
        }
        if (--linksLeft[0] < 0) {
            throw error("is a link that leads through over " + MOST_LINKS + " others");
        }
        String link = data().text();
        int mark = link.indexOf('>');
        AdfNode node = root(
                mark <= 0
                        ? adf
                        : new AdfFile(
                                adf.files.open(StoredFiles.resolve(file.path(), link.substring(0, mark))), adf.files));
        for (String step : link.substring(mark + 1).split("/", -1)) {
            if (!step.isEmpty()) {
                Long address = node.addresses().get(step);
                if (address == null) {
                    throw error("is a link to " + TextInput.quoted(link) + ", which is not there");
                }
                node = at(step, node.adf, address).followed(linksLeft);
            }
        }
        return new AdfNode(name, node.adf, node.header);
    }
}
