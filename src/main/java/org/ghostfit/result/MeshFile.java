package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.BoundaryFaces;
import org.ghostfit.mesh.local.LocalMesh;
import org.ghostfit.mesh.local.LocalMeshes;
import org.ghostfit.text.TextOutput;

/** One part's own piece of the mesh. As in a {@link PartFile}, every list is a line that has its length first. */
public final class MeshFile {
    private static final int FORMAT = 1;

    private MeshFile() {}

    /** Within the result folder. */
    public static String name(int part) {
        return ResultFolder.PARTS + "/mesh-" + part + ".txt";
    }

    /** The file for all nodes is another, since programs count on the first to have only corners. */
    private static String nameWithAllNodes(int part) {
        return ResultFolder.PARTS + "/full-" + part + ".txt";
    }

    /** Those of all parts, by name. */
    public static Map<String, ResultFolder.Content> files(LocalMeshes meshes, ExchangeLists cells) {
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        Optional<LocalMeshes> full = meshes.withAllNodes();
        IntStream.range(0, cells.parts()).forEach(part -> {
            files.put(name(part), out -> write(meshes.of(part), cells, part, out));
            full.ifPresent(all -> files.put(nameWithAllNodes(part), out -> write(all.of(part), cells, part, out)));
        });
        return files;
    }

    public static void write(LocalMesh local, ExchangeLists cells, int part, OutputStream out) throws IOException {
        Mesh mesh = local.mesh();
        boolean full = local.highOrder().hasNodes();
        Rows nodesOfCells = local.nodesOfCells();
        try (TextOutput text = new TextOutput(out, mesh.corners().values().length)) {
            text.text(full ? "ghostfit-full " : "ghostfit-mesh ").number(FORMAT, '\n');
            text.text("part ").number(part, ' ').text("of ").number(cells.parts(), '\n');
            text.text("dimension ").number(mesh.dimension(), '\n');
            text.text("cells ").list(Indices.joined(new int[][] {cells.owned().row(part), cells.heldBy(part)}));
            text.text("shapes ")
                    .list(IntStream.range(0, mesh.cells()).map(local::gmshType).toArray());
            text.text("start ").list(nodesOfCells.start());
            text.text(full ? "cell-nodes " : "corners ").list(nodesOfCells.values());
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
            // A reader that knows only the lines above stops here, so new ones go at the end.
            text.text("materials ").list(local.materials());
            writeBoundary(local, text);
            if (full) {
                text.text("orders ")
                        .list(IntStream.range(0, mesh.cells())
                                .map(local.highOrder()::orderOf)
                                .toArray());
            }
        }
    }

    private static void writeBoundary(LocalMesh local, TextOutput text) throws IOException {
        BoundaryFaces faces = local.boundary();
        int[] start = new int[faces.cells().length + 1];
        IntArrayList nodes = new IntArrayList();
        for (int face = 0; face < faces.cells().length; face++) {
            int cell = faces.cells()[face];
            nodes.addElements(nodes.size(), local.nodesOf(cell, local.mesh().sidesOf(cell)[faces.sides()[face]]));
            start[face + 1] = nodes.size();
        }
        text.text("boundary-cells ").list(faces.cells());
        text.text("boundary-markers ").list(faces.markers());
        text.text("boundary-start ").list(start);
        text.text("boundary-nodes ").list(nodes.toIntArray());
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
