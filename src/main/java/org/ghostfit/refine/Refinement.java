package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.model.Dice;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;

/**
 * Improves a partition on true memory, ghosts included. It anneals the borders under {@link Prices}, then settles them
 * against walls at the limits and runs DP windows. The result is the best partition seen, so never worse than the start.
 */
public final class Refinement {
    private static final double HOT = 0.6;
    private static final double COLD = 0.12;
    private static final double STIFFNESS = 10;
    /** The price that one cell more may add to a part: while cooling, and at the very end. */
    private static final double SOFT_PER_CELL = 0.05;

    private static final double HARD_PER_CELL = 0.6;
    private static final double GAIN = 1.3;
    /** Of the cooling, the share before tariffs stiffen and walls rise. */
    private static final double FREE_SHARE = 0.6;

    private static final double FIRST_URGENCY = 0.01;
    private static final int MOST_COLD_SWEEPS = 50;
    private static final int MOST_RESCUES = 200;
    private static final int PATIENCE = 14;
    private static final int ROUNDS_BEFORE_JUMPS = 4;

    private final Problem problem;
    private final Goal goal;
    private final Prices prices;
    private final Crew crew;
    private final Monitor monitor;
    private final Ledger ledger;
    private final Cutter[] cutters;
    private final Neighbourhoods neighbourhoods;
    private final Dice dice;
    private final int k;
    private final double hardStiffness;
    private final double softStiffness;
    private final Walls walls;

    public Refinement(
            Problem problem, Goal goal, Prices prices, Partition start, long seed, Crew crew, Monitor monitor) {
        this.problem = problem;
        this.goal = goal;
        this.prices = prices;
        this.crew = crew;
        this.monitor = monitor;
        ledger = new Ledger(problem, goal, start);
        cutters = new Cutter[crew.threads().count()];
        neighbourhoods = new Neighbourhoods(problem.topology());
        dice = new Dice(seed);
        k = problem.parts().count();
        double cellsPerPart = (double) (problem.cells() + start.score().ghostCells()) / k;
        softStiffness = Math.min(STIFFNESS, SOFT_PER_CELL * cellsPerPart);
        hardStiffness = HARD_PER_CELL * cellsPerPart;
        walls = new Walls(problem, goal, ledger);
    }

    /** Returns the owner of each cell. */
    public int[] run(Schedule schedule) {
        for (int round = 0; round < schedule.rounds() && !monitor.expired(); round++) {
            progress("cooling, round " + (round + 1) + " of " + schedule.rounds());
            double done = (round + 1.0) / schedule.rounds();
            double late = (done - FREE_SHARE) / (1 - FREE_SHARE);
            List<List<Pair>> borders = borders();
            double stiffness = reprice(Metropolis.between(softStiffness, hardStiffness, 0.8 * late));
            round(
                    borders,
                    late > 0
                            ? walls.tariffs(prices, stiffness, Metropolis.between(FIRST_URGENCY, 1, late), borders)
                            : prices.tariffs(k, stiffness),
                    new Treatment(schedule.layers(), schedule.sweeps(), Metropolis.between(HOT, COLD, done), 0, false));
        }
        for (int round = 0; round < schedule.settlingRounds() && !monitor.expired(); round++) {
            progress("settling, round " + (round + 1) + " of " + schedule.settlingRounds());
            int windowStates = round < schedule.windowRounds() ? schedule.windowStates() : 0;
            double temperature = Metropolis.between(COLD, COLD / 2, (round + 1.0) / schedule.settlingRounds());
            int sweeps = Math.min(MOST_COLD_SWEEPS, schedule.sweeps());
            List<List<Pair>> borders = borders();
            round(borders, walled(1, borders), new Treatment(1, sweeps, temperature, windowStates, false));
        }
        rescue();
        return ledger.bestOwner();
    }

    private void progress(String step) {
        monitor.progress(() -> step);
    }

    /** Moves the prices, the faster the stiffer the coming tariffs are. Returns the stiffness in units of price. */
    private double reprice(double stiffness) {
        double gain = GAIN * softStiffness * StrictMath.pow(stiffness / softStiffness, 0.7);
        prices.update(ledger.totals(), gain * prices.scale());
        return stiffness * prices.scale();
    }

    /**
     * While a limit is broken, the walls rise with every round that brings no progress. Cells may then also jump to
     * distant parts, at the cost of a piece each.
     */
    private void rescue() {
        double least = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int round = 0; round < MOST_RESCUES && idle < PATIENCE; round++) {
            if (goal.isMet(ledger.best()) || monitor.expired()) {
                return;
            }
            Goal.Standing before = ledger.best();
            List<List<Pair>> borders = borders();
            Tariff[] tariffs = walled(1 << idle, borders);
            boolean overfull = before.overfill() > 0;
            if (idle >= ROUNDS_BEFORE_JUMPS && round % 2 == 0) {
                solve(FarPairs.of(ledger, tariffs, overfull, dice), tariffs, new Treatment(0, 3, COLD, 0, true));
            } else {
                round(borders, tariffs, new Treatment(1, 4, COLD, 0, false));
            }
            double excess = ledger.excess(overfull);
            boolean nearer = excess < 0.97 * least
                    || ledger.best().overfill() < before.overfill()
                    || ledger.best().makespan() < before.makespan();
            least = overfull == (ledger.best().overfill() > 0) ? Math.min(least, excess) : Double.POSITIVE_INFINITY;
            idle = nearer ? Math.min(idle, ROUNDS_BEFORE_JUMPS) : idle + 1;
            progress("meeting the limits");
        }
    }

    private Tariff[] walled(double urgency, List<List<Pair>> borders) {
        reprice(softStiffness);
        return walls.tariffs(prices, hardStiffness * prices.scale(), urgency, borders);
    }

    private List<List<Pair>> borders() {
        return Matchings.ofBorders(problem.topology().faces(), ledger, k);
    }

    private void round(List<List<Pair>> borders, Tariff[] tariffs, Treatment treatment) {
        for (List<Pair> matching : borders) {
            if (!monitor.expired()) {
                solve(matching, tariffs, treatment);
            }
        }
    }

    private void solve(List<Pair> matching, Tariff[] tariffs, Treatment treatment) {
        long seed = dice.nextLong();
        Crew.Solved[] solved = crew.solve(matching, treatment, (pair, thread) -> {
            if (cutters[thread] == null) {
                cutters[thread] = new Cutter(problem, ledger, neighbourhoods);
            }
            return cutters[thread].cut(pair, tariffs, treatment, seed + pair.first());
        });
        for (int i = 0; i < solved.length; i++) {
            ledger.apply(matching.get(i), solved[i].cells(), solved[i].result());
        }
        ledger.keepIfBest();
    }
}
