package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.Metropolis;

/**
 * Improves a partition on true memory, ghosts included. It anneals the borders under {@link GoalPrices}, then settles them
 * against penalties at the limits and runs DP windows. The result is the best partition seen, so never worse than the start.
 */
public final class Refiner {
    private static final double HOT = 0.6;
    private static final double COLD = 0.12;
    private static final double STIFFNESS = 10;
    /** The price that one cell more may add to a part: while cooling, and at the very end. */
    private static final double SOFT_PER_CELL = 0.05;

    private static final double HARD_PER_CELL = 0.6;
    private static final double GAIN = 1.3;
    /** Of the cooling, the share before cost curves stiffen and penalties rise. */
    private static final double FREE_SHARE = 0.6;

    private static final double FIRST_URGENCY = 0.01;
    private static final int MOST_COLD_SWEEPS = 50;
    private static final int MOST_RESCUES = 200;
    private static final int PATIENCE = 14;
    private static final int ROUNDS_BEFORE_JUMPS = 4;

    private final Problem problem;
    private final Goal goal;
    private final GoalPrices prices;
    private final RegionScheduler scheduler;
    private final RunClock clock;
    private final PartitionState state;
    private final RegionExtractor[] extractors;
    private final NeighborhoodCache neighborhoods;
    private final SeededRandom random;
    private final int k;
    private final double hardStiffness;
    private final double softStiffness;
    private final LimitPenalties penalties;

    public Refiner(
            Problem problem,
            Goal goal,
            GoalPrices prices,
            Partition start,
            long seed,
            Workers workers,
            RunClock clock) {
        this.problem = problem;
        this.goal = goal;
        this.prices = prices;
        scheduler = new RegionScheduler(workers);
        this.clock = clock;
        state = new PartitionState(problem, goal, start);
        extractors = new RegionExtractor[workers.threads().count()];
        neighborhoods = new NeighborhoodCache(problem.topology());
        random = new SeededRandom(seed);
        k = problem.parts().count();
        double cellsPerPart = (double) (problem.cells() + start.score().ghostCells()) / k;
        softStiffness = Math.min(STIFFNESS, SOFT_PER_CELL * cellsPerPart);
        hardStiffness = HARD_PER_CELL * cellsPerPart;
        penalties = new LimitPenalties(problem, goal, state);
    }

    /** Returns the owner of each cell. */
    public int[] run(RefinementSchedule schedule) {
        for (int round = 0; round < schedule.rounds() && !clock.expired(); round++) {
            progress("cooling, round " + (round + 1) + " of " + schedule.rounds());
            double done = (round + 1.0) / schedule.rounds();
            double late = (done - FREE_SHARE) / (1 - FREE_SHARE);
            List<List<PartPair>> borders = borders();
            double stiffness = reprice(Metropolis.between(softStiffness, hardStiffness, 0.8 * late));
            round(
                    borders,
                    late > 0
                            ? penalties.curves(prices, stiffness, Metropolis.between(FIRST_URGENCY, 1, late), borders)
                            : prices.curves(k, stiffness),
                    new RoundSettings(
                            schedule.layers(), schedule.sweeps(), Metropolis.between(HOT, COLD, done), 0, false));
        }
        for (int round = 0; round < schedule.settlingRounds() && !clock.expired(); round++) {
            progress("settling, round " + (round + 1) + " of " + schedule.settlingRounds());
            int windowStates = round < schedule.windowRounds() ? schedule.windowStates() : 0;
            double temperature = Metropolis.between(COLD, COLD / 2, (round + 1.0) / schedule.settlingRounds());
            int sweeps = Math.min(MOST_COLD_SWEEPS, schedule.sweeps());
            List<List<PartPair>> borders = borders();
            round(borders, withPenalty(1, borders), new RoundSettings(1, sweeps, temperature, windowStates, false));
        }
        rescue();
        return state.bestOwner();
    }

    private void progress(String step) {
        clock.progress(() -> step);
    }

    /** Moves the prices, the faster the stiffer the coming cost curves are. Returns the stiffness in units of price. */
    private double reprice(double stiffness) {
        double gain = GAIN * softStiffness * StrictMath.pow(stiffness / softStiffness, 0.7);
        prices.update(state.totals(), gain * prices.scale());
        return stiffness * prices.scale();
    }

    /**
     * While a limit is broken, the penalties rise with every round that brings no progress. Cells may then also jump to
     * distant parts, at the cost of a piece each.
     */
    private void rescue() {
        double least = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int round = 0; round < MOST_RESCUES && idle < PATIENCE; round++) {
            if (goal.isMet(state.best()) || clock.expired()) {
                return;
            }
            Goal.Standing before = state.best();
            List<List<PartPair>> borders = borders();
            CostCurve[] curves = withPenalty(1 << idle, borders);
            boolean overfull = before.overfill() > 0;
            if (idle >= ROUNDS_BEFORE_JUMPS && round % 2 == 0) {
                solve(DistantPairs.of(state, curves, overfull, random), curves, new RoundSettings(0, 3, COLD, 0, true));
            } else {
                round(borders, curves, new RoundSettings(1, 4, COLD, 0, false));
            }
            double excess = state.excess(overfull);
            boolean nearer = excess < 0.97 * least
                    || state.best().overfill() < before.overfill()
                    || state.best().makespan() < before.makespan();
            least = overfull == (state.best().overfill() > 0) ? Math.min(least, excess) : Double.POSITIVE_INFINITY;
            idle = nearer ? Math.min(idle, ROUNDS_BEFORE_JUMPS) : idle + 1;
            progress("meeting the limits");
        }
    }

    private CostCurve[] withPenalty(double urgency, List<List<PartPair>> borders) {
        reprice(softStiffness);
        return penalties.curves(prices, hardStiffness * prices.scale(), urgency, borders);
    }

    private List<List<PartPair>> borders() {
        return BorderMatchings.ofBorders(problem.topology().faces(), state, k);
    }

    private void round(List<List<PartPair>> borders, CostCurve[] curves, RoundSettings settings) {
        for (List<PartPair> matching : borders) {
            if (!clock.expired()) {
                solve(matching, curves, settings);
            }
        }
    }

    private void solve(List<PartPair> matching, CostCurve[] curves, RoundSettings settings) {
        long seed = random.nextLong();
        RegionScheduler.Solved[] solved = scheduler.solve(matching, settings, (pair, thread) -> {
            if (extractors[thread] == null) {
                extractors[thread] = new RegionExtractor(problem, state, neighborhoods);
            }
            return extractors[thread].extract(pair, curves, settings, seed + pair.first());
        });
        for (int i = 0; i < solved.length; i++) {
            state.apply(matching.get(i), solved[i].cells(), solved[i].result());
        }
        state.keepIfBest();
    }
}
