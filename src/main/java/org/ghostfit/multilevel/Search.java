package org.ghostfit.multilevel;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.BorderAnnealing;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.NeighborReducer;
import org.ghostfit.refine.PieceRepair;
import org.ghostfit.refine.Regions;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Needs;

/** The heuristic search, for any mesh, goal and rules. It proves nothing. It runs on rank 0, and the others serve it. */
public final class Search {
    /** If joining the pieces of free parts raises their estimate by more, parts that are never split are tried too. */
    private static final double CHEAP_JOINING = 0.25;

    /** See {@link #split}: a gain is kept for each vertex and part, and a few of those cost as much as a need. */
    private static final double PARTS_PER_NEED = 3;

    private final Problem problem;

    private final FinestLevel finest;
    private final Items items;
    private final Level level;
    private final SearchGoal goal;
    private final Budget budget;
    private final Context context;

    public Search(Problem problem, Goal wanted, SearchSettings settings, Workers workers, RunClock clock) {
        this.problem = problem;

        finest = FinestLevel.of(problem, wanted, settings);
        items = finest.items();
        level = finest.level();
        goal = finest.goal();
        budget = Budget.of(settings.effort(), level.pass());
        context = new Context(new SeededRandom(settings.seed()), Optional.of(workers), clock);
    }

    /** On the other ranks, after {@link RankCommand#REGIONS}. */
    public static void serve(Workers workers) {
        Regions.serve(
                workers,
                packet -> packet.nextInt() == Resplit.Solver.TAG
                        ? new Resplit.Solver()
                        : BorderAnnealing.Solver.read(packet));
    }

    public Partition fromScratch() {
        if (goal.parts() == 1) {
            return Partition.of(problem, new int[level.size()], context.threads());
        }
        if (!goal.connected()) {
            return finish(split(goal), false);
        }
        // Most parts come out in one piece anyway, and guarding every move would cost time and freedom.
        Assignment free = split(goal.inPieces());
        double unruled = Estimate.of(free);
        Assignment joined = new Assignment(level, goal, free.prices(), free.owner(), context.threads());
        Stage.runAll(FinalPlans.JOINING_BY_PATHS, joined, context);
        if (Estimate.of(joined) <= (1 + CHEAP_JOINING) * unruled
                || context.clock().expired()) {
            return finish(joined, false);
        }
        Assignment guarded = split(goal);
        return finish(Estimate.of(guarded) < Estimate.of(joined) ? guarded : joined, false);
    }

    private Assignment split(SearchGoal rules) {
        context.clock().enter("first partition");
        // A level with needs takes space by its vertices times the parts.
        boolean listed = countsItems() && (double) level.size() * goal.parts() <= PARTS_PER_NEED * budget.listedNeeds();
        Optional<Needs> needs = listed ? Needs.of(items, level.size(), budget.listedNeeds()) : Optional.empty();
        Assignment found = Multilevel.split(
                needs.map(level::with).orElse(level), rules, LevelPlans.forMesh(level, rules, budget), context);
        return needs.isEmpty() ? found : new Assignment(level, rules, found.prices(), found.owner(), context.threads());
    }

    private Partition finish(Assignment assignment, boolean given) {
        context.clock().enter("refine");
        if (countsItems() && !assignment.countsItems()) {
            assignment.countItems(problem, items, finest.memory(problem, assignment, context.threads()));
        }
        return finish(assignment, new FinalPlans(assignment, budget).finish(given, countsItems()), !given);
    }

    /** By moves on the mesh's own cells. The result may be worse than the start, so callers keep the better. */
    public Partition refine(Partition start) {
        return finish(assignment(start), true);
    }

    /** Adds, removes and relocates cuts, for a partition that its limits hold up. */
    public Partition resplit(Partition start) {
        context.clock().enter("first partition");
        Assignment assignment = assignment(start);
        return finish(assignment, List.of(new FinalPlans(assignment, budget).newCuts()), true);
    }

    private boolean countsItems() {
        return items.overlap() && goal.countsMemory();
    }

    private Assignment assignment(Partition start) {
        Prices prices = new Prices(goal, (double) items.allMemory());
        Assignment assignment =
                new Assignment(level, goal, prices, start.owner().clone(), context.threads());
        if (countsItems()) {
            assignment.countItems(problem, items, finest.memory(start.score()));
        }
        return assignment;
    }

    private Partition finish(Assignment assignment, List<Stage> stages, boolean renumbers) {
        if (goal.parts() > 1) {
            Stage.runAll(stages, assignment, context);
        }
        long[] pieces = new PieceRepair(true).repair(assignment, context).byPart();
        // A piece that is handed over may make a new border, so this comes last.
        boolean reduces = problem.rules().fewNeighbors();
        if (reduces) {
            new NeighborReducer().improve(assignment, context);
        }
        int[] number = renumbers ? numbering(assignment) : Indices.identity(goal.parts());
        context.clock().enter("recount");
        Partition result = Partition.of(problem, Indices.pick(number, assignment.owner()), context.threads());
        long[] counted = Indices.pick(finest.memory(result.score()), number);
        for (int part = 0; part < goal.parts() && countsItems(); part++) {
            if (counted[part] != assignment.total(SearchGoal.MEMORY, part)) {
                throw new IllegalStateException("the running memory " + assignment.total(SearchGoal.MEMORY, part)
                        + " of part " + part + " disagrees with the recount " + counted[part]);
            }
        }
        return reduces || problem.grouping().isPresent()
                ? result
                : result.withPieces(Indices.pick(pieces, Indices.inverse(number)));
    }

    /** For new parts: by those of a given partition if there is one, and else by place. */
    private int[] numbering(Assignment assignment) {
        if (level.home().length > 0
                || level.fixed().length > 0
                || context.clock().expired()) {
            return Indices.identity(goal.parts());
        }
        return problem.home().length > 0
                ? PartNumbering.closest(goal, assignment.owner(), problem.home(), problem.atHome())
                : PlaceNumbering.of(assignment, budget, context);
    }
}
