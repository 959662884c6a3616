package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import org.ghostfit.base.Rows;
import org.ghostfit.text.TextOutput;

/** mpmetis's {@code .npart} file: a line for each node, with a part that owns one of its cells. */
public final class NodeOwners {
    /** What mpmetis writes for a node that no cell has. */
    private static final String UNUSED = "-2\n";

    private NodeOwners() {}

    /** A node goes to the part with most of its cells; of equals, to the one that has fewer nodes so far. */
    public static void write(Rows cellsOfNode, int[] owner, int parts, OutputStream out) throws IOException {

        int[] cells = cellsOfNode.values();
        int[] votes = new int[parts];
        int[] nodes = new int[parts];
        try (TextOutput text = new TextOutput(out, cellsOfNode.count())) {
            for (int node = 0; node < cellsOfNode.count(); node++) {
                int best = -1;
                for (int e = cellsOfNode.start()[node]; e < cellsOfNode.start()[node + 1]; e++) {
                    int part = owner[cells[e]];
                    votes[part]++;
                    if (best < 0
                            || votes[part] > votes[best]
                            || (votes[part] == votes[best] && nodes[part] < nodes[best])) {
                        best = part;
                    }
                }
                for (int e = cellsOfNode.start()[node]; e < cellsOfNode.start()[node + 1]; e++) {
                    votes[owner[cells[e]]] = 0;
                }
                if (best < 0) {
                    text.text(UNUSED);
                } else {
                    nodes[best]++;
                    text.number(best, '\n');
                }
            }
        }
    }
}
