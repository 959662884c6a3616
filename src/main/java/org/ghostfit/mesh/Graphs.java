package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/** Makes graphs from other graphs. */
public final class Graphs {
    private Graphs() {}

    /** With these further pairs of cells as edges of weight 1, where they are none yet. */
    public static Graph withLinks(Graph graph, int[] pairs) {
        if (pairs.length == 0) {
            return graph;
        }
        Graph links = FaceMatcher.graphOfPairs(graph.cells(), IntArrayList.wrap(pairs));
        int[] start = new int[graph.cells() + 1];
        IntArrayList ends = new IntArrayList(graph.neighbors().length + pairs.length);
        LongArrayList weights = new LongArrayList();
        int[] lastSeen = Indices.filled(graph.cells(), -1);
        long one = weightOfOne(graph, links.edges());
        for (int cell = 0; cell < graph.cells(); cell++) {
            for (Graph source : new Graph[] {graph, links}) {
                for (int e = source.start()[cell]; e < source.start()[cell + 1]; e++) {
                    int other = source.neighbors()[e];
                    if (other != cell && lastSeen[other] != cell) {
                        lastSeen[other] = cell;
                        ends.add(other);
                        if (graph.weighted()) {
                            weights.add(source.weighted() ? source.weight(e) : one);
                        }
                    }
                }
            }
            start[cell + 1] = ends.size();
        }
        return new Graph(start, ends.toIntArray(), weights.toLongArray(), graph.unit());
    }

    private static long weightOfOne(Graph graph, long links) {
        BigDecimal one = BigDecimal.ONE.divide(graph.unit());
        BigDecimal total = one.multiply(BigDecimal.valueOf(links)).add(BigDecimal.valueOf(totalWeight(graph)));
        if (total.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw GhostfitException.badInput(
                    "a link weighs 1, which cannot be added exactly to edge weights of this size; use another unit");
        }
        return one.longValue();
    }

    /** The graph of groups of cells, in which an edge weighs as much as all those between two groups. */
    public static Graph quotient(Graph graph, int[] groupOf, Rows members) {
        int[] start = new int[members.count() + 1];
        IntArrayList ends = new IntArrayList();
        LongArrayList weights = new LongArrayList();
        // One past a group's latest place among the ends, which is in this row only if above the row's start.
        int[] place = new int[members.count()];
        for (int group = 0; group < members.count(); group++) {
            for (int i = members.start()[group]; i < members.start()[group + 1]; i++) {
                int cell = members.values()[i];
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    int other = groupOf[graph.neighbors()[e]];
                    if (place[other] > start[group]) {
                        weights.elements()[place[other] - 1] += graph.weight(e);
                    } else if (other != group) {
                        ends.add(other);
                        weights.add(graph.weight(e));
                        place[other] = ends.size();
                    }
                }
            }
            start[group + 1] = ends.size();
        }
        return new Graph(start, ends.toIntArray(), weights.toLongArray());
    }

    /** A number for each edge, from 0: row c has those of the edges of cell c. */
    public static Rows edgeNumbers(Graph graph) {
        // Each cell first gets the numbers of its edges to lower cells, as those cells number them.
        int[] next = Arrays.copyOf(graph.start(), graph.cells());
        int[] numbers = new int[graph.start()[graph.cells()]];
        for (int cell = 0, edge = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                if (graph.neighbors()[e] > cell) {
                    numbers[next[cell]++] = edge;
                    numbers[next[graph.neighbors()[e]]++] = edge++;
                }
            }
        }
        return new Rows(graph.start(), numbers);
    }

    /** The weight of each edge, by its {@link #edgeNumbers number}. */
    public static long[] edgeWeights(Graph graph) {
        long[] weights = new long[(int) graph.edges()];
        for (int cell = 0, edge = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                if (graph.neighbors()[e] > cell) {
                    weights[edge++] = graph.weight(e);
                }
            }
        }
        return weights;
    }

    public static long totalWeight(Graph graph) {
        return graph.weighted() ? ExactMath.sum(edgeWeights(graph)) : graph.edges();
    }
}
