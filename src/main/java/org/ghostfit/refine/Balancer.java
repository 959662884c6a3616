package org.ghostfit.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Parts;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;
import org.jspecify.annotations.Nullable;

/**
 * Brings the parts within their limits, the firmest first: capacities, balance, the makespan's target and the least
 * shares. Where a limit is out of reach it lowers the worst excess as far as it can, and so too the peak, if that is
 * minimised. The {@link Standing} never gets worse.
 *
 * @param slack in mean vertices: by how much a part may miss a limit. Coarse levels need some.
 * @param lowering the waves that may be spent on lowering the peak; a missed limit gets a few in any case
 * @param farthest an excess that would have to cross more borders jumps to a part with room instead
 */
public record Balancer(double slack, int lowering, int farthest) implements Stage {
    public static final int ANY_DISTANCE = Integer.MAX_VALUE;

    /** Waves in a row that may bring no progress: each of {@link Wave.Freedom}, once without jumps and thrice with. */
    private static final int PATIENCE = 12;

    /** Of the need that is left: less is no progress, or an excess could trickle away for ever. */
    private static final double LEAST_PROGRESS = 0.01;

    /** The first step of a descent, as a share of the bound. It doubles on success. */
    private static final double FIRST_STEP = 0.001;

    /** A descent ends when so small a step fails. */
    private static final double LEAST_STEP = 0.0002;

    /** Makes a bound that a part is just at hold, whatever the rounding. */
    private static final double MARGIN = 1 + 1e-9;

    @Override
    public void improve(Assignment assignment, Context context) {
        if (assignment.parts() == 1) {
            return;
        }
        Run run = new Run(assignment, context);
        SearchGoal goal = assignment.limits();
        int tier = 0;
        for (Resource.Role role : Resource.Role.values()) {
            List<Demand> demands = new ArrayList<>();
            for (int r = 0; r < goal.resources().length; r++) {
                if (goal.resources()[r].role() == role && goal.resources()[r].most()[0] != Parts.UNLIMITED) {
                    demands.add(withSlack(assignment, new Demand(tier, r, goal.resources()[r].most(), 1)));
                }
            }
            run.meet(demands, true);
            tier++;
        }
        run.meet(
                List.of(withSlack(
                        assignment, new Demand(tier, SearchGoal.TIME, goal.resources()[SearchGoal.TIME].least(), -1))),
                true);
        if (goal.lowersPeak() && lowering > 0) {
            long[] mean = new long[goal.parts()];
            Arrays.fill(mean, (long) Math.ceil(
                    assignment.grain(SearchGoal.MEMORY) * assignment.level().size() / mean.length));
            run.meet(List.of(new Demand(tier + 1, SearchGoal.MEMORY, mean, 1)), false);
        }
    }

    private Demand withSlack(Assignment assignment, Demand demand) {
        if (slack == 0) {
            return demand;
        }
        long more = (long) (slack * assignment.grain(demand.resource()));
        long[] bound = demand.bound().clone();
        for (int part = 0; part < bound.length; part++) {
            bound[part] += demand.sign() * more;
        }
        return new Demand(demand.tier(), demand.resource(), bound, demand.sign());
    }

    private final class Run {
        private final Assignment assignment;
        private final Context context;

        /** Of the tiers that are done, as far as they were met. */
        private final List<Demand> kept = new ArrayList<>();

        private @Nullable Wave wave;
        private int waves;

        Run(Assignment assignment, Context context) {
            this.assignment = assignment;
            this.context = context;
        }

        /** @param inReach whether to try for the bounds at once, before any descent */
        void meet(List<Demand> tier, boolean inReach) {
            if (worst(tier) > 0 && !(inReach && reach(tier, slack > 0 ? Wave.FREEDOMS.size() : PATIENCE))) {
                int end = waves + (inReach && slack == 0 ? Math.max(PATIENCE, lowering) : lowering);
                for (double step = inReach ? worst(tier) / 2 : FIRST_STEP; waves < end && worst(tier) > 0; ) {
                    double before = worst(tier);
                    boolean reached = reach(eased(tier, before - step), Wave.FREEDOMS.size());
                    // Once a step is finer than a unit of the resource, a smaller one asks the same.
                    if (!reached
                            && (step <= LEAST_STEP
                                    || step * (double) ExactMath.max(tier.get(0).bound()) < 1)) {
                        break;
                    }
                    step = reached ? Math.min(2 * step, worst(tier)) : step / 3;
                }
            }
            kept.addAll(eased(tier, worst(tier) * MARGIN));
        }

        private double worst(List<Demand> tier) {
            double worst = 0;
            for (Demand demand : tier) {
                worst = Math.max(worst, demand.worst(assignment));
            }
            return worst;
        }

        private List<Demand> eased(List<Demand> tier, double share) {
            List<Demand> eased = new ArrayList<>();
            for (Demand demand : tier) {
                eased.add(share <= 0 ? demand : demand.eased(share));
            }
            return eased;
        }

        /** Runs waves until these demands and the firmer ones hold. If they never do, it returns to the best state. */
        private boolean reach(List<Demand> tier, int patience) {
            List<Demand> demands = new ArrayList<>(kept);
            demands.addAll(tier);
            Wave next = wave == null ? new Wave(assignment, context, farthest) : wave;
            wave = next;
            Standing best = Standing.of(assignment);
            next.keep();
            List<Demand> heeded = new ArrayList<>(demands);
            if (assignment.goal().lowersPeak()) {
                long[] peak = new long[assignment.parts()];
                Arrays.fill(peak, best.peak());
                heeded.add(new Demand(Integer.MAX_VALUE, SearchGoal.MEMORY, peak, 1));
            }
            double least = Double.POSITIVE_INFINITY;
            for (int idle = 0; ; waves++) {
                Optional<Demand> worst = firstMissed(demands);
                double missed = 0;
                for (Demand demand : demands) {
                    missed += demand.missed(assignment);
                }
                idle = missed < (1 - LEAST_PROGRESS) * least ? 0 : idle + 1;
                least = idle == 0 ? missed : least;
                Standing now = Standing.of(assignment);
                if (now.betterThan(best)) {
                    best = now;
                    next.keep();
                }
                if (worst.isEmpty() || idle >= patience) {
                    next.undo();
                    waves++;
                    return worst.isEmpty();
                }
                context.clock().progress(() -> "meeting the limits");
                // After the time limit only the waves that make progress run: without them a result may be of no use.
                idle = idle > 0 && context.clock().expired() ? patience : idle;
                next.run(worst.get(), heeded, idle);
            }
        }

        /** Of the firmest tier that is missed, the demand that is missed by most. */
        private Optional<Demand> firstMissed(List<Demand> demands) {
            Demand worst = null;
            double most = 0;
            for (Demand demand : demands) {
                double missed = worst != null && worst.tier() < demand.tier() ? 0 : demand.missed(assignment);
                if (missed > most) {
                    worst = demand;
                    most = missed;
                }
            }
            return Optional.ofNullable(worst);
        }
    }
}
