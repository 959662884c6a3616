package org.ghostfit.multilevel;

import java.util.List;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Best;

/**
 * Runs some stages, and takes them back if they raised the {@link Estimate}. Heat can undo a cut that runs through
 * necks or along light edges, and nothing finds that again.
 *
 * @param otherwise runs after that
 */
record Cheaper(List<Stage> stages, Stage otherwise) implements Stage {
    @Override
    public void improve(Assignment assignment, Context context) {
        double before = Estimate.of(assignment);
        Best start = new Best(assignment);
        Stage.runAll(stages, assignment, context);
        if (Estimate.of(assignment) > before) {
            start.restore();
            otherwise.improve(assignment, context);
        }
    }
}
