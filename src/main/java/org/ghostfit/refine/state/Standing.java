package org.ghostfit.refine.state;

import org.ghostfit.base.ExactMath;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;

/**
 * Where an assignment stands under its {@link SearchGoal}; less is better, in the order of the fields. It follows
 * {@link Goal.Standing}, but knows the search's own limits too. The first four are shares of a limit.
 *
 * @param lateness of the makespan, where that is the objective
 * @param shortfall below the least shares, summed over the parts
 * @param peak 0 unless it is minimised, as are {@code moved} and {@code memory}
 */
public record Standing(
        double overfill,
        double imbalance,
        double lateness,
        double shortfall,
        long peak,
        long moved,
        long memory,
        long cut) {
    public static Standing of(Assignment assignment) {
        SearchGoal goal = assignment.goal();
        double overfill = 0;
        double imbalance = 0;
        double lateness = 0;
        double shortfall = 0;
        long peak = 0;
        long moved = 0;
        long memory = 0;
        long cut = 0;
        for (int part = 0; part < goal.parts(); part++) {
            for (int r = 0; r < goal.resources().length; r++) {
                Resource resource = goal.resources()[r];
                long total = assignment.total(r, part);
                double excess = resource.excess(part, total);
                overfill = Math.max(overfill, resource.role() == Resource.Role.CAPACITY ? excess : 0);
                imbalance = Math.max(imbalance, resource.role() == Resource.Role.BALANCE ? excess : 0);
                lateness = Math.max(lateness, resource.role() == Resource.Role.TARGET ? excess : 0);
                shortfall += total < resource.least()[part] ? 1 - (double) total / (double) resource.least()[part] : 0;
            }
            long held = assignment.total(SearchGoal.MEMORY, part);
            peak = Math.max(peak, goal.lowersPeak() ? held : 0);
            memory = ExactMath.add(memory, goal.memoryPrice() > 0 ? held : 0);
            moved += assignment.arrivals(part);
            cut += assignment.border(part);
        }
        if (goal.limitsHosts()) {
            overfill = Math.max(overfill, goal.hosts().orElseThrow().hosts().overfill(assignment.memory()));
        }
        return new Standing(overfill, imbalance, lateness, shortfall, peak, moved, memory, cut / 2);
    }

    /** Whether every upper limit holds. */
    public boolean keepsLimits() {
        return overfill == 0 && imbalance == 0 && lateness == 0;
    }

    public boolean betterThan(Standing other) {
        int order = Double.compare(overfill, other.overfill);
        order = order != 0 ? order : Double.compare(imbalance, other.imbalance);
        order = order != 0 ? order : Double.compare(lateness, other.lateness);
        order = order != 0 ? order : Double.compare(shortfall, other.shortfall);
        order = order != 0 ? order : Long.compare(peak, other.peak);
        order = order != 0 ? order : Long.compare(moved, other.moved);
        order = order != 0 ? order : Long.compare(memory, other.memory);
        return order != 0 ? order < 0 : cut < other.cut;
    }
}
