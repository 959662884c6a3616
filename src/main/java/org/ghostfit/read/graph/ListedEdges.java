package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;

/**
 * Edges as a file or a caller lists them, before it is known that they make a {@link Graph}.
 *
 * @param weights by end, none negative; empty if all weigh 1
 * @param unit as a {@link Graph} has it
 */
record ListedEdges(int[] start, int[] neighbors, long[] weights, BigDecimal unit) {
    static final String TOO_HEAVY = "the edge weights add up to 2^63 or more; use a larger unit";

    private static final int SHORT_ROW = 32;

    /** What is wrong with the list of one cell. */
    record Fault(int cell, String words) {}

    ListedEdges(int[] start, int[] neighbors, long[] weights) {
        this(start, neighbors, weights, BigDecimal.ONE);
    }

    ListedEdges(int[] start, int[] neighbors, WeightColumn weights) {
        this(start, neighbors, weights.values(), weights.unit());
    }

    private int cells() {
        return start.length - 1;
    }

    /**
     * Sorts each list, and tells whether the lists are those of a graph. Each edge adds a hash of its ends and weight
     * from one end and subtracts it from the other, which tests symmetry without random access.
     */
    boolean sortAndCheck(ThreadPool threads) {
        long[] sums = new long[ThreadPool.blocks(cells())];
        threads.forEachBlock(cells(), (block, from, to) -> {
            long sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += hashOfList(cell);
            }
            sums[block] = sum;
        });
        long total = 0;
        for (long sum : sums) {
            total += sum;
        }
        return total == 0;
    }

    /** A loop, a repeat and a neighbor that is no cell each add a hash that no other list takes away. */
    private long hashOfList(int cell) {
        long sum = 0;
        int last = -1;
        for (int e = start[cell], end = start[cell + 1]; e < end; e++) {
            int other = neighbors[e];
            if (other <= last) {
                return sort(start[cell], end) ? hashOfList(cell) : HashCommon.murmurHash3(~(long) cell);
            }
            last = other;
            // All ones if the other cell is the lower: then the ends are swapped, and the hash is negated.
            int lower = (other - cell) >> 31;
            long hash = HashCommon.murmurHash3(Long.rotateLeft((cell + 1L) << 32 | (other + 1L), lower & 32));
            hash = weights.length == 0 ? hash : HashCommon.murmurHash3(hash + weights[e]);
            sum += (hash ^ lower) - lower;
        }
        return sum;
    }

    /** Tells whether the neighbors are distinct, and none is negative. */
    private boolean sort(int from, int to) {
        if (to - from > SHORT_ROW) {
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    from, to, (a, b) -> Integer.compare(neighbors[a], neighbors[b]), this::swap);
        }
        boolean distinct = true;
        for (int e = from + 1; e < to; e++) {
            int at = e;
            for (; at > from && neighbors[at - 1] > neighbors[at]; at--) {
                swap(at - 1, at);
            }
            distinct &= at == from || neighbors[at - 1] != neighbors[at];
        }
        return distinct && neighbors[from] >= 0;
    }

    private void swap(int a, int b) {
        IntArrays.swap(neighbors, a, b);
        if (weights.length > 0) {
            LongArrays.swap(weights, a, b);
        }
    }

    /**
     * After a failed {@link #sortAndCheck}, of lists that name only cells.
     *
     * @param name of each cell in the input
     */
    Fault firstFault(IntUnaryOperator name) {
        for (int cell = 0; cell < cells(); cell++) {
            for (int e = start[cell]; e < start[cell + 1]; e++) {
                if (neighbors[e] == cell || (e > start[cell] && neighbors[e - 1] == neighbors[e])) {
                    return new Fault(
                            cell,
                            "vertex " + name.applyAsInt(cell) + " lists "
                                    + (neighbors[e] == cell
                                            ? "itself as a neighbour"
                                            : "its neighbour " + name.applyAsInt(neighbors[e]) + " twice"));
                }
            }
        }
        for (int cell = 0; ; cell++) {
            for (int e = start[cell]; e < start[cell + 1]; e++) {
                int other = neighbors[e];
                int back = Arrays.binarySearch(neighbors, start[other], start[other + 1], cell);
                if (back < 0 || weight(back) != weight(e)) {
                    String lists = "vertex " + name.applyAsInt(cell) + " lists " + name.applyAsInt(other);
                    return new Fault(
                            cell,
                            back < 0
                                    ? "a one-way edge: " + lists + ", which does not list it"
                                    : lists + " with the edge weight " + shown(e) + ", but is listed by it with "
                                            + shown(back));
                }
            }
        }
    }

    private String shown(int end) {
        return unit.multiply(BigDecimal.valueOf(weight(end)))
                .stripTrailingZeros()
                .toPlainString();
    }

    private long weight(int end) {
        return weights.length == 0 ? 1 : weights[end];
    }

    /** The warning for a fault that {@link #mended} does away with. */
    static String mending(Fault fault) {
        return fault.words() + "; loops are dropped, repeated edges are added up, and an edge gets the larger of the"
                + " weights at its ends";
    }

    /**
     * The nearest graph, since METIS checks none of this.
     *
     * @throws ArithmeticException if a weight overflows
     */
    ListedEdges mended() {
        IntArrayList pairs = new IntArrayList();
        for (int cell = 0; cell < cells(); cell++) {
            for (int e = start[cell]; e < start[cell + 1]; e++) {
                if (neighbors[e] != cell) {
                    pairs.add(cell);
                    pairs.add(neighbors[e]);
                }
            }
        }
        Graph graph = FaceMatcher.graphOfPairs(cells(), pairs);
        long[] heaviest = new long[graph.neighbors().length];
        for (int cell = 0; cell < cells(); cell++) {
            for (int e = start[cell]; e < start[cell + 1]; ) {
                int other = neighbors[e];
                long sum = 0;
                for (; e < start[cell + 1] && neighbors[e] == other; e++) {
                    sum = Math.addExact(sum, weight(e));
                }
                if (other != cell) {
                    int end = endOf(graph, cell, other);
                    heaviest[end] = Math.max(heaviest[end], sum);
                    heaviest[endOf(graph, other, cell)] = heaviest[end];
                }
            }
        }
        return new ListedEdges(graph.start(), graph.neighbors(), heaviest, unit);
    }

    private static int endOf(Graph graph, int cell, int other) {
        return Arrays.binarySearch(graph.neighbors(), graph.start()[cell], graph.start()[cell + 1], other);
    }

    /**
     * For lists that are those of a graph.
     *
     * @throws ArithmeticException if they are {@link #TOO_HEAVY}
     */
    Graph graph() {
        // Each edge is added twice, so the sum is unsigned.
        long twice = 0;
        long unlikeOne = 0;
        for (long weight : weights) {
            if (twice < 0 && twice + weight >= 0) {
                throw new ArithmeticException(TOO_HEAVY);
            }
            twice += weight;
            unlikeOne |= weight ^ 1;
        }
        return unlikeOne == 0 && unit.compareTo(BigDecimal.ONE) == 0
                ? new Graph(start, neighbors)
                : new Graph(start, neighbors, weights, unit);
    }
}
