package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.Rows;

/** Node neighbors, found through the nodes: a tetrahedron has 4 nodes to store, but some 70 such neighbors. */
public record NodeAdjacency(Rows nodesOfCell, Rows cellsOfNode) implements Adjacency {
    public static Adjacency of(Rows nodesOfCell) {
        int nodes = Arrays.stream(nodesOfCell.values()).max().orElse(0) + 1;
        return new NodeAdjacency(nodesOfCell, nodesOfCell.transposed(nodes));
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
        Halo halo = new Halo(this, 1);
        long ends = 0;
        for (int cell = 0; cell < cells(); cell++) {
            ends += halo.around(cell).size() - 1;
        }
        return ends / 2;
    }

    @Override
    public Adjacency renumbered(int[] order) {
        Rows picked = nodesOfCell.pick(order);
        return new NodeAdjacency(picked, picked.transposed(cellsOfNode.count()));
    }
}
