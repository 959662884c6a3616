package org.ghostfit.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.TradeOff;

/** What more memory would buy, where the capacities hold the makespan up. It changes no partition. */
final class TradeOffSearch {
    /** Above the ideal, and above the limit that the user set. */
    private static final double HELD_UP = 0.05;

    private static final double[] EXTRAS = {0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1};

    /** Of the time that the run has taken, or else the least seconds. */
    private static final double TIME_SHARE = 0.25;

    private static final double LEAST_SECONDS = 0.5;

    private TradeOffSearch() {}

    /** Within a share of the run's time, so a slow machine may find fewer points. */
    static List<TradeOff> of(Problem problem, Bounds bounds, Partition best, FitSearch fit) {
        long near = problem.stretchMakespan(bounds.ideal(), HELD_UP);
        if (!problem.parts().limited()
                || problem.parts().hostsLimited()
                || !best.score().fits(problem.parts())
                || best.score().makespan() <= near
                || (problem.objective() != Objective.MAKESPAN
                        && best.score().makespan()
                                <= problem.stretchMakespan(
                                        bounds.ideal(), fit.search().imbalance()))) {
            return List.of();
        }
        RunClock run = fit.clock();
        double seconds = Math.max(LEAST_SECONDS, TIME_SHARE * run.seconds().getOrDefault("total", 0.0));
        run.enter("trade-off");
        return points(
                problem, bounds, best, fit.quick(new RunClock(Math.min(seconds, run.secondsLeft() / 2), line -> {})));
    }

    /** Only those that gain on the one before, until the makespan is near the ideal. */
    static List<TradeOff> points(Problem problem, Bounds bounds, Partition best, FitSearch quick) {
        long near = problem.stretchMakespan(bounds.ideal(), HELD_UP);
        Bounds ideal = new Bounds(bounds.ideal(), bounds.ideal(), 0, false, 0);
        List<TradeOff> points = new ArrayList<>();
        Partition last = best;
        long[] capacity = problem.parts().capacity();
        for (int i = 0;
                i < EXTRAS.length
                        && last.score().makespan() > near
                        && !quick.clock().expired();
                i++) {
            Problem roomy = RoomSearch.raised(problem, EXTRAS[i]).with(Objective.MAKESPAN);
            if (Arrays.equals(capacity, roomy.parts().capacity())) {
                continue;
            }
            capacity = roomy.parts().capacity();
            Goal least =
                    Goal.of(roomy, ideal, Math.min(HELD_UP / 2, quick.search().epsilon()), 0);
            Partition found = quick.first(roomy, least, ideal, Optional.empty());
            if (found.score().makespan() < last.score().makespan()
                    && found.score().fits(roomy.parts())
                    && found.score().surplusPieces() == 0) {
                points.add(new TradeOff(EXTRAS[i], found.score().makespan()));
                last = found;
            }
        }
        return points;
    }
}
