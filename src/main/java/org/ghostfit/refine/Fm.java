package org.ghostfit.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;

/**
 * Fiduccia and Mattheyses's refinement, on each border in turn: the best move is made even if it raises the energy, no
 * vertex moves twice, and all is rolled back to the best state on the way. It has no temperature, so the scale of the
 * weights does not matter. The energy never rises.
 *
 * @param rounds over the borders; after the first, only those of parts that have changed
 * @param patience the most moves in a row that may fail to reach a new best
 * @param strict whether the limits hold, rather than being priced
 */
public record Fm(int rounds, int patience, boolean strict) implements Stage {
    /** Even a short border gets so many moves; a longer one gets one more for every few of its vertices. */
    private static final int LEAST_PATIENCE = 6;

    private static final int VERTICES_PER_MOVE = 2;

    /** A matching with fewer border vertices is done sooner than threads are woken. */
    private static final int LEAST_SHARED = 500;

    @Override
    public void improve(Assignment assignment, Context context) {
        if (strict || assignment.energy().curves().length == 0) {
            Scale.useStrict(assignment);
        }
        ThreadPool threads = assignment.concurrent() ? context.threads() : ThreadPool.CALLER;
        int[] toward = new int[assignment.level().size()];
        FmPass[] passes = new FmPass[threads.count()];
        for (int thread = 0; thread < passes.length; thread++) {
            passes[thread] = new FmPass(assignment, toward, thread);
        }
        int[] changedIn = new int[assignment.parts()];
        for (int round = 0; round < rounds && !context.clock().expired(); round++) {
            List<Border> borders = new ArrayList<>();
            for (Border border : Border.all(assignment, threads)) {
                if (Math.max(changedIn[border.parts()[0]], changedIn[border.parts()[1]]) == round) {
                    borders.add(border);
                }
            }
            int next = round + 1;
            for (List<Border> matching : Border.matchings(borders, assignment.parts())) {
                boolean small = (long) matching.size() * matching.get(0).vertices().length < LEAST_SHARED;
                (small ? ThreadPool.CALLER : threads).forEach(matching.size(), (i, thread) -> {
                    Border border = matching.get(i);
                    int moves = Math.min(patience, LEAST_PATIENCE + border.vertices().length / VERTICES_PER_MOVE);
                    if (passes[thread].run(border, moves)) {
                        changedIn[border.parts()[0]] = next;
                        changedIn[border.parts()[1]] = next;
                    }
                });
            }
            if (Arrays.stream(changedIn).noneMatch(changed -> changed == next)) {
                return;
            }
        }
    }
}
