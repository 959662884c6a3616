package org.ghostfit.multilevel;

import org.ghostfit.base.ExactMath;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/** Carries out a {@link Plan} on a level: from nothing, or as a V-cycle from a given assignment. */
final class Multilevel {
    private Multilevel() {}

    static Assignment split(Level level, SearchGoal goal, Plan plan, Context context) {
        Hierarchy shared =
                new Hierarchy(level, new int[0], plan.triedVertices(), plan.pairedEnds(), goal.connected(), context);
        Assignment[] tried = new Assignment[plan.tries()];
        long seed = context.random().nextLong();
        context.threads().forEach(tried.length, (i, thread) -> {
            if (i == 0 || !context.clock().expired()) {
                Context own = tried.length == 1 ? context : Context.task(seed + i, context.clock());
                tried[i] = tryOnce(shared.coarsest(), goal, plan, shared.height() == 0, own);
            }
        });
        Assignment best = tried[0];
        for (int i = 1; i < tried.length; i++) {
            best = tried[i] != null && Estimate.of(tried[i]) < Estimate.of(best) ? tried[i] : best;
        }
        return uncoarsen(shared, best, plan, true, context);
    }

    private static Assignment tryOnce(Level level, SearchGoal goal, Plan plan, boolean finest, Context context) {
        Hierarchy hierarchy =
                new Hierarchy(level, new int[0], plan.coarsestVertices(), plan.pairedEnds(), goal.connected(), context);
        Level coarsest = hierarchy.coarsest();
        int[] owner = plan.bisection().isPresent()
                ? FirstPartition.of(coarsest, goal, plan.bisection().get(), context)
                : Bisection.grown(coarsest, goal, context.random());
        Prices prices = new Prices(goal, (double) ExactMath.sum(coarsest.column(SearchGoal.MEMORY)));
        Assignment assignment = new Assignment(coarsest, goal, prices, owner, context.threads());
        Stage.runAll(plan.coarsest(), assignment, context);
        if (finest && hierarchy.height() == 0) {
            Stage.runAll(plan.finest(), assignment, context);
        }
        return uncoarsen(hierarchy, assignment, plan, finest, context);
    }

    /** Coarsens within the given parts, and refines on the way back. The given assignment is left as it is. */
    static Assignment cycle(Assignment given, Plan plan, Context context) {
        SearchGoal goal = given.goal();
        Hierarchy hierarchy = new Hierarchy(
                given.level(),
                given.owner().clone(),
                plan.coarsestVertices(),
                plan.pairedEnds(),
                goal.connected(),
                context);
        Assignment assignment =
                new Assignment(hierarchy.coarsest(), goal, given.prices(), hierarchy.coarseParts(), context.threads());
        Stage.runAll(hierarchy.height() == 0 ? plan.finest() : plan.between(), assignment, context);
        return uncoarsen(hierarchy, assignment, plan, true, context);
    }

    private static Assignment uncoarsen(
            Hierarchy hierarchy, Assignment coarse, Plan plan, boolean finest, Context context) {
        Assignment assignment = coarse;
        while (hierarchy.height() > 0) {
            assignment = hierarchy.project(assignment, context.threads());
            Stage.runAll(finest && hierarchy.height() == 0 ? plan.finest() : plan.between(), assignment, context);
        }
        return assignment;
    }
}
