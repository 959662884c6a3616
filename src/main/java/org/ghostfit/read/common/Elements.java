package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;

/** A file's elements of all dimensions, in its order, from which the cells are then picked. */
final class Elements {
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList corners = new IntArrayList();
    /** By element, as a row of {@link Mesh#polyhedra}. */
    private final Int2ObjectOpenHashMap<int[]> polyhedra = new Int2ObjectOpenHashMap<>();

    private byte[] dimensions = new byte[16];
    private int count;

    int count() {
        return count;
    }

    int dimensionOf(int element) {
        return dimensions[element];
    }

    int[] cornersOf(int element) {
        return Arrays.copyOfRange(corners.elements(), start.getInt(element), start.getInt(element + 1));
    }

    /** Makes room at once, which spares the copies of growing step by step. */
    void expect(int elements, int cornersInAll) {
        reserve(start, elements);
        reserve(corners, cornersInAll);
    }

    private static void reserve(IntArrayList list, int more) {
        long needed = (long) list.size() + more;
        if (needed > list.elements().length) {
            list.ensureCapacity((int) Math.min(Integer.MAX_VALUE - 8, Math.max(needed, list.size() * 3L / 2)));
        }
    }

    void add(int dimension, int[] nodes, int from, int size) {
        corners.addElements(corners.size(), nodes, from, size);
        start.add(corners.size());
        if (count == dimensions.length) {
            dimensions = Arrays.copyOf(dimensions, count + count / 2);
        }
        dimensions[count++] = (byte) dimension;
    }

    void addPolyhedron(int[][] faces) {
        Int2IntOpenHashMap places = new Int2IntOpenHashMap();
        IntArrayList nodes = new IntArrayList();
        IntArrayList list = new IntArrayList();
        for (int[] face : faces) {
            list.add(face.length);
            for (int node : face) {
                if (!places.containsKey(node)) {
                    places.put(node, nodes.size());
                    nodes.add(node);
                }
                list.add(places.get(node));
            }
        }
        polyhedra.put(count(), list.toIntArray());
        add(3, nodes.elements(), 0, nodes.size());
    }

    /** The elements of at least a dimension. */
    BitSet from(int dimension) {
        BitSet chosen = new BitSet(count());
        for (int first = 0, end = 0; first < count; first = ++end) {
            while (end < count && dimensions[end] >= dimension) {
                end++;
            }
            chosen.set(first, end);
        }
        return chosen;
    }

    /** Keeps only the first of any chosen elements that have the same dimension and corners. */
    void dropRepeats(BitSet chosen) {
        Set<IntArrayList> seen = new HashSet<>();
        for (int element = chosen.nextSetBit(0); element >= 0; element = chosen.nextSetBit(element + 1)) {
            IntArrayList key = new IntArrayList(cornersOf(element));
            key.add(dimensions[element]);
            chosen.set(element, seen.add(key));
        }
    }

    /** The corners of the chosen elements. */
    Rows rows(BitSet chosen) {
        int[] newStart = new int[chosen.cardinality() + 1];
        for (int cell = 0, element = chosen.nextSetBit(0);
                element >= 0;
                cell++, element = chosen.nextSetBit(element + 1)) {
            newStart[cell + 1] = newStart[cell] + start.getInt(element + 1) - start.getInt(element);
        }
        int[] values = new int[newStart[newStart.length - 1]];
        for (int at = 0, first = chosen.nextSetBit(0); first >= 0; ) {
            int end = chosen.nextClearBit(first);
            int length = start.getInt(end) - start.getInt(first);
            corners.getElements(start.getInt(first), values, at, length);
            at += length;
            first = chosen.nextSetBit(end);
        }
        return new Rows(newStart, values);
    }

    /** As {@link Mesh#dimensions} has them. */
    byte[] dimensions(BitSet chosen, int highest) {
        byte[] picked = new byte[chosen.cardinality()];
        boolean mixed = false;
        for (int cell = 0, element = chosen.nextSetBit(0); element >= 0; element = chosen.nextSetBit(element + 1)) {
            picked[cell++] = dimensions[element];
            mixed |= dimensions[element] != highest;
        }
        return mixed ? picked : new byte[0];
    }

    /** As {@link Mesh#polyhedra} has them. */
    Rows polyhedra(BitSet chosen) {
        if (polyhedra.isEmpty()) {
            return Mesh.NO_POLYHEDRA;
        }
        IntArrayList listStart = IntArrayList.of(0);
        IntArrayList lists = new IntArrayList();
        chosen.stream().forEach(element -> {
            lists.addElements(lists.size(), polyhedra.getOrDefault(element, new int[0]));
            listStart.add(lists.size());
        });
        return new Rows(listStart.toIntArray(), lists.toIntArray());
    }

    /** How many lines and surfaces below a dimension have a corner that is not among those of the cells. */
    int countWithOwnNodes(int dimension, Rows cells, int highestNode) {
        long[] words = new long[highestNode / Long.SIZE + 1];
        for (int node : cells.values()) {
            words[node >>> 6] |= 1L << node;
        }
        BitSet used = BitSet.valueOf(words);
        int found = 0;
        for (int element = 0; element < count; element++) {
            if (dimensions[element] > 0 && dimensions[element] < dimension && !isAmong(element, used)) {
                found++;
            }
        }
        return found;
    }

    private boolean isAmong(int element, BitSet nodes) {
        for (int e = start.getInt(element); e < start.getInt(element + 1); e++) {
            if (corners.getInt(e) < 0 || !nodes.get(corners.getInt(e))) {
                return false;
            }
        }
        return true;
    }

    /** Frees the room of the corners, which is better used for matching the faces. */
    void release() {
        corners.clear();
        corners.trim();
        start.clear();
        start.trim();
        polyhedra.clear();
    }
}
