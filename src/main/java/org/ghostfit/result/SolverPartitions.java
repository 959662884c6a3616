package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.link.SameNodes;
import org.ghostfit.text.TextOutput;

/** The partition files of ADCIRC and SCHISM. That of MPAS is METIS's own: a part for each cell, from 0. */
public final class SolverPartitions {
    public static final String ADCIRC = "partmesh.txt";
    public static final String SCHISM = "partition.prop";

    /** MPAS appends the number of parts. */
    public static final String MPAS = "graph.info.part.";

    private SolverPartitions() {}

    /** A line for each element: its number, from 1, and its rank, from 0. */
    public static void writeSchism(int[] owner, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, 2 * owner.length)) {
            for (int cell = 0; cell < owner.length; cell++) {
                text.number(cell + 1, ' ');
                text.number(owner[cell], '\n');
            }
        }
    }

    /** A line for each node, holding its part, from 1. */
    public static void writeAdcirc(int[] ownerOfNode, OutputStream out) throws IOException {
        PartitionWriter.writeMetis(
                Arrays.stream(ownerOfNode).map(part -> part + 1).toArray(), out);
    }

    /**
     * ADCIRC splits nodes, and gives a process every element at one of its own. Each node goes to the part of a cell that
     * has it or its partner, so such an element is that part's own cell, or its ghost by nodes at depth 1.
     *
     * @param pairs of nodes that must share a part, as ADCIRC's periodic ones must
     */
    public static int[] nodeOwners(Mesh mesh, int[] pairs, int[] owner, int parts) {
        int[] same = new SameNodes(mesh.nodes(), IntArrayList.wrap(pairs)).lowest();
        Rows corners = mesh.renamed(same).corners();
        // The nodes are dealt in proportion to the cells.
        long[] shares = new long[parts];
        Arrays.stream(owner).forEach(part -> shares[part]++);
        int[] ofNode = NodeOwners.ofNodes(corners, mesh.nodes(), owner, shares);
        int[] counts = new int[parts];
        Arrays.stream(ofNode).filter(part -> part >= 0).forEach(part -> counts[part]++);
        // A process without a node would have no element either.
        for (int cell = 0; cell < owner.length; cell++) {
            for (int e = corners.start()[cell]; e < corners.start()[cell + 1] && counts[owner[cell]] == 0; e++) {
                int node = corners.values()[e];
                if (counts[ofNode[node]] > 1) {
                    counts[ofNode[node]]--;
                    counts[owner[cell]]++;
                    ofNode[node] = owner[cell];
                }
            }
        }
        // A node that no cell has needs a part too.
        return Arrays.stream(same).map(node -> Math.max(0, ofNode[node])).toArray();
    }
}
