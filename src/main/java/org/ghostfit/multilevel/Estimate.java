package org.ghostfit.multilevel;

import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/** What an assignment's borders will cost once its limits hold, as an energy; for comparing assignments of one level. */
final class Estimate {
    /** A small excess goes by shifting a border: a vertex too many counts as so many cut edges. */
    private static final double SMALL_EXCESS_COST = 0.5;

    /** An excess is large beyond this share of the limit and one vertex. It may then lie where no border can shed it. */
    private static final double LARGE_EXCESS = 0.03;

    /** Such an excess counts so many times its own energy. */
    private static final double LARGE_EXCESS_COST = 2;

    /** The same for any true memory over a capacity. */
    private static final double OVERFILL_COST = 5;

    /** Of a capacity: an overfill whose square costs as much again. It spreads an overfill out. */
    private static final double LARGE_OVERFILL = 0.02;

    private Estimate() {}

    static double of(Assignment assignment) {
        SearchGoal goal = assignment.limits();
        Level level = assignment.level();
        double memory = 0;
        double cut = 0;
        double moved = 0;
        for (int part = 0; part < goal.parts(); part++) {
            memory += (double) assignment.total(SearchGoal.MEMORY, part);
            cut += (double) assignment.border(part) / 2;
            moved += (double) assignment.arrivals(part);
        }
        double edge = goal.memoryPrice() > 0 ? 2 * level.ghostRate() : goal.cutPrice();
        double cost =
                goal.movePrice() * moved + (goal.memoryPrice() > 0 && assignment.countsItems() ? memory : edge * cut);
        double typicalEdge = edge * level.typicalEdge();
        for (int r = 0; r < goal.resources().length; r++) {
            cost += excess(assignment, r, goal.resources()[r], typicalEdge);
        }
        return cost + edge * assignment.surchargedCut();
    }

    private static double excess(Assignment assignment, int r, Resource resource, double typicalEdge) {
        int k = assignment.parts();
        double all = assignment.grain(r) * assignment.level().size();
        double vertex = Math.max(1, all) / assignment.level().size();
        double peak = r == SearchGoal.MEMORY && assignment.goal().lowersPeak() ? all / k : Double.MAX_VALUE;
        double cost = 0;
        for (int part = 0; part < k; part++) {
            long total = assignment.total(r, part);
            double over = (double) Math.max(0, total - resource.most()[part]);
            double aim = Math.min(peak, (double) resource.most()[part]);
            cost += SMALL_EXCESS_COST
                    * typicalEdge
                    * (over + (double) Math.max(0, resource.least()[part] - total))
                    / vertex;
            cost += LARGE_EXCESS_COST
                    * resource.unit()
                    * Math.max(0, (double) total - (1 + LARGE_EXCESS) * aim - vertex);
            if (resource.role() == Resource.Role.CAPACITY && assignment.countsItems()) {
                cost += over * (OVERFILL_COST + resource.excess(part, total) / LARGE_OVERFILL);
            }
        }
        return cost;
    }
}
