package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;

/**
 * An undirected graph without loops or repeated edges, in compressed rows: the neighbors of cell u are
 * {@code neighbors[start[u] .. start[u + 1])}. The arrays are shared, and never changed.
 *
 * @param weights of each edge, at both of its ends; empty if all weigh 1. All edges together weigh less than 2^63.
 * @param unit what a weight of 1 is to the user: a power of ten, and 1 unless the input has decimal weights. Graphs that
 *     the search derives do not keep it.
 */
public record Graph(int[] start, int[] neighbors, long[] weights, BigDecimal unit) implements Adjacency {
    private static final int SAMPLED_EDGES = 1001;

    public Graph(int[] start, int[] neighbors) {
        this(start, neighbors, new long[0]);
    }

    public Graph(int[] start, int[] neighbors, long[] weights) {
        this(start, neighbors, weights, BigDecimal.ONE);
    }

    /** A sum of edge weights in the user's units. */
    public BigDecimal weightValue(long units) {
        return unit.multiply(BigDecimal.valueOf(units));
    }

    public boolean weighted() {
        return weights.length > 0;
    }

    /** Of the edge at a place among the {@code neighbors}. */
    public long weight(int end) {
        return weights.length == 0 ? 1 : weights[end];
    }

    /** The median of a sample, which a few very heavy edges do not sway; at least 1. */
    public long typicalWeight() {
        long[] sample = new long[Math.min(SAMPLED_EDGES, weights.length)];
        SeededRandom random = new SeededRandom(0);
        for (int i = 0; i < sample.length; i++) {
            sample[i] = weights[sample.length == weights.length ? i : random.nextInt(weights.length)];
        }
        Arrays.sort(sample);
        return sample.length == 0 ? 1 : Math.max(1, sample[sample.length / 2]);
    }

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
    public void appendNeighbors(int cell, IntArrayList out) {
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            out.add(neighbors[e]);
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
                renamed[size++] = position[neighbors[e]];
            }
            newStart[i + 1] = size;
        }
        return new Graph(newStart, renamed, weightsIn(order), unit);
    }

    private long[] weightsIn(int[] order) {
        long[] picked = new long[weights.length];
        for (int i = 0, size = 0; size < picked.length; size += degree(order[i++])) {
            System.arraycopy(weights, start[order[i]], picked, size, degree(order[i]));
        }
        return picked;
    }

    /** The unweighted graph among the given cells, with {@code cells[i]} renamed to {@code i}. Its cost is by their number. */
    public Graph induced(int[] cells) {
        Int2IntOpenHashMap position = new Int2IntOpenHashMap(cells, Indices.identity(cells.length));
        int[] newStart = new int[cells.length + 1];
        IntArrayList ends = new IntArrayList();
        for (int i = 0; i < cells.length; i++) {
            for (int e = start[cells[i]]; e < start[cells[i] + 1]; e++) {
                if (position.containsKey(neighbors[e])) {
                    ends.add(position.get(neighbors[e]));
                }
            }
            newStart[i + 1] = ends.size();
        }
        return new Graph(newStart, ends.toIntArray());
    }

    /** All cells, piece after piece, each piece breadth first from its lowest cell. */
    public int[] breadthFirstOrder() {
        return breadthFirst().order();
    }

    /** A graph renumbered so that cell {@code order[i]} of the original is cell {@code i}. */
    public record Renumbered(int[] order, Graph graph) {}

    /** Renumbers in {@link #breadthFirstOrder}. */
    public Renumbered breadthFirst() {
        return breadthFirst(ThreadPool.CALLER);
    }

    public Renumbered breadthFirst(ThreadPool threads) {
        Renumbered plain = new BreadthFirstNumbering(this).run(threads);
        return new Renumbered(
                plain.order(),
                new Graph(plain.graph().start(), plain.graph().neighbors(), weightsIn(plain.order()), unit));
    }
}
