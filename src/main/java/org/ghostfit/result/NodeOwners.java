package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.local.NodeBalance;
import org.ghostfit.text.TextOutput;

/** The other half of mpmetis's result: parts for the nodes that follow those of the cells, or the reverse. */
public final class NodeOwners {
    /** What METIS gives a node that no cell has, and a cell without nodes. */
    private static final int UNUSED = -2;

    private static final int SHARED = -1;

    private NodeOwners() {}

    /** As the local meshes have them. */
    public static int[] ofNodes(Rows nodesOfCell, int nodes, int[] ownerOfCell, long[] speeds) {
        int[] owner = NodeBalance.owners(nodesOfCell, nodes, ownerOfCell, speeds);
        Arrays.setAll(owner, node -> owner[node] == NodeBalance.NONE ? UNUSED : owner[node]);
        return owner;
    }

    /** The same deal, with the roles of cells and nodes exchanged. */
    public static int[] ofCells(Rows nodesOfCell, int[] ownerOfNode, long[] speeds) {
        return ofNodes(nodesOfCell.transposed(ownerOfNode.length), nodesOfCell.count(), ownerOfNode, speeds);
    }

    /** Each cell's nodes that lie in several parts. */
    public static Rows sharedNodes(Rows nodesOfCell, int[] ownerOfCell) {
        return onlyShared(nodesOfCell, soleOwners(nodesOfCell, nodesOfCell.columns(), ownerOfCell));
    }

    private static int[] soleOwners(Rows nodesOfCell, int nodes, int[] ownerOfCell) {
        int[] owner = Indices.filled(nodes, UNUSED);
        int[] start = nodesOfCell.start();
        int[] values = nodesOfCell.values();
        for (int cell = 0; cell < ownerOfCell.length; cell++) {
            for (int e = start[cell]; e < start[cell + 1]; e++) {
                owner[values[e]] = joined(owner[values[e]], ownerOfCell[cell]);
            }
        }
        return owner;
    }

    private static int joined(int soFar, int part) {
        return soFar == part || soFar == UNUSED ? part : SHARED;
    }

    private static Rows onlyShared(Rows nodesOfCell, int[] ownerOfNode) {
        int[] first = nodesOfCell.start();
        int[] values = nodesOfCell.values();
        int[] start = new int[first.length];
        IntArrayList kept = new IntArrayList();
        for (int cell = 1; cell < start.length; cell++) {
            for (int e = first[cell - 1]; e < first[cell]; e++) {
                if (ownerOfNode[values[e]] == SHARED) {
                    kept.add(values[e]);
                }
            }
            start[cell] = kept.size();
        }
        return new Rows(start, kept.toIntArray());
    }

    /** A line for each. */
    public static void write(int[] owner, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, owner.length)) {
            for (int part : owner) {
                if (part == UNUSED) {
                    text.text(UNUSED + "\n");
                } else {
                    text.number(part, '\n');
                }
            }
        }
    }
}
