package org.ghostfit.cli.metis;

import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.option.MetisFlag;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.SharedNodes;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Problem;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.graph.DualGraph;
import org.ghostfit.read.graph.MetisGraph;
import org.ghostfit.read.graph.MetisMesh;

/**
 * The graph that METIS would split, and on which it would count.
 *
 * @param vertices its vertices with their weights, and the edges on which parts are grown
 * @param shared how those edges were found, if they are from a mesh
 * @param mesh the mesh that the vertices are the cells of
 * @param byNode whether METIS's edges join all cells that share a node, whatever edges {@code vertices} has
 */
record MetisInput(MetisGraph vertices, Optional<SharedNodes> shared, Optional<MetisMesh> mesh, boolean byNode) {
    static MetisInput ofGraph(MetisGraph graph) {
        return new MetisInput(graph, Optional.empty(), Optional.empty(), false);
    }

    /** The dual or the nodal graph. The weights and sizes are those of its vertices. */
    static MetisInput ofMesh(MetisMesh mesh, Optional<WeightColumn> sizes, MetisSearch search, ThreadPool threads) {
        boolean nodal = search.flags().is(MetisFlag.GTYPE, "nodal");
        boolean byNode = !nodal && search.joinsByNode();
        int common = search.commonNodes();
        // A tetrahedron has some 70 node neighbors, so they are listed only if the result is judged on them.
        SharedNodes shared = nodal
                ? DualGraph.ofNodes(mesh, threads)
                : common > 1 || (byNode && search.judgesByEdges())
                        ? DualGraph.of(mesh, common, threads)
                        : DualGraph.ofFaces(mesh, threads);
        return new MetisInput(
                new MetisGraph(shared.graph(), mesh.weights(), sizes, false),
                Optional.of(shared),
                nodal ? Optional.empty() : Optional.of(mesh),
                byNode);
    }

    int count() {
        return vertices.graph().cells();
    }

    int constraints() {
        return Math.max(1, vertices.weights().size());
    }

    Input withMemory(Optional<WeightColumn> memory) {
        return new Input(
                mesh.isPresent() ? "metis-mesh" : "metis-graph",
                vertices.graph(),
                Optional.empty(),
                mesh.map(MetisMesh::nodesOfCell),
                Optional.empty(),
                vertices.input().time(),
                memory);
    }

    /** With the pairs at hubs, which the graph leaves out, as neighbors. */
    Problem withHubs(Problem problem) {
        Topology topology = problem.topology();
        if (shared.isEmpty() || topology.adjacency() instanceof NodeAdjacency) {
            return problem;
        }
        return new Problem(
                new Topology(topology.faces(), shared.get().with(topology.faces()), topology.depth()),
                problem.weights(),
                problem.parts(),
                problem.storage(),
                problem.objective(),
                problem.rules(),
                problem.home(),
                problem.grouping());
    }

    /** For each vertex, nodes that it shares with just its neighbors; empty if the graph has all of METIS's edges. */
    Optional<Rows> nodesOfVertex() {
        if (byNode) {
            return mesh.map(MetisMesh::nodesOfCell);
        }
        return shared.map(edges -> edges.with(edges.graph()))
                .flatMap(all ->
                        all instanceof NodeAdjacency nodes ? Optional.of(nodes.nodesOfCell()) : Optional.empty());
    }
}
