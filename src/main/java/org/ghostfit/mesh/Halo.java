package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Rows;

/** Finds the cells within a depth of given cells. It needs a bit per cell and node, and belongs to one thread.
 * Each node is passed once in a search, so one that thousands of cells share costs their number, not its square. */
public final class Halo {
    private final Adjacency adjacency;
    private final int depth;
    private final long[] seen;
    private final IntArrayList found = new IntArrayList();
    private final long[] seenNodes;
    private final IntArrayList passed = new IntArrayList();

    public Halo(Adjacency adjacency, int depth) {
        this.adjacency = adjacency;
        this.depth = depth;
        this.seen = new long[adjacency.cells() / Long.SIZE + 1];
        seenNodes = new long
                [adjacency instanceof NodeAdjacency byNode
                        ? byNode.cellsOfNode().count() / Long.SIZE + 1
                        : 0];
    }

    /** N[cell], the cell itself first. The list is overwritten by the next call. */
    public IntArrayList around(int cell) {
        found.clear();
        add(cell);
        return grow();
    }

    /** The cells of a row, followed by their ghosts. The list is overwritten by the next call. */
    public IntArrayList around(Rows rows, int row) {
        found.clear();
        addAll(rows.start(), rows.values(), row);
        return grow();
    }

    private IntArrayList grow() {
        int head = 0;
        for (int layer = 0; layer < depth && head < found.size(); layer++) {
            for (int end = found.size(); head < end; head++) {
                if (adjacency instanceof Graph graph) {
                    addAll(graph.start(), graph.neighbors(), found.getInt(head));
                } else {
                    addThroughNodes((NodeAdjacency) adjacency, found.getInt(head));
                }
            }
        }
        clear(seen, found);
        clear(seenNodes, passed);
        passed.clear();
        return found;
    }

    private static void clear(long[] bits, IntArrayList set) {
        int[] indices = set.elements();
        for (int i = set.size() - 1; i >= 0; i--) {
            bits[indices[i] >> 6] = 0;
        }
    }

    private void addThroughNodes(NodeAdjacency byNode, int cell) {
        Rows nodes = byNode.nodesOfCell();
        for (int e = nodes.start()[cell]; e < nodes.start()[cell + 1]; e++) {
            int node = nodes.values()[e];
            if ((seenNodes[node >> 6] & (1L << node)) == 0) {
                seenNodes[node >> 6] |= 1L << node;
                passed.add(node);
                addAll(byNode.cellsOfNode().start(), byNode.cellsOfNode().values(), node);
            }
        }
    }

    private void addAll(int[] start, int[] cells, int row) {
        for (int e = start[row], end = start[row + 1]; e < end; e++) {
            add(cells[e]);
        }
    }

    private void add(int cell) {
        if ((seen[cell >> 6] & (1L << cell)) == 0) {
            seen[cell >> 6] |= 1L << cell;
            found.add(cell);
        }
    }
}
