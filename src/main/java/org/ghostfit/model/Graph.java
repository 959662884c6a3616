package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * An undirected graph without loops or repeated edges, in compressed rows: the neighbours of cell u are
 * {@code neighbours[start[u] .. start[u + 1])}. The arrays are shared, and never changed.
 */
public record Graph(int[] start, int[] neighbours) implements Adjacency {
    @Override
    public int cells() {
        return start.length - 1;
    }

    @Override
    public long edges() {
        return start[cells()] / 2;
    }

    public int degree(int cell) {
        return start[cell + 1] - start[cell];
    }

    @Override
    public void appendNeighbours(int cell, IntArrayList out) {
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            out.add(neighbours[e]);
        }
    }

    @Override
    public Graph renumbered(int[] order) {
        int[] position = Indices.inverse(order);
        int[] newStart = new int[start.length];
        int[] renamed = new int[start[cells()]];
        int size = 0;
        for (int i = 0; i < order.length; i++) {
            for (int e = start[order[i]]; e < start[order[i] + 1]; e++) {
                renamed[size++] = position[neighbours[e]];
            }
            newStart[i + 1] = size;
        }
        return new Graph(newStart, renamed);
    }

    /** The graph among the given cells, with {@code cells[i]} renamed to {@code i}. Its cost is by their number. */
    public Graph induced(int[] cells) {
        Int2IntOpenHashMap position = new Int2IntOpenHashMap(cells, Indices.identity(cells.length));
        int[] newStart = new int[cells.length + 1];
        IntArrayList ends = new IntArrayList();
        for (int i = 0; i < cells.length; i++) {
            for (int e = start[cells[i]]; e < start[cells[i] + 1]; e++) {
                if (position.containsKey(neighbours[e])) {
                    ends.add(position.get(neighbours[e]));
                }
            }
            newStart[i + 1] = ends.size();
        }
        return new Graph(newStart, ends.toIntArray());
    }

    /** All cells, piece after piece, each piece breadth first from its lowest cell. */
    public int[] breadthFirstOrder() {
        int[] order = new int[cells()];
        long[] seen = new long[cells() / Long.SIZE + 1];
        int size = 0;
        for (int head = 0, root = 0; head < order.length; head++) {
            if (head == size) {
                while ((seen[root >> 6] & (1L << root)) != 0) {
                    root++;
                }
                seen[root >> 6] |= 1L << root;
                order[size++] = root;
            }
            for (int e = start[order[head]]; e < start[order[head] + 1]; e++) {
                int v = neighbours[e];
                if ((seen[v >> 6] & (1L << v)) == 0) {
                    seen[v >> 6] |= 1L << v;
                    order[size++] = v;
                }
            }
        }
        return order;
    }
}
