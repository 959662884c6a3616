package org.ghostfit.refine;

import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;

/**
 * Improves a partition on its true totals, for any goal. It anneals the borders under {@link GoalPrices}, settles them
 * against penalties at the limits, and balances until the limits hold. The result is never worse than the start.
 */
public final class Refiner {

    private static final double COLD = 0.12;

    /**
     * How the cooling goes.
     *
     * @param softPerCell the price that one cell more may add to a part while cooling; {@code hardPerCell} at the very end
     * @param gain how fast the prices follow an excess
     */
    private record Cooling(double hot, double mostSoftStiffness, double softPerCell, double hardPerCell, double gain) {}

    private static final Cooling USUAL = new Cooling(0.6, 10, 0.05, 0.6, 1.3);

    /** Loads that are nearly alike are evened out by swaps, which take heat. Quick prices would only oppose each other. */
    private static final Cooling WITH_LOADS = new Cooling(2, 100, 0.4, 4, 0.3);

    /** Of the cooling, the share before cost curves stiffen and penalties rise. */
    private static final double FREE_SHARE = 0.6;

    private static final double FIRST_URGENCY = 0.01;
    private static final int MOST_COLD_SWEEPS = 50;

    /** Larger stray pieces are there for the weights' sake, unless they can go for nothing. */
    private static final int SMALL_PIECE = 200;

    private final Problem problem;
    private final Goal goal;
    private final GoalPrices prices;
    private final ThreadPool threads;
    private final RunClock clock;
    private final PartitionState state;
    private final RegionRounds rounds;
    private final LimitPenalties penalties;
    private final Balancer balancer;
    private final Cooling cooling;
    private final int k;
    private final boolean connected;
    private final boolean countsMoves;
    private final long typicalWeight;
    private final double cellsPerPart;

    public Refiner(
            Problem problem,
            Items items,
            Goal goal,
            GoalPrices prices,
            Partition start,
            long seed,
            Workers workers,
            RunClock clock) {
        this.problem = problem;
        this.goal = goal;
        this.prices = prices;
        this.clock = clock;
        threads = workers.threads();
        state = new PartitionState(problem, goal, start);
        rounds = new RegionRounds(problem, items, state, seed, workers, clock);
        penalties = new LimitPenalties(problem, items, goal, state);
        balancer = new Balancer(
                problem, goal, state, rounds, this::atLimits, () -> absorbStrays(Integer.MAX_VALUE), seed, clock);
        k = problem.parts().count();
        cooling = goal.loads().isEmpty() ? USUAL : WITH_LOADS;
        connected = problem.rules().connected();
        countsMoves = problem.objective() == Objective.MOVES;
        typicalWeight = problem.topology().faces().typicalWeight();
        double stored =
                1 + (double) start.score().ghostCells() / items.topology().cells();
        cellsPerPart = stored * problem.cells() / k;
    }

    /** The best partition, recounted. */
    public Partition run(RefinementSchedule schedule) {
        if (connected && state.best().surplusPieces() > 0) {
            absorbStrays(Integer.MAX_VALUE);
        }
        if (!countsMoves) {
            cool(schedule);
            settle(schedule);
        }
        boolean metAlready = goal.isMet(state.best());
        balancer.run();
        // Balancing leaves the borders rough.
        if (countsMoves || (!metAlready && !goal.loads().isEmpty())) {
            state.revertToBest();
            settle(schedule);
        }
        state.revertToBest();
        if (problem.rules().fewNeighbors()) {
            new NeighborReducer(problem, goal, state, rounds, () -> settle(schedule), balancer).run(clock);
        }
        return finish();
    }

    private void cool(RefinementSchedule schedule) {
        boolean guarded = connected && problem.hasCompetingWeights();
        for (int round = 0; round < schedule.rounds() && !clock.expired(); round++) {
            int number = round + 1;
            clock.progress(() -> "cooling, round " + number + " of " + schedule.rounds());
            double done = (double) number / schedule.rounds();
            double late = (done - FREE_SHARE) / (1 - FREE_SHARE);
            List<List<PartPair>> borders = rounds.borders();
            CostCurve[] curves =
                    prices.curves(k, reprice(Metropolis.between(softStiffness(), hardStiffness(), 0.8 * late)));
            if (late > 0) {
                penalties.addTo(curves, prices, Metropolis.between(FIRST_URGENCY, 1, late), borders);
            }
            // Unless weights compete, guarding every move would cost more than mending the few pieces that come loose.

            rounds.run(
                    borders,
                    costs(curves),
                    new RoundSettings(
                            schedule.layers() + (guarded ? 1 : 0),
                            schedule.sweeps(),
                            Metropolis.between(cooling.hot(), COLD, done),
                            0,
                            guarded ? RoundSettings.Moves.CONNECTED : RoundSettings.Moves.BORDER,
                            false),
                    guarded || !connected);
            if (!guarded
                    && (number == schedule.rounds() ? connected || schedule.absorbs() : connected && number % 4 == 0)) {
                absorbStrays(connected ? Integer.MAX_VALUE : (int) Math.min(SMALL_PIECE, cellsPerPart / 8));
            }
        }
    }

