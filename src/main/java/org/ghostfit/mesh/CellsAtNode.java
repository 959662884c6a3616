package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;

/**
 * One thread's search for {@link SharedNodes} at the nodes that are no hubs. The higher nodes of a node's cells get a
 * bit each, so that two cells are compared by counting the bits that they have in common.
 */
final class CellsAtNode {
    /** Nodes are taken in batches, whose cells are fetched together so that the cache misses overlap. */
    private static final int BATCH = 64;

    private static final int LONG_ROW = 64;

    /** Leaves room in an array for the pairs of two more nodes. */
    private static final int MOST_LISTED = Integer.MAX_VALUE - (1 << 18);

    private final int[] start;
    private final int[] nodes;
    private final Rows listed;
    private final IntUnaryOperator enough;
    private final long mostEnds;

    /** By node: its bit at the current node, plus {@code base}. Entries below the base are outdated. */
    private final int[] bitOf;

    private int base = 1;
    private int bits;
    private int[] nodeOfBit = new int[Long.SIZE];

    /** By place among the current node's cells: how many of the higher nodes another cell must have too. */
    private final int[] wanted = new int[NodeAdjacency.HUB_CELLS];

    /** Word w of the cell in place i is at {@code w * HUB_CELLS + i}. */
    private long[] masks = new long[NodeAdjacency.HUB_CELLS];

    private int[] pairs = new int[0];
    private int size;
    private int counted;
    private long found;

    /** Only keeps the compiler from dropping the loads that fetch a batch. */
    int fetched;

    /** @param listed by node, the cells to compare there */
    CellsAtNode(Rows sorted, Rows listed, IntUnaryOperator enough, long mostEnds) {
        start = sorted.start();
        nodes = sorted.values();
        this.listed = listed;
        this.enough = enough;
        this.mostEnds = mostEnds;
        bitOf = new int[listed.count()];
    }

    /** The neighbors that are found at one of so many even shares of the nodes below {@code count}. */
    int[] pairs(int share, int shares, int count) {
        size = 0;
        counted = 0;
        int from = firstNode(share, shares, count);
        int to = firstNode(share + 1, shares, count);
        for (int node = from; node < to; node++) {
            if ((node - from) % BATCH == 0) {
                fetch(listed.start()[node], listed.start()[Math.min(to, node + BATCH)]);
            }
            if (listed.size(node) > 1) {
                mark(node, listed.start()[node], listed.size(node));
                compare(listed.start()[node], listed.size(node));
            }
        }
        return Arrays.copyOf(pairs, size);
    }

    private int firstNode(int share, int shares, int count) {
        long before = (long) listed.start()[count] * share / shares;
        return (int) ExactMath.least(count, node -> listed.start()[(int) node] >= before);
    }

    private void fetch(int from, int to) {
        int[] cells = listed.values();
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += nodes[start[cells[i] + 1] - 1];
        }
        fetched += sum;
    }

    private void mark(int node, int first, int count) {
        base += bits;
        if (base > Integer.MAX_VALUE / 2) {
            Arrays.fill(bitOf, 0);
            base = 1;
        }
        bits = 0;
        int longest = -1;
        for (int i = 0; i < count; i++) {
            int cell = listed.values()[first + i];
            wanted[i] = Math.max(1, enough.applyAsInt(cell)) - 1;
            if (start[cell + 1] - start[cell] > LONG_ROW && longest < 0) {
                longest = i;
            } else {
                markNodes(i, start[cell + 1] - 1, node);
            }
        }
        if (longest >= 0) {
            lookUp(longest, listed.values()[first + longest]);
        }
    }

    private void markNodes(int place, int last, int node) {
        for (int e = last; nodes[e] > node; e--) {
            int bit = bitOf[nodes[e]] - base;
            if (bit < 0) {
                bit = newBit(nodes[e]);
            }
            masks[(bit >> 6) * NodeAdjacency.HUB_CELLS + place] |= 1L << bit;
        }
    }

    private int newBit(int node) {
        if (bits == nodeOfBit.length) {
            nodeOfBit = Arrays.copyOf(nodeOfBit, 2 * bits);
            masks = Arrays.copyOf(masks, 2 * masks.length);
        }
        nodeOfBit[bits] = node;
        bitOf[node] = base + bits;
        return bits++;
    }

    /** A cell of very many nodes is searched for those of the others, as a walk at each would cost their square. */
    private void lookUp(int place, int cell) {
        for (int bit = 0; bit < bits; bit++) {
            if (Arrays.binarySearch(nodes, start[cell], start[cell + 1], nodeOfBit[bit]) >= 0) {
                masks[(bit >> 6) * NodeAdjacency.HUB_CELLS + place] |= 1L << bit;
            }
        }
    }

    private void compare(int first, int count) {
        found += size - counted;
        counted = size;
        SharedNodes.requireAtMost(found, Math.min(mostEnds, MOST_LISTED));
        pairs = IntArrays.grow(pairs, size + count * count, size);
        int further = (bits - 1) / Long.SIZE * NodeAdjacency.HUB_CELLS;
        for (int i = count - 1; i >= 0; i--) {
            compareWithEarlier(first, i, further);
            for (int word = 0; word <= further; word += NodeAdjacency.HUB_CELLS) {
                masks[word + i] = 0;
            }
        }
    }

    /** Every pair is written, and kept only if it is one of neighbors, since a branch would be mispredicted. */
    private void compareWithEarlier(int first, int place, int lastWord) {
        int[] cells = listed.values();
        int at = size;
        for (int i = 0; i < place; i++) {
            int shared = Long.bitCount(masks[place] & masks[i]);
            for (int word = lastWord; word > 0; word -= NodeAdjacency.HUB_CELLS) {
                shared += Long.bitCount(masks[word + place] & masks[word + i]);
            }
            pairs[at] = cells[first + place];
            pairs[at + 1] = cells[first + i];
            at += ((shared ^ Math.min(wanted[place], wanted[i])) - 1) >>> 31 << 1;
        }
        size = at;
    }
}
