package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.ghostfit.base.Indices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;

/**
 * If a part is over its capacity, gives the vertices that need most memory to the largest part, and so on down. No other
 * numbering of the same pieces is less overfull. The result may be worse in time; see {@link KeepBest}.
 */
public final class TradePlaces implements Stage {
    @Override
    public void improve(Assignment assignment, Context context) {
        if (Standing.of(assignment).overfill() == 0
                || assignment.level().hasFixed()
                || assignment.hasHubs()
                || assignment.goal().hosts().isPresent()) {
            return;
        }
        int k = assignment.parts();
        long[] capacity = assignment.goal().resources()[SearchGoal.MEMORY].most();
        long[] memory = assignment.memory();
        int[] byMemory = Indices.identity(k);
        IntArrays.stableSort(byMemory, (a, b) -> Long.compare(memory[a], memory[b]));
        // Of equal parts, each keeps its vertices.
        int[] byCapacity = byMemory.clone();
        IntArrays.stableSort(byCapacity, (a, b) -> Long.compare(capacity[a], capacity[b]));
        assignment.renumber(Indices.pick(byCapacity, Indices.inverse(byMemory)));
    }
}
