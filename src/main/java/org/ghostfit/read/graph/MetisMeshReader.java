package org.ghostfit.read.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads a METIS mesh: a header {@code ne [ncon]}, then a line per element with its weights and its nodes. */
public final class MetisMeshReader {
    private MetisMeshReader() {}

    public static MetisMesh read(TextInput in, Consumer<String> warn) {
        in.skipComments('%');
        int cells = in.number("the number of elements", 1, Input.MOST_CELLS);
        int count = in.moreOnLine() ? in.number("the number of element weights", 0, MetisWeights.MOST) : 0;
        in.endLine("the header of a METIS mesh");
        MetisWeights weights = new MetisWeights(count, "element", in, warn);
        IntArrayList start = IntArrayList.of(0);
        IntArrayList nodes = new IntArrayList();
        int highest = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (!in.skipComments('%')) {
                throw in.error("the file ends after " + cell + " of the header's " + cells + " elements");
            }
            weights.read();
            in.requireOnLine("the element's nodes");
            while (in.moreOnLine()) {
                int node = in.number("a node", 1, Input.MOST_CELLS);
                highest = Math.max(highest, node);
                nodes.add(node - 1);
            }
            start.add(nodes.size());
        }
        if (in.skipComments('%')) {
            throw in.error("there are more lines than the header's " + cells + " elements of a METIS mesh");
        }
        return new MetisMesh(
                new Rows(start.toIntArray(), nodes.toIntArray()), highest, weights.time(), weights.memory());
    }
}
