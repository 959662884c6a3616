package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.refine.state.Assignment;

/** A step from an assignment to a better one, under its prices or its limits. It keeps the rules. */
@FunctionalInterface
public interface Stage {
    void improve(Assignment assignment, Context context);

    static void runAll(List<Stage> stages, Assignment assignment, Context context) {
        assignment.prepare(context.threads().count());
        for (Stage stage : stages) {
            stage.improve(assignment, context);
        }
    }
}
