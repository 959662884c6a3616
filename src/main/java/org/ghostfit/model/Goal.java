package org.ghostfit.model;

import org.ghostfit.base.ExactMath;

/**
 * What makes one partition better than another.
 *
 * <p>With capacities: first to fit, then the makespan, then the memory of all parts together. Without: first the
 * makespan, then the peak memory, then the memory of all parts. In both, makespans up to {@code makespanLimit} are
 * equally good.
 */
public record Goal(Parts parts, long makespanLimit) {
    /** The goal that the user set. Under capacities {@code auto} spends up to ε of makespan on fewer ghosts. */
    public static Goal of(Problem problem, Bounds bounds, double epsilon, double imbalance) {
        long limit = problem.parts().limited()
                ? problem.stretchMakespan(bounds.makespan(), epsilon)
                : Math.max(bounds.makespan(), problem.stretchMakespan(bounds.ideal(), imbalance));
        return new Goal(problem.parts(), Math.min(limit, 2 * Weights.MOST_TOTAL));
    }

    /** Where a partition stands under a goal; less is better. */
    public record Standing(double overfill, long makespan, long peakMemory, long totalMemory) {
        public boolean betterThan(Standing other) {
            if (overfill != other.overfill) {
                return overfill < other.overfill;
            }
            if (makespan != other.makespan) {
                return makespan < other.makespan;
            }
            return peakMemory != other.peakMemory ? peakMemory < other.peakMemory : totalMemory < other.totalMemory;
        }
    }

    public Standing standing(long[] work, long[] memory) {
        double overfill = 0;
        for (int part = 0; part < memory.length; part++) {
            long capacity = parts.capacity()[part];
            overfill = Math.max(overfill, (double) (memory[part] - capacity) / (double) Math.max(1, capacity));
        }
        return new Standing(
                overfill,
                Math.max(makespanLimit, parts.speeds().makespan(work)),
                parts.limited() ? 0 : ExactMath.max(memory),
                ExactMath.sum(memory));
    }

    public Standing standing(Partition partition) {
        return standing(partition.score().work(), partition.score().memory());
    }

    /** Whether a partition fits and keeps the limit on the makespan. */
    public boolean isMet(Standing standing) {
        return standing.overfill() == 0 && standing.makespan() <= makespanLimit;
    }

    /** The better of two partitions; the first if they are equally good. */
    public Partition better(Partition first, Partition second) {
        return standing(second).betterThan(standing(first)) ? second : first;
    }
}
