package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/**
 * Gives each node to one of the parts that own a cell at it, so that parts own nodes in proportion to their speeds, as far
 * as the borders allow. Nodes that the same parts share are one border, and {@link BorderFlow} deals those out by count.
 */
public final class NodeBalance {
    /** The owner of a node that no cell has. */
    public static final int NONE = -1;

    private NodeBalance() {}

    /** The same cells in the same parts give the same owners, whatever the order of each cell's nodes. */
    public static int[] owners(Rows nodesOfCell, int nodes, int[] ownerOfCell, long[] speeds) {
        return completed(Indices.filled(nodes, NONE), nodesOfCell, ownerOfCell, speeds);
    }

    /** The same, but nodes that have an owner keep it. */
    static int[] completed(int[] given, Rows nodesOfCell, int[] ownerOfCell, long[] speeds) {
        Rows partsOfNode = nodesOfParts(nodesOfCell, given.length, Rows.groupedBy(ownerOfCell, speeds.length))
                .transposed(given.length);
        int[] owner = given.clone();
        int[] settled = new int[speeds.length];
        Object2IntOpenCustomHashMap<int[]> numbers = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
        IntArrayList start = IntArrayList.of(0);
        IntArrayList parts = new IntArrayList();
        IntArrayList shared = new IntArrayList();
        IntArrayList borderOfShared = new IntArrayList();
        for (int node = 0; node < owner.length; node++) {
            if (owner[node] == NONE && partsOfNode.size(node) == 1) {
                owner[node] = partsOfNode.values()[partsOfNode.start()[node]];
            }
            if (owner[node] != NONE) {
                settled[owner[node]]++;
            } else if (partsOfNode.size(node) > 1) {
                int[] around = partsOfNode.row(node);
                if (!numbers.containsKey(around)) {
                    numbers.put(around, numbers.size());
                    parts.addElements(parts.size(), around);
                    start.add(parts.size());
                }
                shared.add(node);
                borderOfShared.add(numbers.getInt(around));
            }
        }
        Rows borders = new Rows(start.toIntArray(), parts.toIntArray());
        Rows members = Rows.groupedBy(borderOfShared.toIntArray(), borders.count());
        int[] sizes = new int[borders.count()];
        Arrays.setAll(sizes, members::size);
        int[] held = new BorderFlow(borders, sizes, settled, speeds).dealt();
        for (int entry = 0, next = 0; entry < held.length; entry++) {
            for (int left = held[entry]; left > 0; left--) {
                owner[shared.getInt(members.values()[next++])] = borders.values()[entry];
            }
        }
        return owner;
    }

    private static Rows nodesOfParts(Rows nodesOfCell, int nodeCount, Rows cellsOfPart) {
        int[] lastPart = Indices.filled(nodeCount, NONE);
        int[] start = new int[cellsOfPart.count() + 1];
        IntArrayList nodes = new IntArrayList();
        for (int part = 0; part < cellsOfPart.count(); part++) {
            for (int node : nodesOfCell.pick(cellsOfPart.row(part)).values()) {
                if (lastPart[node] != part) {
                    lastPart[node] = part;
                    nodes.add(node);
                }
            }
            start[part + 1] = nodes.size();
        }
        return new Rows(start, nodes.toIntArray());
    }
}
