package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;

/**
 * Builds the face graph of a mesh in linear time. Faces are counting-sorted by their lowest node, and the few in each
 * bucket are matched in a small hash table by a key of their next two nodes. Three corners identify a face of a
 * conforming mesh.
 */
public final class FaceMatcher {
    static final String CROWDED = "very many cells share one face; are the same cells listed again and again?";

    private static final int NONE = Integer.MAX_VALUE;

    private final Mesh mesh;
    private final int[][][] facesByCorners = new int[9][][];
    private long key;

    private FaceMatcher(Mesh mesh) {
        this.mesh = mesh;
    }

    static Graph graphOf(Mesh mesh) {
        return graphOfPairs(mesh.cells(), new FaceMatcher(mesh).pairs());
    }

    /** Cells around one face are all neighbors, so a small file could ask for a huge graph. Real ones stay far below. */
    public static long mostEnds(int faces) {
        return Math.min(Integer.MAX_VALUE - 8, 16L * faces + 1_000_000);
    }

    private IntArrayList pairs() {
        int[] start = new int[mesh.nodes() + 1];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int[] face : facesOf(cell)) {
                int node = identify(cell, face);
                if (node != NONE) {
                    start[node + 1]++;
                }
            }
        }
        Indices.accumulate(start);
        int[] next = start.clone();
        long[] keys = new long[start[mesh.nodes()]];
        int[] cells = new int[keys.length];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int[] face : facesOf(cell)) {
                int node = identify(cell, face);
                if (node != NONE) {
                    keys[next[node]] = key;
                    cells[next[node]++] = cell;
                }
            }
        }
        return match(start, keys, cells);
    }

    private static IntArrayList match(int[] start, long[] keys, int[] cells) {
        IntArrayList pairs = new IntArrayList(keys.length);
        long mostEnds = mostEnds(keys.length);
        // An entry is a face's index plus one, so the entries of earlier buckets read as free.
        int[] table = new int[256];
        for (int node = 0; node + 1 < start.length; node++) {
            int from = start[node];
            if (2 * (start[node + 1] - from) > table.length) {
                table = new int[HashCommon.nextPowerOfTwo(2 * (start[node + 1] - from))];
            }
            int mask = table.length - 1;
            for (int face = from; face < start[node + 1]; face++) {
                int slot = (int) HashCommon.mix(keys[face]) & mask;
                for (; table[slot] > from; slot = (slot + 1) & mask) {
                    int other = table[slot] - 1;
                    if (keys[other] == keys[face] && cells[other] != cells[face]) {
                        pairs.add(cells[other]);
                        pairs.add(cells[face]);
                    }
                }
                table[slot] = face + 1;
                if (pairs.size() > mostEnds) {
                    throw GhostfitException.badInput(CROWDED);
                }
            }
        }
        return pairs;
    }

    private int[][] facesOf(int cell) {
        int corners = mesh.corners().size(cell);
        if (facesByCorners[corners] == null) {
            facesByCorners[corners] = Shape.of(mesh.dimension(), corners).faces();
        }
        return facesByCorners[corners];
    }

    /** Returns the face's lowest node and sets its key; NONE if repeated nodes have collapsed the face. */
    private int identify(int cell, int[] face) {
        int[] nodes = mesh.corners().values();
        int first = mesh.corners().start()[cell];
        int a = NONE;
        int b = NONE;
        int c = NONE;
        int distinct = 0;
        for (int corner : face) {
            int node = nodes[first + corner];
            if (node != a && node != b && node != c) {
                distinct++;
                c = Math.min(c, Math.max(b, node));
                b = Math.min(b, Math.max(a, node));
                a = Math.min(a, node);
            }
        }
        key = (distinct == 4 ? Long.MIN_VALUE : 0) | ((long) b << 32) | c;
        return distinct < mesh.dimension() ? NONE : a;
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
