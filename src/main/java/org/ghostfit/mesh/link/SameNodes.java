package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Mesh;

/** Nodes that are one point by a list of pairs, directly or through others, and the sides that are then one side. */
public final class SameNodes {
    private final int[] lowest;
    private final BitSet paired = new BitSet();

    public SameNodes(int nodes, IntArrayList pairs) {
        lowest = Indices.identity(nodes);
        for (int i = 0; i < pairs.size(); i += 2) {
            int a = root(pairs.getInt(i));
            int b = root(pairs.getInt(i + 1));
            lowest[Math.max(a, b)] = Math.min(a, b);
            paired.set(pairs.getInt(i));
            paired.set(pairs.getInt(i + 1));
        }
        for (int node = 0; node < nodes; node++) {
            lowest[node] = lowest[lowest[node]];
        }
    }

    private int root(int given) {
        int node = given;
        while (lowest[node] != node) {
            lowest[node] = lowest[lowest[node]];
            node = lowest[node];
        }
        return node;
    }

    /** For each node, the lowest that is the same point. */
    public int[] lowest() {
        return lowest;
    }

    /** The pairs of the mesh's corners that are one point. */
    public int[] cornerPairs(Mesh mesh) {
        BitSet corners = new BitSet();
        Arrays.stream(mesh.corners().values()).filter(paired::get).forEach(corners::set);
        Long2ObjectMap<IntArrayList> groups = new Long2ObjectLinkedOpenHashMap<>();
        corners.stream().forEach(node -> groupOf(groups, lowest[node]).add(node));
        IntArrayList pairs = new IntArrayList();
        groups.values().forEach(group -> FaceMatcher.join(group, pairs));
        return pairs.toIntArray();
    }

    /** Appends the pairs of cells whose boundary sides have different nodes, but the same points. */
    public void joinSides(Mesh mesh, Boundary boundary, IntArrayList pairs) {
        Long2ObjectMap<IntArrayList> groups = new Long2ObjectLinkedOpenHashMap<>();
        for (int side = 0; side < boundary.count(); side++) {
            int[] nodes = boundary.nodes().row(side);
            if (countPaired(nodes) > 0) {
                groupOf(groups, key(nodes)).add(side);
            }
        }
        groups.values().forEach(group -> join(group, boundary, pairs));
        // Where a file brings its own layer of halo cells, the partner of a boundary side is an inner one.
        groups.values()
                .removeIf(group ->
                        group.size() > 1 || !isWhollyPaired(boundary.nodes().row(group.getInt(0))));
        for (int cell = 0; !groups.isEmpty() && cell < mesh.cells(); cell++) {
            for (int[] side : mesh.sidesOf(cell)) {
                int[] nodes = mesh.nodesOf(cell, side);
                IntArrayList lone = isWhollyPaired(nodes) ? groups.get(key(nodes)) : null;
                if (lone != null && shared(nodes, boundary.nodes().row(lone.getInt(0))) == 0) {
                    pairs.add(cell);
                    pairs.add(boundary.cells()[lone.getInt(0)]);
                }
            }
        }
    }

    /**
     * Two partners may share the nodes on an axis of rotation. Over two sides have the same points where a period is
     * only two cells long, and then those that touch are no partners.
     */
    private static void join(IntArrayList group, Boundary boundary, IntArrayList pairs) {
        IntArrayList sides = new IntArrayList();
        FaceMatcher.join(group, sides);
        Rows nodes = boundary.nodes();
        for (int i = 0; i < sides.size(); i += 2) {
            int a = sides.getInt(i);
            int b = sides.getInt(i + 1);
            if (shared(nodes.row(a), nodes.row(b)) < (group.size() == 2 ? nodes.size(a) : 1)) {
                pairs.add(boundary.cells()[a]);
                pairs.add(boundary.cells()[b]);
            }
        }
    }

    private static long shared(int[] nodes, int[] others) {
        int[] sorted = others.clone();
        Arrays.sort(sorted);
        return Arrays.stream(nodes)
                .filter(node -> Arrays.binarySearch(sorted, node) >= 0)
                .count();
    }

    boolean isWhollyPaired(int[] nodes) {
        return countPaired(nodes) == nodes.length;
    }

    private int countPaired(int[] nodes) {
        int count = 0;
        for (int node : nodes) {
            count += paired.get(node) ? 1 : 0;
        }
        return count;
    }

    /** A hash of a side's points in any order. A collapsed edge counts as one node. */
    public long key(int[] nodes) {
        long sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            boolean repeated = nodes.length > 1 && nodes[i] == nodes[(i + 1) % nodes.length];
            sum += repeated ? 0 : HashCommon.murmurHash3(lowest[nodes[i]] + 1L);
        }
        return sum;
    }

    private static IntArrayList groupOf(Long2ObjectMap<IntArrayList> groups, long key) {
        return groups.computeIfAbsent(key, (long unused) -> new IntArrayList(2));
    }
}
