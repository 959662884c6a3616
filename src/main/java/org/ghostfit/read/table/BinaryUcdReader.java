package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import java.util.function.IntConsumer;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/** Reads a binary AVS UCD file: a mark, six counts, the cells, their nodes, the coordinates by axis, and the fields. */
public final class BinaryUcdReader {
    /** The first byte. */
    public static final char MARK = 7;

    /** The first cell's number of nodes, which is small, and so shows the byte order. */
    private static final int FIRST_SIZE = 1 + 8 * Integer.BYTES;

    private static final int LABEL_BYTES = 1024;
    private static final int MOST_COMPONENTS = 1 << 16;

    private final TextInput in;
    private final CellData data;
    private final MeshBuilder mesh;

    public BinaryUcdReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        mesh = new MeshBuilder(in, data);
    }

    public Input read() {
        String head = in.ahead();
        boolean big = head.length() > FIRST_SIZE && head.charAt(FIRST_SIZE) == 0;
        in.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        in.skipBytes(1, "the mark");
        int nodes = whole("UCD's number of nodes", 0, Input.MOST_CELLS);
        int cells = whole("UCD's number of cells", 0, Input.MOST_CELLS);
        int onNodes = whole("UCD's number of node data", 0, MOST_COMPONENTS);
        int onCells = whole("UCD's number of cell data", 0, MOST_COMPONENTS);
        in.skipBytes(2 * Integer.BYTES, "the end of the UCD header");
        cells(cells, nodes);
        DoubleArrayList byAxis = new DoubleArrayList();
        for (int i = 0; i < 3 * nodes; i++) {
            byAxis.add(NumberType.FLOAT32.binary("a coordinate", in));
        }
        for (int node = 0; node < nodes; node++) {
            mesh.addPoint(byAxis.getDouble(node), byAxis.getDouble(nodes + node), byAxis.getDouble(2 * nodes + node));
        }
        if (onCells > 0) {
            if (onNodes > 0) {
                // Beside its values, each component has a size, a least and a greatest value, and a flag.
                in.skipBytes(2 * LABEL_BYTES + Integer.BYTES * (1 + onNodes * (4L + nodes)), "the node data");
            }
            fields(onCells, cells);
        }
        return mesh.build("ucd", nodes);
    }

    private int whole(String what, int least, int most) {
        return in.checked(in.binaryInt(what), what, least, most);
    }

    private void cells(int cells, int nodes) {
        IntConsumer materials = data.labels("material", in);
        IntArrayList types = new IntArrayList();
        for (int cell = 0; cell < cells; cell++) {
            in.binaryInt("a cell's number");
            materials.accept(in.binaryInt("a cell's material"));
            int size = in.binaryInt("a cell's number of nodes");
            types.add(whole("a cell's type", 0, UcdCell.ALL.size() - 1));
            int needed = UcdCell.ALL.get(types.getInt(cell)).places().length;
            in.checked(size, "a cell's number of nodes", needed, needed);
        }
        int[] corners = new int[Shape.HEXAHEDRON.corners()];
        for (int cell = 0; cell < cells; cell++) {
            UcdCell type = UcdCell.ALL.get(types.getInt(cell));
            for (int place : type.places()) {
                corners[place] = whole("a node of a cell", 1, nodes) - 1;
            }
            mesh.add(type.shape(), corners);
        }
    }

    /** The names end in a full stop each. The values come field after field. */
    private void fields(int components, int cells) {
        StringBuilder labels = new StringBuilder();
        for (int i = 0; i < LABEL_BYTES; i++) {
            labels.append((char) (in.binary(1, "the names of the cell data") & 0xFF));
        }
        String[] names = labels.toString().split("[.\\x00]", -1);
        in.skipBytes(LABEL_BYTES, "the units of the cell data");
        int count = whole("the number of fields", 1, Math.min(components, names.length));
        IntArrayList sizes = new IntArrayList();
        for (int field = 0; field < count; field++) {
            sizes.add(whole("a field's size", 1, components));
        }
        in.skipBytes(Integer.BYTES * (3L * components - count), "the ranges of the cell data");
        for (int field = 0; field < count; field++) {
            String name = names[field].strip();
            if (data.wants(name)) {
                DoubleArrayList values = data.start(name, sizes.getInt(field), in);
                for (int cell = 0; cell < cells; cell++) {
                    values.add(NumberType.FLOAT32.asWritten(NumberType.FLOAT32.binary("a field's value", in)));
                }
            } else {
                in.skipBytes((long) Float.BYTES * cells * sizes.getInt(field), "a field's values");
            }
        }
    }
}
