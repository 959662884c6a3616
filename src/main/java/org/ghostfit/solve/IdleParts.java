package org.ghostfit.solve;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;

/** Parts of speed 0 get no cell, so the search, the bounds and the DP work without them. This puts them back. */
final class IdleParts {
    private IdleParts() {}

    /** @param found for {@link Problem#withWorkingParts} of the problem */
    static Outcome added(Problem all, Outcome found, double epsilon) {
        int[] working = all.parts().speeds().working();
        long base = all.storage().base();
        Bounds bounds = found.bounds();
        if (all.objective() == Objective.TOTAL) {
            bounds = bounds.withSum(
                    ExactMath.add(bounds.sum(), base * (all.parts().count() - working.length)));
        }
        if (Arrays.stream(all.parts().capacity()).anyMatch(capacity -> capacity < base)) {
            bounds = bounds.withNothingFitting();
        }
        Partition partition = Partition.of(all, Indices.pick(working, found.owner()));
        return found.with(all, partition, bounds, Goal.of(all, found.goal().makespanLimit()), epsilon);
    }
}
