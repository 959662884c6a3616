package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads a Gambit neutral file: sections with a title line each, which end in {@code ENDOFSECTION}. */
public final class GambitReader {
    private static final String END = "ENDOFSECTION";
    private static final int MOST_NODES = 27;
    private static final int MOST_TITLE_LINES = 12;

    /** By the type's code, from 1. */
    private static final List<Shape> SHAPES = List.of(
            Shape.LINE,
            Shape.QUADRANGLE,
            Shape.TRIANGLE,
            Shape.HEXAHEDRON,
            Shape.PRISM,
            Shape.TETRAHEDRON,
            Shape.PYRAMID);

    private final TextInput in;
    private final CellData data;
    private final MeshBuilder mesh;
    private final NodeTags nodes = new NodeTags("node");
    private final NodeTags elements = new NodeTags("element");
    private final Map<Integer, int[]> standards = new HashMap<>();
    private final DoubleArrayList groups = new DoubleArrayList();

    public GambitReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        mesh = new MeshBuilder(in, data);
    }

    public static boolean shows(String head) {
        return head.regionMatches(true, 0, "CONTROL INFO", 0, "CONTROL INFO".length())
                || head.lines()
                        .limit(MOST_TITLE_LINES)
                        .anyMatch(line -> line.strip().startsWith("NUMNP"));
    }

    public Input read() {
        // Writers vary the title lines.
        while (in.more() && !in.startsWith("NUMNP")) {
            in.nextLine();
        }
        in.nextLine();
        int nodeCount = in.number("the number of nodes, NUMNP", 1, Input.MOST_CELLS);
        int elementCount = in.numberOnLine("the number of elements", 1, Input.MOST_CELLS);
        int groupsLeft = in.numberOnLine("the number of groups", 0, Integer.MAX_VALUE);
        int boundariesLeft = in.numberOnLine("the number of boundaries", 0, Integer.MAX_VALUE);
        skipSection();
        while (in.skipComments('/')) {
            String title = in.restOfLine().toUpperCase(Locale.ROOT);
            if (title.startsWith("NODAL COORDINATES")) {
                rows(nodeCount, "nodes", this::node);
            } else if (title.startsWith("ELEMENTS/CELLS")) {
                rows(elementCount, "elements", this::element);
            } else {
                groupsLeft -= title.startsWith("ELEMENT GROUP") ? 1 : 0;
                boundariesLeft -= title.startsWith("BOUNDARY CONDITIONS") ? 1 : 0;
                otherSection(title);
            }
        }
        if (mesh.elements() == 0) {
            throw in.error("the file ends before its section ELEMENTS/CELLS; is it cut short?");
        }
        if (groupsLeft > 0 || boundariesLeft > 0) {
            data.warn("it has fewer groups or boundaries than its header counts; the mesh itself is whole");
        }
        if (data.wants("group")) {
            data.start("group", 1).addAll(groups);
        }
        return mesh.build("gambit", nodes.count());
    }

    private void rows(int count, String what, Runnable row) {
        for (int i = 0; i < count; i++) {
            if (in.skipComments('/') && in.startsWith(END)) {
                throw in.error("the section ends after " + i + " of the header's " + count + " " + what);
            }
            row.run();
        }
        in.skipComments('/');
        String word = in.word(END);
        if (!word.equalsIgnoreCase(END)) {
            throw in.error(
                    "expected " + END + " after " + count + " " + what + ", but found " + TextInput.quoted(word));
        }
    }

    /** The header's number of coordinates is often wrong. */
    private void node() {
        nodes.add(in.number("a node's number"), in);
        mesh.readPoint(in, in.checked(in.wordsOnLine(), "the number of a node's coordinates", 1, 3));
    }

    private void element() {
        elements.add(in.number("an element's number"), in);
        int code = in.numberOnLine("an element's type", 1, SHAPES.size());
        int count = in.numberOnLine("an element's number of nodes", 1, MOST_NODES);
        Shape shape = SHAPES.get(code - 1);
        int[] standard = standards.computeIfAbsent(
                code * (MOST_NODES + 1) + count, unused -> GambitOrder.standard(shape, count));
        if (standard.length == 0) {
            throw in.error("Gambit has no element of type " + code + " with " + count + " nodes");
        }
        int[] listed = new int[count];
        Arrays.setAll(listed, unused -> nodes.indexOf(in.number("a node of an element"), in));
        in.endLine("an element's nodes");
        mesh.add(shape, GambitOrder.corners(shape, standard, listed, mesh.points()));
        mesh.details().passOverNodes(shape, count);
        groups.add(Double.NaN);
    }

    private void otherSection(String title) {
        if (title.startsWith("ELEMENT GROUP") && data.wants("group")) {
            group();
        } else if (title.startsWith("BOUNDARY CONDITIONS") && in.more()) {
            // A boundary is known to be periodic by its name alone, and does not list its partner.
            if (!in.startsWith(END) && in.restOfLine().toLowerCase(Locale.ROOT).contains("periodic")) {
                mesh.joins().warnOfPeriodic();
            }
        } else if (title.startsWith("FACE CONNECTIVITY")) {
            data.warn("its FACE CONNECTIVITY is not read; hanging faces are found from the geometry");
        }
        if (!title.startsWith(END)) {
            skipSection();
        }
    }

    /** A line of GROUP, ELEMENTS, MATERIAL and NFLAGS with their values, then a name, the flags and the elements. */
    private void group() {
        in.punctuation(":");
        int number = valueAfterColon("a group's number");
        int count = valueAfterColon("a group's number of elements");
        while (in.moreOnLine() && !in.startsWith("NFLAGS")) {
            in.word("NFLAGS");
        }
        int flags = valueAfterColon("a group's number of flags");
        in.nextLine();
        in.nextLine();
        // Some writers give a flag that they do not count.
        in.more();
        if (flags > 0 || (in.peek() == '0' && in.wordsOnLine() == 1)) {
            in.nextLine();
        }
        for (int i = 0; i < count; i++) {
            int element = elements.find(in.number("an element of a group"));
            if (element < 0) {
                throw in.error("group " + number + " has an element that the file does not define");
            }
            groups.set(element, number);
        }
    }

    private int valueAfterColon(String what) {
        in.word(what);
        in.accept(':');
        return in.numberOnLine(what, 0, Integer.MAX_VALUE);
    }

    private void skipSection() {
        while (in.more() && !in.startsWith(END)) {
            in.nextLine();
        }
        in.word(END);
    }
}
