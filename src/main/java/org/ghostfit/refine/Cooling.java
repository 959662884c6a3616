package org.ghostfit.refine;

import java.util.Optional;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;

/**
 * How the energy changes while an assignment is annealed. Prices follow the parts' totals throughout. Towards the end
 * the cost curves may stiffen, and penalties rise at the limits.
 *
 * @param hot the first temperature, in typical cut edges; {@code cold} is the last
 * @param freeShare of the cooling, before it stiffens; 1 if it never does
 * @param gain how fast prices follow an excess, for each step
 * @param softness a vertex too many may raise its part's price by so many cut edges, until it stiffens
 * @param penalty until then, for a vertex that is well over a limit, in cut edges
 */
public record Cooling(double hot, double cold, double freeShare, double gain, double softness, double penalty) {
    /** The price that doubling a part would add. Stiffer curves would keep large parts from sliding past each other. */
    private static final double MOST_STIFFNESS = 10;

    /** The softness at the very end. */
    private static final double HARD = 0.6;

    /** The penalty at the very end, when it begins right at the limit. */
    private static final double LAST_PENALTY = 15;

    /** At first a penalty begins this share of the limit above it, or half a vertex, so that parts can trade. */
    private static final double MARGIN = 0.02;

    /** Of a mean vertex: a cut edge counts at least this in a penalty, or light borders would lead to any imbalance. */
    private static final double LEAST_EDGE = 0.5;

    /** The same for what is only minimised, from just below the best that has been reached. */
    private static final double PENALTY_AT_BEST = 1;

    /** Quick prices for loads that are nearly alike would only oppose each other. */
    private static final double GAIN_WITH_LOADS = 0.25;

    double temperature(double done) {
        return Metropolis.between(hot, cold, done);
    }

    /**
     * Moves the prices, and makes the assignment use the energy of this point.
     *
     * @param done the share of the cooling
     */
    void reprice(Assignment assignment, Scale scale, double done) {
        double perPart = scale.edge() * assignment.level().size() / assignment.parts();
        double soft = Math.min(MOST_STIFFNESS * Math.max(1, scale.edge()), softness * perPart);
        double late = done <= freeShare ? 0 : (done - freeShare) / (1 - freeShare);
        double stiffness = late == 0 ? soft : Metropolis.between(soft, Math.max(soft, HARD * perPart), late);
        boolean loads = assignment.level().resources() > SearchGoal.FIRST_LOAD;
        Prices prices = assignment.prices();
        prices.update(
                assignment.totals(),
                (loads ? GAIN_WITH_LOADS : 1) * gain * (late == 0 ? soft : Math.sqrt(soft * stiffness)));
        Energy energy = prices.soft(stiffness, Scale.ghostsPerEdge(assignment));
        addPenalties(assignment, energy.curves(), prices.scale() * Math.max(LEAST_EDGE, scale.edge()), late);
        assignment.use(energy);
    }

    private void addPenalties(Assignment assignment, CostCurve[] curves, double edge, double late) {
        // Until the end, parts are free to trade their host's memory.
        SearchGoal goal = late > 0 ? assignment.limits() : assignment.goal();
        int k = goal.parts();
        Optional<Standing> now = late == 1 ? Optional.of(Standing.of(assignment)) : Optional.empty();
        double atLimit = late == 0 ? penalty : Metropolis.between(penalty, LAST_PENALTY, late);
        for (int r = 0; r < goal.resources().length; r++) {
            Resource resource = goal.resources()[r];
            double grain = assignment.grain(r);
            double worst = 0;
            for (int part = 0; part < k && resource.role() == Resource.Role.TARGET; part++) {
                worst = Math.max(worst, resource.excess(part, assignment.total(r, part)));
            }
            // Balance yields to the capacities, and a makespan that is the objective to every limit.
            boolean yields = resource.role() == Resource.Role.TARGET
                    || (resource.role() == Resource.Role.BALANCE
                            && now.isPresent()
                            && now.get().overfill() > 0);
            long peak = r == SearchGoal.MEMORY && goal.lowersPeak() && now.isPresent()
                    ? now.get().peak()
                    : -1;
            for (int part = 0; part < k; part++) {
                double limit = (double) resource.most()[part];
                boolean atPeak = peak >= 0 && (double) peak <= limit;
                double most = atPeak ? (double) peak - 1 : Math.max(limit, limit * (1 + late * worst) - 1);
                double slope = edge * resource.unit() * (yields || atPeak ? PENALTY_AT_BEST : atLimit);
                double margin = (1 - late) * Math.max(grain / 2, MARGIN * limit);
                curves[r * k + part] = curves[r * k + part].withMost(most + margin, late * slope * grain / 2, slope);
            }
        }
    }
}
