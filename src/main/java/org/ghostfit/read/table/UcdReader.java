package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ElementFields;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads an AVS UCD text file: the classic form, or the first step of the form with several. */
public final class UcdReader {
    private final TextInput in;
    private final MeshBuilder mesh;
    private final ElementFields fields;
    private final IntConsumer materials;
    private final NodeTags nodes = new NodeTags("node");

    public UcdReader(TextInput in, CellData data) {
        this.in = in;
        mesh = new MeshBuilder(in, data);
        fields = new ElementFields(in, data);
        materials = data.labels("material", in);
    }

    public Input read() {
        in.skipComments('#');
        boolean steps = in.wordsOnLine() < 5;
        // The number of steps, what changes from one to the next, and the first one's name.
        for (int line = 0; steps && line < 3; line++) {
            in.nextLine();
            in.skipComments('#');
        }
        int nodeCount = count("the number of nodes");
        int cellCount = count("the number of cells");
        if (steps) {
            grid(nodeCount, cellCount);
            if (in.skipComments('#')) {
                values(nodeCount, cellCount);
            }
        } else {
            boolean onNodes = count("the number of node data") > 0;
            boolean onCells = count("the number of cell data") > 0;
            boolean onModel = count("the number of model data") > 0;
            grid(nodeCount, cellCount);
            table(onNodes, nodeCount, false);
            table(onCells, cellCount, true);
            if (!onModel && in.skipComments('#')) {
                throw in.error("there are more lines than the UCD header counts");
            }
        }
        return mesh.build("ucd", nodes.count());
    }

    private void values(int nodeCount, int cellCount) {
        boolean onNodes = count("the number of node data") > 0;
        boolean onCells = count("the number of cell data") > 0;
        table(onNodes, nodeCount, false);
        table(onCells, cellCount, true);
    }

    private int count(String what) {
        return in.number(what, 0, Input.MOST_CELLS);
    }

    private long label(String what) {
        in.skipComments('#');
        return in.number(what);
    }

    private void grid(int nodeCount, int cellCount) {
        in.nextLine();
        for (int node = 0; node < nodeCount; node++) {
            nodes.add(label("a node's number"), in);
            mesh.readPoint(in, in.wordsOnLine() == 2 ? 2 : 3);
            endLine("a node's coordinates");
        }
        for (int cell = 0; cell < cellCount; cell++) {
            fields.addElement(label("a cell's number"));
            materials.accept(in.numberOnLine("a cell's material", Integer.MIN_VALUE, Integer.MAX_VALUE));
            cell(in.keyword("a cell's type"));
        }
    }

    private void cell(String name) {
        boolean secondOrder = name.endsWith("2");
        UcdCell type = UcdCell.BY_NAME.get(secondOrder ? name.substring(0, name.length() - 1) : name);
        if (type == null) {
            throw in.error("UCD cell type " + TextInput.quoted(name) + " is not supported");
        }
        type.listed().read(in, secondOrder ? type.secondOrderNodes() : type.places().length, nodes, mesh);
        endLine("a cell's nodes");
    }

    private void endLine(String after) {
        if (in.accept('#')) {
            in.nextLine();
        } else {
            in.endLine(after);
        }
    }

    /** The sizes of the fields, a line with each one's name and unit, and a row for each node or cell. */
    private void table(boolean present, int rows, boolean onCells) {
        if (!present) {
            return;
        }
        in.skipComments('#');
        IntArrayList sizes = new IntArrayList();
        for (int left = count("the number of fields"); left > 0; left--) {
            sizes.add(in.number("a field's size", 1, Input.MOST_CELLS));
        }
        in.nextLine();
        Map<Integer, DoubleArrayList> wanted = new HashMap<>();
        for (int field = 0; field < sizes.size(); field++) {
            in.more();
            String name = in.restOfLine().split(",", -1)[0].strip();
            int place = field;
            if (onCells) {
                fields.start(name, sizes.getInt(field)).ifPresent(values -> wanted.put(place, values));
            }
        }
        for (int row = 0; row < rows; row++) {
            long label = label("the number that starts a row of data");
            for (int field = 0; field < sizes.size(); field++) {
                DoubleArrayList values = wanted.get(field);
                if (values != null) {
                    fields.readValue(values, label);
                }
                for (int i = 0; values == null && i < sizes.getInt(field); i++) {
                    in.word("a field's value");
                }
            }
            endLine("a row of data");
        }
    }
}
