package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/**
 * Which cells need which.
 *
 * @param faces the sparse graph on which parts are grown, and on which pieces and the edge cut are counted
 * @param adjacency the neighbors that a cell needs at depth 1: the faces again, or node neighbors
 * @param depth the halo layers
 */
public record Topology(Graph faces, Adjacency adjacency, int depth) {
    public static Topology of(Graph graph, int depth) {
        return new Topology(graph, graph, depth);
    }

    public int cells() {
        return faces.cells();
    }

    public Halo halo() {
        return new Halo(adjacency, depth);
    }

    /** The paper's neighborhood graph, whose edges reach to the full depth; empty if it has more ends than given. */
    public Optional<Graph> neighborhoodGraph(int mostEnds) {
        Halo halo = halo();
        int[] start = new int[cells() + 1];
        IntArrayList ends = new IntArrayList();
        for (int cell = 0; cell < cells(); cell++) {
            IntArrayList around = halo.around(cell);
            ends.addElements(ends.size(), around.elements(), 1, around.size() - 1);
            if (ends.size() > mostEnds) {
                return Optional.empty();
            }
            start[cell + 1] = ends.size();
        }
        return Optional.of(new Graph(start, ends.toIntArray()));
    }

    public Topology renumbered(Graph.Renumbered renamed) {
        Graph graph = renamed.graph();
        return new Topology(graph, adjacency instanceof Graph ? graph : adjacency.renumbered(renamed.order()), depth);
    }
}
