package org.ghostfit.read.mfem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** The sections that MFEM's kinds of mesh have in common. A comment may stand before any of their lines. */
final class MfemInput {
    /** By MFEM's geometry code. */
    static final List<Shape> SHAPES = List.of(
            Shape.POINT,
            Shape.LINE,
            Shape.TRIANGLE,
            Shape.QUADRANGLE,
            Shape.TETRAHEDRON,
            Shape.HEXAHEDRON,
            Shape.PRISM,
            Shape.PYRAMID);

    private final TextInput in;

    MfemInput(TextInput in) {
        this.in = in;
    }

    /** Consumes the section's name if it comes next, and tells whether it did. Attribute sets are passed over. */
    boolean accept(String name) {
        while (in.skipComments('#') && (in.startsWith("attribute_sets") || in.startsWith("bdr_attribute_sets"))) {
            in.word("attribute_sets");
            int sets = count("the number of attribute sets");
            for (in.nextLine(); sets > 0 && in.skipComments('#'); sets--) {
                in.nextLine();
            }
        }
        boolean found = in.startsWith(name);
        if (found && !in.keyword(name).equals(name)) {
            throw in.error("expected " + name + " as a word of its own");
        }
        return found;
    }

    void section(String name) {
        if (!accept(name)) {
            throw in.error(
                    "expected " + name + ", but found " + TextInput.quoted(in.word(name)) + "; is a count wrong?");
        }
    }

    int number(String what, int least, int most) {
        in.skipComments('#');
        return in.number(what, least, most);
    }

    int count(String what) {
        return number(what, 0, Input.MOST_CELLS);
    }

    int attribute() {
        return number("an attribute", Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** Reads a geometry code and the vertices after it. */
    Shape element(int[] vertices) {
        Shape shape = SHAPES.get(in.number("a geometry code", 0, SHAPES.size() - 1));
        for (int corner = 0; corner < shape.corners(); corner++) {
            vertices[corner] = in.number("a vertex of an element", 0, Input.MOST_CELLS);
        }
        return shape;
    }

    void readBoundary(ObjIntConsumer<int[]> side) {
        int[] vertices = new int[Shape.HEXAHEDRON.corners()];
        for (int left = count("the number of boundary elements"); left > 0; left--) {
            int attribute = attribute();
            side.accept(Arrays.copyOf(vertices, element(vertices).corners()), attribute);
        }
    }

    /** The x, y and z of so many vertices, which follow the number of their coordinates. */
    double[] coordinates(int vertices) {
        int space = number("the number of coordinates", 1, 3);
        DoubleArrayList points = new DoubleArrayList();
        for (int vertex = 0; vertex < vertices; vertex++) {
            in.skipComments('#');
            for (int axis = 0; axis < 3; axis++) {
                points.add(axis < space ? in.coordinate() : 0);
            }
        }
        if (hasNumber()) {
            throw in.error("there are more than the header's " + vertices + " vertices");
        }
        return points.toDoubleArray();
    }

    /** In a continuous space the vertices are the first nodes. In any other they have no one place, so no points. */
    double[] nodes(int vertices) {
        section("finiteelementspace");
        section("finiteelementcollection:");
        if (!in.keyword("the collection").matches("h1.*|linear|quadratic(pos)?|cubic")) {
            return new double[0];
        }
        section("vdim:");
        int space = number("the number of coordinates", 1, 3);
        section("ordering:");
        boolean interleaved = number("the ordering", 0, 1) == 1;
        DoubleArrayList values = new DoubleArrayList();
        while (hasNumber()) {
            values.add(in.coordinate());
        }
        int count = values.size() / space;
        if (count < vertices || values.size() % space != 0) {
            throw in.error("the nodes end after " + values.size() + " coordinates; is the file cut short?");
        }
        double[] points = new double[3 * vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int axis = 0; axis < space; axis++) {
                points[3 * vertex + axis] =
                        values.getDouble(interleaved ? vertex * space + axis : axis * count + vertex);
            }
        }
        return points;
    }

    boolean hasNumber() {
        return in.skipComments('#') && !Character.isLetter(in.peek());
    }
}
