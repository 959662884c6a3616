package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Status;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Family;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class RestartsAndRulesTest {
    private static final int SIDE = 48;
    private static final Graph SHEET = sheet();
    private static final SearchSettings FAST = new SearchSettings(
            SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, Double.POSITIVE_INFINITY);
    private static final Rules CONNECTED = new Rules(true, Optional.empty(), List.of(), false);

    private static Graph sheet() {
        List<int[]> edges = new ArrayList<>();
        return Problems.graph(Family.block(0, SIDE, SIDE, 1, edges), edges);
    }

    private static Outcome solve(Problem problem, Optional<int[]> initial, SearchSettings search) {
        return Ranks.lead(
                1, 1, workers -> Solver.solve(problem, initial, search, workers, RunClock.silent(), any -> {}));
    }

    private static Outcome solve(Problem problem) {
        return solve(problem, Optional.empty(), FAST);
    }

    /** Nine square blocks of 256 cells. */
    private static int[] blocks() {
        return IntStream.range(0, SIDE * SIDE)
                .map(cell -> cell / SIDE / 16 * 3 + cell % SIDE / 16)
                .toArray();
    }

    private static Outcome restarted(Problem problem) {
        Outcome outcome = solve(problem.with(Objective.MOVES), Optional.of(blocks()), FAST);
        assertTrue(outcome.goal().isMet(outcome.goal().standing(outcome.score())));
        assertTrue(
                outcome.score().moved() <= 1.1 * outcome.bounds().sum(),
                outcome.score().moved() + " moves");
        return outcome;
    }

    private static Speeds speeds(int... each) {
        return Speeds.of(Arrays.stream(each).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new));
    }

    @Test
    void twiceThePartsHalveEachBlock() {
        Outcome outcome = restarted(Problems.plain(SHEET, 1, 18, Parts.UNLIMITED));
        assertEquals(18, ExactMath.sum(outcome.compactness().pieces()));
        assertTrue(
                outcome.score().cut() <= 1.2 * (4 * SIDE + 9 * 16),
                "cut " + outcome.score().cut());
    }

    @Test
    void partsThatAreGoneOrIdleAreDrainedAndNoOtherCellMoves() {
        assertEquals(
                2 * 256,
                restarted(Problems.plain(SHEET, 1, 7, Parts.UNLIMITED)).score().moved());
        Problem idle = Problems.plain(SHEET, 1, 9, 1)
                .with(new Parts(
                        Parts.equal(9, Parts.UNLIMITED).capacity(), speeds(1, 1, 1, 1, 0, 1, 1, 1, 1), new int[9]));
        Outcome outcome = restarted(idle);
        assertEquals(256, outcome.score().moved());
        assertEquals(0, outcome.score().cells()[4]);
    }

    @Test
    void fixedCellsStayAndCostLittle() {
        int[] fixed = IntStream.range(0, SHEET.cells())
                .map(cell -> cell < 6 ? 3 : cell == SHEET.cells() - 1 ? 2 : -1)
                .toArray();
        Problem free = Problems.plain(SHEET, 1, 8, Parts.UNLIMITED);
        long peak = solve(free).score().peakMemory();
        for (Rules rules : List.of(Rules.NONE.withFixed(fixed), CONNECTED.withFixed(fixed))) {
            Outcome outcome = solve(free.with(rules));
            assertEquals(0, rules.misplaced(outcome.owner()));
            assertTrue(outcome.goal().isMet(outcome.goal().standing(outcome.score())));
            assertTrue(outcome.score().peakMemory() <= 1.04 * peak);
        }
    }

    @Test
    void distantCellsThatAreFixedToOneConnectedPartAreJoined() {
        int[] fixed = Indices.filled(SHEET.cells(), -1);
        fixed[0] = 1;
        fixed[SIDE - 1] = 1;
        fixed[SIDE / 2] = 2;
        Outcome outcome = solve(Problems.plain(SHEET, 1, 4, Parts.UNLIMITED).with(CONNECTED.withFixed(fixed)));
        assertEquals(0, CONNECTED.withFixed(fixed).misplaced(outcome.owner()));
        assertArrayEquals(Weights.ones(4), outcome.compactness().pieces());
    }

    @Test
    void fixedCellsThatCannotBeKeptAreRefusedByTheirPlace() {
        int[] fixed = IntStream.range(0, SHEET.cells())
                .map(cell -> cell < 2 * SIDE ? cell / SIDE : -1)
                .toArray();
        Problem problem = Problems.plain(SHEET, 0, 300, 10).with(Rules.NONE.withFixed(fixed));
        Groups across = Groups.of(new Rows(new int[] {0, 2}, new int[] {3, SIDE + 5}), SHEET.cells());
        Map.of(
                        "cell 10: with this cell", problem,
                        "cell 53: cell 53 is fixed to part 1",
                                problem.with(
                                        new Rules(false, Optional.of(across), List.of(), false, Optional.of(fixed))),
                        "cell 48: the part is 1", problem.with(Parts.equal(1, Parts.UNLIMITED)),
                        "cell 0: part 0 has a speed of 0",
                                problem.with(new Parts(new long[] {9999, 9999}, speeds(0, 1), new int[2])))
                .forEach((start, refused) -> {
                    GhostfitException error = assertThrows(
                            GhostfitException.class, () -> FixedFit.require(refused, cell -> "cell " + cell));
                    assertTrue(
                            error.isBadInput()
                                    && String.valueOf(error.getMessage()).startsWith(start),
                            error.getMessage());
                });
    }

    @Test
    void connectedPartsOfATreeAreAsEvenAsAnySplitOfIt() {
        for (long seed = 0; seed < 6; seed++) {
            Problem tree = Family.TREE.problem(5, 4, seed).with(Objective.CUT).with(CONNECTED);
            long least = leastMakespanOfThreeCuts(tree);
            Outcome outcome = solve(tree);
            assertEquals(0, outcome.score().surplusPieces());
            assertTrue(
                    outcome.score().makespan() <= Math.max(least, outcome.goal().makespanLimit()), "seed " + seed);
        }
    }

    /** Too many parts to list the splits. A part that is left in pieces until the end would double the makespan. */
    @Test
    void manyConnectedPartsOfATreeAreNearlyEven() {
        for (long seed = 0; seed < 3; seed++) {
            Problem tree = Family.TREE.problem(60, 48, seed).with(Objective.CUT).with(CONNECTED);
            Outcome outcome = solve(tree);
            assertEquals(0, outcome.score().surplusPieces());
            assertTrue(
                    outcome.score().makespan() <= 1.35 * (double) ExactMath.sum(tree.timeOn(0)) / 48, "seed " + seed);
        }
    }

    /** In breadth-first order a cell's first neighbor is its parent, and every connected split cuts three such edges. */
    private static long leastMakespanOfThreeCuts(Problem tree) {
        Graph graph = tree.topology().faces();
        int n = graph.cells();
        long least = Long.MAX_VALUE;
        for (int cuts = 0; cuts < n * n * n; cuts++) {
            int[] owner = new int[n];
            for (int cell = 1; cell < n; cell++) {
                int parent = Arrays.stream(graph.neighbors(), graph.start()[cell], graph.start()[cell + 1])
                        .min()
                        .orElseThrow();
                owner[cell] =
                        cell == cuts % n ? 1 : cell == cuts / n % n ? 2 : cell == cuts / n / n ? 3 : owner[parent];
            }
            least = Math.min(least, ExactMath.max(Indices.sumsBy(owner, tree.timeOn(0), 4)));
        }
        return least;
    }

    /** Against all partitions, of tiny problems with every option drawn, and with fixed cells, idle parts and old ones. */
    @Test
    void whatIsProvedHoldsUnderTheNewRules() {
        int proved = 0;
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = withNewRules(Problems.drawn(seed, 12), new Random(seed));
            try {
                FixedFit.require(problem, cell -> "");
            } catch (GhostfitException refused) {
                assertTrue(all(problem).noneMatch(score -> score.fits(problem.parts())), "seed " + seed);
                continue;
            }
            boolean connected = problem.rules().connected();
            SearchSettings search = new SearchSettings(
                    connected ? SearchSettings.Method.AUTO : SearchSettings.Method.EXACT,
                    0,
                    0.1,
                    SearchSettings.Effort.FAST,
                    seed,
                    1,
                    Double.POSITIVE_INFINITY);
            Outcome outcome = solve(
                    problem, Optional.of(problem.home()).filter(any -> problem.objective() == Objective.MOVES), search);
            List<Score> fitting = all(problem)
                    .filter(score -> score.fits(problem.parts()) && score.surplusPieces() == 0)
                    .toList();
            assertEquals(!fitting.isEmpty(), outcome.status().hasPartition(), "seed " + seed);
            assertTrue(fitting.isEmpty() || problem.admits(outcome.owner()), "seed " + seed);
            if (!connected && !fitting.isEmpty()) {
                long limit = problem.objective() == Objective.MAKESPAN
                        ? Long.MAX_VALUE
                        : Math.max(
                                problem.stretchMakespan(outcome.bounds().ideal(), 0.1),
                                fitting.stream()
                                        .mapToLong(Score::makespan)
                                        .min()
                                        .orElseThrow());
                long least = fitting.stream()
                        .filter(score -> score.makespan() <= limit)
                        .mapToLong(score -> score.value(problem.objective()))
                        .min()
                        .orElseThrow();
                assertEquals(Status.OPTIMAL, outcome.status(), "seed " + seed);
                assertEquals(least, outcome.score().value(problem.objective()), "seed " + seed);
                proved++;
            }
        }
        assertTrue(proved > 100, proved + " were proved");
    }

    private static Problem withNewRules(Problem drawn, Random random) {
        random.nextInt();
        int k = drawn.parts().count();
        long[] speed = drawn.parts().speeds().speed();
        int idle = k > 1 && random.nextBoolean() ? random.nextInt(k) : -1;
        Speeds speeds = speeds(IntStream.range(0, k)
                .map(part -> part == idle ? 0 : (int) speed[part])
                .toArray());
        Rules rules = new Rules(random.nextInt(4) == 0, drawn.rules().together(), List.of(), false);
        int[] fixed = random.ints(drawn.cells(), -4 * k, k)
                .map(part -> part == idle ? -1 : Math.max(-1, part))
                .toArray();
        return drawn.with(new Parts(
                        drawn.parts().capacity(), speeds, drawn.parts().kind()))
                .with(drawn.objective())
                .with(random.nextInt(3) > 0 ? rules.withFixed(fixed) : rules)
                .withHome(random.ints(drawn.cells(), 0, k + 2).toArray());
    }

    /** The recounts of all partitions that keep the groups, the fixed cells and the idle parts. */
    private static Stream<Score> all(Problem problem) {
        int k = problem.parts().count();
        return IntStream.range(0, (int) Math.pow(k, problem.cells()))
                .mapToObj(code -> IntStream.range(0, problem.cells())
                        .map(cell -> code / (int) Math.pow(k, cell) % k)
                        .toArray())
                .filter(problem::admits)
                .map(owner -> Score.of(problem, owner));
    }
}
