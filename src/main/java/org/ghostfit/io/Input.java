package org.ghostfit.io;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.model.Adjacency;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Mesh;
import org.ghostfit.model.NodeAdjacency;
import org.ghostfit.model.Rows;

/**
 * What a mesh or graph file holds.
 *
 * @param mesh empty for a graph, which has no nodes, and for polyhedra, which have no shape
 * @param nodesOfCell empty for a graph
 * @param labels the name that a Scotch graph gives each cell, if that is not simply its place in the file
 */
public record Input(
        String format,
        Graph faces,
        Optional<Mesh> mesh,
        Optional<Rows> nodesOfCell,
        Optional<int[]> labels,
        Optional<Column> time,
        Optional<Column> memory) {
    /** The most cells, and the most nodes: every list of them must fit one array. */
    static final int MOST_CELLS = 250_000_000;

    static final int MOST_EDGES = Integer.MAX_VALUE / 2 - 8;

    /** Reads a file in whichever format its content shows, or an OpenFOAM folder. */
    public static Input read(Path file, Consumer<String> warn) {
        return read(file, Fields.NONE, warn);
    }

    /** The same, with weights from the named cell data. */
    public static Input read(Path file, Fields fields, Consumer<String> warn) {
        CellData data = new CellData(file, fields, warn);
        Input input = Formats.read(file, data, warn);
        data.requireAll();
        return input;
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

    /** Cells are neighbours if they share a node; empty for a graph. */
    public Optional<Adjacency> nodeAdjacency() {
        return nodesOfCell.map(NodeAdjacency::of);
    }

    static Input of(String format, Graph faces, Mesh mesh, Optional<Column> time, Optional<Column> memory) {
        return new Input(format, faces, Optional.of(mesh), Optional.of(mesh.corners()), Optional.empty(), time, memory);
    }

    static Input of(
            String format, Graph faces, Optional<int[]> labels, Optional<Column> time, Optional<Column> memory) {
        return new Input(format, faces, Optional.empty(), Optional.empty(), labels, time, memory);
    }

    static String periodicWarning(Path file) {
        return file + ": periodic links are not counted, so neither are the ghosts across them";
    }
}
