package org.ghostfit.read.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.model.WeightColumn;

/**
 * What a mesh or graph file holds.
 *
 * @param mesh empty for a graph, which has no nodes
 * @param nodesOfCell empty for a graph
 * @param labels the name that a Scotch graph gives each cell, if that is not simply its place in the file
 * @param links pairs of cells, as a0, b0, a1, b1 and so on, that the input shows to be neighbors; each once, and none
 *     that is in {@code faces}
 * @param periodicNodes pairs of nodes of {@code nodesOfCell} that are one point, across a periodic boundary or between
 *     zones; a node may be in several pairs
 * @param vertexWeights all weights that a METIS file gives, in its order
 * @param vertexSizes the sizes that a METIS graph gives
 */
public record Input(
        String format,
        Graph faces,
        Optional<Mesh> mesh,
        Optional<Rows> nodesOfCell,
        Optional<int[]> labels,
        Optional<WeightColumn> time,
        Optional<WeightColumn> memory,
        int[] links,
        int[] periodicNodes,
        List<WeightColumn> vertexWeights,
        Optional<WeightColumn> vertexSizes,
        Details details) {
    /** The most cells, and the most nodes: every list of them must fit one array. */
    public static final int MOST_CELLS = 250_000_000;

    static final String PERIODIC_WARNING = "a periodic boundary or an interface is not counted, as the file does not"
            + " show which cells it joins; list those with --links";

    public static final int MOST_EDGES = Integer.MAX_VALUE / 2 - 8;

    /** An input without links, and without the further weights of METIS. */
    public Input(
            String format,
            Graph faces,
            Optional<Mesh> mesh,
            Optional<Rows> nodesOfCell,
            Optional<int[]> labels,
            Optional<WeightColumn> time,
            Optional<WeightColumn> memory) {
        this(
                format,
                faces,
                mesh,
                nodesOfCell,
                labels,
                time,
                memory,
                new int[0],
                new int[0],
                List.of(),
                Optional.empty(),
                Details.NONE);
    }

    public Input withLinks(int[] cellPairs, int[] nodePairs) {
        return new Input(
                format,
                faces,
                mesh,
                nodesOfCell,
                labels,
                time,
                memory,
                cellPairs,
                nodePairs,
                vertexWeights,
                vertexSizes,
                details);
    }

    public Input withDetails(Details more) {
        return new Input(
                format,
                faces,
                mesh,
                nodesOfCell,
                labels,
                time,
                memory,
                links,
                periodicNodes,
                vertexWeights,
                vertexSizes,
                more);
    }

    public Input withVertexWeights(List<WeightColumn> weights, Optional<WeightColumn> sizes) {
        return new Input(
                format, faces, mesh, nodesOfCell, labels, time, memory, links, periodicNodes, weights, sizes, details);
    }

    /** Cells are neighbors if they share a node; empty for a graph. */
    public Optional<Adjacency> nodeAdjacency() {
        return nodesOfCell.map(NodeAdjacency::of);
    }

    public static Input of(
            String format, Graph faces, Mesh mesh, Optional<WeightColumn> time, Optional<WeightColumn> memory) {
        return new Input(format, faces, Optional.of(mesh), Optional.of(mesh.corners()), Optional.empty(), time, memory);
    }

    public static Input of(
            String format,
            Graph faces,
            Optional<int[]> labels,
            Optional<WeightColumn> time,
            Optional<WeightColumn> memory) {
        return new Input(format, faces, Optional.empty(), Optional.empty(), labels, time, memory);
    }

    public static String periodicWarning(Path file) {
        return file + ": " + PERIODIC_WARNING;
    }
}
