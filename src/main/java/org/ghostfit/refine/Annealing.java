package org.ghostfit.refine;

import java.util.Optional;
import org.ghostfit.base.Rows;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/**
 * Anneals all parts of a level at once, and moves the prices after every sweep.
 *
 * @param work the edge ends that all sweeps together may visit
 * @param jumps whether vertices may also go to parts that they do not touch
 */
public record Annealing(Cooling cooling, double work, int mostSweeps, boolean jumps) implements Stage {
    /** With fewer, the prices would have no time to act. */
    private static final int FEWEST_SWEEPS = 4;

    /** Passing over so many vertices off the border takes as long as visiting one edge end. */
    public static final double SKIPPED_PER_VISIT = 16;

    /** And the prices of one part take as long as visiting so many. */
    private static final double VISITS_PER_PRICE = 8;

    /** With just so many sweeps. */
    public static Annealing of(Cooling cooling, int sweeps, boolean jumps) {
        return new Annealing(cooling, Double.MAX_VALUE, sweeps, jumps);
    }

    @Override
    public void improve(Assignment assignment, Context context) {
        Scale scale = Scale.of(assignment);
        Level level = assignment.level();
        double perSweep = (jumps ? level.ends() : scale.borderEnds())
                + level.size() / SKIPPED_PER_VISIT
                + VISITS_PER_PRICE * assignment.parts();
        int sweeps = (int) Math.min(mostSweeps, Math.max(FEWEST_SWEEPS, work / perSweep));
        Optional<PartGroups> groups = jumps ? Optional.empty() : PartGroups.ifWorthIt(assignment, scale);
        Annealer annealer = new Annealer(assignment);
        Metropolis metropolis = new Metropolis(context.random().nextLong());
        for (int sweep = 1; sweep <= sweeps && !context.clock().expired(); sweep++) {
            double done = (double) sweep / sweeps;
            cooling.reprice(assignment, scale, done);
            annealer.temperature(cooling.temperature(done));
            if (groups.isPresent()) {
                Rows border = groups.get().deal(context.random());
                int[] group = groups.get().groupOfPart();
                long seed = context.random().nextLong();
                context.threads()
                        .forEach(
                                border.count(),
                                (row, thread) ->
                                        annealer.sweep(border, row, group, new Metropolis(seed + row), thread));
            } else if (jumps) {
                annealer.sweepWithJumps(metropolis);
            } else {
                annealer.sweep(metropolis);
            }
        }
    }
}
