package org.ghostfit.multilevel;

import java.util.ArrayList;
import java.util.List;
import org.ghostfit.refine.Annealing;
import org.ghostfit.refine.AwayOnly;
import org.ghostfit.refine.Balancer;
import org.ghostfit.refine.BorderAnnealing;
import org.ghostfit.refine.Fm;
import org.ghostfit.refine.KeepBest;
import org.ghostfit.refine.PieceBridges;
import org.ghostfit.refine.PieceRepair;
import org.ghostfit.refine.Scale;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.TradePlaces;
import org.ghostfit.refine.TreeSplit;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;

/** The stages that each goal gets on the mesh's own cells, after which the limits hold if the search can make them. */
final class FinalPlans {
    /** For parts that were made without that rule. */
    static final List<Stage> JOINING_BY_PATHS = List.of(new PieceBridges(), LevelPlans.JOINING);

    /** The sweeps of a round, for each round. Cutting the regions costs as much as many sweeps, but prices need rounds. */
    private static final double SWEEPS_PER_ROUND = 3;

    /** With fewer, prices have no time to act, and a region is not worth cutting. */
    private static final int FEWEST_ROUNDS = 3;

    private static final int FEWEST_SWEEPS = 8;

    /** A border moves by about one layer of cells in so many sweeps, and never needs more than the most layers. */
    private static final int SWEEPS_PER_LAYER = 15;

    private static final int MOST_LAYERS = 2;

    /** Of a stage's work: what goes to the stages that only add to its result. */
    private static final double SIDE_SHARE = 0.25;

    /** A round of splitting anew costs as much as about so many sweeps of a whole level. */
    private static final int SWEEPS_PER_RESPLIT = 10;

    /** Forests that are drawn in one round of rebalancing. */
    private static final int FORESTS = 3;

    private final Budget budget;
    private final SearchGoal goal;
    private final double size;

    /** What a sweep costs, with a search for the borders. */
    private final double pass;

    /** The passes that a side stage may take. */
    private final double spare;

    private final Balancer balancer;
    private final Fm fm;

    FinalPlans(Assignment assignment, Budget budget) {
        this.budget = budget;
        goal = assignment.goal();
        size = assignment.level().pass();
        pass = (double) Scale.of(assignment).borderEnds() + size / Annealing.SKIPPED_PER_VISIT;
        spare = SIDE_SHARE * budget.cellWork() / pass;
        // A cell that jumps is one move, where a way through other parts takes one for each.
        int farthest = goal.movePrice() > 0 && !goal.connected() ? 1 : Balancer.ANY_DISTANCE;
        balancer = new Balancer(0, spare < FEWEST_ROUNDS ? 0 : (int) Math.min(budget.mostSweeps(), spare), farthest);
        fm = new Fm(2 * budget.fmRounds(), LevelPlans.PATIENCE, true);
    }

    /** @param given whether the assignment is one to start from, rather than fresh from a multilevel run */
    List<Stage> finish(boolean given, boolean countsItems) {
        List<Stage> stages = new ArrayList<>(List.of(LevelPlans.JOINING));
        if (goal.movePrice() > 0) {
            stages.add(new AwayOnly(new Balancer(0, 0, Balancer.ANY_DISTANCE)));
        } else if (given) {
            stages.add(LevelPlans.ROUGH_BALANCE);
            stages.addAll(countsItems ? List.of() : List.of(annealing(LevelPlans.MORE_SWEEPS)));
        }
        stages.addAll(countsItems && goal.movePrice() == 0 ? onTrueMemory() : List.of(balancer, fm, resplit(1), fm));
        stages.add(rebalancing());
        return stages;
    }

    private Annealing annealing(double share) {
        return new Annealing(Coolings.LAST, share * budget.levelWork(), budget.mostSweeps(), false);
    }

    private Resplit resplit(double share) {
        return new Resplit(share * budget.resplitWork(), budget.mostSweeps() / SWEEPS_PER_RESPLIT);
    }

    private List<Stage> onTrueMemory() {
        double sweeps = Math.min(
                LevelPlans.MORE_SWEEPS * budget.mostSweeps(),
                budget.cellWork() / pass + budget.thickSweeps() * Math.min(1, pass / size));
        int rounds = (int) Math.max(FEWEST_ROUNDS, Math.round(Math.sqrt(sweeps / SWEEPS_PER_ROUND)));
        int each = (int) Math.max(FEWEST_SWEEPS, sweeps / rounds);
        List<Stage> stages = new ArrayList<>();
        stages.add(
                new BorderAnnealing(Coolings.BORDERS, rounds, Math.min(MOST_LAYERS, each / SWEEPS_PER_LAYER), each, 0));
        if (size <= budget.levelWork()) {
            stages.add(new PieceRepair(false));
        }
        stages.addAll(List.of(balancer, resplit(SIDE_SHARE)));
        BorderAnnealing windows = new BorderAnnealing(Coolings.SETTLING, 1, 1, 0, budget.windowStates());
        // The windows keep no part connected, and know nothing of the cut.
        if (budget.windowStates() > 0
                && windows.cost() * pass <= budget.cellWork()
                && !goal.connected()
                && goal.memoryPrice() > 0) {
            stages.add(new KeepBest(List.of(windows, balancer), 1, 1));
        }
        List<Stage> settling = List.of(new BorderAnnealing(Coolings.SETTLING, 1, 1, each, 0), balancer);
        stages.add(new KeepBest(settling, (int) Math.min(fm.rounds(), spare / (each + SWEEPS_PER_LAYER)), 2));
        if (goal.memoryPrice() == 0) {
            stages.add(fm);
        }
        return stages;
    }

    /** For limits on time and loads that moves along the borders have failed to meet. */
    private Stage rebalancing() {
        List<Stage> stages = new ArrayList<>(List.of(annealing(1), balancer, fm));
        if (goal.connected()) {
            stages.add(new KeepBest(List.of(new TreeSplit(), balancer, fm), FORESTS, FORESTS));
        }
        Stage rounds = new KeepBest(stages, fm.rounds(), 2);
        return (assignment, context) -> {
            // A makespan that capacities hold up needs other cuts instead.
            Standing now = Standing.of(assignment);
            if (now.imbalance() > 0 || (goal.connected() && now.lateness() > 0)) {
                rounds.improve(assignment, context);
            }
        };
    }

    /** For capacities that are broken, or that hold the makespan up. Here other cuts are all the hope there is. */
    Stage newCuts() {
        int rounds = (int) Math.max(2, Math.min(budget.mostSweeps(), budget.resplitWork() / SIDE_SHARE / size));
        return new KeepBest(
                List.of(new Resplit(size, 1), new TradePlaces()), rounds, (int) (SIDE_SHARE * budget.mostSweeps()));
    }
}
