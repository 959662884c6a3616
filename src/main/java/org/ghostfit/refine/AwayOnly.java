package org.ghostfit.refine;

import java.util.Optional;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;

/** Runs a stage in which only the vertices that are away from home may move, since that adds no move. */
public record AwayOnly(Stage stage) implements Stage {
    @Override
    public void improve(Assignment assignment, Context context) {
        int[] home = assignment.level().home();
        int[] owner = assignment.owner();
        if (Standing.of(assignment).moved() > 0) {
            assignment.restrict(Optional.of((v, to) -> owner[v] != home[v]));
            stage.improve(assignment, context);
            assignment.restrict(Optional.empty());
        }
    }
}
