package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Reads MFEM's own format for conforming meshes, straight or curved. */
public final class MfemReader {
    /** By MFEM's geometry code. */
    private static final List<Shape> SHAPES = List.of(
            Shape.POINT,
            Shape.LINE,
            Shape.TRIANGLE,
            Shape.QUADRANGLE,
            Shape.TETRAHEDRON,
            Shape.HEXAHEDRON,
            Shape.PRISM,
            Shape.PYRAMID);

    private final TextInput in;
    private final MeshBuilder mesh;
    private final IntConsumer attributes;
    private final int[] nodes = new int[Shape.HEXAHEDRON.corners()];

    public MfemReader(TextInput in, CellData data) {
        this.in = in;
        mesh = new MeshBuilder(in, data);
        attributes = data.labels("attribute", in);
    }

    public Input read() {
        String title = in.restOfLine().replaceAll("\\s+", " ");
        if (!title.matches("(?i)MFEM mesh v1[.][023]")) {
            throw in.error(TextInput.quoted(title) + " is not supported, only the conforming MFEM mesh v1.0, v1.2 and"
                    + " v1.3; not NURBS, INLINE or non-conforming ones");
        }
        section("dimension");
        number("the dimension", 1, 3);
        section("elements");
        for (int left = number("the number of elements", 1, Input.MOST_CELLS); left > 0; left--) {
            attributes.accept(number("an element's attribute", Integer.MIN_VALUE, Integer.MAX_VALUE));
            mesh.add(element(), nodes);
        }
        section("boundary");
        for (int left = number("the number of boundary elements", 0, Input.MOST_CELLS); left > 0; left--) {
            number("a boundary element's attribute", Integer.MIN_VALUE, Integer.MAX_VALUE);
            element();
        }
        section("vertices");
        int vertices = number("the number of vertices", 1, Input.MOST_CELLS);
        in.skipComments('#');
        if (in.startsWith("nodes")) {
            curved(vertices);
        } else {
            int space = number("the number of coordinates", 1, 3);
            for (int vertex = 0; vertex < vertices; vertex++) {
                in.skipComments('#');
                mesh.readPoint(in, space);
            }
            if (hasNumber()) {
                throw in.error("there are more than the header's " + vertices + " vertices");
            }
        }
        return mesh.build("mfem", vertices);
    }

    private Shape element() {
        Shape shape = SHAPES.get(in.number("a geometry code", 0, SHAPES.size() - 1));
        for (int corner = 0; corner < shape.corners(); corner++) {
            nodes[corner] = in.number("a vertex of an element", 0, Input.MOST_CELLS);
        }
        return shape;
    }

    /** In a continuous space the vertices are the first nodes. In any other they have no one place, so no points. */
    private void curved(int vertices) {
        section("nodes");
        section("finiteelementspace");
        section("finiteelementcollection:");
        if (!in.keyword("the collection").matches("h1.*|linear|quadratic(pos)?|cubic")) {
            return;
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
        double[] point = new double[3];
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int axis = 0; axis < space; axis++) {
                point[axis] = values.getDouble(interleaved ? vertex * space + axis : axis * count + vertex);
            }
            mesh.addPoint(point[0], point[1], point[2]);
        }
    }

    private boolean hasNumber() {
        return in.skipComments('#') && !Character.isLetter(in.peek());
    }

    private void section(String name) {
        in.skipComments('#');
        String found = in.keyword(name);
        if (found.endsWith("attribute_sets")) {
            int sets = number("the number of attribute sets", 0, Input.MOST_CELLS);
            for (in.nextLine(); sets > 0 && in.skipComments('#'); sets--) {
                in.nextLine();
            }
            in.skipComments('#');
            found = in.keyword(name);
        }
        if (!found.equals(name)) {
            throw in.error("expected " + name + ", but found " + TextInput.quoted(found) + "; is a count wrong?");
        }
    }

    private int number(String what, int least, int most) {
        in.skipComments('#');
        return in.number(what, least, most);
    }
}
