package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Goal;
import org.ghostfit.model.IdealMakespan;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/**
 * The time that the search gives each part.
 *
 * <p>A cell that is heavier than any part's even limit raises the goal's limit on the makespan. It excuses only its own
 * part: the search keeps the even limit, and takes that cell to weigh just as much, so that it fills a part alone.
 *
 * @param weights by kind of part, then by cell; without their common factor, so that their unit changes nothing
 */
record TimeLimits(long[][] weights, long[] least, long[] most) {
    static TimeLimits of(Problem problem, Goal goal, SearchSettings search) {
        Parts parts = problem.parts();
        long ideal = IdealMakespan.of(problem);
        double slack = problem.objective() == Objective.MAKESPAN ? search.epsilon() : search.imbalance();
        long even = problem.stretchMakespan(ideal, slack);
        long[][] weights = problem.weights().time();
        long[] most = parts.workWithin(goal.makespanLimit());
        double left = 1;
        if (even < goal.makespanLimit() && weights.length == 1) {
            long[] evenMost = parts.workWithin(even);
            long cap = ExactMath.max(evenMost);
            long heaviest = ExactMath.max(weights[0]);
            if (heaviest > cap && ExactMath.max(most) <= ExactMath.stretch(heaviest, slack)) {
                long[] capped = Arrays.stream(weights[0])
                        .map(time -> Math.min(time, cap))
                        .toArray();
                left = (double) ExactMath.sum(capped) / (double) ExactMath.sum(weights[0]);
                weights = new long[][] {capped};
                most = evenMost;
            }
        }
        // Cells that are left where they are cost no move, however few a part has.
        double share = problem.objective() == Objective.MOVES ? 0 : search.leastShare() * left;
        long common = ExactMath.commonFactor(
                Arrays.stream(weights).mapToLong(ExactMath::commonFactor).toArray());
        double[] shares = shares(problem, ideal, common);
        long[] least = new long[most.length];
        // The shares, rounded down, never add up to more than there is.
        Arrays.setAll(least, part -> (long) Math.min(shares[part], Math.ceil(share * shares[part])));
        return new TimeLimits(
                Arrays.stream(weights)
                        .map(time -> ExactMath.divided(time, common))
                        .toArray(long[][]::new),
                least,
                ExactMath.divided(most, common));
    }

    /** Of the time, by part. */
    private static double[] shares(Problem problem, long ideal, long unit) {
        long[] speed = problem.parts().speeds().speed();
        long whole = ExactMath.sum(problem.timeOn(0)) / unit;
        double perSpeed = problem.weights().kinds() == 1
                ? (double) whole / (double) ExactMath.sum(speed)
                : (double) Math.max(0, ideal - 1)
                        / (double) problem.parts().speeds().scale()
                        / (double) unit;
        return Arrays.stream(speed).mapToDouble(own -> perSpeed * (double) own).toArray();
    }
}
