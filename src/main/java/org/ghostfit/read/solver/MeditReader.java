package org.ghostfit.read.solver;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Reads a Medit (INRIA Gamma) text mesh: sections in any order, each a keyword, a count and that many rows. */
public final class MeditReader {
    private static final Pattern ELEMENTS = Pattern.compile(
            "(edges|triangles|quadrilaterals|quadrangles|tetrahedra|tetrahedrons|tetraedra|pyramids|prisms|pentahedra"
                    + "|hexahedra|hexaedra)(?:[pq]([1-4]))?");

    private final TextInput in;
    private final Consumer<String> warn;
    private final MeshBuilder mesh;
    private final IntConsumer references;
    private final BitSet used = new BitSet();
    private int space;
    private int vertices = -1;

    public MeditReader(TextInput in, CellData data, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
        mesh = new MeshBuilder(in, data);
        references = data.labels("ref", in);
    }

    public Input read() {
        boolean ended = false;
        while (!ended && in.skipComments('#')) {
            boolean named = Character.isLetter(in.peek());
            String keyword = in.keyword("a keyword");
            if (!named) {
                throw in.error("expected a keyword, but found " + TextInput.quoted(keyword) + "; is a count wrong?");
            }
            ended = keyword.equals("end");
            section(keyword);
        }
        // Many writers leave End out. A file that was cut between two sections shows in vertices that nothing uses.
        boolean suspect = !ended && used.cardinality() < vertices;
        if (suspect && mesh.dimension() < space) {
            throw in.error("the file ends without End and without cells of dimension " + space + "; is it cut short?");
        }
        Input input = mesh.build("medit", Math.max(0, vertices));
        if (suspect) {
            warn.accept(in.file() + ": End is missing and some vertices are in no element; is the file cut short?");
        }
        return input;
    }

    private void section(String keyword) {
        Matcher elements = ELEMENTS.matcher(keyword);
        if (elements.matches()) {
            elements(shape(keyword), elements.group(2) == null ? 1 : Integer.parseInt(elements.group(2)));
        } else if (keyword.equals("dimension")) {
            space = count("the dimension", 1, 3);
        } else if (keyword.equals("vertices")) {
            vertices();
        } else if (keyword.equals("polyhedra") || keyword.equals("polygons")) {
            throw in.error("Medit " + keyword + " are not supported");
        } else if (!keyword.equals("end")) {
            if (keyword.startsWith("periodic")) {
                warn.accept(Input.periodicWarning(in.file()));
            }
            skipSection();
        }
    }

    private void skipSection() {
        while (in.skipComments('#') && !Character.isLetter(in.peek())) {
            if (in.peek() == '"') {
                in.nextLine();
            } else {
                in.word("a value");
            }
        }
    }

    private static Shape shape(String keyword) {
        return switch (keyword.substring(0, 2)) {
            case "ed" -> Shape.LINE;
            case "tr" -> Shape.TRIANGLE;
            case "qu" -> Shape.QUADRANGLE;
            case "te" -> Shape.TETRAHEDRON;
            case "py" -> Shape.PYRAMID;
            case "he" -> Shape.HEXAHEDRON;
            default -> Shape.PRISM;
        };
    }

    private void vertices() {
        if (space == 0 || vertices >= 0) {
            throw in.error("Vertices must come once, and after Dimension");
        }
        vertices = count("the number of vertices", 0, Input.MOST_CELLS);
        for (int vertex = 0; vertex < vertices; vertex++) {
            in.skipComments('#');
            mesh.readPoint(space);
            Decimals.exactly("a vertex's reference", in);
        }
    }

    private void elements(Shape shape, int order) {
        int count = count("the number of elements", 0, Input.MOST_CELLS);
        // Gmsh writes some elements of higher order under the first-order keyword, but with all their nodes.
        int shown = count > 0 && in.skipComments('#') ? shape.orderWith(in.wordsOnLine() - 1) : 0;
        int[] nodes = new int[shape.nodes(order == 1 ? Math.max(1, shown) : order)];
        for (int left = count; left > 0; left--) {
            in.skipComments('#');
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = in.number("a vertex of an element", 1, vertices < 0 ? Input.MOST_CELLS : vertices) - 1;
                if (vertices >= 0) {
                    used.set(nodes[i]);
                }
            }
            references.accept(in.number("an element's reference", Integer.MIN_VALUE, Integer.MAX_VALUE));
            mesh.add(shape, nodes);
        }
    }

    private int count(String what, int least, int most) {
        in.skipComments('#');
        return in.number(what, least, most);
    }
}
