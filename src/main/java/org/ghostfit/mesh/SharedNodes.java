package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;

/**
 * Neighbors by the number of nodes that they share, for cells whose faces are unknown. Two cells are neighbors if they
 * share enough nodes for either, and at least one.
 *
 * <p>Two cells that must share c nodes are found at just one node, the c-th highest that they share. So a cell is not
 * listed at its highest nodes, and {@link CellsAtNode} compares those that are listed together. Hubs count as the
 * highest nodes, which keeps most of their cells off their lists.
 *
 * @param graph with sorted rows. It has all pairs but those within a clique, of which it has enough to connect it.
 * @param cliques large sets of cells at hubs, in which all are neighbors of each other
 * @param repeats whether a cell lists a node twice
 */
public record SharedNodes(Graph graph, Rows cliques, boolean repeats) {
    /**
     * The cost is by the pairs of cells around each node that is no hub.
     *
     * @param nodesOfCell in any order; a node that a cell repeats counts once
     */
    public static SharedNodes of(Rows nodesOfCell, int nodes, IntUnaryOperator enough, ThreadPool threads) {
        return of(nodesOfCell, nodes, enough, threads, Integer.MAX_VALUE - 8);
    }

    /** In a conforming mesh, cells share a face just if they share as many nodes as there are dimensions. */
    public static Graph faces(Mesh mesh) {
        int dimension = mesh.dimension();
        long mostEnds = FaceMatcher.mostEnds(mesh.corners().values().length);
        SharedNodes shared = of(mesh.corners(), mesh.nodes(), cell -> dimension, ThreadPool.CALLER, mostEnds);
        if (shared.cliques.count() > 0) {
            throw GhostfitException.badInput(FaceMatcher.CROWDED);
        }
        return shared.graph;
    }

    private static SharedNodes of(Rows given, int nodes, IntUnaryOperator enough, ThreadPool threads, long mostEnds) {
        int[] name = hubsLast(given, nodes);
        Rows sorted = sorted(given, name, threads);
        int least = Integer.MAX_VALUE;
        boolean repeats = false;
        for (int cell = 0; cell < sorted.count(); cell++) {
            least = Math.min(least, Math.max(1, enough.applyAsInt(cell)));
            repeats |= sorted.size(cell) > 0 && sorted.values()[sorted.start()[cell]] < 0;
        }
        Rows listed = cellsOfLowerNodes(sorted, name[nodes], least - 1);
        int[][] pairs = new int[ThreadPool.blocks(listed.values().length) + 1][];
        int blocks = pairs.length - 1;
        CellsAtNode[] scratch = new CellsAtNode[threads.count()];
        Arrays.setAll(scratch, thread -> new CellsAtNode(sorted, listed, enough, mostEnds));
        threads.forEach(blocks, (block, thread) -> pairs[block] = scratch[thread].pairs(block, blocks, nodes));
        CellsAtHub hubs = new CellsAtHub(sorted, enough, mostEnds);
        for (int hub = nodes; hub < listed.count(); hub++) {
            hubs.join(hub, listed.row(hub));
        }
        pairs[blocks] = hubs.pairs();
        long ends = 0;
        for (int[] some : pairs) {
            ends += some.length;
        }
        requireAtMost(ends, mostEnds);
        return new SharedNodes(graphOf(sorted.count(), pairs, (int) ends, threads), hubs.cliques(), repeats);
    }

    static void requireAtMost(long ends, long mostEnds) {
        if (ends > mostEnds) {
            throw GhostfitException.badInput(FaceMatcher.CROWDED);
        }
    }

    /** A number for each node: its own, or one above all those if it is a hub. Last comes the count of numbers. */
    private static int[] hubsLast(Rows nodesOfCell, int nodes) {
        int[] name = new int[nodes + 1];
        count(nodesOfCell.values(), nodesOfCell.start()[nodesOfCell.count()], name);
        name[nodes] = nodes;
        for (int node = 0; node < nodes; node++) {
            name[node] = name[node] > NodeAdjacency.HUB_CELLS ? name[nodes]++ : node;
        }
        return name;
    }

    private static void count(int[] values, int size, int[] counts) {
        for (int i = 0; i < size; i++) {
            counts[values[i]]++;
        }
    }

