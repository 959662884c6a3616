package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;

/** Gives each node to one of the parts that own a cell at it, so that parts own nodes in proportion to their cells. */
final class NodeBalance {
    private static final int MOST_PASSES = 100;

    private NodeBalance() {}

    /**
     * A shared node moves to whichever of its parts has the most room, until none gains by it. Each move lowers the sum
     * of the squares of the room, and a surplus spreads from part to part over the passes.
     *
     * @param cellsOfPart the own cells
     * @return -1 for a node of no cell
     */
    static int[] owners(Mesh mesh, Rows cellsOfPart) {
        Rows partsOfNode = nodesOfParts(mesh, cellsOfPart).transposed(mesh.nodes());
        int[] start = partsOfNode.start();
        int[] parts = partsOfNode.values();
        int[] owner = new int[mesh.nodes()];
        Arrays.setAll(owner, node -> partsOfNode.size(node) == 0 ? -1 : parts[start[node]]);
        double perCell = (double) Arrays.stream(owner).filter(part -> part >= 0).count() / mesh.cells();
        double[] room = new double[cellsOfPart.count()];
        Arrays.setAll(room, part -> perCell * cellsOfPart.size(part));
        Arrays.stream(owner).filter(part -> part >= 0).forEach(part -> room[part]--);
        int[] shared = IntStream.range(0, owner.length)
                .filter(node -> partsOfNode.size(node) > 1)
                .toArray();
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
            moved = false;
            for (int node : shared) {
                for (int e = start[node]; e < start[node + 1]; e++) {
                    if (room[parts[e]] > room[owner[node]] + 1) {
                        room[owner[node]]++;
                        owner[node] = parts[e];
                        room[owner[node]]--;
                        moved = true;
                    }
                }
            }
        }
        return owner;
    }

    private static Rows nodesOfParts(Mesh mesh, Rows cellsOfPart) {
        int[] lastPart = Indices.filled(mesh.nodes(), -1);
        int[] start = new int[cellsOfPart.count() + 1];
        IntArrayList nodes = new IntArrayList();
        for (int part = 0; part < cellsOfPart.count(); part++) {
            for (int node : mesh.corners().pick(cellsOfPart.row(part)).values()) {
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
