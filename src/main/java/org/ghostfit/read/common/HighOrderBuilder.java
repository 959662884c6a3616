package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;

/** Collects the nodes beyond the corners, of those elements that have any, and puts them in Gmsh's order. */
final class HighOrderBuilder {
    private record Kind(NodeOrder order, Shape shape, int nodes) {}

    private final Map<Kind, Optional<int[]>> places = new HashMap<>();
    /** Rising. The next three lists have an entry for each. */
    private final IntArrayList elements = new IntArrayList();

    private final IntArrayList cornerCounts = new IntArrayList();
    private final IntArrayList orders = new IntArrayList();
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList further = new IntArrayList();
    /** The dimensions in which an element has nodes that cannot be placed. */
    private final BitSet lost = new BitSet();

    void add(int element, Shape shape, int order, int[] nodes) {
        elements.add(element);
        cornerCounts.add(shape.corners());
        orders.add(order);
        further.addElements(further.size(), nodes);
        start.add(further.size());
    }

    void addBlock(int first, NodeOrder order, Shape shape, int[] nodes, int nodesEach) {
        Optional<int[]> known = places.computeIfAbsent(
                new Kind(order, shape, nodesEach), unused -> order.placesOfSecondOrder(shape, nodesEach));
        if (known.isEmpty()) {
            lose(shape);
            return;
        }
        int[] place = known.get();
        int[] row = new int[place.length];
        for (int at = 0, element = first; at < nodes.length; at += nodesEach) {
            for (int i = 0; i < row.length; i++) {
                row[i] = nodes[at + place[i]];
            }
            add(element++, shape, 2, row);
        }
    }

    void lose(Shape shape) {
        lost.set(shape.dimension());
    }

    boolean any(Mesh mesh) {
        return !elements.isEmpty() || losesCells(mesh);
    }

    private boolean losesCells(Mesh mesh) {
        return lost.nextSetBit(mesh.isMixed() ? 1 : mesh.dimension()) >= 0;
    }

    /** All cells keep their nodes or none does, since a solver can do nothing with some. */
    HighOrder build(BitSet cells, Mesh mesh, int[] names) {
        if (losesCells(mesh)) {
            return HighOrder.LOST;
        }
        if (elements.intStream().noneMatch(cells::get)) {
            return HighOrder.NONE;
        }
        byte[] orderOfCell = new byte[mesh.cells()];
        Arrays.fill(orderOfCell, (byte) 1);
        int[] rowStart = new int[mesh.cells() + 1];
        int[] nodes = further.elements();
        for (int cell = 0, element = -1, entry = 0; cell < mesh.cells(); cell++) {
            element = cells.nextSetBit(element + 1);
            while (entry < elements.size() && elements.getInt(entry) < element) {
                entry++;
            }
            int size = 0;
            if (entry < elements.size() && elements.getInt(entry) == element) {
                if (mesh.isPolyhedron(cell) || mesh.corners().size(cell) != cornerCounts.getInt(entry)) {
                    // It was collapsed, and has other edges now.
                    return HighOrder.LOST;
                }
                orderOfCell[cell] = (byte) orders.getInt(entry);
                size = start.getInt(entry + 1) - start.getInt(entry);
                System.arraycopy(nodes, start.getInt(entry), nodes, rowStart[cell], size);
            }
            rowStart[cell + 1] = rowStart[cell] + size;
        }
        HighOrder all =
                new HighOrder(orderOfCell, new Rows(rowStart, Arrays.copyOf(nodes, rowStart[mesh.cells()])), false);
        further.clear();
        further.trim();
        boolean known = Arrays.stream(all.further().values()).allMatch(node -> node >= 0 && node < mesh.nodes());
        return known && (names.length == 0 || merge(all, mesh, names)) ? all : HighOrder.LOST;
    }

    /**
     * Where corners were merged, the nodes between them become one too. Tells whether that could be done: several nodes
     * within one face would have to be matched by its turn.
     */
    private static boolean merge(HighOrder all, Mesh mesh, int[] names) {
        BitSet merged = new BitSet();
        for (int node = 0; node < names.length; node++) {
            if (names[node] != node) {
                merged.set(names[node]);
            }
        }
        Map<IntArrayList, Integer> nodeAt = new HashMap<>();
        int[] nodes = all.further().values();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int[] corners = mesh.corners().row(cell);
            if (all.further().size(cell) == 0 || Arrays.stream(corners).noneMatch(merged::get)) {
                continue;
            }
            int[][] supports = all.supportsOf(mesh, cell);
            int inner = all.orderOf(cell) - 1;
            for (int i = 0; i < supports.length; i++) {
                int[] ends = Indices.pick(corners, supports[i]);
                if (ends.length == 0 || Arrays.stream(ends).noneMatch(merged::get)) {
                    continue;
                }
                if (ends.length > 2 && inner > 1 && mesh.dimensionOf(cell) == 3) {
                    return false;
                }
                // The nodes of the edges come first, as many for each.
                int step = ends.length > 2 ? i : ends[0] < ends[1] ? i % inner : inner - 1 - i % inner;
                Arrays.sort(ends);
                IntArrayList key = new IntArrayList(ends);
                key.add(inner == 1 ? 0 : step);
                int at = all.further().start()[cell] + i;
                nodes[at] = nodeAt.computeIfAbsent(key, unused -> nodes[at]);
            }
        }
        return true;
    }
}
