package org.ghostfit.solve;

import java.util.function.IntFunction;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Status;

/**
 * The fewest equal parts that the solver makes fit.
 *
 * @param outcome for that many parts; it has no partition if even one cell a part does not fit
 * @param lowerBound proved: fewer parts cannot fit
 */
public record FewestParts(int parts, int lowerBound, Outcome outcome) {
    /**
     * Searches between the most parts that failed and the fewest that fitted. Own memory falls as 1/k and ghosts more
     * slowly, so the peak of a failed try tells a count that is still too few, or just enough.
     */
    public static FewestParts of(int cells, long allMemory, long capacity, IntFunction<Outcome> solver) {
        int proved = (int) Math.max(1, Math.min(cells, -Math.floorDiv(-allMemory, Math.max(1, capacity))));
        int failed = proved - 1;
        int parts = proved;
        Outcome outcome = solver.apply(parts);
        for (int step = 1; !fits(outcome); step *= 2) {
            // With all memory below the parts' sum, the simple bounds can only have objected to a neighborhood.
            if (parts == cells || outcome.bounds().peakMemory() > capacity) {
                return new FewestParts(parts, proved, outcome);
            }
            failed = parts;
            proved = outcome.status() == Status.INFEASIBLE ? parts + 1 : proved;
            double wanted = (double) parts * (double) outcome.score().peakMemory() / (double) capacity;
            parts = (int) Math.min(cells, Math.max(Math.ceil(wanted), (double) parts + step));
            outcome = solver.apply(parts);
        }
        while (failed + 1 < parts) {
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
