package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;

/** Connected pieces, by union and find. A piece is named by its lowest cell. */
public final class Pieces {
    private Pieces() {}

    /** The piece of each cell, where neighbors are joined only if they have the same owner. */
    public static int[] of(Adjacency adjacency, int[] owner) {
        int[] parent = Indices.identity(owner.length);
        IntArrayList touching = new IntArrayList();
        for (int cell = 0; cell < owner.length; cell++) {
            touching.clear();
            adjacency.appendNeighbors(cell, touching);
            for (int i = 0; i < touching.size(); i++) {
                int other = touching.getInt(i);
                if (other < cell && owner[other] == owner[cell]) {
                    join(parent, other, cell);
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
        int[] owner = new int[adjacency.cells()];
        return (int) byPart(of(adjacency, owner), owner, 1)[0];
    }

    /** How many pieces each part has. */
    public static long[] byPart(int[] piece, int[] owner, int parts) {
        long[] pieces = new long[parts];
        for (int cell = 0; cell < owner.length; cell++) {
            pieces[owner[cell]] += piece[cell] == cell ? 1 : 0;
        }
        return pieces;
    }

    /** Makes the pieces of two cells one. Afterwards only a piece's lowest cell is sure to name it. */
    public static void join(int[] piece, int first, int second) {
        int a = find(piece, first);
        int b = find(piece, second);
        piece[Math.max(a, b)] = Math.min(a, b);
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
