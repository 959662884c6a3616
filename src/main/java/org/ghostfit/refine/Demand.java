package org.ghostfit.refine;

import org.ghostfit.model.Weights;
import org.ghostfit.refine.state.Assignment;

/**
 * A bound on one resource that the balancer is to bring every part within.
 *
 * @param tier lower ones are firmer
 * @param sign 1 for an upper bound, −1 for a lower one
 */
record Demand(int tier, int resource, long[] bound, int sign) {
    /** By how much a part misses the bound; if negative, what it has to spare. */
    long need(Assignment assignment, int part) {
        return sign * (assignment.total(resource, part) - bound[part]);
    }

    /** The need of all parts that have one, each as a share of its bound. */
    double missed(Assignment assignment) {
        double missed = 0;
        for (int part = 0; part < bound.length; part++) {
            missed += (double) Math.max(0, need(assignment, part)) / (double) Math.max(1, bound[part]);
        }
        return missed;
    }

    /** The least share by which the bound must be eased for all parts to keep it. */
    double worst(Assignment assignment) {
        double worst = 0;
        for (int part = 0; part < bound.length; part++) {
            worst = Math.max(worst, (double) need(assignment, part) / (double) Math.max(1, bound[part]));
        }
        return worst;
    }

    /** Eased by a share, and rounded towards the original. */
    Demand eased(double share) {
        long[] other = new long[bound.length];
        for (int part = 0; part < bound.length; part++) {
            other[part] =
                    bound[part] + sign * (long) Math.min(Weights.MOST_TOTAL, share * (double) Math.max(1, bound[part]));
        }
        return new Demand(tier, resource, other, sign);
    }
}
