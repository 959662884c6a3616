package org.ghostfit.multilevel;

import java.util.List;
import java.util.Optional;
import org.ghostfit.refine.Stage;

/**
 * What one multilevel run does.
 *
 * @param tries at the coarse levels, of which the best goes on
 * @param triedVertices the levels of up to so many vertices belong to the tries
 * @param coarsestVertices about the size of the level that is split first
 * @param pairedEnds see {@link Hierarchy}
 * @param bisection the plan by which the coarsest level is halved again and again. Without one there are two parts, and
 *     the first is grown from a random vertex.
 * @param coarsest the stages after that split
 * @param between those on each finer level but the finest
 */
record Plan(
        int tries,
        int triedVertices,
        int coarsestVertices,
        double pairedEnds,
        Optional<Plan> bisection,
        List<Stage> coarsest,
        List<Stage> between,
        List<Stage> finest) {}
