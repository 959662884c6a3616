package org.ghostfit.multilevel;

import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/**
 * How much work an effort buys for the first partition.
 *
 * @param tries at the coarse levels, of which the best is kept
 * @param growth of the clusters on large levels; see {@link Clustering}
 * @param verticesPerPart on the coarsest level
 * @param span the levels up to so many times the coarsest decide the shapes of the parts, and belong to the tries
 * @param annealsFinest false if the finest level is left to refinement
 */
record MultilevelBudget(
        int tries,
        Bisections bisections,
        Sweeps sweeps,
        float growth,
        int verticesPerPart,
        int span,
        boolean annealsFinest) {
    /** @param attempts at each bisection, each with so many sweeps a level, on levels of that growth */
    record Bisections(int attempts, int sweeps, float growth) {}

    /**
     * @param finest over the finest level; coarser ones are cheaper and get more
     * @param mostEdges that the sweeps of one level may visit together
     */
    record Sweeps(double finest, double mostEdges) {}

    /** A smaller mesh is given more work, in less time than one of this size. */
    private static final double LARGE_MESH = 800_000;

    /** The parts of all tries together, since a try costs by its parts. */
    private static final int TRIED_PARTS = 512;

    /** With more parts, the bisections would outweigh all other work. */
    static final int MANY_PARTS = 1000;

    /** A graph with fewer edge ends costs so little that even the default effort tries several times. */
    private static final double FEW_ENDS = 1_000_000;

    static MultilevelBudget of(SearchSettings.Effort effort, Problem problem) {
        int parts = problem.parts().count();
        double ends = problem.topology().faces().neighbors().length;
        double small = Math.max(1, LARGE_MESH / Math.max(problem.cells(), 500.0 * parts));
        // Competing weights leave few good cuts, which take more attempts to find.
        boolean competing = problem.hasCompetingWeights();
        int more = !problem.rules().loads().isEmpty() ? 4 : competing ? 2 : 1;
        boolean many = parts > MANY_PARTS;
        // Refinement, which runs side by side, makes up for fewer sweeps where cut edges only stand in for the goal.
        double visitsPerEnd = competing || problem.objective() == Objective.CUT ? 0.6 : 0.3;
        return switch (effort) {
            case FAST ->
                new MultilevelBudget(
                        1,
                        new Bisections(more, many ? 4 : 6, many ? 6 : 0),
                        new Sweeps(2 * Math.min(8, small), more * Math.max(1e6, visitsPerEnd * ends)),
                        competing ? 6 : 12,
                        competing ? 30 : many ? 10 : 15,
                        competing ? 16 : 6,
                        false);
            case NORMAL ->
                new MultilevelBudget(
                        (int) Math.max(1, Math.min(Math.min(4, FEW_ENDS / ends), TRIED_PARTS / 4.0 / parts)),
                        new Bisections(more * (many ? 1 : 3), 10, 0),
                        new Sweeps(15 * Math.min(4, Math.sqrt(small)), more * Math.max(2e7, 1.5 * ends)),
                        small > 1 ? 0 : 6,
                        many ? 15 : 30,
                        16,
                        true);
            case STRONG ->
                new MultilevelBudget(
                        Math.max(1, Math.min(6, TRIED_PARTS / parts)),
                        new Bisections(8 * more, 15, 0),
                        new Sweeps(50 * Math.min(4, Math.sqrt(small)), Double.MAX_VALUE),
                        0,
                        30,
                        16,
                        true);
        };
    }
}
