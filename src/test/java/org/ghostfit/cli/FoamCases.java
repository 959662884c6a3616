package org.ghostfit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.testing.Samples;

/** Writes small OpenFOAM cases. */
final class FoamCases {
    private FoamCases() {}

    static Path write(Path file, String className, String body) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        return Samples.write(
                file, "FoamFile { version 2.0; format ascii; class " + className + "; object x; }\n" + body);
    }

    private static String list(IntStream labels) {
        return labels.mapToObj(Integer::toString).collect(Collectors.joining(" ", "(", ")\n"));
    }

    /** A row of cubes along x, in {@code folder/polyMesh}: the inner faces and the far end, the near end, and the sides. */
    static void row(Path folder, int cells) throws IOException {
        Path mesh = folder.resolve("polyMesh");
        write(
                mesh.resolve("points"),
                "vectorField",
                IntStream.range(0, 4 * cells + 4)
                        .mapToObj(point -> "(" + point / 4 + " " + (point + 1) / 2 % 2 + " " + point / 2 % 2 + ")")
                        .collect(Collectors.joining("\n", "(", ")")));
        StringBuilder faces = new StringBuilder();
        IntStream.rangeClosed(1, cells).forEach(x -> faces.append(list(IntStream.range(4 * x, 4 * x + 4))));
        faces.append("(0 3 2 1)");
        for (int side = 0; side < 4 * cells; side++) {
            int next = side / 4 * 4 + (side + 1) % 4;
            faces.append(list(IntStream.of(side, next, next + 4, side + 4)));
        }
        write(mesh.resolve("faces"), "faceList", "(" + faces + ")");
        write(
                mesh.resolve("owner"),
                "labelList",
                list(IntStream.concat(
                        IntStream.range(0, cells + 1).map(face -> face % cells),
                        IntStream.range(0, 4 * cells).map(side -> side / 4))));
        write(mesh.resolve("neighbour"), "labelList", list(IntStream.range(1, cells)));
    }

    /** Gives part p the cells from {@code start[p]} to before {@code start[p + 1]} of the mesh in {@code place}. */
    static void decompose(Path root, String place, int... start) throws IOException {
        for (int part = 0; part + 1 < start.length; part++) {
            write(
                    root.resolve("processor" + part).resolve(place).resolve("polyMesh/cellProcAddressing"),
                    "labelList",
                    list(IntStream.range(start[part], start[part + 1])));
        }
    }
}
