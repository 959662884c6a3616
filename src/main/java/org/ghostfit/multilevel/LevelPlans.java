package org.ghostfit.multilevel;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.refine.Annealing;
import org.ghostfit.refine.Balancer;
import org.ghostfit.refine.Fm;
import org.ghostfit.refine.IfAffordable;
import org.ghostfit.refine.PieceRepair;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.TradePlaces;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/** The multilevel runs that each goal gets. Only this and {@link FinalPlans} choose among stages. */
final class LevelPlans {
    /** The coarsest level of a whole mesh has at least so many vertices: fewer would save no time. */
    private static final int FEWEST_VERTICES = 1000;

    /** Fewer for each part cannot be balanced. */
    private static final int FEWEST_PER_PART = 8;

    /** That of a bisection, on which a few sweeps find the best cut near a random one. */
    private static final int HALVED_VERTICES = 40;

    /** The levels of up to so many times the coarsest decide the shapes of the parts, and belong to the tries. */
    private static final int TRIED_SPAN = 10;

    /** Of a run; a bisection gets half. Later tries seldom win. */
    private static final int MOST_TRIES = 8;

    /** Over each level of a bisection or a region, where more tries gain more than more sweeps. */
    private static final int FEW_SWEEPS = 5;

    /** A coarsest level starts from little and a finest must end cold, so each gets so many times the sweeps. */
    static final int MORE_SWEEPS = 3;

    /** The same for connected parts, which change their shapes slowly. */
    private static final int GUARDED_SWEEPS = 6;

    /** The same for a cut between hosts, whose place the later stages hardly change. */
    private static final int HOST_SWEEPS = 8;

    /** The same for a few clusters that may jump, which is a search among their groupings. */
    private static final int JUMPING_SWEEPS = 12;

    /** See {@link Hierarchy}. A bisection or a search for a fit is decided on its small levels. */
    private static final double FEW_PAIRED_ENDS = 2000;

    /** Beyond so many moves without a gain, FM next to never finds one. */
    static final int PATIENCE = 100;

    private static final Fm QUENCH = new Fm(2, PATIENCE, false);

    /** Prices are slow to pass an excess along a chain of parts, and a level can hold none finer than a vertex. */
    static final Stage ROUGH_BALANCE = new Balancer(1, 0, Balancer.ANY_DISTANCE);

    /** Gives connected parts their one piece. Unless they must be, loose pieces are left to the annealing. */
    static final Stage JOINING = (assignment, context) -> {
        if (assignment.goal().connected()) {
            new PieceRepair(false).improve(assignment, context);
        }
    };

    private LevelPlans() {}

    static Plan forMesh(Level level, SearchGoal goal, Budget budget) {
        int k = goal.parts();
        int tries = Math.max(1, Math.min(MOST_TRIES, budget.triedParts() / k));
        // With many parts the bisections would else outweigh all other work.
        double wanted = Math.min((double) budget.verticesPerPart() * k, budget.pairedEnds() / 2);
        int coarsest =
                (int) Math.min(level.size(), Math.max(Math.max(FEWEST_VERTICES, (double) FEWEST_PER_PART * k), wanted));
        Fm fm = new Fm(budget.fmRounds(), PATIENCE, false);
        double work = budget.levelWork() / Math.sqrt(tries);
        Annealing annealing = goal.connected()
                ? new Annealing(Coolings.GUARDED, GUARDED_SWEEPS * work, GUARDED_SWEEPS * budget.mostSweeps(), false)
                : new Annealing(Coolings.LEVEL, work, budget.mostSweeps(), false);
        // Whatever shortens borders would undo the long shapes that connected parts have grown.
        List<Stage> between = goal.connected()
                ? List.of(annealing)
                : List.of(
                        ROUGH_BALANCE,
                        new IfAffordable(budget.thoroughEnds(), new Cheaper(List.of(annealing, fm), fm), annealing));
        // Which kind of part suits a cell is unknown to the bisections, so clusters must be free to jump.
        boolean jumps = level.kinds() > 1 && !goal.connected();
        Stage first = new Annealing(annealing.cooling(), annealing.work(), annealing.mostSweeps(), jumps);
        // Where memory is the goal, the cells are annealed on that later, so a large mesh can skip this level.
        List<Stage> finest = goal.memoryPrice() == 0
                ? List.of(
                        ROUGH_BALANCE,
                        new Annealing(Coolings.LAST, MORE_SWEEPS * annealing.work(), budget.mostSweeps(), false))
                : level.ends() <= budget.thoroughEnds() ? between : List.of();
        return new Plan(
                tries,
                tries == 1 ? coarsest : (int) Math.min(level.size(), (long) TRIED_SPAN * coarsest),
                coarsest,
                budget.pairedEnds(),
                Optional.of(halving(goal, Math.max(1, Math.min(MOST_TRIES / 2, budget.halvedParts() / k / tries)))),
                List.of(JOINING, first, new IfAffordable(budget.thoroughEnds(), fm)),
                between,
                finest);
    }

