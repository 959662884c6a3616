package org.ghostfit.proof;

import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;

/** Orders a problem's cells for the DP, by the items that its capacities and its objective make count. */
public final class Layouts {
    private static final int MOST_ROUGH_WIDTH = 24;

    /** A larger mesh is swept only if it is long, which is quicker to tell. */
    private static final int ALWAYS_SWEPT = 5000;

    private Layouts() {}

    public static Layout of(Problem problem, RunClock clock) {
        Optional<CostedInstance> mesh = CostedInstance.ghostCellsOnly(problem)
                ? Optional.empty()
                : CostedInstance.of(problem, Indices.identity(problem.cells()), problem.objective());
        return mesh.map(all ->
                        Layout.of(all.instance().needs(), problem.topology().faces(), clock))
                .orElseGet(() -> Layout.of(reach(problem), clock));
    }

    /** Whether the mesh may be narrow enough to be worth a layout. */
    static boolean mayBeNarrow(Problem problem) {
        Topology reach = reach(problem);
        return (problem.cells() <= ALWAYS_SWEPT || problem.cells() <= 2L * MOST_ROUGH_WIDTH * length(reach.faces()))
                && Layout.roughWidth(reach) <= MOST_ROUGH_WIDTH;
    }

    /** The layers of a breadth-first search, summed over the pieces, of a graph that is numbered in its order. */
    public static int length(Graph graph) {
        int layers = 0;
        for (int cell = 0, end = -1, reached = 0; cell < graph.cells(); cell++) {
            if (cell > end) {
                layers++;
                end = Math.max(cell, reached);
            }
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                reached = Math.max(reached, graph.neighbors()[e]);
            }
        }
        return layers;
    }

    /** The cells whose parts bear on each other: exactly with ghost cells alone, and else roughly. */
    private static Topology reach(Problem problem) {
        Topology topology = problem.topology();
        boolean stores = problem.parts().limited() || problem.objective().savesMemory();
        if (stores && topology.depth() > 0) {
            return topology;
        }
        boolean shares = problem.objective() == Objective.CUT || (stores && !CostedInstance.ghostCellsOnly(problem));
        return Topology.of(topology.faces(), shares ? 1 : 0);
    }
}
