package org.ghostfit.io;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Mesh;

/**
 * What a mesh or graph file holds.
 *
 * @param mesh empty for a graph, which has no nodes
 */
public record Input(String format, Graph faces, Optional<Mesh> mesh, Optional<Column> time, Optional<Column> memory) {
    /** The most cells, and the most nodes: every list of them must fit one array. */
    static final int MOST_CELLS = 250_000_000;

    /** Reads a file in whichever format its content shows. */
    public static Input read(Path file, Consumer<String> warn) {
        try (TextInput in = new TextInput(file)) {
            if (!in.more()) {
                throw GhostfitException.badInput(file + ": the file is empty");
            }
            if (in.peek() == '$') {
                return of("gmsh", new GmshReader(in, warn).read());
            }
            if (!in.startsWith("%%MatrixMarket") && (in.peek() == '%' || Character.isDigit(in.peek()))) {
                return new MetisGraphReader(in, warn).read();
            }
            throw in.error("a file that starts with " + TextInput.quoted(in.word("a format"))
                    + " is in no format that ghostfit reads: METIS graph, or Gmsh MSH 2.2 or 4.1");
        }
    }

    /** Reads a file that must be a METIS graph. */
    public static Input readMetisGraph(Path file, Consumer<String> warn) {
        try (TextInput in = new TextInput(file)) {
            return new MetisGraphReader(in, warn).read();
        }
    }

    /** Reads a file that must be a METIS mesh, with elements of any number of nodes. */
    public static MetisMesh readMetisMesh(Path file, Consumer<String> warn) {
        try (TextInput in = new TextInput(file)) {
            return MetisMeshReader.read(in, warn);
        }
    }

    private static Input of(String format, Mesh mesh) {
        return new Input(format, mesh.faceGraph(), Optional.of(mesh), Optional.empty(), Optional.empty());
    }
}
