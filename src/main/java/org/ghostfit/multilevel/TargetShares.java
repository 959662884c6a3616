package org.ghostfit.multilevel;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * What each part should get in the first bisections, as fractions of the whole.
 *
 * @param work adds up to 1
 * @param room for its own cells' memory; adds up to 1 or more
 */
record TargetShares(double[] work, double[] room) {
    /** @param ownShare the expected part of a part's memory that is not ghosts */
    static TargetShares of(Problem problem, double ownShare) {
        Parts parts = problem.parts();
        int k = parts.count();
        double[] timeOfKind = Arrays.stream(problem.weights().time())
                .mapToDouble(time -> (double) Math.max(1, ExactMath.sum(time)))
                .toArray();
        double[] pace = new double[k];
        Arrays.setAll(pace, part -> (double) parts.speeds().speed()[part] / timeOfKind[parts.kind()[part]]);
        double allMemory = (double) Math.max(1, ExactMath.sum(problem.weights().memory()));
        double[] room = new double[k];
        if (!parts.limited()) {
            // The fastest part sets the peak, and the others may have as much.
            double[] work = normalised(pace);
            Arrays.fill(room, Arrays.stream(work).max().orElse(1));
            return new TargetShares(work, room);
        }
        Arrays.setAll(room, part -> Math.min(1, ownShare * ((double) parts.capacity()[part] + 1e-3) / allMemory));
        if (Arrays.stream(room).sum() <= 1) {
            return new TargetShares(normalised(room), normalised(room));
        }
        return new TargetShares(filled(normalised(pace), room), room);
    }

    private static double[] normalised(double[] values) {
        double sum = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> value / sum).toArray();
    }

    /** Work in proportion to pace, except that no part gets more than its room. */
    private static double[] filled(double[] pace, double[] room) {
        double[] work = new double[pace.length];
        double level = 1;
        for (int round = 0; round < 64; round++) {
            double full = 0;
            double open = 0;
            for (int part = 0; part < work.length; part++) {
                work[part] = Math.min(room[part], level * pace[part]);
                full += work[part] == room[part] ? room[part] : 0;
                open += work[part] == room[part] ? 0 : pace[part];
            }
            if (open == 0 || (1 - full) / open <= level) {
                break;
            }
            level = (1 - full) / open;
        }
        return normalised(work);
    }
}
