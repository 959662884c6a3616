package org.ghostfit.refine;

import java.util.List;
import org.ghostfit.model.Dice;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Tune;

/**
 * Improves a partition on true memory, ghosts included. It anneals the borders under {@link Prices}, then settles them
 * against walls at the limits and runs DP windows. The result is the best partition seen, so never worse than the start.
 */
public final class Refinement {
    private static final double HOT = Tune.d("T0", 0.6);
    private static final double COLD = Tune.d("T1", 0.12);
    private static final double STIFFNESS = Tune.d("rho", 10);
    /** The price that one cell more may add to a part: while cooling, and at the very end. */
    private static final double SOFT_PER_CELL = Tune.d("soft", 0.05);

    private static final double HARD_PER_CELL = Tune.d("hard", 0.5);
    private static final double GAIN = Tune.d("gain", 0.5);
    private static final double LIMIT_WALL = Tune.d("lwall", 30);
    private static final double GOAL_WALL = Tune.d("gwall", 1);
    private static final int LAYERS = (int) Tune.d("layers", 2);
    private static final int MOST_RESCUES = 200;
    private static final int PATIENCE = 8;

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
    private final double cellsPerPart;
    private final double softStiffness;
    private final double[] grain;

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
        cellsPerPart = (double) (problem.cells() + start.score().ghostCells()) / k;
        softStiffness = Math.min(STIFFNESS, SOFT_PER_CELL * cellsPerPart);
        grain = new double[] {
            Math.max(1, (double) Exact.sum(start.score().work()) / problem.cells()),
            Math.max(1, (double) Exact.sum(problem.weights().memory()) / problem.cells())
        };
    }

    /** Returns the owner of each cell. */
    public int[] run(Schedule schedule) {
        for (int round = 0; round < schedule.rounds() && !monitor.expired(); round++) {
            double done = (round + 1.0) / schedule.rounds();
            double stiffness = Metropolis.between(
                    softStiffness,
                    HARD_PER_CELL * cellsPerPart,
                    (done - Tune.d("ramp", 0.6)) / (1.1 - Tune.d("ramp", 0.6)));
            prices.update(ledger.totals(), GAIN * softStiffness * prices.scale());
            round(
                    prices.tariffs(k, stiffness * prices.scale()),
                    new Treatment(LAYERS, schedule.sweeps(), Metropolis.between(HOT, COLD, done), 0, false));
            progress("cooling", round, schedule.rounds());
        }
        for (int round = 0; round < schedule.settlingRounds() && !monitor.expired(); round++) {
            int windowStates = round < schedule.windowRounds() ? schedule.windowStates() : 0;
            double temperature =
                    Metropolis.between(COLD, COLD / Tune.d("cz", 2), (round + 1.0) / schedule.settlingRounds());
            round(walled(), new Treatment(1, schedule.sweeps() / 2, temperature, windowStates, false));
            progress("settling", round, schedule.settlingRounds());
        }
        rescue();
        return ledger.bestOwner();
    }

    private void progress(String what, int round, int rounds) {
        monitor.progress(() -> what + ", round " + (round + 1) + " of " + rounds);
        if (Tune.d("v", 0) > 0) {
            System.err.println(what + round + " " + ledger.standing() + " "
                    + ledger.standing().totalMemory() / k + " " + prices.scale() + " " + monitor.elapsed());
        }
    }

    /** While a limit is broken, the borders alone have failed, so cells may also jump to distant parts with room. */
    private void rescue() {
        for (int round = 0, idle = 0;
                round < MOST_RESCUES && idle < PATIENCE && !goal.isMet(ledger.best());
                round++, idle++) {
            if (monitor.expired()) {
                return;
            }
            Goal.Standing before = ledger.standing();
            Goal.Standing best = ledger.best();
            Tariff[] tariffs = walled();
            solve(FarPairs.of(ledger, tariffs, dice), tariffs, new Treatment(0, 3, COLD, 0, true));
            if (ledger.best().overfill() > 0 || !problem.parts().limited()) {
                round(walled(), new Treatment(1, 4, COLD, 0, false));
            }
            boolean nearer =
                    ledger.best().overfill() < best.overfill() || ledger.best().makespan() < best.makespan();
            idle = nearer ? -1 : idle;
            progress("rescue" + before.makespan(), round, MOST_RESCUES);
        }
    }

    /** Steep walls at the user's limits, and low ones just under the best that has been reached. */
    private Tariff[] walled() {
        Parts parts = problem.parts();
        prices.update(ledger.totals(), GAIN * softStiffness * prices.scale());
        double scale = prices.scale();
        double stiffness = scale * Math.max(softStiffness, HARD_PER_CELL * cellsPerPart);
        long makespan = Math.max(goal.makespanLimit(), ledger.best().makespan() - 1);
        long[] mostWork = parts.workWithin(parts.limited() ? makespan : goal.makespanLimit());
        boolean workIsLimit = !parts.limited() || makespan == goal.makespanLimit();
        double workWall = scale * (parts.limited() ? (workIsLimit ? LIMIT_WALL / 8 : GOAL_WALL) : LIMIT_WALL);
        double memoryWall = scale * (parts.limited() ? LIMIT_WALL : GOAL_WALL);
        Tariff[] tariffs = new Tariff[2 * k];
        for (int part = 0; part < k; part++) {
            long mostMemory =
                    parts.limited() ? parts.capacity()[part] : ledger.best().peakMemory() - 1;
            tariffs[part] = prices.work().tariff(part, stiffness, (double) mostWork[part], workWall, grain[0]);
            tariffs[k + part] = prices.memory().tariff(part, stiffness, (double) mostMemory, memoryWall, grain[1]);
        }
        return tariffs;
    }

    private void round(Tariff[] tariffs, Treatment treatment) {
        for (List<Pair> matching : Matchings.ofBorders(problem.topology().faces(), ledger, k)) {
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