    private static Plan halving(SearchGoal goal, int tries) {
        List<Stage> between = List.of(Annealing.of(Coolings.HALVING, FEW_SWEEPS, false), QUENCH);
        Stage first = Annealing.of(Coolings.HALVING, MORE_SWEEPS * FEW_SWEEPS, !goal.connected());
        return new Plan(
                tries,
                TRIED_SPAN * HALVED_VERTICES,
                HALVED_VERTICES,
                FEW_PAIRED_ENDS,
                Optional.empty(),
                List.of(JOINING, first, QUENCH),
                between,
                between);
    }

    /** A cut between hosts is worth more tries, on larger levels, than the given halving has. */
    static Plan betweenHosts(Plan halving) {
        List<Stage> between = List.of(Annealing.of(Coolings.HALVING, HOST_SWEEPS * FEW_SWEEPS, false), QUENCH);
        return new Plan(
                MOST_TRIES,
                TRIED_SPAN * halving.triedVertices(),
                halving.coarsestVertices(),
                Double.MAX_VALUE,
                Optional.empty(),
                halving.coarsest(),
                between,
                between);
    }

    /** For halving the graph of so many parts, into exactly the numbers that are asked for. */
    static Plan forNumbering(int parts, Budget budget) {
        Stage exact = new Balancer(0, 0, Balancer.ANY_DISTANCE);
        List<Stage> between = List.of(Annealing.of(Coolings.HALVING, FEW_SWEEPS, false), QUENCH);
        int tries = Math.max(1, Math.min(MOST_TRIES, budget.halvedParts() / parts));
        return new Plan(
                tries,
                parts,
                HALVED_VERTICES,
                FEW_PAIRED_ENDS,
                Optional.empty(),
                between,
                between,
                List.of(exact, new Fm(QUENCH.rounds(), PATIENCE, true)));
    }

    /**
     * For a few parts that are split anew. The coarsest level's size is drawn, so that tries differ.
     *
     * @param seeksFit cuts that fit may put a part in several places, which only jumps of large clusters find
     */
    static Plan forRegion(SearchGoal goal, boolean seeksFit, SeededRandom random) {
        boolean jumps = seeksFit && !goal.connected() && random.nextInt(4) > 0;
        int coarsest = goal.parts()
                * (jumps ? 2 + random.nextInt(FEWEST_PER_PART) : FEWEST_PER_PART + random.nextInt(3 * FEWEST_PER_PART));
        int tries = jumps ? MOST_TRIES / 2 : 1;
        Stage first = Annealing.of(Coolings.LEVEL, (jumps ? JUMPING_SWEEPS : MORE_SWEEPS) * FEW_SWEEPS, jumps);
        return new Plan(
                tries,
                tries * coarsest,
                coarsest,
                seeksFit ? FEW_PAIRED_ENDS : Double.MAX_VALUE,
                Optional.of(halving(goal, 1)),
                List.of(JOINING, first, new TradePlaces(), QUENCH),
                List.of(ROUGH_BALANCE, Annealing.of(Coolings.LEVEL, FEW_SWEEPS, false), QUENCH),
                List.of(
                        Annealing.of(Coolings.LAST, MORE_SWEEPS * FEW_SWEEPS, false),
                        new Balancer(0, FEW_SWEEPS, Balancer.ANY_DISTANCE),
                        new Fm(2 * QUENCH.rounds(), PATIENCE, true)));
    }
}
