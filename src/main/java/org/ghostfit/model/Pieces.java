package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Connected pieces, by union and find. A piece is named by its lowest cell. */
public final class Pieces {
    private Pieces() {}

    /** The piece of each cell, where neighbours are joined only if they have the same owner. */
    public static int[] of(Adjacency adjacency, int[] owner) {
        int[] parent = Indices.identity(owner.length);
        IntArrayList touching = new IntArrayList();
        for (int cell = 0; cell < owner.length; cell++) {
            touching.clear();
            adjacency.appendNeighbours(cell, touching);
            for (int i = 0; i < touching.size(); i++) {
                int other = touching.getInt(i);
                if (other < cell && owner[other] == owner[cell]) {
                    int a = find(parent, other);
                    int b = find(parent, cell);
                    parent[Math.max(a, b)] = Math.min(a, b);
                }
            }
        }
        // A parent is never above its cell, so one rising pass flattens every path.
        for (int cell = 0; cell < owner.length; cell++) {
            parent[cell] = parent[parent[cell]];
        }
        return parent;
    }

    public static int count(Adjacency adjacency) {
        int[] piece = of(adjacency, new int[adjacency.cells()]);
        int count = 0;
        for (int cell = 0; cell < piece.length; cell++) {
            count += piece[cell] == cell ? 1 : 0;
        }
        return count;
    }

    private static int find(int[] parent, int cell) {
        int at = cell;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
