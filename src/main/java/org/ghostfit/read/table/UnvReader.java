package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ElementFields;
import org.ghostfit.read.common.ElementType;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads an I-DEAS universal file: numbered datasets, each between two lines of -1. */
public final class UnvReader {
    /** A delimiter ends in column 6, and a -1 among the data in column 10 or later. */
    private static final int DATA_INDENT = 8;

    private static final int ON_ELEMENTS = 2;

    /** FEMAP has the same delimiters, and starts with a block that UNV does not have. */
    private static final String FEMAP_HEADER = "100";

    private final TextInput in;
    private final CellData data;
    private final MeshBuilder mesh;
    private final ElementFields fields;
    private final IntConsumer properties;
    private final IntConsumer materials;
    private final NodeTags nodes = new NodeTags("node");

    private boolean tied;

    public UnvReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        mesh = new MeshBuilder(in, data);
        fields = new ElementFields(in, data);
        properties = data.labels("property", in);
        materials = data.labels("material", in);
    }

    public Input read() {
        while (in.more()) {
            in.number("the line that starts a UNV dataset", -1, -1);
            // Some writers end the file in one more delimiter.
            if (in.more() && in.peek() != '-') {
                dataset(in.keyword("a dataset's number"));
            }
        }
        if (mesh.elements() == 0) {
            throw data.error("the UNV file has no elements (dataset 2412, 780 or 71)");
        }
        if (tied) {
            data.warnOfTies("rigid elements, springs and constraints");
        }
        return mesh.build("unv", nodes.count());
    }

    private void dataset(String number) {
        if (number.equals(FEMAP_HEADER)) {
            throw in.error(
                    "FEMAP's neutral file is neither UNV nor Gambit's, and is not read; export the model for Nastran");
        }
        if (number.endsWith("b")) {
            skipBinary();
        } else {
            in.nextLine();
        }
        switch (number) {
            case "2411", "781", "15" -> nodes();
            case "2412", "780", "71" -> elements(Integer.parseInt(number));
            case "2414" -> analysisData();
            default -> skipDataset();
        }
    }

    /** The first word of a record, which is -1 at the dataset's end. */
    private long label() {
        return in.number("the end of a dataset");
    }

    private void nodes() {
        for (long label; (label = label()) != -1; ) {
            nodes.add(label, in);
            skipNumbers(3, "a node's coordinate systems and colour");
            mesh.readPoint(in, 3);
            in.endLine("a node's coordinates");
        }
    }

    private void elements(int dataset) {
        for (long label; (label = label()) != -1; ) {
            fields.addElement(label);
            skipNumbers(dataset == 71 ? 1 : 0, "an element's graphic code");
            int descriptor = in.numberOnLine("an element's descriptor", 1, Integer.MAX_VALUE);
            properties.accept(table(dataset));
            materials.accept(table(dataset));
            skipNumbers(1, "an element's colour");
            int count = in.numberOnLine("an element's number of nodes", 1, Input.MOST_CELLS);
            in.endLine("an element's number of nodes");
            // Some writers give a rod no cross section.
            if (dataset != 71 && UnvElement.isBeam(descriptor) && in.more() && in.wordsOnLine() > 2) {
                in.nextLine();
            }
            element(descriptor, count);
        }
    }

    private int table(int dataset) {
        skipNumbers(dataset == 780 ? 1 : 0, "the bin of an element's table");
        return in.numberOnLine("an element's table number", Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private void element(int descriptor, int count) {
        ElementType element = UnvElement.of(descriptor, count)
                .orElseThrow(() -> in.error("UNV element type " + descriptor + " with " + count
                        + " nodes is not supported; export the mesh in first order"));
        tied |= UnvElement.isTie(descriptor);
        element.read(in, count, nodes, mesh);
        in.endLine("an element's nodes");
    }

    private void analysisData() {
        in.nextLine();
        String name = in.restOfLine();
        if (in.number("where the data lies") != ON_ELEMENTS) {
            skipDataset();
            return;
        }
        skipLines(6);
        skipNumbers(5, "the kind of the data");
        int components = in.numberOnLine("the number of components", 0, Integer.MAX_VALUE);
        skipLines(5);
        Optional<DoubleArrayList> values = fields.start(name, components);
        if (values.isEmpty()) {
            skipDataset();
            return;
        }
        for (long label; (label = label()) != -1; ) {
            in.numberOnLine("an element's number of values", 1, 1);
            fields.readValue(values.get(), label);
        }
    }

    /** The header gives the byte order, the format of reals, and how many lines and then bytes follow. */
    private void skipBinary() {
        skipNumbers(2, "the formats of a binary dataset");
        int lines = in.numberOnLine("the number of text lines", 0, 1000);
        int bytes = in.numberOnLine("the number of bytes", 0, Integer.MAX_VALUE);
        skipLines(lines + 1);
        in.skipBytes(bytes, "the end of a binary dataset");
    }

    private void skipDataset() {
        while (in.peek() != TextInput.END) {
            long start = in.position();
            in.moreOnLine();
            boolean early = in.position() - start < DATA_INDENT;
            if (in.restOfLine().equals("-1") && early) {
                return;
            }
        }
        throw in.error("the file ends before the end of a dataset; is it cut short?");
    }

    private void skipNumbers(int count, String what) {
        for (int i = 0; i < count; i++) {
            in.requireOnLine(what);
            in.number(what);
        }
    }

    private void skipLines(int count) {
        for (int i = 0; i < count; i++) {
            in.nextLine();
        }
    }
}
