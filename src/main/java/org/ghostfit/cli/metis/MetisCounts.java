package org.ghostfit.cli.metis;

import java.math.BigDecimal;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.NodePairs;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.report.Report;
import org.ghostfit.result.NodeOwners;

/** A partition's figures by METIS's definitions, whatever ghostfit's model is. The cost is mostly by the borders. */
final class MetisCounts {
    private final MetisInput input;
    private final ExchangeLists lists;
    private final int[] owner;
    private final int parts;

    MetisCounts(MetisInput input, Report report) {
        this.input = input;
        lists = report.outcome().score().lists();
        owner = report.outcome().owner();
        parts = report.figures().problem().parts().count();
    }

    BigDecimal objective(boolean byVolume) {
        return byVolume ? volume() : cut();
    }

    BigDecimal cut() {
        Optional<NodeAdjacency> nodes = sharedNodes();
        if (nodes.isPresent()) {
            return BigDecimal.valueOf(NodePairs.between(nodes.get(), owner));
        }
        Graph graph = input.vertices().graph();
        long cut = 0;
        for (int vertex : lists.faceBorders().values()) {
            for (int e = graph.start()[vertex]; e < graph.start()[vertex + 1]; e++) {
                cut += owner[graph.neighbors()[e]] > owner[vertex] ? graph.weight(e) : 0;
            }
        }
        return graph.weightValue(cut);
    }

    private Optional<NodeAdjacency> sharedNodes() {
        return input.nodesOfVertex().map(nodes -> NodeAdjacency.of(NodeOwners.sharedNodes(nodes, owner)));
    }

    /** Each vertex's size, once for every other part that has a neighbor of it. */
    BigDecimal volume() {
        int[] lastSeen = Indices.filled(parts, -1);
        long volume = 0;
        Optional<NodeAdjacency> shared = sharedNodes();
        if (shared.isPresent()) {
            Rows nodes = shared.get().nodesOfCell();
            Rows cells = shared.get().cellsOfNode();
            Rows partsOfNode = new Rows(cells.start(), Indices.pick(owner, cells.values())).withoutRepeats();
            for (int vertex = 0; vertex < owner.length; vertex++) {
                for (int e = nodes.start()[vertex]; e < nodes.start()[vertex + 1]; e++) {
                    for (int part : partsOfNode.row(nodes.values()[e])) {
                        volume = ExactMath.add(volume, sent(vertex, part, lastSeen));
                    }
                }
            }
        } else {
            Graph graph = input.vertices().graph();
            for (int vertex : lists.faceBorders().values()) {
                for (int e = graph.start()[vertex]; e < graph.start()[vertex + 1]; e++) {
                    volume = ExactMath.add(volume, sent(vertex, owner[graph.neighbors()[e]], lastSeen));
                }
            }
        }
        return BigDecimal.valueOf(volume)
                .multiply(input.vertices().sizes().map(WeightColumn::unit).orElse(BigDecimal.ONE));
    }

    private long sent(int vertex, int part, int[] lastSeen) {
        if (part == owner[vertex] || lastSeen[part] == vertex) {
            return 0;
        }
        lastSeen[part] = vertex;
        Optional<WeightColumn> sizes = input.vertices().sizes();
        return sizes.isPresent() ? sizes.get().values()[vertex] : 1;
    }

    /** By part, the other parts that an edge joins it to. */
    int[] neighbors() {
        Graph graph = input.vertices().graph();
        Rows borders = lists.faceBorders();
        int[] count = new int[parts];
        int[] lastSeen = Indices.filled(parts, -1);
        for (int part = 0; part < parts; part++) {
            lastSeen[part] = part;
            for (int vertex : borders.row(part)) {
                for (int e = graph.start()[vertex]; e < graph.start()[vertex + 1]; e++) {
                    int other = owner[graph.neighbors()[e]];
                    count[part] += lastSeen[other] == part ? 0 : 1;
                    lastSeen[other] = part;
                }
            }
        }
        return count;
    }
}
