package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntToLongFunction;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;

/** The mesh with its partition, for ParaView. Arrays are inline base64, so the file is XML, and holds no user text. */
public final class VtuWriter {
    /** VTK's cell types, by dimension and number of corners. */
    private static final int[][] TYPES = {{0, 1}, {0, 0, 3}, {0, 0, 0, 5, 9}, {0, 0, 0, 0, 10, 14, 13, 0, 12}};

    private static final int POLYGON = 7;
    private static final int POLYHEDRON = 42;
    /** VTK's wedge turns the other way round than Gmsh's prism. */
    private static final int[] WEDGE = {0, 2, 1, 3, 5, 4};
    /** A multiple of 3 and of 8, so that neither base64 nor a value is cut at its end. */
    private static final int CHUNK = 3 << 14;

    private final OutputStream out;

    private VtuWriter(OutputStream out) {
        this.out = out;
    }

    public static void write(Mesh mesh, ExchangeLists ghosts, OutputStream out) throws IOException {
        VtuWriter file = new VtuWriter(out);
        Rows corners = mesh.corners();
        int[] nodes = connectivity(mesh);
        int[] copies = ghosts.copies();
        double[] points = mesh.coordinates();
        file.text("""
                <?xml version="1.0"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <UnstructuredGrid>
                """);
        file.text("<Piece NumberOfPoints=\"" + mesh.nodes() + "\" NumberOfCells=\"" + mesh.cells() + "\">\n<Points>\n");
        file.array(
                "Float64",
                "Points\" NumberOfComponents=\"3",
                points.length,
                i -> Double.doubleToRawLongBits(points[i]));
        file.text("</Points>\n<Cells>\n");
        file.array("Int32", "connectivity", nodes.length, i -> nodes[i]);
        file.array("Int32", "offsets", mesh.cells(), cell -> corners.start()[cell + 1]);
        file.array("UInt8", "types", mesh.cells(), cell -> typeOf(mesh, cell));
        if (mesh.polyhedra().values().length > 0) {
            file.polyhedra(mesh);
        }
        file.text("</Cells>\n<CellData Scalars=\"part\">\n");
        file.array("Int32", "part", mesh.cells(), cell -> ghosts.owner()[cell]);
        file.array("Int32", "ghost", mesh.cells(), cell -> copies[cell]);
        file.text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static int typeOf(Mesh mesh, int cell) {
        int[] types = TYPES[mesh.dimensionOf(cell)];
        int corners = mesh.corners().size(cell);
        return mesh.isPolyhedron(cell) ? POLYHEDRON : corners < types.length ? types[corners] : POLYGON;
    }

    /** Each polyhedron has its number of faces, then each face's size and nodes. Other cells have the offset -1. */
    private void polyhedra(Mesh mesh) throws IOException {
        IntArrayList faces = new IntArrayList();
        int[] ends = Indices.filled(mesh.cells(), -1);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (mesh.isPolyhedron(cell)) {
                int[][] sides = mesh.sidesOf(cell);
                faces.add(sides.length);
                for (int[] side : sides) {
                    faces.add(side.length);
                    faces.addElements(faces.size(), mesh.nodesOf(cell, side));
                }
                ends[cell] = faces.size();
            }
        }
        array("Int32", "faces", faces.size(), faces::getInt);
        array("Int32", "faceoffsets", ends.length, cell -> ends[cell]);
    }

    /** The corners of all cells, in VTK's order. */
    static int[] connectivity(Mesh mesh) {
        Rows corners = mesh.corners();
        int[] nodes = Arrays.copyOf(corners.values(), corners.start()[mesh.cells()]);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int first = corners.start()[cell];
            for (int i = 0; typeOf(mesh, cell) == TYPES[3][WEDGE.length] && i < WEDGE.length; i++) {
                nodes[first + i] = corners.values()[first + WEDGE[i]];
            }
        }
        return nodes;
    }

    private void array(String type, String name, int count, IntToLongFunction value) throws IOException {
        text("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"binary\">");
        int bytes = type.equals("UInt8") ? 1 : type.equals("Float64") ? Double.BYTES : Integer.BYTES;
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        chunk.putLong((long) count * bytes);
        for (int i = 0; i < count; i++) {
            if (!chunk.hasRemaining()) {
                flush(chunk);
            }
            long bits = value.applyAsLong(i);
            switch (bytes) {
                case 1 -> chunk.put((byte) bits);
                case Integer.BYTES -> chunk.putInt((int) bits);
                default -> chunk.putLong(bits);
            }
        }
        flush(chunk);
        text("</DataArray>\n");
    }

    private void flush(ByteBuffer chunk) throws IOException {
        byte[] bytes = new byte[chunk.position()];
        chunk.get(0, bytes);
        out.write(Base64.getEncoder().encode(bytes));
        chunk.clear();
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
}
