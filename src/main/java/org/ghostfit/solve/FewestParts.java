package org.ghostfit.solve;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Items;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Parts;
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
     * @param whole the problem in one part, or in those of one host. Parts are then added a host at a time.
     */
    public static FewestParts of(Problem whole, IntFunction<Outcome> solver, RunClock clock) {
        int each = whole.parts().count();
        int most = Math.max(1, whole.rules().together().map(Groups::count).orElse(whole.cells()) / each);
        Problem grouped = whole.rules().together().map(whole::contracted).orElse(whole);
        Items items = grouped.items();
        long ofPart = whole.parts().capacity()[0] - items.base();
        long ofHost =
                whole.parts().hosts().map(hosts -> hosts.room(items.base())[0]).orElse(Parts.UNLIMITED);
        long room = Math.max(1, Math.min(ofHost, ofPart > Long.MAX_VALUE / each ? Long.MAX_VALUE : ofPart * each));
        boolean hopeless = Bounds.largestNeed(grouped, items) - items.base() > Math.min(ofPart, ofHost);
        int proved = (int) Math.max(1, Math.min(most, ExactMath.ceilDiv(items.allMemory(), room)));

        int failed = proved - 1;
        int count = proved;
        Outcome outcome = solver.apply(count * each);
        for (int step = 1; !fits(outcome); step *= 2) {
            if (count == most || hopeless) {
                return new FewestParts(count * each, proved * each, outcome);
            }
            failed = count;
            proved = outcome.status() == Status.INFEASIBLE ? count + 1 : proved;
            long[] held = Arrays.stream(outcome.score().memory())
                    .map(memory -> memory - items.base())
                    .toArray();
            long fullestHost = outcome.goal()
                    .parts()
                    .hosts()
                    .map(hosts -> ExactMath.max(hosts.sums(held)))
                    .orElse(0L);
            double fill = Math.max(
                    (double) ExactMath.max(held) / (double) Math.max(1, ofPart),
                    (double) fullestHost / (double) Math.max(1, ofHost));
            double least = (double) count + (clock.expired() ? Math.max(step, count / LATE_STEPS) : step);
            count = (int) Math.min(most, Math.max(Math.ceil(count * fill), least));
            outcome = solver.apply(count * each);
        }
        while (failed + 1 < count && !clock.expired()) {
            int middle = (failed + count) >>> 1;
            Outcome tried = solver.apply(middle * each);
            if (fits(tried)) {
                count = middle;
                outcome = tried;
            } else {
                failed = middle;
                proved = tried.status() == Status.INFEASIBLE ? middle + 1 : proved;
            }
        }
        return new FewestParts(count * each, proved * each, outcome);
    }

    private static boolean fits(Outcome outcome) {
        return outcome.status().hasPartition() && outcome.status() != Status.OVERFULL;
    }
}
