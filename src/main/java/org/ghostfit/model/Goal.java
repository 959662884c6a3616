package org.ghostfit.model;

import java.util.List;
import org.ghostfit.base.ExactMath;

/**
 * What makes one partition better than another: first to fit, then connected parts, then balance, then the objective.
 * What is left over goes to the memory of all parts together, if the objective cares for memory, and then to the cut.
 * Makespans up to {@code makespanLimit} are equally good.
 */
public record Goal(Objective objective, Parts parts, List<Load> loads, long makespanLimit) {
    /** The goal that the user set. Where the makespan is the objective, {@code auto} spends up to ε of it on fewer ghosts. */
    public static Goal of(Problem problem, Bounds bounds, double epsilon, double imbalance) {
        return of(
                problem,
                problem.objective() == Objective.MAKESPAN
                        ? problem.stretchMakespan(bounds.makespan(), epsilon)
                        : Math.max(bounds.makespan(), problem.stretchMakespan(bounds.ideal(), imbalance)));
    }

    public static Goal of(Problem problem, long makespanLimit) {
        return new Goal(
                problem.objective(),
                problem.parts(),
                problem.rules().loads(),
                Math.min(makespanLimit, 2 * Weights.MOST_TOTAL));
    }

    /**
     * Where a partition stands under a goal; less is better, in the order of the fields.
     *
     * @param imbalance the worst relative excess of a load over its limit; 0 without further loads
     * @param value of the objective, unless that is another of the fields
     */
    public record Standing(
            double overfill,
            long surplusPieces,
            double imbalance,
            long makespan,
            long value,
            long totalMemory,
            long cut) {
        public boolean betterThan(Standing other) {
            int order = Double.compare(overfill, other.overfill);
            order = order != 0 ? order : Long.compare(surplusPieces, other.surplusPieces);
            order = order != 0 ? order : Double.compare(imbalance, other.imbalance);
            order = order != 0 ? order : Long.compare(makespan, other.makespan);
            order = order != 0 ? order : Long.compare(value, other.value);
            order = order != 0 ? order : Long.compare(totalMemory, other.totalMemory);
            return order != 0 ? order < 0 : cut < other.cut;
        }
    }

    /** Of a partition with these totals; see {@link Score}. */
    public Standing standing(long[] work, long[] memory, long[][] amounts, long cut, long moved, long surplusPieces) {
        double overfill = parts.overfill(memory);
        long makespan = Math.max(makespanLimit, parts.speeds().makespan(work));
        // The time counts as one of the loads, so that none is given up for another.
        double imbalance = loads.isEmpty() || objective == Objective.MAKESPAN
                ? 0
                : (double) (makespan - makespanLimit) / (double) Math.max(1, makespanLimit);
        for (int load = 0; load < amounts.length; load++) {
            imbalance = Math.max(imbalance, loads.get(load).excess(amounts[load]));
        }
        long value =
                switch (objective) {
                    case MAKESPAN, TOTAL -> 0;
                    case PEAK -> ExactMath.max(memory);
                    case CUT -> cut;
                    case MOVES -> moved;
                };
        return new Standing(
                overfill,
                surplusPieces,
                imbalance,
                makespan,
                value,
                objective.savesMemory() ? ExactMath.sum(memory) : 0,
                cut);
    }

    public Standing standing(Score score) {
        return standing(score.work(), score.memory(), score.loads(), score.cut(), score.moved(), score.surplusPieces());
    }

    /** Whether a partition fits, keeps the rules, and keeps the limits on the makespan and the loads. */
    public boolean isMet(Standing standing) {
        return standing.overfill() == 0
                && standing.surplusPieces() == 0
                && standing.imbalance() == 0
                && standing.makespan() <= makespanLimit;
    }

    /** The better of two partitions; the first if they are equally good. */
    public Partition better(Partition first, Partition second) {
        return standing(second.score()).betterThan(standing(first.score())) ? second : first;
    }
}
