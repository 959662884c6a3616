package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.Annealing;
import org.ghostfit.refine.Balancer;
import org.ghostfit.refine.BorderAnnealing;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.Cooling;
import org.ghostfit.refine.Fm;
import org.ghostfit.refine.KeepBest;
import org.ghostfit.refine.NeighborReducer;
import org.ghostfit.refine.PieceBridges;
import org.ghostfit.refine.PieceRepair;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.TradePlaces;
import org.ghostfit.refine.TreeSplit;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Standing;
import org.ghostfit.testing.Family;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.ghostfit.testing.SmallMeshes;
import org.junit.jupiter.api.Test;

/** What every stage must keep, whatever it is given. */
class StagesTest {
    private static final int PARTS = 6;
    private static final SearchSettings SETTINGS = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);
    private static final Cooling HOT = new Cooling(5, 1, 0.5, 0.3, 1, 2);
    private static final Cooling COLD = new Cooling(0.01, 0.01, 1, 0, 1, 2);

    private enum Tested {
        ANNEALING(Annealing.of(HOT, 4, false), false),
        JUMPS(Annealing.of(HOT, 2, true), false),
        BORDER_ANNEALING(new BorderAnnealing(HOT, 2, 2, 4, 0), false),
        WINDOWS(new BorderAnnealing(COLD, 1, 1, 0, 8), false),
        FM(new Fm(2, 50, true), false),
        BALANCER(new Balancer(0, 6, Balancer.ANY_DISTANCE), true),
        JUMPING_BALANCER(new Balancer(0, 6, 1), true),
        PIECES(new PieceRepair(true), false),
        TRADE_PLACES(new TradePlaces(), false),
        BRIDGES(new PieceBridges(), false),
        TREE_SPLIT(new TreeSplit(), false),
        FEW_NEIGHBORS(new NeighborReducer(), false),
        RESPLIT(new Resplit(Double.MAX_VALUE, 1), false),
        KEEP_BEST(new KeepBest(List.of(Annealing.of(HOT, 2, false), new Fm(1, 20, true)), 2, 2), true);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Stage stage;

        private final boolean neverWorse;

        Tested(Stage stage, boolean neverWorse) {
            this.stage = stage;
            this.neverWorse = neverWorse;
        }
    }

    /** Every family under every goal, and meshes with every option of the model; some with hubs, rules and capacities. */
    private static List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        for (int seed = 0; seed < 48; seed++) {
            Problem drawn = seed < 24
                    ? Family.values()[seed % 6].problem(18, PARTS, seed).with(Objective.values()[1 + seed / 6])
                    : SmallMeshes.random(seed, seed % 8 == 0 ? 30 : 14, PARTS, seed % 8 == 0 ? 270 : 0);
            int cells = drawn.cells();
            Random random = new Random(seed);
            int[] ragged = IntStream.range(0, cells)
                    .map(cell -> (cell + random.nextInt(20)) * PARTS / (cells + 20))
                    .toArray();
            Problem problem = Problems.searched(drawn.withHome(ragged));
            Rules rules =
                    new Rules(seed % 5 == 1, Optional.empty(), problem.rules().loads(), false);
            int[] fixed = IntStream.range(0, problem.cells())
                    .map(cell -> cell % 17 == 0 ? problem.home()[cell] : -1)
                    .toArray();
            Problem ruled = problem.with(seed % 5 == 3 ? rules.withFixed(fixed) : rules);
            long peak = Score.of(ruled, ruled.home()).peakMemory();
            problems.add(
                    seed % 7 == 2
                            ? ruled.withCapacities(LongStream.range(0, PARTS)
                                    .map(part -> peak - part * peak / 20)
                                    .toArray())
                            : ruled);
        }
        return problems;
    }

    /** The problem's home as an assignment, with true memory as the search has it. */
    private static Assignment assignment(Problem problem, boolean trueMemory) {
        Goal wanted = Goal.of(problem, Bounds.of(problem), 0.01, 0.03);
        FinestLevel finest = FinestLevel.of(problem, wanted, SETTINGS);
        Items items = finest.items();
        Assignment assignment = new Assignment(
                finest.level(),
                finest.goal(),
                new Prices(finest.goal(), (double) items.allMemory()),
                problem.home().clone(),
                ThreadPool.CALLER);
        if (trueMemory && items.overlap() && finest.goal().countsMemory()) {
            assignment.countItems(problem, items, finest.memory(Score.of(problem, problem.home())));
        }
        return assignment;
    }

    private static long[] run(Stage stage, Assignment assignment, int ranks, int threads) {
        return Ranks.lead(ranks, threads, workers -> {
            Stage.runAll(
                    List.of(stage),
                    assignment,
                    new Context(new SeededRandom(1), Optional.of(workers), RunClock.silent()));
            return workers.states();
        });
    }

    @Test
    void everyStageKeepsTheTotalsAndTheRules() {
        List<Problem> problems = problems();
        for (Tested tested : Tested.values()) {
            int changed = 0;
            for (int i = 0; i < problems.size(); i++) {
                changed += keepsAll(tested, problems.get(i), tested + " on problem " + i) ? 1 : 0;
            }
            assertTrue(changed >= 3, tested + " changed only " + changed + " assignments");
        }
    }

    /** Returns whether the stage moved anything. */
    private static boolean keepsAll(Tested tested, Problem problem, String name) {
        if (problem.rules().connected() && tested == Tested.WINDOWS) {
            return false;
        }
        Assignment assignment = assignment(problem, true);
        Graph faces = problem.topology().faces();
        if (problem.rules().connected()) {
            run(new PieceRepair(true), assignment, 1, 1);
        }
        int[] start = assignment.owner().clone();
        Standing before = Standing.of(assignment);
        run(tested.stage, assignment, 1, 2);

        int[] owner = assignment.owner();
        Score score = Score.of(problem, owner);
        Assignment fresh = new Assignment(
                assignment.level(), assignment.goal(), assignment.prices(), owner.clone(), ThreadPool.CALLER);
        assertArrayEquals(fresh.external(), assignment.external(), name);
        assertArrayEquals(fresh.internal(), assignment.internal(), name);
        for (int part = 0; part < PARTS; part++) {
            assertEquals(score.work()[part], assignment.total(SearchGoal.TIME, part), name);
            assertEquals(fresh.border(part), assignment.border(part), name);
            assertEquals(fresh.arrivals(part), assignment.arrivals(part), name);
            if (assignment.goal().countsMemory()) {
                assertEquals(
                        score.memory()[part],
                        problem.storage().base() + problem.items().unit() * assignment.total(SearchGoal.MEMORY, part),
                        name);
            }
            for (int load = 0; load < score.loads().length; load++) {
                assertEquals(score.loads()[load][part], assignment.total(SearchGoal.FIRST_LOAD + load, part), name);
            }
        }
        assertEquals(0, problem.rules().misplaced(owner), name);
        if (problem.rules().connected()) {
            assertTrue(
                    Pieces.surplus(faces, owner, PARTS, ThreadPool.CALLER)
                            <= Pieces.surplus(faces, start, PARTS, ThreadPool.CALLER),
                    name);
        }
        assertFalse(tested.neverWorse && before.betterThan(Standing.of(assignment)), name);
        return !Arrays.equals(start, owner);
    }

    @Test
    void ranksAndThreadsChangeNoStage() {
        for (Tested tested : Tested.values()) {
            for (Problem problem :
                    List.of(problems().get(0), problems().get(13), problems().get(26))) {
                Assignment alone = assignment(problem, true);
                Assignment shared = assignment(problem, true);
                run(tested.stage, alone, 1, 1);
                run(tested.stage, shared, 3, 2);
                assertArrayEquals(alone.owner(), shared.owner(), tested.name());
            }
        }
    }

    @Test
    void fmNeverLengthensTheCutOfABalancedAssignmentNorUnbalancesIt() {
        for (Family family : Family.values()) {
            Problem problem = family.problem(24, PARTS, 1).with(Objective.CUT);
            Assignment assignment = assignment(
                    problem.withHome(
                            new Random(2).ints(problem.cells(), 0, PARTS).toArray()),
                    true);
            run(Tested.BALANCER.stage, assignment, 1, 1);
            Standing before = Standing.of(assignment);
            run(Tested.FM.stage, assignment, 1, 1);
            Standing after = Standing.of(assignment);
            assertTrue(
                    before.keepsLimits() && after.keepsLimits() && after.cut() < before.cut(),
                    family + ": " + before + after);
        }
    }

    /** Large enough for several blocks, and for the parts to be annealed in groups. */
    @Test
    void threadsDoNotChangeALargeLevel() {
        Problem problem =
                Problems.plain(Problems.grid(270, 270, 1).breadthFirst().graph(), 1, 96, Parts.UNLIMITED);
        Problem scattered =
                problem.withHome(new Random(1).ints(problem.cells(), 0, 96).toArray());
        Stage both =
                new KeepBest(List.of(Annealing.of(COLD, 4, false), new Fm(1, 20, false), Tested.BALANCER.stage), 1, 1);
        Assignment alone = assignment(scattered, false);
        Assignment shared = assignment(scattered, false);
        long before = Standing.of(alone).cut();
        run(both, alone, 1, 1);
        run(both, shared, 1, 3);
        assertArrayEquals(alone.owner(), shared.owner());
        assertTrue(Standing.of(shared).cut() < before / 2);
        assertEquals(
                Score.of(problem, shared.owner()).cut(), Standing.of(shared).cut());
    }

    @Test
    void windowsAloneLowerTheMemoryAndEveryRankRunsSome() {
        Random random = new Random(1);
        Problem plain = Problems.plain(
                        SmallMeshes.random(0, 40, PARTS, 0).topology().faces(), 1, PARTS, Parts.UNLIMITED)
                .with(Objective.TOTAL)
                .withHome(IntStream.range(0, 1600)
                        .map(cell -> (cell + random.nextInt(120)) * PARTS / 1720)
                        .toArray());
        Assignment assignment = assignment(plain, true);
        long before = Standing.of(assignment).memory();
        long[] states = run(new BorderAnnealing(COLD, 1, 1, 0, 500), assignment, 2, 1);
        assertTrue(Standing.of(assignment).memory() < before);
        assertTrue(states[0] > 0 && states[1] > 0, Arrays.toString(states));
    }

    @Test
    void aStrayPieceJoinsItsNeighborOnlyIfThatKeepsTheLimits() {
        Graph path = Problems.graph(
                8,
                IntStream.range(1, 8)
                        .mapToObj(cell -> new int[] {cell - 1, cell})
                        .toList());
        Problem problem = Problems.plain(path, 1, 2, Parts.UNLIMITED);
        Assignment free = assignment(problem.withHome(new int[] {0, 0, 0, 0, 1, 1, 1, 0}), true);
        Assignment needed = assignment(problem.withHome(new int[] {0, 0, 0, 1, 1, 1, 1, 0}), true);
        run(Tested.PIECES.stage, free, 1, 1);
        run(Tested.PIECES.stage, needed, 1, 1);
        assertArrayEquals(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, free.owner());
        assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1, 0}, needed.owner());
    }
}
