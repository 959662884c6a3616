package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Halo;

/**
 * A partition counted from scratch, by the definitions and with none of the search's bookkeeping. Arrays are by part.
 *
 * @param memory of own cells and ghosts together
 * @param makespan in ticks, see {@link Speeds}
 */
public record Score(long[] work, long[] memory, long[] cells, long[] ghosts, long makespan) {
    public static Score of(Problem problem, int[] owner) {
        int k = problem.parts().count();
        long[] work = new long[k];
        long[] memory = new long[k];
        long[] cells = new long[k];
        long[] ghosts = new long[k];
        Rows owned = Rows.groupedBy(owner, k);
        Halo halo = problem.topology().halo();
        long[] cellMemory = problem.weights().memory();
        for (int part = 0; part < k; part++) {
            IntArrayList held = halo.around(owned, part);
            long[] time = problem.timeOn(part);
            int own = owned.size(part);
            for (int i = 0; i < held.size(); i++) {
                memory[part] += cellMemory[held.getInt(i)];
                work[part] += i < own ? time[held.getInt(i)] : 0;
            }
            cells[part] = own;
            ghosts[part] = (long) held.size() - own;
        }
        return new Score(work, memory, cells, ghosts, problem.parts().speeds().makespan(work));
    }

    public long peakMemory() {
        return ExactMath.max(memory);
    }

    public long ghostCells() {
        return ExactMath.sum(ghosts);
    }

    public long emptyParts() {
        return Arrays.stream(cells).filter(count -> count == 0).count();
    }

    public boolean fits(Parts parts) {
        for (int part = 0; part < memory.length; part++) {
            if (memory[part] > parts.capacity()[part]) {
                return false;
            }
        }
        return true;
    }
}
