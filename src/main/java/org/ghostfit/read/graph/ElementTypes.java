package org.ghostfit.read.graph;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.SharedNodes;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/**
 * Tells a mesh of METIS 4 from one of METIS 5. The header's second number was the type of all elements, and has become
 * the count of their weights.
 */
final class ElementTypes {
    static final int QUADRANGLES = 4;

    private static final List<String> NAMES = List.of("triangles", "tetrahedra", "hexahedra", "quadrangles");
    private static final int[] CORNERS = {3, 4, 8, 4};

    private ElementTypes() {}

    /** Whether a header that could be that of a graph with four edges is followed by lines of four nodes. */
    static boolean quadranglesAhead(TextInput in) {
        if (in.wordsOnLine() != 2 || !in.wordsAhead('%').get(0)[1].equals("4")) {
            return false;
        }
        List<String> rows = in.ahead()
                .lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("%"))
                .skip(1)
                .limit(3)
                .toList();
        // In such a graph, only one vertex can have four neighbors.
        return rows.size() > 1 && rows.stream().limit(2).allMatch(line -> line.matches("\\d+(\\s+\\d+){3}"));
    }

    /** Whether the header's number could be the type of an element whose line has so many words. */
    static boolean mayBeType(int stated, int words) {
        return stated >= 1 && stated <= QUADRANGLES && words == CORNERS[stated - 1];
    }

    static String warning(Path file, int type) {
        return file + ": the header's " + type + " is taken for METIS 4's element type, " + NAMES.get(type - 1)
                + ", and not for a number of weights";
    }

    /** The mesh with its weights as nodes, if that is how it makes sense. */
    static Optional<MetisMesh> withoutWeights(MetisMesh mesh, ThreadPool threads) {
        int type = mesh.weights().size();
        Rows rows = mesh.nodesOfCell();
        if (type < 1 || type >= QUADRANGLES || !fitsType(mesh, type)) {
            return Optional.empty();
        }
        int corners = CORNERS[type - 1];
        int[] start = new int[rows.count() + 1];
        int[] nodes = new int[Math.multiplyExact(corners, rows.count())];
        for (int cell = 0; cell < rows.count(); cell++) {
            for (int i = 0; i < type; i++) {
                nodes[start[cell] + i] = (int) mesh.weights().get(i).values()[cell] - 1;
            }
            System.arraycopy(rows.values(), rows.start()[cell], nodes, start[cell] + type, corners - type);
            start[cell + 1] = start[cell] + corners;
        }
        Rows typed = new Rows(start, nodes);
        return corners - type > 2 || areSimplices(typed, threads)
                ? Optional.of(new MetisMesh(typed, typed.columns(), List.of()))
                : Optional.empty();
    }

    private static boolean fitsType(MetisMesh mesh, int type) {
        Rows rows = mesh.nodesOfCell();
        // METIS 4 wants every node to be used, so none has a number above the count of all corners.
        long most = Math.min(Input.MOST_CELLS, (long) CORNERS[type - 1] * rows.count());
        return IntStream.range(0, rows.count()).allMatch(cell -> type + rows.size(cell) == CORNERS[type - 1])
                && mesh.nodes() <= most
                && mesh.weights().stream()
                        .allMatch(column -> column.unit().compareTo(BigDecimal.ONE) == 0
                                && Arrays.stream(column.values()).allMatch(node -> node >= 1 && node <= most));
    }

    /**
     * The other reading is beams with weights. As simplices, those would repeat a node, leave nodes out, or seldom
     * share a face.
     */
    private static boolean areSimplices(Rows rows, ThreadPool threads) {
        Rows distinct = rows.withoutRepeats();
        BitSet used = new BitSet();
        Arrays.stream(rows.values()).forEach(used::set);
        int face = rows.size(0) - 1;
        return distinct.start()[rows.count()] == rows.values().length
                && 2L * used.cardinality() > used.length()
                && SharedNodes.of(distinct, used.length(), cell -> face, threads)
                                .graph()
                                .edges()
                        >= rows.count() / 2;
    }
}
