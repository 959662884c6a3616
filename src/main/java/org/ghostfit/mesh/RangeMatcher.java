package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * Matches the sides of one range after another, for one thread. A side is known by its lowest node and a key: the other
 * nodes, or 63 bits hashed from them if there are over two.
 */
final class RangeMatcher {
    private static final int NONE = SideIndex.NONE;
    private static final int MOST_REPEATS = 1000;
    private static final int MOST_CORNERS = 8;

    /** The neighbors that have no place in {@code across}. */
    final IntArrayList pairs = new IntArrayList();
    /** The sides that only one cell has, as entries. */
    final LongArrayList open = new LongArrayList();

    int crowd = 2;

    private final Mesh mesh;
    private final @Nullable MixedSides mixed;
    private final int[] across;
    private final LongArrayList entries = new LongArrayList();
    private final IntArrayList group = new IntArrayList();

    /** Of the cell of each entry: where its corners start, how many they are, and a copy of those of a standard shape. */
    private int[] firstCorners = new int[0];

    private int[] sizes = new int[0];
    private int[] corners = new int[0];

    /** The sides of the range, each as an entry of its own. */
    private long[] sides = new long[0];

    private long[] keys = new long[0];
    private int[] lowest = new int[0];
    /** The place of each in {@code across}, or -1. */
    private int[] places = new int[0];
    /** The side before each that is equal to it, or -1. */
    private int[] earlier = new int[0];

    private int[] table = new int[0];
    private int count;

    /** @param across beside the corners, one more than the cell behind each side of a standard shape, or 0 */
    RangeMatcher(Mesh mesh, @Nullable MixedSides mixed, int[] across) {
        this.mesh = mesh;
        this.mixed = mixed;
        this.across = across;
    }

    /** It has no loop of its own, which keeps the JIT from compiling all its steps a second time as one. */
    void match(SideIndex index, int range) {
        index.copy(range, entries);
        count = 0;
        makeRoom();
        findCorners(index);
        addSides();
        chain();
        joinChains();
    }

    /** The cells lie all over the mesh. In a loop that does nothing else, the waits for memory overlap. */
    private void findCorners(SideIndex index) {
        long[] list = entries.elements();
        int size = entries.size();
        int[] nodes = mesh.corners().values();
        for (int i = 0; i < size; i++) {
            int cell = SideIndex.cellOf(list[i]);
            firstCorners[i] = index.firstCorner(cell);
            sizes[i] = index.firstCorner(cell + 1) - firstCorners[i];
            System.arraycopy(nodes, firstCorners[i], corners, MOST_CORNERS * i, Math.min(sizes[i], MOST_CORNERS));
        }
    }

    private void addSides() {
        for (int i = 0; i < entries.size(); i++) {
            addSides(i);
        }
    }

    private void makeRoom() {
        if (entries.size() > sizes.length) {
            sizes = new int[Math.max(entries.size(), sizes.length + sizes.length / 2)];
            firstCorners = new int[sizes.length];
            corners = new int[Math.multiplyExact(MOST_CORNERS, sizes.length)];
        }
        int needed = 0;
        for (int i = 0; i < entries.size(); i++) {
            int bits = (int) entries.getLong(i);
            needed += bits < 0 ? 1 : Integer.bitCount(bits);
        }
        if (needed > sides.length) {
            int room = Math.max(needed, sides.length + sides.length / 2);
            sides = new long[room];
            keys = new long[room];
            lowest = new int[room];
            places = new int[room];
            earlier = new int[room];
        }
    }

    private void addSides(int index) {
        long entry = entries.getLong(index);
        int cell = SideIndex.cellOf(entry);
        int first = firstCorners[index];
        if ((int) entry < 0) {
            add(entry, mesh.corners().values(), first, SideIndex.side(mesh, entry), -1);
            return;
        }
        int[][] all = Shape.sides(mesh.dimensionOf(cell), sizes[index]);
        for (int bits = (int) entry; bits != 0; bits &= bits - 1) {
            int side = Integer.numberOfTrailingZeros(bits);
            add(SideIndex.entry(cell, 1 << side), corners, MOST_CORNERS * index, all[side], first + side);
        }
    }

    /** A side that repeated nodes have collapsed is left out. */
    private void add(long entry, int[] nodes, int first, int[] side, int place) {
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
        if (distinct >= mesh.dimensionOf(SideIndex.cellOf(entry))) {
            keys[count] = distinct > 3 ? Long.MIN_VALUE | hash(nodes, first, side) : ((long) b << Integer.SIZE) | c;
            lowest[count] = a;
            places[count] = place;
            sides[count++] = entry;
        }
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

    private void chain() {
        int size = HashCommon.arraySize(count, 0.5f);
        if (size > table.length) {
            table = new int[size];
        }
        Arrays.fill(table, 0, size, -1);
        int drop = Long.numberOfLeadingZeros(size - 1L);
        for (int side = 0; side < count; side++) {
            int slot = (int) (HashCommon.mix(HashCommon.mix(keys[side]) + lowest[side]) >>> drop);
            int other = table[slot];
            while (other >= 0 && (keys[other] != keys[side] || lowest[other] != lowest[side])) {
                slot = (slot + 1) & (size - 1);
                other = table[slot];
            }
            earlier[side] = other;
            table[slot] = side;
        }
    }

    private void joinChains() {
        for (int last = count - 1; last >= 0; last--) {
            int other = earlier[last];
            if (other == NONE) {
                continue;
            }
            // Nearly every side lies between two cells, which need no group.
            if (other >= 0
                    && earlier[other] < 0
                    && mixed == null
                    && (places[last] | places[other]) >= 0
                    && SideIndex.cellOf(sides[last]) != SideIndex.cellOf(sides[other])) {
                across[places[last]] = SideIndex.cellOf(sides[other]) + 1;
                across[places[other]] = SideIndex.cellOf(sides[last]) + 1;
                earlier[other] = NONE;
            } else {
                joinGroup(last);
            }
        }
    }

    /** Joins the cells along a chain, and strikes out its sides. */
    private void joinGroup(int last) {
        group.clear();
        for (int side = last; side >= 0; ) {
            group.add(SideIndex.cellOf(sides[side]));
            int next = earlier[side];
            earlier[side] = NONE;
            side = next;
        }
        if (group.size() == 1) {
            open.add(sides[last]);
        } else if (group.size() > MOST_REPEATS && repeats() > MOST_REPEATS) {
            throw GhostfitException.badInput(FaceMatcher.CROWDED);
        }
        crowd = Math.max(crowd, group.size());
        FaceMatcher.join(group, pairs);
        int dimension = mesh.dimensionOf(group.getInt(0));
        if (mixed != null && dimension < mesh.dimension()) {
            mixed.join(group, lowest[last], dimension == 1 ? lowest[last] : (int) (keys[last] >>> Integer.SIZE), pairs);
        }
    }

    private long repeats() {
        return group.size()
                - group.intStream()
                        .mapToObj(cell -> IntArrayList.wrap(mesh.corners().row(cell)))
                        .distinct()
                        .count();
    }
}
