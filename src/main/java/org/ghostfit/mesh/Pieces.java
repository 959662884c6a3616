package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;

/** Connected pieces, by union and find. A piece is named by its lowest cell. */
public final class Pieces {
    private Pieces() {}

    /** The piece of each cell, where neighbors are joined only if they have the same owner. */
    public static int[] of(Graph graph, int[] owner) {
        return of(graph, owner, ThreadPool.CALLER);
    }

    /** The same. Blocks of cells are joined side by side, and then the edges between blocks. */
    public static int[] of(Graph graph, int[] owner, ThreadPool threads) {
        int[] parent = new int[owner.length];
        IntArrayList[] across = new IntArrayList[ThreadPool.blocks(owner.length)];
        threads.forEachBlock(owner.length, (block, from, to) -> {
            across[block] = new IntArrayList();
            for (int cell = from; cell < to; cell++) {
                joinLower(graph, owner, parent, cell, from, across[block]);
            }
        });
        for (IntArrayList pairs : across) {
            for (int i = 0; i < pairs.size(); i += 2) {
                join(parent, pairs.getInt(i), pairs.getInt(i + 1));
            }
        }
        return flatten(parent);
    }

    private static void joinLower(Graph graph, int[] owner, int[] parent, int cell, int from, IntArrayList across) {
        int[] neighbors = graph.neighbors();
        int root = cell;
        parent[cell] = cell;
        for (int e = graph.start()[cell], end = graph.start()[cell + 1]; e < end; e++) {
            int other = neighbors[e];
            if (other < cell && owner[other] == owner[cell]) {
                if (other < from) {
                    across.add(other);
                    across.add(cell);
                } else {
                    int its = find(parent, other);
                    parent[Math.max(its, root)] = Math.min(its, root);
                    root = Math.min(its, root);
                }
            }
        }
    }

    /** After {@link #join}: makes every cell name its piece again, in place. A parent is never above its cell. */
    public static int[] flatten(int[] parent) {
        for (int cell = 0; cell < parent.length; cell++) {
            parent[cell] = parent[parent[cell]];
        }
        return parent;
    }

    /** The piece of each cell, whatever its owner. */
    public static int[] of(Adjacency adjacency) {
        if (adjacency instanceof Graph graph) {
            return of(graph, new int[graph.cells()]);
        }
        Rows cells = ((NodeAdjacency) adjacency).cellsOfNode();
        int[] parent = Indices.identity(adjacency.cells());
        for (int node = 0; node < cells.count(); node++) {
            for (int e = cells.start()[node] + 1; e < cells.start()[node + 1]; e++) {
                join(parent, cells.values()[e - 1], cells.values()[e]);
            }
        }
        return flatten(parent);
    }

    /** The piece of each cell whatever its owner, given its piece by owner. Only the borders are left to join. */
    public static int[] ofGraph(Graph graph, int[] piece, ThreadPool threads) {
        long[][] touching = new long[ThreadPool.blocks(piece.length)][];
        threads.forEachBlock(piece.length, (block, from, to) -> touching[block] = touching(graph, piece, from, to));
        int[] whole = piece.clone();
        for (long[] pairs : touching) {
            for (long pair : pairs) {
                join(whole, (int) (pair >>> Integer.SIZE), (int) pair);
            }
        }
        return flatten(whole);
    }

    /** The pairs of pieces that meet at a range of cells, each as one long. */
    private static long[] touching(Graph graph, int[] piece, int from, int to) {
        int[] start = graph.start();
        int[] neighbors = graph.neighbors();
        LongOpenHashSet pairs = new LongOpenHashSet();
        for (int cell = from; cell < to; cell++) {
            for (int e = start[cell], end = start[cell + 1], own = piece[cell]; e < end; e++) {
                if (piece[neighbors[e]] < own) {
                    pairs.add((long) own << Integer.SIZE | piece[neighbors[e]]);
                }
            }
        }
        return pairs.toLongArray();
    }

    /** The pieces beyond one that a part has within one piece of the graph, summed over the parts. */
    public static long surplus(Graph graph, int[] owner, int parts, ThreadPool threads) {
        int[] piece = of(graph, owner, threads);
        if (ExactMath.max(byPart(piece, owner, parts)) <= 1) {
            return 0;
        }
        int[] whole = ofGraph(graph, piece, threads);
        LongOpenHashSet met = new LongOpenHashSet();
        long surplus = 0;
        for (int cell = 0; cell < owner.length; cell++) {
            if (piece[cell] == cell && !met.add((long) whole[cell] << Integer.SIZE | owner[cell])) {
                surplus++;
            }
        }
        return surplus;
    }

    public static int count(Adjacency adjacency) {
        int[] owner = new int[adjacency.cells()];
        return (int) byPart(of(adjacency), owner, 1)[0];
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
