package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;
import org.ghostfit.refine.state.Region;

/**
 * Anneals border by border, each as a {@link Region} of its own. A region weighs a move on true memory in O(1), so this
 * is how the cells of a large mesh are annealed. The prices move after every round over all borders.
 *
 * @param layers of vertices behind a border that may move
 * @param sweeps over a region in each round
 * @param windowStates kept in each phase of the DP's windows that follow the sweeps; 0 for no windows
 */
public record BorderAnnealing(Cooling cooling, int rounds, int layers, int sweeps, int windowStates) implements Stage {
    /** What one state of a window costs, in sweeps. */
    private static final double SWEEPS_PER_WINDOW_STATE = 12;

    /** About how many sweeps over the borders it amounts to. */
    public double cost() {
        return rounds * new Solver(sweeps, 0, windowStates).cost();
    }

    @Override
    public void improve(Assignment assignment, Context context) {
        Scale scale = Scale.of(assignment);
        Regions regions = new Regions(assignment, context);
        for (int round = 1; round <= rounds && !context.clock().expired(); round++) {
            int number = round;
            context.clock().progress(() -> "annealing, round " + number + " of " + rounds);
            double done = (double) round / rounds;
            cooling.reprice(assignment, scale, done);
            Solver solver = new Solver(sweeps, cooling.temperature(done), windowStates);
            for (List<Border> matching :
                    Border.matchings(Border.all(assignment, context.threads()), assignment.parts())) {
                regions.solve(matching, layers, solver);
            }
        }
    }

    /** What is done to each region of a round. */
    public record Solver(int sweeps, double temperature, int windowStates) implements RegionSolver {
        public static final int TAG = 0;

        @Override
        public Region.Result solve(Region region, RunClock clock) {
            Assignment assignment = region.assignment();
            Annealer annealer = new Annealer(assignment);
            annealer.temperature(temperature);
            Metropolis metropolis = new Metropolis(region.seed());
            for (int sweep = 0; sweep < sweeps; sweep++) {
                annealer.sweep(metropolis);
            }
            boolean windows = windowStates > 0 && region.level().needs().isPresent();
            return region.result(
                    assignment, 0, windows ? new DpWindows(assignment, windowStates).run(region.seed()) : 0);
        }

        @Override
        public double cost() {
            return sweeps + SWEEPS_PER_WINDOW_STATE * windowStates;
        }

        @Override
        public void write(Packet packet) {
            packet.put(TAG);
            packet.put(sweeps);
            packet.putDouble(temperature);
            packet.put(windowStates);
        }

        public static Solver read(Packet packet) {
            return new Solver(packet.nextInt(), packet.nextDouble(), packet.nextInt());
        }
    }
}
