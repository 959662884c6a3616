package org.ghostfit.refine;

import org.ghostfit.base.Indices;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;

/** Gives each empty part a cell, wherever that fits, and raises neither the makespan, nor the peak, nor the objective. */
public final class EmptyPartFiller {
    private EmptyPartFiller() {}

    public static Partition fill(Problem problem, Goal goal, Partition partition) {
        Score score = partition.score();
        if (score.emptyParts() == 0) {
            return partition;
        }
        Parts parts = problem.parts();
        int[] owner = partition.owner().clone();
        long[] sizes = Indices.sumsBy(owner, Weights.ones(owner.length), parts.count());
        Items items = problem.items();
        Items.Cursor cursor = items.cursor();
        long peak = score.peakMemory();
        // A cell that one part had to pass over is no use to an equal part after it.
        int cell = 0;
        for (int part = 0, previous = 0; part < sizes.length; part++) {
            if (sizes[part] > 0) {
                continue;
            }
            cell = parts.interchangeable(previous, part) ? cell : 0;
            previous = part;
            long mostWork = parts.speeds().workWithin(part, score.makespan());
            long mostMemory =
                    Math.min(parts.capacity()[part], problem.objective() == Objective.PEAK ? peak : Long.MAX_VALUE);
            for (; cell < owner.length && sizes[part] == 0; cell++) {
                if (sizes[owner[cell]] > 1
                        && problem.timeOn(part)[cell] <= mostWork
                        && items.base() + items.memoryOf(cursor.needs(cell)) <= mostMemory) {
                    sizes[owner[cell]]--;
                    sizes[part]++;
                    owner[cell] = part;
                }
            }
        }
        Partition filled = Partition.of(problem, owner);
        Goal.Standing before = goal.standing(score);
        Goal.Standing after = goal.standing(filled.score());
        boolean harmless = after.surplusPieces() <= before.surplusPieces()
                && after.imbalance() <= before.imbalance()
                && filled.score().value(problem.objective()) <= score.value(problem.objective());
        return harmless ? filled : partition;
    }
}
