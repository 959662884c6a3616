package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.text.TextOutput;

/**
 * The mesh with the part of each cell as XDMF, with its data inline. It is one grid, named {@code part}, which DOLFINx
 * reads both as a mesh and as cell tags. The tags name each cell by its corners, so they also fit a first-order input.
 */
public final class XdmfWriter {
    /** XDMF's codes of cell types, by dimension and number of corners. */
    private static final int[][] CODES = {{}, {0, 0, 2}, {0, 0, 0, 4, 5}, {0, 0, 0, 0, 6, 7, 8, 0, 9}};

    private static final int POLYLINE = 2;
    private static final int POLYGON = 3;
    private static final int POLYHEDRON = 16;
    /** The types that a topology of one shape may have. */
    private static final Map<Integer, String> NAMES = Map.of(
            POLYLINE,
            "PolyLine",
            4,
            "Triangle",
            5,
            "Quadrilateral",
            6,
            "Tetrahedron",
            7,
            "Pyramid",
            8,
            "Wedge",
            9,
            "Hexahedron");

    private XdmfWriter() {}

    public static void write(Mesh mesh, int[] owner, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, mesh.cells())) {
            text.text("""
                    <?xml version="1.0"?>
                    <Xdmf Version="3.0">
                    <Domain>
                    <Grid Name="part" GridType="Uniform">
                    """);
            topology(mesh, text);
            geometry(mesh, text);
            text.text("<Attribute Name=\"part\" AttributeType=\"Scalar\" Center=\"Cell\">\n");
            startData(owner.length + " 1", "Int", 4, text);
            for (int part : owner) {
                text.number(part, '\n');
            }
            text.text("</DataItem>\n</Attribute>\n</Grid>\n</Domain>\n</Xdmf>\n");
        }
    }

    private static int codeOf(Mesh mesh, int cell) {
        int[] codes = CODES[mesh.dimensionOf(cell)];
        int corners = mesh.corners().size(cell);
        return mesh.isPolyhedron(cell) ? POLYHEDRON : corners < codes.length ? codes[corners] : POLYGON;
    }

    private static void topology(Mesh mesh, TextOutput text) throws IOException {
        int first = codeOf(mesh, 0);
        boolean uniform = NAMES.containsKey(first)
                && IntStream.range(0, mesh.cells()).allMatch(cell -> codeOf(mesh, cell) == first);
        Rows corners = new Rows(mesh.corners().start(), VtuWriter.connectivity(mesh));
        Rows rows = uniform ? corners : mixed(mesh, corners);
        text.text("<Topology NumberOfElements=\"" + mesh.cells() + "\" TopologyType=\"");
        text.text(uniform ? NAMES.get(first) + "\" NodesPerElement=\"" + rows.size(0) : "Mixed")
                .text("\">\n");
        startData(uniform ? mesh.cells() + " " + rows.size(0) : Integer.toString(rows.values().length), "Int", 8, text);
        for (int cell = 0; cell < rows.count(); cell++) {
            for (int e = rows.start()[cell]; e < rows.start()[cell + 1]; e++) {
                text.number(rows.values()[e], e + 1 < rows.start()[cell + 1] ? ' ' : '\n');
            }
        }
        text.text("</DataItem>\n</Topology>\n");
    }

    /** Each cell starts with its code. What has no fixed number of nodes or faces then gives that. */
    private static Rows mixed(Mesh mesh, Rows corners) {
        int[] start = new int[mesh.cells() + 1];
        IntArrayList values = new IntArrayList();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int code = codeOf(mesh, cell);
            values.add(code);
            if (code == POLYHEDRON) {
                int[][] sides = mesh.sidesOf(cell);
                values.add(sides.length);
                for (int[] side : sides) {
                    values.add(side.length);
                    values.addElements(values.size(), mesh.nodesOf(cell, side));
                }
            } else {
                if (code == POLYLINE || code == POLYGON) {
                    values.add(corners.size(cell));
                }
                values.addElements(values.size(), corners.values(), corners.start()[cell], corners.size(cell));
            }
            start[cell + 1] = values.size();
        }
        return new Rows(start, values.toIntArray());
    }

    /** DOLFINx takes the dimension of space from here, so a flat mesh has no z. */
    private static void geometry(Mesh mesh, TextOutput text) throws IOException {
        double[] points = mesh.coordinates();
        boolean flat =
                mesh.dimension() < 3 && IntStream.range(0, mesh.nodes()).allMatch(node -> points[3 * node + 2] == 0);
        int axes = flat ? 2 : 3;
        text.text("<Geometry GeometryType=\"" + (flat ? "XY" : "XYZ") + "\">\n");
        startData(mesh.nodes() + " " + axes, "Float", 8, text);
        for (int node = 0; node < mesh.nodes(); node++) {
            for (int axis = 0; axis < axes; axis++) {
                text.text(Double.toString(points[3 * node + axis])).text(axis + 1 < axes ? " " : "\n");
            }
        }
        text.text("</DataItem>\n</Geometry>\n");
    }

    private static void startData(String dimensions, String type, int bytes, TextOutput text) throws IOException {
        text.text("<DataItem Dimensions=\"" + dimensions + "\" NumberType=\"" + type + "\" Precision=\"" + bytes
                + "\" Format=\"XML\">\n");
    }
}
