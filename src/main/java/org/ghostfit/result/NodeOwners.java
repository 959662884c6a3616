package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.text.TextOutput;

/** The other half of mpmetis's result: parts for the nodes that follow those of the cells, or the reverse. */
public final class NodeOwners {
    /** What METIS gives a node that no cell has, and a cell without nodes. */
    private static final int UNUSED = -2;

    private static final int SHARED = -1;

    private NodeOwners() {}

    /** The shares, one for each part, add up to about 1. */
    public static int[] ofNodes(Rows nodesOfCell, int nodes, int[] ownerOfCell, double[] shares) {
        int[] owner = soleOwners(nodesOfCell, nodes, ownerOfCell);
        return shareOut(owner, onlyShared(nodesOfCell, owner).transposed(nodes), ownerOfCell, shares);
    }

    public static int[] ofCells(Rows nodesOfCell, int[] ownerOfNode, double[] shares) {
        int[] owner = Indices.filled(nodesOfCell.count(), UNUSED);
        for (int cell = 0; cell < owner.length; cell++) {
            for (int e = nodesOfCell.start()[cell]; e < nodesOfCell.start()[cell + 1]; e++) {
                owner[cell] = joined(owner[cell], ownerOfNode[nodesOfCell.values()[e]]);
            }
        }
        return shareOut(owner, nodesOfCell, ownerOfNode, shares);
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

    /**
     * What is shared goes to the part with most votes, of those that are still below their share; if all have theirs,
     * to the one that is least above it.
     */
    private static int[] shareOut(int[] owner, Rows voters, int[] partOfVoter, double[] shares) {
        double[] room = new double[shares.length];
        long used = Arrays.stream(owner).filter(part -> part != UNUSED).count();
        Arrays.setAll(room, part -> shares[part] * (double) used);
        for (int part : owner) {
            if (part >= 0) {
                room[part]--;
            }
        }
        int[] votes = new int[shares.length];
        for (int item = 0; item < owner.length; item++) {
            if (owner[item] == SHARED) {
                owner[item] = chosen(Indices.pick(partOfVoter, voters.row(item)), room, votes);
                room[owner[item]]--;
            }
        }
        return owner;
    }

    private static int chosen(int[] parts, double[] room, int[] votes) {
        int best = parts[0];
        for (int part : parts) {
            votes[part] += room[part] > 0 ? 1 : 0;
            if (votes[part] > votes[best] || (votes[part] == votes[best] && room[part] > room[best])) {
                best = part;
            }
        }
        for (int part : parts) {
            votes[part] = 0;
        }
        return best;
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
