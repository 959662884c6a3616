package org.ghostfit.read.openfoam;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.FaceMesh;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/**
 * The polyMesh of one region. It has no list of cells: each face names the cell that owns it and, unless it is on the
 * boundary, the neighbour on its other side.
 *
 * @param firstCell how many cells the regions before it have
 */
record FoamMesh(FoamCase.Region region, FaceMesh own, int firstCell, int firstPoint) {
    static FoamMesh read(FoamCase.Region region, int firstCell, int firstPoint) {
        double[] points;
        try (TextInput in = open(region, "points")) {
            points = new FoamFile(in).points();
        }
        Rows faces = readFaces(region, points.length / 3);
        int[] owner = sides(region, "owner", 0, faces.count(), faces.count());
        // Old versions give boundary faces the neighbour -1.
        int[] neighbor = sides(region, "neighbour", -1, 0, faces.count());
        return new FoamMesh(
                region, new FaceMesh(region.folder(), 3, points, faces, owner, neighbor), firstCell, firstPoint);
    }

    Rows faces() {
        return own.faces();
    }

    double[] points() {
        return own.points();
    }

    /** Among the cells of all regions. */
    int ownerOf(int face) {
        return firstCell + own.owner()[face];
    }

    /** The regions one after another, sharing no point. */
    static FaceMesh joined(List<FoamMesh> meshes, Path source) {
        if (meshes.size() == 1) {
            return meshes.get(0).own;
        }
        DoubleArrayList points = new DoubleArrayList();
        IntArrayList start = IntArrayList.of(0);
        IntArrayList nodes = new IntArrayList();
        IntArrayList owner = new IntArrayList();
        IntArrayList neighbor = new IntArrayList();
        for (FoamMesh mesh : meshes) {
            points.addElements(points.size(), mesh.points());
            int[] others = mesh.own.neighbor();
            for (int face = 0; face < mesh.faces().count(); face++) {
                start.add(start.topInt() + mesh.faces().size(face));
                owner.add(mesh.ownerOf(face));
                neighbor.add(face < others.length && others[face] >= 0 ? mesh.firstCell + others[face] : -1);
            }
            Arrays.stream(mesh.faces().values()).forEach(node -> nodes.add(mesh.firstPoint + node));
        }
        Rows faces = new Rows(start.toIntArray(), nodes.toIntArray());
        return new FaceMesh(source, 3, points.toDoubleArray(), faces, owner.toIntArray(), neighbor.toIntArray());
    }

    private static TextInput open(FoamCase.Region region, String name) {
        return new TextInput(region.file(name).orElse(region.folder().resolve(name)));
    }

    private static Rows readFaces(FoamCase.Region region, int points) {
        IntArrayList start = new IntArrayList();
        IntArrayList nodes = new IntArrayList();
        try (TextInput in = open(region, "faces")) {
            FoamFile file = new FoamFile(in);
            Runnable readNodes = () -> file.labels("a point of a face", 0, points - 1, 1, nodes);
            if (file.className().equals("facecompactlist")) {
                file.labels("an offset", 0, Integer.MAX_VALUE, 1, start);
                readNodes.run();
            } else {
                start.add(0);
                file.items("faces", () -> {
                    readNodes.run();
                    start.add(nodes.size());
                });
            }
            if (start.size() < 2 || start.getInt(0) != 0 || start.topInt() != nodes.size()) {
                throw in.error("there are no faces, or their offsets do not match their points");
            }
            Rows faces = new Rows(start.toIntArray(), nodes.toIntArray());
            for (int face = 0; face < faces.count(); face++) {
                if (faces.size(face) < 3) {
                    throw in.fileError("face " + face + " has fewer than three points");
                }
            }
            return faces;
        }
    }

    private static int[] sides(FoamCase.Region region, String name, int leastLabel, int leastCount, int faces) {
        try (TextInput in = open(region, name)) {
            IntArrayList cells = new IntArrayList();
            new FoamFile(in).labels("a cell", leastLabel, Math.min(faces, Input.MOST_CELLS) - 1, faces, cells);
            if (cells.size() < leastCount || cells.size() > faces) {
                throw in.error("there are " + cells.size() + " labels, but the mesh has " + faces + " faces");
            }
            return cells.toIntArray();
        }
    }
}
