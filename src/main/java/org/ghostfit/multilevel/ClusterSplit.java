package org.ghostfit.multilevel;

import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/** The multilevel run of the {@link Search}, for clusters whose cells lie on other ranks. */
public final class ClusterSplit {
    private ClusterSplit() {}

    /**
     * Returns the part of each vertex.
     *
     * @param size the vertices and edge ends that the work is measured by
     */
    public static int[] of(Level level, SearchGoal goal, SearchSettings.Effort effort, double size, Context context) {
        return Multilevel.split(level, goal, LevelPlans.forMesh(level, goal, Budget.of(effort, size)), context)
                .owner();
    }
}
