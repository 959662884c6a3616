package org.ghostfit.model;

import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ExchangeLists;

/**
 * A partition counted from scratch, by the definitions and with none of the search's bookkeeping. Arrays are by part.
 *
 * @param memory all that a part stores
 * @param makespan in ticks, see {@link Speeds}
 * @param loads by further load, then by part
 * @param cut the weight of the faces between parts
 * @param moved the cells that are not where the problem's home partition has them; 0 if it has none
 * @param surplusPieces those that break the rule of connected parts; 0 without that rule
 * @param lists of the real cells
 */
public record Score(
        long[] work,
        long[] memory,
        long[] cells,
        long[] ghosts,
        long makespan,
        long[][] loads,
        long cut,
        long moved,
        long surplusPieces,
        ByKind byKind,
        ExchangeLists lists) {
    /** The memory of each part, by kind of item. With the base, these add up to all of it. */
    public record ByKind(long[] ownCells, long[] ghostCells, long[] nodes, long[] faces) {}

    public static Score of(Problem problem, int[] owner) {
        return of(problem, owner, ThreadPool.CALLER);
    }

    public static Score of(Problem problem, int[] owner, ThreadPool threads) {
        return problem.grouping()
                .map(real -> of(real.cells(), Indices.pick(owner, real.groups().groupOf()), threads))
                .orElseGet(() -> new Recount(problem, owner, threads).score());
    }

    /** The same figures, with cell {@code i} renamed to {@code name[i]} in the lists. */
    public Score renamed(int[] name, ThreadPool threads) {
        return new Score(
                work,
                memory,
                cells,
                ghosts,
                makespan,
                loads,
                cut,
                moved,
                surplusPieces,
                byKind,
                lists.renamed(name, threads));
    }

    public long peakMemory() {
        return ExactMath.max(memory);
    }

    public long totalMemory() {
        return ExactMath.sum(memory);
    }

    /** What an objective makes of it; a makespan is in ticks. */
    public long value(Objective objective) {
        return switch (objective) {
            case MAKESPAN -> makespan;
            case PEAK -> peakMemory();
            case TOTAL -> totalMemory();
            case CUT -> cut;
            case MOVES -> moved;
        };
    }

    public long ghostCells() {
        return ExactMath.sum(ghosts);
    }

    public long emptyParts() {
        long empty = 0;
        for (long count : cells) {
            empty += count == 0 ? 1 : 0;
        }
        return empty;
    }

    public boolean fits(Parts parts) {
        return parts.overfill(memory) == 0;
    }
}
