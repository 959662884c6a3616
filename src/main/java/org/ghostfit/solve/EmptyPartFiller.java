package org.ghostfit.solve;

import org.ghostfit.base.Indices;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;

/** Gives each empty part a cell, wherever that fits, and harms neither the makespan, nor a rule, nor the objective. */
final class EmptyPartFiller {
    /** The cells that all recounts of single moves may pass over. On a small mesh that tries every move. */
    private static final long MOST_RECOUNTED = 500_000;

    private final Problem problem;
    private final Goal goal;
    private final Items items;
    private final Items.Cursor cursor;

    private EmptyPartFiller(Problem problem, Goal goal) {
        this.problem = problem;
        this.goal = goal;
        items = problem.items();
        cursor = items.cursor();
    }

    static Partition fill(Problem problem, Goal goal, Partition partition) {
        if (partition.score().emptyParts() == 0) {
            return partition;
        }
        EmptyPartFiller filler = new EmptyPartFiller(problem, goal);
        Partition filled = filler.allAtOnce(partition);
        return filler.oneByOne(filler.isHarmless(partition.score(), filled.score()) ? filled : partition);
    }

    private Partition allAtOnce(Partition partition) {
        Parts parts = problem.parts();
        int[] owner = partition.owner().clone();
        long[] sizes = Indices.sumsBy(owner, Weights.ones(owner.length), parts.count());
        // A cell that one part had to pass over is no use to an equal part after it.
        for (int part = 0, previous = 0, cell = 0; part < sizes.length; part++) {
            if (sizes[part] > 0) {
                continue;
            }
            cell = parts.interchangeable(previous, part) ? cell : 0;
            previous = part;
            for (; cell < owner.length && sizes[part] == 0; cell++) {
                if (sizes[owner[cell]] > 1 && suits(cell, part, partition.score())) {
                    sizes[owner[cell]]--;
                    sizes[part]++;
                    owner[cell] = part;
                }
            }
        }
        return Partition.of(problem, owner);
    }

    private Partition oneByOne(Partition start) {
        Partition best = start;
        long left = MOST_RECOUNTED;
        for (int part = 0; part < problem.parts().count(); part++) {
            for (int cell = 0; cell < problem.cells() && best.score().cells()[part] == 0; cell++) {
                left -= items.topology().cells();
                if (left < 0) {
                    return best;
                }
                if (suits(cell, part, best.score())) {
                    int[] owner = best.owner().clone();
                    owner[cell] = part;
                    Partition moved = Partition.of(problem, owner);
                    if (moved.score().emptyParts() < best.score().emptyParts()
                            && isHarmless(best.score(), moved.score())) {
                        best = moved;
                        // The part that gave the cell may now let an earlier empty one have another.
                        part = 0;
                        cell = -1;
                    }
                }
            }
        }
        return best;
    }

    private boolean suits(int cell, int part, Score score) {
        return problem.rules().fixedPart(cell) < 0
                && problem.parts().speeds().load(part, problem.timeOn(part)[cell]) <= score.makespan()
                && items.base() + items.memoryOf(cursor.needs(cell))
                        <= Math.min(
                                problem.parts().capacity()[part],
                                problem.objective() == Objective.PEAK ? score.peakMemory() : Long.MAX_VALUE);
    }

    private boolean isHarmless(Score before, Score after) {
        return goal.standing(after).overfill() <= goal.standing(before).overfill()
                && after.surplusPieces() <= before.surplusPieces()
                && goal.standing(after).imbalance() <= goal.standing(before).imbalance()
                && after.value(problem.objective()) <= before.value(problem.objective());
    }
}
