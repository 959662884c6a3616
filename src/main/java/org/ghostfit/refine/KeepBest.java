package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Best;

/**
 * Runs stages that may make an assignment worse on the way, and ends at the best {@link Standing} that it had before or
 * after any of them.
 *
 * @param rounds the most times that the stages run
 * @param patience it ends after so many rounds in a row without a new best
 */
public record KeepBest(List<Stage> stages, int rounds, int patience) implements Stage {
    @Override
    public void improve(Assignment assignment, Context context) {
        if (rounds == 0) {
            return;
        }
        Best best = new Best(assignment);
        for (int round = 0, idle = 0;
                round < rounds && idle < patience && !context.clock().expired();
                round++) {
            idle++;
            for (Stage stage : stages) {
                Stage.runAll(List.of(stage), assignment, context);
                idle = best.offer() ? 0 : idle;
            }
        }
        best.restore();
    }
}
