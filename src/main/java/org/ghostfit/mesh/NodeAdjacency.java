package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/** Node neighbors, found through the nodes: a tetrahedron has 4 nodes to store, but some 70 such neighbors. */
public record NodeAdjacency(Rows nodesOfCell, Rows cellsOfNode) implements Adjacency {
    /** A node of more cells is a hub. Work by the pairs of its cells would outweigh all other. */
    public static final int HUB_CELLS = 256;

    public static NodeAdjacency of(Rows nodesOfCell) {
        return new NodeAdjacency(nodesOfCell, nodesOfCell.transposed(nodesOfCell.columns()));
    }

    /**
     * Node neighbors across links too.
     *
     * @param sameNodes pairs of nodes that are one point of a periodic boundary
     * @param links pairs of cells, each of which becomes a node of its own
     */
    public static NodeAdjacency of(Rows nodesOfCell, int[] sameNodes, int[] links) {
        int nodes = nodesOfCell.columns();
        Rows rows = nodesOfCell;
        if (sameNodes.length > 0) {
            int[] same = Indices.identity(
                    Math.max(nodes, Arrays.stream(sameNodes).max().orElseThrow() + 1));
            for (int i = 0; i < sameNodes.length; i += 2) {
                Pieces.join(same, sameNodes[i], sameNodes[i + 1]);
            }
            rows = new Rows(rows.start(), Indices.pick(Pieces.flatten(same), rows.values()));
        }
        if (links.length > 0) {
            int[] start = IntStream.rangeClosed(0, links.length / 2)
                    .map(link -> 2 * link)
                    .toArray();
            rows = rows.beside(new Rows(start, links).transposed(rows.count()), nodes);
        }
        return of(rows);
    }

    public int[] hubs() {
        IntArrayList hubs = new IntArrayList();
        for (int node = 0; node < cellsOfNode.count(); node++) {
            if (cellsOfNode.size(node) > HUB_CELLS) {
                hubs.add(node);
            }
        }
        return hubs.toIntArray();
    }

    /** The neighbors through all other nodes. */
    public NodeAdjacency withoutHubs() {
        int[] start = new int[cells() + 1];
        IntArrayList kept = new IntArrayList(nodesOfCell.values().length);
        for (int cell = 0; cell < cells(); cell++) {
            for (int e = nodesOfCell.start()[cell]; e < nodesOfCell.start()[cell + 1]; e++) {
                if (cellsOfNode.size(nodesOfCell.values()[e]) <= HUB_CELLS) {
                    kept.add(nodesOfCell.values()[e]);
                }
            }
            start[cell + 1] = kept.size();
        }
        return new NodeAdjacency(new Rows(start, kept.toIntArray()), cellsOfNode);
    }

    @Override
    public int cells() {
        return nodesOfCell.count();
    }

    @Override
    public void appendNeighbors(int cell, IntArrayList out) {
        for (int e = nodesOfCell.start()[cell]; e < nodesOfCell.start()[cell + 1]; e++) {
            int node = nodesOfCell.values()[e];
            out.addElements(out.size(), cellsOfNode.values(), cellsOfNode.start()[node], cellsOfNode.size(node));
        }
    }

    @Override
    public long edges() {
        return NodePairs.between(this, Indices.identity(cells()));
    }

    @Override
    public Adjacency renumbered(int[] order) {
        Rows picked = nodesOfCell.pick(order);
        return new NodeAdjacency(picked, picked.transposed(cellsOfNode.count()));
    }
}
