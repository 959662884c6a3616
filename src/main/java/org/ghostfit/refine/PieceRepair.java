package org.ghostfit.refine;

import org.ghostfit.refine.state.Assignment;

/**
 * Hands the stray pieces of parts to their neighbors: all of them if parts must be connected, and else the small ones
 * whose move does not raise the energy.
 *
 * @param strict whether the limits hold, rather than being priced
 */
public record PieceRepair(boolean strict) implements Stage {
    /** A larger piece is there for the weights' sake, and trying it would cost much. */
    private static final int SMALL_PIECE = 2000;

    @Override
    public void improve(Assignment assignment, Context context) {
        if (assignment.goal().connected() || !context.clock().expired()) {
            repair(assignment, context);
        }
    }

    /** Returns the pieces as they are afterwards. */
    public StrayPieces repair(Assignment assignment, Context context) {
        if (strict || assignment.energy().curves().length == 0) {
            Scale.useStrict(assignment);
        }
        StrayPieces strays = new StrayPieces(
                assignment.level().graph(),
                assignment.owner(),
                assignment.level().fixed(),
                assignment.parts(),
                context.threads());
        boolean forced = assignment.goal().connected();
        strays.absorb(
                forced ? Integer.MAX_VALUE : SMALL_PIECE, (vertices, to) -> move(assignment, vertices, to, forced));
        return strays;
    }

    private static boolean move(Assignment assignment, int[] vertices, int to, boolean forced) {
        int from = assignment.owner()[vertices[0]];
        for (int v : vertices) {
            if (!assignment.mayEnter(v, to)) {
                return false;
            }
        }
        double rise = 0;
        for (int v : vertices) {
            rise += forced ? 0 : assignment.rise(v, to, assignment.connection(v, to));
            assignment.move(v, to);
        }
        for (int i = 0; rise > 0 && i < vertices.length; i++) {
            assignment.move(vertices[i], from);
        }
        return rise <= 0;
    }
}
