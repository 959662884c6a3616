package org.ghostfit.read.mfem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Reads MFEM's own formats, straight or curved. The first line names the kind of mesh. */
public final class MfemReader {
    private final TextInput in;
    private final CellData data;
    private final MfemInput input;
    private final MeshBuilder mesh;
    private final IntConsumer attributes;

    public MfemReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        input = new MfemInput(in);
        mesh = new MeshBuilder(in, data);
        attributes = data.labels("attribute", in);
    }

    public Input read() {
        String title = in.restOfLine().replaceAll("\\s+", " ");
        int vertices;
        if (title.matches("(?i)MFEM mesh v1[.][0-3]")) {
            vertices = listed();
        } else if (title.matches("(?i)MFEM NC mesh v1[.][01]")) {
            vertices = new RefinementTrees(in, input).read(title.endsWith("1"), mesh, attributes);
        } else if (title.equalsIgnoreCase("MFEM INLINE mesh v1.0")) {
            vertices = new InlineMesh(in, data).addTo(mesh, attributes);
        } else {
            throw in.error(TextInput.quoted(title) + " is not supported; convert it with: python3 -c \"import mfem.ser"
                    + " as m; x = m.Mesh('FILE'); x.SetCurvature(2); x.Print('new.mesh')\"");
        }
        return mesh.build("mfem", vertices);
    }

    /** A mesh that lists its cells, as do the non-conforming ones of v1.1. Returns the number of vertices. */
    private int listed() {
        input.section("dimension");
        input.number("the dimension", 1, 3);
        input.section("elements");
        int[] corners = new int[Shape.HEXAHEDRON.corners()];
        List<Shape> shapes = new ArrayList<>();
        for (int left = input.number("the number of elements", 1, Input.MOST_CELLS); left > 0; left--) {
            attributes.accept(input.attribute());
            Shape shape = input.element(corners);
            shapes.add(shape);
            mesh.add(shape, corners);
        }
        input.section("boundary");
        input.readBoundary(mesh.details()::mark);
        if (input.accept("vertex_parents")) {
            VertexParents parents = new VertexParents(in);
            parents.read(input, false, IntUnaryOperator.identity());
            parents.linkHangingSides(shapes, mesh);
        }
        if (input.accept("coarse_elements")) {
            while (input.hasNumber()) {
                input.count("a coarse element's child");
            }
        }
        input.section("vertices");
        int vertices = input.number("the number of vertices", 1, Input.MOST_CELLS);
        mesh.addPoints(input.accept("nodes") ? input.nodes(vertices) : input.coordinates(vertices), 3);
        return vertices;
    }
}
