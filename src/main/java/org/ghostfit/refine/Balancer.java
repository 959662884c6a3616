package org.ghostfit.refine;

import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;

/**
 * Runs rounds for as long as a limit is broken. The penalties rise with every round that brings no progress. Cells may
 * then also jump to distant parts, at the cost of a piece each; or, where parts must be connected, split a piece whose
 * smaller half then changes hands.
 */
final class Balancer {
    /** The costs with penalties at the limits. */
    @FunctionalInterface
    interface Costs {
        Region.Costs at(double urgency, List<List<PartPair>> borders);
    }

    private static final double TEMPERATURE = 0.12;
    private static final int MOST_ROUNDS = 200;
    private static final int MOST_ROUNDS_FOR_MOVES = 2000;
    private static final int LONGEST_PATH = 12;
    private static final double WANDERING_TEMPERATURE = 0.7;
    private static final int WANDERING_PATIENCE = 60;
    private static final int PATIENCE = 14;
    private static final int ROUNDS_BEFORE_JUMPS = 4;

    private final Problem problem;
    private final Goal goal;
    private final PartitionState state;
    private final RegionRounds rounds;
    private final Costs costs;
    private final Runnable absorbStrays;
    private final SeededRandom random;
    private final RunClock clock;

    Balancer(
            Problem problem,
            Goal goal,
            PartitionState state,
            RegionRounds rounds,
            Costs costs,
            Runnable absorbStrays,
            long seed,
            RunClock clock) {
        this.problem = problem;
        this.goal = goal;
        this.state = state;
        this.rounds = rounds;
        this.costs = costs;
        this.absorbStrays = absorbStrays;
        this.clock = clock;
        random = new SeededRandom(~seed);
    }

    void run() {
        if (!goal.loads().isEmpty() && problem.objective() != Objective.MOVES) {
            passAround();
        }
        run(PATIENCE, true);
    }

    /**
     * With several loads, ridding a part of one excess mostly makes another. So the limits that are broken now count for
     * more than the rest, by a random factor, and an excess wanders until it meets room.
     */
    private void passAround() {
        int k = problem.parts().count();
        RoundSettings.Moves moves =
                problem.rules().connected() ? RoundSettings.Moves.CONNECTED : RoundSettings.Moves.BORDER;
        for (int idle = 0; idle < WANDERING_PATIENCE && !goal.isMet(state.best()) && !clock.expired(); idle++) {
            Goal.Standing before = state.best();
            List<List<PartPair>> borders = rounds.borders();
            Region.Costs now = costs.at(1, borders);
            CostCurve[] curves = now.curves();
            for (int total = 0; total < curves.length; total++) {
                CostCurve curve = curves[total];
                double factor = (double) state.total(total / k, total % k) > curve.hard() ? 1 << random.nextInt(5) : 1;
                curves[total] = curve.withPenalty(curve.hard(), 0, factor * curve.slope());
            }
            rounds.run(
                    atOverloadedParts(borders, now),
                    now,
                    new RoundSettings(2, 20, WANDERING_TEMPERATURE, 0, moves, false),
                    true);
            idle = state.best().imbalance() < before.imbalance() || state.best().overfill() < before.overfill()
                    ? -1
                    : idle;
        }
        state.revertToBest();
    }

    /** @param patience the rounds without progress after which it gives up */
    void run(int patience, boolean jumps) {
        boolean countsMoves = problem.objective() == Objective.MOVES;
        // An excess on its way through full parts does not shrink, so that many rounds do not count as idle.
        int fresh = countsMoves ? -LONGEST_PATH : 0;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = fresh;
                round < (countsMoves ? MOST_ROUNDS_FOR_MOVES : MOST_ROUNDS) && idle < patience;
                round++) {
            if (goal.isMet(state.best()) || clock.expired()) {
                return;
            }
            Goal.Standing before = state.best();
            boolean overfull = before.overfill() > 0;
            round(1 << Math.max(0, idle), overfull, jumps && idle >= ROUNDS_BEFORE_JUMPS && round % 2 == 0);
            double excess = excess(overfull);
            Goal.Standing after = state.best();
            // Room comes in small amounts, so a large excess may take many rounds to spread.
            boolean nearer = excess < (countsMoves ? 0.999 : 0.97) * least
                    || after.overfill() < before.overfill()
                    || after.imbalance() < before.imbalance()
                    || after.makespan() < before.makespan();
            least = overfull == (after.overfill() > 0) ? Math.min(least, excess) : Double.POSITIVE_INFINITY;
            idle = !nearer ? idle + 1 : countsMoves && idle <= 0 ? fresh : Math.min(idle, ROUNDS_BEFORE_JUMPS);
            clock.progress(() -> "meeting the limits");
        }
    }

    private void round(double urgency, boolean overfull, boolean jumps) {
        boolean connected = problem.rules().connected();
        boolean countsMoves = problem.objective() == Objective.MOVES;
        List<List<PartPair>> borders = rounds.borders();
        Region.Costs now = costs.at(urgency, borders);
        if (jumps) {
            boolean splits = connected && random.nextInt(2) == 0;
            List<List<PartPair>> pairs = splits
                    ? borders
                    : List.of(DistantPairs.of(state, now.curves(), overfull ? GoalPrices.MEMORY : worstLoad(), random));
            rounds.run(
                    pairs,
                    now,
                    new RoundSettings(
                            splits ? 2 : 0,
                            3,
                            TEMPERATURE,
                            0,
                            splits ? RoundSettings.Moves.BORDER : RoundSettings.Moves.ANY,
                            false),
                    !connected);
            if (connected) {
                absorbStrays.run();
            }
            return;
        }
        boolean guarded = connected || countsMoves;
        rounds.run(
                countsMoves || urgency <= 2 ? atOverloadedParts(borders, now) : borders,
                now,
                new RoundSettings(
                        countsMoves ? 4 : guarded ? 3 : 1,
                        4,
                        TEMPERATURE,
                        0,
                        guarded ? RoundSettings.Moves.CONNECTED : RoundSettings.Moves.BORDER,
                        now.cut() > 0),
                true);
    }

    /** The other borders matter only once an excess is stuck, and where moves count, never. */
    private List<List<PartPair>> atOverloadedParts(List<List<PartPair>> borders, Region.Costs now) {
        int k = problem.parts().count();
        BitSet over = new BitSet();
        for (int total = 0; total < now.curves().length; total++) {
            if ((double) state.total(total / k, total % k) > now.curves()[total].hard()) {
                over.set(total % k);
            }
        }
        return borders.stream()
                .map(matching -> matching.stream()
                        .filter(pair -> over.get(pair.first()) || over.get(pair.second()))
                        .toList())
                .toList();
    }

    private double excess(boolean ofMemory) {
        double excess = 0;
        for (int resource = 0; resource < state.resources(); resource++) {
            excess += ofMemory == (resource == GoalPrices.MEMORY) ? state.excess(resource) : 0;
        }
        return excess;
    }

    private int worstLoad() {
        int worst = GoalPrices.WORK;
        for (int resource = GoalPrices.FIRST_LOAD; resource < state.resources(); resource++) {
            boolean yields = worst == GoalPrices.WORK && problem.objective() == Objective.MAKESPAN;
            worst = state.excess(resource) > (yields ? 0 : state.excess(worst)) ? resource : worst;
        }
        return worst;
    }
}
