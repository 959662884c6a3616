package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Builds the face graph of a mesh in linear time. Sides are counting-sorted by their lowest node, and the few in each
 * bucket are matched in a small hash table by a key: the other nodes, or 63 bits hashed from them if there are over two.
 */
public final class FaceMatcher {
    /** Up to so many cells on one side are all neighbors. More are joined in a ring, lest they cost their square. */
    public static final int MOST_JOINED = 64;

    static final String CROWDED = "very many cells share one face; are the same cells listed again and again?";

    private static final int NONE = Integer.MAX_VALUE;
    private static final int MOST_REPEATS = 1000;

    /** The neighbors, the sides without any, and how many cells of one dimension share a side at most. */
    public record Faces(Graph graph, Boundary boundary, int crowd) {}

    private final Mesh mesh;
    private final @Nullable MixedSides mixed;
    private final IntArrayList pairs = new IntArrayList();
    private final IntArrayList group = new IntArrayList();
    /** The sides that only one cell has, by {@link #name}, and those cells. */
    private final LongOpenHashSet open = new LongOpenHashSet();

    private final BitSet openCells = new BitSet();
    private int crowd = 2;
    private long key;

    private FaceMatcher(Mesh mesh) {
        this.mesh = mesh;
        mixed = mesh.isMixed() ? new MixedSides(mesh) : null;
    }

    public static Faces match(Mesh mesh) {
        FaceMatcher matcher = new FaceMatcher(mesh);
        matcher.sortAndMatch();
        return new Faces(graphOfPairs(mesh.cells(), matcher.pairs), matcher.boundary(), matcher.crowd);
    }

    /** Cells around one face are all neighbors, so a small file could ask for a huge graph. Real ones stay far below. */
    public static long mostEnds(int faces) {
        return Math.min(Integer.MAX_VALUE - 8, 16L * faces + 1_000_000);
    }

    private void sortAndMatch() {
        int[] start = new int[mesh.nodes() + 1];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int[] face : mesh.sidesOf(cell)) {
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
            for (int[] face : mesh.sidesOf(cell)) {
                int node = identify(cell, face);
                if (node != NONE) {
                    keys[next[node]] = key;
                    cells[next[node]++] = cell;
                }
            }
        }
        pairs.ensureCapacity(keys.length);
        matchBuckets(start, keys, cells);
    }

    private void matchBuckets(int[] start, long[] keys, int[] cells) {
        // An entry is a side's index plus one, so the entries of earlier buckets read as free.
        int[] table = new int[256];
        int[] earlier = new int[table.length];
        for (int node = 0; node + 1 < start.length; node++) {
            int from = start[node];
            int to = start[node + 1];
            if (2 * (to - from) > table.length) {
                table = new int[HashCommon.nextPowerOfTwo(2 * (to - from))];
                earlier = new int[table.length];
            }
            chain(keys, from, to, table, earlier);
            joinChains(node, keys, cells, from, to, earlier);
        }
    }

    private void joinChains(int node, long[] keys, int[] cells, int from, int to, int[] earlier) {
        for (int last = to - 1; last >= from; last--) {
            int other = earlier[last - from];
            if (other == NONE) {
                continue;
            }
            // Nearly every side lies between two cells, which need no group.
            if (other >= from && earlier[other - from] < from && mixed == null && cells[other] != cells[last]) {
                pairs.add(cells[other]);
                pairs.add(cells[last]);
                earlier[other - from] = NONE;
            } else {
                gather(cells, from, last, earlier);
                joinGroup(node, keys[last]);
            }
        }
    }

    /** Gives each side of a bucket the one before it with the same key, or a number below the bucket's. */
    private static void chain(long[] keys, int from, int to, int[] table, int[] earlier) {
        int mask = table.length - 1;
        for (int side = from; side < to; side++) {
            int slot = (int) HashCommon.mix(keys[side]) & mask;
            while (table[slot] > from && keys[table[slot] - 1] != keys[side]) {
                slot = (slot + 1) & mask;
            }
            earlier[side - from] = table[slot] - 1;
            table[slot] = side + 1;
        }
    }

    /** Makes the cells along a chain the group, and strikes out its sides. */
    private void gather(int[] cells, int from, int last, int[] earlier) {
        group.clear();
        for (int side = last; side >= from; ) {
            group.add(cells[side]);
            int next = earlier[side - from];
            earlier[side - from] = NONE;
            side = next;
        }
    }

    private void joinGroup(int node, long itsKey) {
        int first = group.getInt(0);
        if (group.size() == 1) {
            open.add(name(node, itsKey));
            openCells.set(first);
        } else if (group.size() > MOST_REPEATS && repeats() > MOST_REPEATS) {
            throw GhostfitException.badInput(CROWDED);
        }
        crowd = Math.max(crowd, group.size());
        join(group, pairs);
        if (mixed != null && mesh.dimensionOf(first) < mesh.dimension()) {
            mixed.join(group, node, mesh.dimensionOf(first) == 1 ? node : (int) (itsKey >>> Integer.SIZE), pairs);
        }
    }

    private long repeats() {
        return group.size()
                - group.intStream()
                        .mapToObj(cell -> IntArrayList.wrap(mesh.corners().row(cell)))
                        .distinct()
                        .count();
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

    private static long name(int node, long itsKey) {
        return HashCommon.murmurHash3(itsKey) + node;
    }

    private Boundary boundary() {
        IntArrayList start = IntArrayList.of(0);
        IntArrayList nodes = new IntArrayList();
        IntArrayList cells = new IntArrayList();
        for (int cell = openCells.nextSetBit(0); cell >= 0; cell = openCells.nextSetBit(cell + 1)) {
            for (int[] side : mesh.sidesOf(cell)) {
                int node = identify(cell, side);
                if (node != NONE && open.contains(name(node, key))) {
                    nodes.addElements(nodes.size(), mesh.nodesOf(cell, side));
                    start.add(nodes.size());
                    cells.add(cell);
                }
            }
        }
        return new Boundary(new Rows(start.toIntArray(), nodes.toIntArray()), cells.toIntArray());
    }

    /** Returns the side's lowest node and sets its key; NONE if repeated nodes have collapsed the side. */
    private int identify(int cell, int[] side) {
        int[] nodes = mesh.corners().values();
        int first = mesh.corners().start()[cell];
        int a = NONE;
        int b = NONE;
        int c = NONE;
        int distinct = 0;
        for (int corner : side) {
            int node = nodes[first + corner];
            if (node != a && node != b && node != c) {
                distinct++;
                c = Math.min(c, Math.max(b, node));
                b = Math.min(b, Math.max(a, node));
                a = Math.min(a, node);
            }
        }
        key = distinct > 3 ? Long.MIN_VALUE | hash(nodes, first, side) : ((long) b << Integer.SIZE) | c;
        return distinct < mesh.dimensionOf(cell) ? NONE : a;
    }

    /** The same for any order of the nodes, and whether or not an edge has collapsed. */
    private static long hash(int[] nodes, int first, int[] side) {
        long sum = 0;
        int before = nodes[first + side[side.length - 1]];
        for (int corner : side) {
            int node = nodes[first + corner];
            sum += node == before ? 0 : HashCommon.murmurHash3(node + 1L);
            before = node;
        }
        return sum;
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