    /** Each row renamed and rising. A repeated node becomes -1, and so comes first. */
    private static Rows sorted(Rows rows, int[] name, ThreadPool threads) {
        int[] start = rows.start();
        boolean renamed = name[name.length - 1] >= name.length;
        int[] values =
                renamed ? Indices.pick(name, rows.values()) : rows.values().clone();
        threads.forEachBlock(rows.count(), (block, from, to) -> {
            for (int row = from; row < to; row++) {
                sortWithoutRepeats(values, start[row], start[row + 1]);
            }
        });
        return new Rows(start, values);
    }

    private static void sortWithoutRepeats(int[] values, int from, int to) {
        sort(values, from, to);
        boolean repeats = false;
        for (int e = from + 1; e < to; e++) {
            if (values[e - 1] == values[e]) {
                values[e - 1] = -1;
                repeats = true;
            }
        }
        if (repeats) {
            sort(values, from, to);
        }
    }

    /** A short row is sorted without branches, which random numbers would mislead. */
    private static void sort(int[] values, int from, int to) {
        if (to - from > 8) {
            Arrays.sort(values, from, to);
            return;
        }
        for (int e = from + 1; e < to; e++) {
            int carried = values[e];
            for (int at = from; at < e; at++) {
                int excess = values[at] - carried;
                excess &= ~(excess >> 31);
                values[at] -= excess;
                carried += excess;
            }
            values[e] = carried;
        }
    }

    /** For each node, the cells that have it and at least so many higher ones. */
    private static Rows cellsOfLowerNodes(Rows sorted, int nodes, int higher) {
        int[] first = sorted.start();
        int[] values = sorted.values();
        // Counts stand two places up, so that filling a row moves its start into place. Place 1 takes the repeats.
        int[] start = new int[nodes + 2];
        for (int cell = 0; cell < sorted.count(); cell++) {
            for (int e = first[cell], end = first[cell + 1] - higher; e < end; e++) {
                start[values[e] + 2]++;
            }
        }
        start[1] = 0;
        Indices.accumulate(start);
        int[] cells = new int[start[nodes + 1]];
        for (int cell = 0; cell < sorted.count(); cell++) {
            for (int e = first[cell], end = first[cell + 1] - higher; e < end; e++) {
                if (values[e] >= 0) {
                    cells[start[values[e] + 1]++] = cell;
                }
            }
        }
        return new Rows(Arrays.copyOf(start, nodes + 1), cells);
    }

    /** No pair is listed twice. */
    private static Graph graphOf(int cells, int[][] pairs, int ends, ThreadPool threads) {
        int[] start = new int[cells + 1];
        for (int[] some : pairs) {
            count(some, some.length, start);
        }
        Indices.accumulate(start);
        int[] neighbors = new int[ends];
        for (int[] some : pairs) {
            fillDownwards(some, start, neighbors);
        }
        threads.forEachBlock(cells, (block, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                sort(neighbors, start[cell], start[cell + 1]);
            }
        });
        return new Graph(start, neighbors);
    }

    private static void fillDownwards(int[] pairs, int[] end, int[] neighbors) {
        for (int i = 0; i < pairs.length; i++) {
            neighbors[--end[pairs[i]]] = pairs[i ^ 1];
        }
    }

    /** The exact neighbors: the edges of this graph, or of one with further links, and all pairs of the cliques. */
    public Adjacency with(Graph edges) {
        if (cliques.count() == 0) {
            return edges;
        }
        IntArrayList pairs = new IntArrayList(edges.neighbors().length);
        for (int cell = 0; cell < edges.cells(); cell++) {
            for (int e = edges.start()[cell]; e < edges.start()[cell + 1]; e++) {
                if (edges.neighbors()[e] > cell) {
                    pairs.add(cell);
                    pairs.add(edges.neighbors()[e]);
                }
            }
        }
        return NodeAdjacency.of(cliques.transposed(edges.cells()), new int[0], pairs.toIntArray());
    }

    /** With these further pairs as neighbors. The graph's rows are then in any order. */
    public SharedNodes withPairs(int[] pairs) {
        return new SharedNodes(Graphs.withLinks(graph, pairs), cliques, repeats);
    }
}
