package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;

/**
 * Builds the face graph of a mesh in linear time. {@link SideIndex} sorts the sides into ranges, which threads then match
 * on their own. Rows and the boundary are sorted at the end, so the result is the same for any number of threads.
 */
public final class FaceMatcher {
    /** Up to so many cells on one side are all neighbors. More are joined in a ring, lest they cost their square. */
    public static final int MOST_JOINED = 64;

    static final String CROWDED = "very many cells share one face; are the same cells listed again and again?";

    private static final int MOST_THREADS = 16;

    /** The neighbors, the sides without any, and how many cells of one dimension share a side at most. */
    public record Faces(Graph graph, Boundary boundary, int crowd) {}

    private FaceMatcher() {}

    /** On all cores, if the mesh is large. */
    public static Faces match(Mesh mesh) {
        int cores = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        try (ThreadPool threads = new ThreadPool(Math.min(cores, ThreadPool.blocks(mesh.cells())))) {
            return match(mesh, threads);
        }
    }

    public static Faces match(Mesh mesh, ThreadPool threads) {
        int[] across = new int[mesh.corners().start()[mesh.cells()]];
        IntArrayList pairs = new IntArrayList();
        LongArrayList open = new LongArrayList();
        int crowd = 0;
        for (RangeMatcher matcher : matchRanges(mesh, across, threads)) {
            pairs.addAll(matcher.pairs);
            matcher.pairs.clear();
            matcher.pairs.trim();
            open.addAll(matcher.open);
            crowd = Math.max(crowd, matcher.crowd);
        }
        Graph graph = graphAcross(mesh.corners().start(), across, threads);
        return new Faces(pairs.isEmpty() ? graph : withPairs(graph, pairs), boundary(mesh, open), crowd);
    }

    private static RangeMatcher[] matchRanges(Mesh mesh, int[] across, ThreadPool threads) {
        SideIndex index = new SideIndex(mesh, threads);
        MixedSides mixed = mesh.isMixed() ? new MixedSides(mesh) : null;
        RangeMatcher[] matchers = new RangeMatcher[threads.count()];
        Arrays.setAll(matchers, thread -> new RangeMatcher(mesh, mixed, across));
        threads.forEach(index.ranges(), (range, thread) -> matchers[thread].match(index, range));
        return matchers;
    }

    /** Each block of cells closes up its rows where they are, and the blocks are then copied together. */
    private static Graph graphAcross(int[] places, int[] across, ThreadPool threads) {
        int cells = places.length - 1;
        int[] start = new int[cells + 1];
        threads.forEachBlock(cells, (block, from, to) -> {
            for (int cell = from, at = places[from]; cell < to; cell++) {
                start[cell + 1] = moveRow(across, places[cell], places[cell + 1], at);
                at += start[cell + 1];
            }
        });
        Indices.accumulate(start);
        int[] neighbors = new int[start[cells]];
        threads.forEachBlock(
                cells,
                (block, from, to) ->
                        System.arraycopy(across, places[from], neighbors, start[from], start[to] - start[from]));
        return new Graph(start, neighbors);
    }

    /** Moves a row's cells to a place at or before it, rising and each once, and returns how many they are. */
    private static int moveRow(int[] across, int from, int to, int target) {
        int end = target;
        for (int place = from; place < to; place++) {
            int cell = across[place] - 1;
            int at = end;
            while (cell >= 0 && at > target && across[at - 1] > cell) {
                across[at] = across[--at];
            }
            if (cell >= 0 && at > target && across[at - 1] == cell) {
                System.arraycopy(across, at + 1, across, at, end - at);
            } else if (cell >= 0) {
                across[at] = cell;
                end++;
            }
        }
        return end - target;
    }

    private static Graph withPairs(Graph graph, IntArrayList pairs) {
        for (int cell = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1] && graph.neighbors()[e] < cell; e++) {
                pairs.add(cell);
                pairs.add(graph.neighbors()[e]);
            }
        }
        return graphOfPairs(graph.cells(), pairs);
    }

    /** Cells around one face are all neighbors, so a small file could ask for a huge graph. Real ones stay far below. */
    public static long mostEnds(int faces) {
        return Math.min(Integer.MAX_VALUE - 8, 16L * faces + 1_000_000);
    }

    /** Adds all pairs of different members, or a ring through them if there are over {@link #MOST_JOINED}. */
    public static void join(IntArrayList members, IntArrayList pairs) {
        int size = members.size();
        for (int i = 0; i < size; i++) {
            int end = size > MOST_JOINED ? i + 2 : size;
            for (int j = i + 1; j < end; j++) {
                int other = members.getInt(j == size ? 0 : j);
                if (members.getInt(i) != other) {
                    pairs.add(members.getInt(i));
                    pairs.add(other);
                }
            }
        }
    }

    private static Boundary boundary(Mesh mesh, LongArrayList open) {
        long[] sides = open.toLongArray();
        Arrays.sort(sides);
        int[] start = new int[sides.length + 1];
        int[] cells = new int[sides.length];
        IntArrayList nodes = new IntArrayList();
        for (int i = 0; i < sides.length; i++) {
            cells[i] = SideIndex.cellOf(sides[i]);
            nodes.addElements(nodes.size(), mesh.nodesOf(cells[i], SideIndex.side(mesh, sides[i])));
            start[i + 1] = nodes.size();
        }
        return new Boundary(new Rows(start, nodes.toIntArray()), cells);
    }

    /** The graph of the listed pairs of different cells. Two cells that share several faces are still one pair. */
    public static Graph graphOfPairs(int cells, IntArrayList pairs) {
        int[] ends = pairs.elements();
        int[] start = new int[cells + 1];
        for (int i = 0; i < pairs.size(); i++) {
            start[ends[i] + 1]++;
        }
        Indices.accumulate(start);
        int[] next = start.clone();
        int[] neighbors = new int[pairs.size()];
        for (int i = 0; i < pairs.size(); i++) {
            neighbors[next[ends[i]]++] = ends[i ^ 1];
        }
        int size = 0;
        for (int cell = 0; cell < cells; cell++) {
            int from = start[cell];
            start[cell] = size;
            Arrays.sort(neighbors, from, next[cell]);
            for (int e = from; e < next[cell]; e++) {
                if (size == start[cell] || neighbors[size - 1] != neighbors[e]) {
                    neighbors[size++] = neighbors[e];
                }
            }
        }
        start[cells] = size;
        return new Graph(start, size == neighbors.length ? neighbors : Arrays.copyOf(neighbors, size));
    }
}
