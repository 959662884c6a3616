package org.ghostfit.refine;

import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Standing;

/**
 * The sizes by which an assignment's temperatures, prices and budgets are measured, so that no unit of the input matters.
 *
 * @param edgeWeight of a mean cut edge
 * @param edge what such an edge costs one of its parts, as a share of the energy of a mean vertex
 * @param borderEnds the edge ends of the vertices on a border, and one for each, which is what a sweep costs
 */
public record Scale(double edgeWeight, double edge, long borderEnds) {
    private static final int SAMPLE = 127;

    public static Scale of(Assignment assignment) {
        Level level = assignment.level();
        int[] start = level.graph().start();
        int[] external = assignment.external();
        long ends = 0;
        int vertices = 0;
        for (int v = 0; v < external.length; v++) {
            int onBorder = -external[v] >>> 31;
            ends += (long) onBorder * (start[v + 1] - start[v] + 1);
            vertices += onBorder;
        }
        double weight = level.edge().length == 0 || vertices == 0 ? 1 : meanCutEdge(assignment, vertices);
        SearchGoal goal = assignment.goal();
        double time = assignment.grain(SearchGoal.TIME) * goal.resources()[SearchGoal.TIME].unit();
        double vertex = Math.max(1, Math.max(time, assignment.grain(SearchGoal.MEMORY)));
        double cost = goal.memoryPrice() > 0 ? level.ghostRate() : goal.cutPrice() / 2;
        return new Scale(weight, weight * cost / vertex, ends);
    }

    private static double meanCutEdge(Assignment assignment, int borderVertices) {
        Graph graph = assignment.level().graph();
        int[] owner = assignment.owner();
        int[] external = assignment.external();
        int sampled = Math.min(SAMPLE, borderVertices);
        double sum = 0;
        for (int v = 0, met = 0, size = 0; size < sampled; v++) {
            if (external[v] > 0 && met++ == (long) size * borderVertices / sampled) {
                int e = graph.start()[v];
                while (owner[graph.neighbors()[e]] == owner[v]) {
                    e++;
                }
                sum += assignment.level().edge()[e];
                size++;
            }
        }
        return sum / sampled;
    }

    /** The memory that a unit of cut adds, for breaking ties where memory is counted item by item; else 0. */
    static double ghostsPerEdge(Assignment assignment) {
        return assignment.countsItems() ? assignment.level().ghostRate() : 0;
    }

    /** Makes the assignment weigh moves by its objective alone, within its limits and its present peak. */
    public static void useStrict(Assignment assignment) {
        long peak = assignment.goal().lowersPeak() ? Standing.of(assignment).peak() : Long.MAX_VALUE;
        assignment.use(assignment
                .prices()
                .strict(assignment.limits().resources(), peak, of(assignment).edge(), ghostsPerEdge(assignment)));
    }
}
