package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.text.TextOutput;

/**
 * The mesh as text in Gmsh's MSH 2.2, where each element has its partition in its tags and so keeps its place in the
 * file. The tags are: physical group, entity, how many parts store the cell, its owner, and then, negated, each part
 * that holds it as a ghost. Gmsh counts all of these from 1.
 */
public final class GmshWriter {
    /** Gmsh's element types, by dimension and number of corners. */
    private static final int[][] TYPES = {{}, {0, 0, 1}, {0, 0, 0, 2, 3}, {0, 0, 0, 0, 4, 7, 6, 0, 5}};

    private GmshWriter() {}

    /** Whether all cells have a shape that Gmsh has. */
    public static boolean canWrite(Mesh mesh) {
        return IntStream.range(0, mesh.cells())
                .allMatch(cell ->
                        !mesh.isPolyhedron(cell) && mesh.corners().size(cell) < TYPES[mesh.dimensionOf(cell)].length);
    }

    public static void write(Mesh mesh, ExchangeLists ghosts, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, mesh.cells())) {
            text.text("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n").number(mesh.nodes(), '\n');
            for (int node = 0; node < mesh.nodes(); node++) {
                text.number(node + 1, ' ');
                for (int axis = 0; axis < 3; axis++) {
                    text.text(Double.toString(mesh.coordinates()[3 * node + axis]))
                            .text(axis < 2 ? " " : "\n");
                }
            }
            text.text("$EndNodes\n$Elements\n").number(mesh.cells(), '\n');
            elements(mesh, ghosts, text);
            text.text("$EndElements\n");
        }
    }

    private static void elements(Mesh mesh, ExchangeLists ghosts, TextOutput text) throws IOException {
        Rows corners = mesh.corners();
        Rows holders = holders(ghosts, mesh.cells());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            text.number(cell + 1, ' ').number(TYPES[mesh.dimensionOf(cell)][corners.size(cell)], ' ');
            text.number(4 + holders.size(cell), ' ').text("1 1 ").number(1 + holders.size(cell), ' ');
            text.number(ghosts.owner()[cell] + 1, ' ');
            for (int e = holders.start()[cell]; e < holders.start()[cell + 1]; e++) {
                text.text("-").number(holders.values()[e] + 1, ' ');
            }
            for (int e = corners.start()[cell]; e < corners.start()[cell + 1]; e++) {
                text.number(corners.values()[e] + 1, e + 1 < corners.start()[cell + 1] ? ' ' : '\n');
            }
        }
    }

    /** A row for each cell: the parts that hold it as a ghost. */
    private static Rows holders(ExchangeLists ghosts, int cells) {
        int[][] held = new int[ghosts.parts()][];
        Arrays.setAll(held, ghosts::heldBy);
        int[] start = new int[held.length + 1];
        Arrays.setAll(start, part -> part == 0 ? 0 : held[part - 1].length);
        Indices.accumulate(start);
        return new Rows(start, Indices.joined(held)).transposed(cells);
    }
}
