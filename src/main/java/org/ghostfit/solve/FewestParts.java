package org.ghostfit.solve;

import java.util.function.IntFunction;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Items;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Status;

/**
 * The fewest equal parts that the solver makes fit.
 *
 * @param outcome for that many parts; it has no partition if even one cell a part does not fit
 * @param lowerBound proved: fewer parts cannot fit
 */
public record FewestParts(int parts, int lowerBound, Outcome outcome) {
    /** After the time limit, any count that fits will do, so each try adds at least this fraction of the parts. */
    private static final int LATE_STEPS = 2;

    /**
     * Searches between the most parts that failed and the fewest that fitted. Own memory falls as 1/k and ghosts more
     * slowly, so the peak of a failed try tells a count that is still too few, or just enough.
     *
     * @param whole the problem in one part, of the capacity that all have
     */
    public static FewestParts of(Problem whole, IntFunction<Outcome> solver, RunClock clock) {
        int cells = whole.rules().together().map(Groups::count).orElse(whole.cells());
        Problem grouped = whole.rules().together().map(whole::contracted).orElse(whole);
        Items items = grouped.items();
        long room = Math.max(1, whole.parts().capacity()[0] - items.base());
        boolean hopeless = Bounds.largestNeed(grouped, items) > whole.parts().capacity()[0];
        int proved = (int) Math.max(1, Math.min(cells, ExactMath.ceilDiv(items.allMemory(), room)));
        int failed = proved - 1;
        int parts = proved;
        Outcome outcome = solver.apply(parts);
        for (int step = 1; !fits(outcome); step *= 2) {
            if (parts == cells || hopeless) {
                return new FewestParts(parts, proved, outcome);
            }
            failed = parts;
            proved = outcome.status() == Status.INFEASIBLE ? parts + 1 : proved;
            double wanted = (double) parts * (double) (outcome.score().peakMemory() - items.base()) / (double) room;
            parts = (int) Math.min(
                    cells,
                    Math.max(
                            Math.ceil(wanted),
                            (double) parts + (clock.expired() ? Math.max(step, parts / LATE_STEPS) : step)));
            outcome = solver.apply(parts);
        }
        while (failed + 1 < parts && !clock.expired()) {
            int middle = (failed + parts) >>> 1;
            Outcome tried = solver.apply(middle);
            if (fits(tried)) {
                parts = middle;
                outcome = tried;
            } else {
                failed = middle;
                proved = tried.status() == Status.INFEASIBLE ? middle + 1 : proved;
            }
        }
        return new FewestParts(parts, proved, outcome);
    }

    private static boolean fits(Outcome outcome) {
        return outcome.status().hasPartition() && outcome.status() != Status.OVERFULL;
    }
}
