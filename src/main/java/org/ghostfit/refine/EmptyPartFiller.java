package org.ghostfit.refine;

import org.ghostfit.model.Items;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;

/** Gives each empty part a cell, wherever that raises neither the makespan nor the peak, and fits. */
public final class EmptyPartFiller {
    private EmptyPartFiller() {}

    public static Partition fill(Problem problem, Partition partition) {
        Score score = partition.score();
        if (score.emptyParts() == 0) {
            return partition;
        }
        Parts parts = problem.parts();
        int[] owner = partition.owner().clone();
        long[] sizes = score.cells().clone();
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
            long mostMemory = parts.limited() ? parts.capacity()[part] : peak;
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
        return Partition.of(problem, owner);
    }
}