    /** It ends early when two rounds in a row gain nothing. */
    private void settle(RefinementSchedule schedule) {
        boolean windows = prices.cutPrice() == 0 && !connected;
        for (int round = 0, idle = 0; round < schedule.settlingRounds() && idle < 2 && !clock.expired(); round++) {
            int number = round + 1;
            clock.progress(() -> "settling, round " + number + " of " + schedule.settlingRounds());
            Goal.Standing before = state.best();
            double temperature = Metropolis.between(COLD, COLD / 2, (double) number / schedule.settlingRounds());
            int windowStates = windows && round < schedule.windowRounds() ? schedule.windowStates() : 0;
            boolean guarded = connected || countsMoves;
            List<List<PartPair>> borders = rounds.borders();
            rounds.run(
                    borders,
                    atLimits(1, borders),
                    new RoundSettings(
                            guarded ? 2 : 1,
                            Math.min(MOST_COLD_SWEEPS, schedule.sweeps()),
                            countsMoves ? 4 * temperature : temperature,
                            windowStates,
                            guarded ? RoundSettings.Moves.CONNECTED : RoundSettings.Moves.BORDER,
                            prices.cutPrice() > 0),
                    true);
            idle = round >= schedule.windowRounds()
                            && goal.isMet(before)
                            && !state.best().betterThan(before)
                    ? idle + 1
                    : 0;
        }
    }

    private double softStiffness() {
        return Math.min(cooling.mostSoftStiffness(), cooling.softPerCell() * cellsPerPart);
    }

    private double hardStiffness() {
        return cooling.hardPerCell() * cellsPerPart;
    }

    /** Moves the prices, the faster the stiffer the coming cost curves are. Returns the stiffness in units of price. */
    private double reprice(double stiffness) {
        double gain = cooling.gain() * softStiffness() * StrictMath.pow(stiffness / softStiffness(), 0.7);
        prices.update(state.totals(), gain * prices.scale());
        return stiffness * prices.scale();
    }

    /** Prices would move cells of parts that are within their limits, so where moves count there are only penalties. */
    private Region.Costs atLimits(double urgency, List<List<PartPair>> borders) {
        if (countsMoves && urgency <= 1) {
            return costs(penalties.alongShortestPaths(prices, borders));
        }
        CostCurve[] curves = new CostCurve[state.resources() * k];
        if (countsMoves) {
            Arrays.fill(curves, CostCurve.FREE);
        } else {
            reprice(softStiffness());
            curves = prices.curves(k, hardStiffness() * prices.scale());
        }
        return costs(penalties.addTo(curves, prices, urgency, borders));
    }

    /** A moved cell outweighs all its faces, so that the cut only chooses among equally many moves. */
    private Region.Costs costs(CostCurve[] curves) {
        if (!countsMoves) {
            return new Region.Costs(curves, prices.cutPrice(), typicalWeight, 0);
        }
        double faces = 2 + 2.0 * problem.topology().faces().neighbors().length / problem.cells();
        double cell = prices.cutPrice() * (double) typicalWeight / 2;
        double realCells = problem.grouping()
                .map(real -> (double) real.cells().cells() / problem.cells())
                .orElse(1.0);
        return new Region.Costs(curves, cell / faces / (double) typicalWeight, typicalWeight, cell / realCells);
    }

    private void absorbStrays(int mostCells) {
        int left =
                new StrayPieces(problem.topology().faces(), state.owner(), k, threads).absorb(mostCells, rounds::move);
        state.surplusPieces(connected ? left : 0);
        state.keepIfBest();
    }

    /** The last stray pieces go only where that is no worse for the goal. */
    private Partition finish() {
        StrayPieces strays = new StrayPieces(problem.topology().faces(), state.owner(), k, threads);
        strays.absorb(Integer.MAX_VALUE, (cells, to) -> {
            if (clock.expired()) {
                return false;
            }
            boolean moved = rounds.move(cells, to);
            Goal.Standing now = state.standing();
            if (moved && !state.best().betterThan(now)) {
                state.keep(now);
                return true;
            }
            state.revertToBest();
            return false;
        });
        clock.enter("recount");
        Partition result = Partition.of(problem, state.owner(), threads);
        Goal.Standing counted = goal.standing(result.score());
        if (counted.cut() != state.best().cut()
                || counted.totalMemory() != state.best().totalMemory()
                || counted.makespan() != state.best().makespan()) {
            throw new IllegalStateException(
                    "the running totals " + state.best() + " disagree with the recount " + counted);
        }
        return problem.grouping().isPresent() ? result : result.withPieces(strays.byPart());
    }
}
