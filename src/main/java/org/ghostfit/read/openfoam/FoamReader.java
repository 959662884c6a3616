package org.ghostfit.read.openfoam;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.FaceMesh;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.Joins;
import org.ghostfit.text.TextInput;

/**
 * Reads an OpenFOAM polyMesh. It has no list of cells: each face names the cell that owns it and, unless it is on the
 * boundary, the neighbour on its other side.
 */
public final class FoamReader {
    private final Path given;
    private final Path folder;
    private final CellData data;

    /** @param given a case, its constant folder, or a polyMesh folder */
    public FoamReader(Path given, CellData data) {
        this.given = given;
        this.data = data;
        folder = Stream.of("constant/polyMesh", "polyMesh", "")
                .map(given::resolve)
                .filter(place -> find(place, "owner").isPresent())
                .findFirst()
                .orElseThrow(() -> GhostfitException.badInput(given + ": is a folder, but no OpenFOAM mesh: there is no"
                        + " file owner in it, nor in constant/polyMesh; has the mesh been generated?"));
    }

    private static Optional<Path> find(Path place, String name) {
        return Stream.of(name, name + ".gz")
                .map(place::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private TextInput open(String name) {
        return new TextInput(find(folder, name).orElse(folder.resolve(name)));
    }

    public Input read() {
        double[] points;
        try (TextInput in = open("points")) {
            points = new FoamFile(in).points();
        }
        Rows faces = faces(points.length / 3);
        int[] owner = sides("owner", 0, faces.count(), faces.count());
        // Old versions give boundary faces the neighbour -1.
        int[] neighbor = sides("neighbour", -1, 0, faces.count());
        FaceMesh mesh = new FaceMesh(folder, 3, points, faces, owner, neighbor);
        Joins joins = new Joins();
        if (find(folder, "boundary").isPresent()) {
            try (TextInput in = open("boundary")) {
                new FoamPatches(in, mesh, joins).read();
            }
        }
        data.names().forEach(name -> field(name, mesh.cells()));
        return mesh.build("openfoam", data, joins);
    }

    private Rows faces(int points) {
        IntArrayList start = new IntArrayList();
        IntArrayList nodes = new IntArrayList();
        try (TextInput in = open("faces")) {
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

    private int[] sides(String name, int leastLabel, int leastCount, int faces) {
        try (TextInput in = open(name)) {
            IntArrayList cells = new IntArrayList();
            new FoamFile(in).labels("a cell", leastLabel, Math.min(faces, Input.MOST_CELLS) - 1, faces, cells);
            if (cells.size() < leastCount || cells.size() > faces) {
                throw in.error("there are " + cells.size() + " labels, but the mesh has " + faces + " faces");
            }
            return cells.toIntArray();
        }
    }

    /** A field is a file, named by its path from the case, or by its name alone if it is in 0 or in constant. */
    private void field(String name, int cells) {
        Path root = folder.toAbsolutePath().resolve("../..").normalize();
        Path path = Stream.of("", "0", "constant")
                .flatMap(place -> find(root.resolve(place), name).stream())
                .findFirst()
                .orElseThrow(() -> GhostfitException.badInput(
                        given + ": there is no field " + TextInput.quoted(name) + " in the case, in 0 or in constant"));
        try (TextInput in = new TextInput(path, cells)) {
            FoamFile file = new FoamFile(in);
            if (!file.className().startsWith("volscalarfield")) {
                throw in.error(
                        "the class is " + TextInput.quoted(file.className()) + ", but weights need volScalarField");
            }
            file.internalField(cells, data.start(name, 1, in));
        }
    }
}
