package org.ghostfit.refine;

import org.ghostfit.refine.state.Assignment;

/**
 * Runs one of two stages, by how long the borders are.
 *
 * @param mostEnds the edge ends on the borders up to which {@code thorough} runs
 */
public record IfAffordable(double mostEnds, Stage thorough, Stage quick) implements Stage {
    public IfAffordable(double mostEnds, Stage thorough) {
        this(mostEnds, thorough, (assignment, context) -> {});
    }

    @Override
    public void improve(Assignment assignment, Context context) {
        ((double) Scale.of(assignment).borderEnds() <= mostEnds ? thorough : quick).improve(assignment, context);
    }
}
