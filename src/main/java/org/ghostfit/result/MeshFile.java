package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.LocalMesh;
import org.ghostfit.text.TextOutput;

/** One part's own piece of the mesh. As in a {@link PartFile}, every list is a line that has its length first. */
public final class MeshFile {
    private static final int FORMAT = 1;

    private MeshFile() {}

    /** Within the result folder. */
    public static String name(int part) {
        return ResultFolder.PARTS + "/mesh-" + part + ".txt";
    }

    public static void write(LocalMesh local, ExchangeLists cells, int part, OutputStream out) throws IOException {
        Mesh mesh = local.mesh();
        try (TextOutput text = new TextOutput(out, mesh.corners().values().length)) {
            text.text("ghostfit-mesh ").number(FORMAT, '\n');
            text.text("part ").number(part, ' ').text("of ").number(cells.parts(), '\n');
            text.text("dimension ").number(mesh.dimension(), '\n');
            text.text("cells ").list(Indices.joined(new int[][] {cells.owned().row(part), cells.heldBy(part)}));
            text.text("shapes ")
                    .list(IntStream.range(0, mesh.cells()).map(local::gmshType).toArray());
            text.text("start ").list(mesh.corners().start());
            text.text("corners ").list(mesh.corners().values());
            text.text("polyhedra ").list(mesh.polyhedra().values().length == 0 ? new int[0] : facesOfPolyhedra(mesh));
            text.text("nodes ").list(local.nodes());
            text.text("owners ").list(local.owners());
            text.text("coordinates " + mesh.coordinates().length);
            for (double value : mesh.coordinates()) {
                text.text(" ").text(Double.toString(value));
            }
            text.text("\nneighbors ").list(local.neighbors());
            for (int i = 0; i < local.neighbors().length; i++) {
                int other = local.neighbors()[i];
                text.text("send ").number(other, ' ').list(local.send().row(i));
                text.text("receive ").number(other, ' ').list(local.ownedBy(other));
            }
        }
    }

    private static int[] facesOfPolyhedra(Mesh mesh) {
        IntArrayList list = new IntArrayList();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (mesh.isPolyhedron(cell)) {
                int[][] faces = mesh.sidesOf(cell);
                list.add(faces.length);
                for (int[] face : faces) {
                    list.add(face.length);
                    list.addElements(list.size(), mesh.nodesOf(cell, face));
                }
            }
        }
        return list.toIntArray();
    }
}
