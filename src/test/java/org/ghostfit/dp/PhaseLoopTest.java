package org.ghostfit.dp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.FrontierCount;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class PhaseLoopTest {
    private static final long ANY = Long.MAX_VALUE;

    private static Instance instance(Problem problem) {
        return Instance.of(problem, Indices.identity(problem.cells())).orElseThrow();
    }

    private static Problem laidOut(Problem problem) {
        return problem.renumbered(Layout.of(problem.topology()).order());
    }

    /** Only the capacities limit the states, and every phase is exchanged. */
    private static DpResult ask(Problem problem, long error, int ranks, int threads, long states, long bytes) {
        return ask(
                problem, error, ranks, new RunBudget(states, bytes, threads, 0, RunBudget.ANY_WIDTH, true), 0, false);
    }

    private static DpResult ask(
            Problem problem, long error, int ranks, RunBudget allowance, long frontiers, boolean reversed) {
        Limits limits = capacities(problem);
        Arrays.fill(limits.shift(), Limits.shiftFor(error, problem.cells()));
        return ask(problem, limits, ranks, allowance, frontiers, reversed);
    }

    private static Limits capacities(Problem problem) {
        int k = problem.parts().count();
        Limits limits = Limits.none(k);
        System.arraycopy(problem.parts().capacity(), 0, limits.most(), k, k);
        return limits;
    }

    private static DpResult ask(
            Problem problem, Limits limits, int ranks, RunBudget allowance, long frontiers, boolean reversed) {
        DpQuery question = new DpQuery(
                reversed,
                DpQuery.Stage.LATER,
                limits,
                DpQuery.Measure.MAKESPAN,
                problem.parts().speeds(),
                allowance);
        return Ranks.lead(ranks, allowance.shards(), workers -> {
            WholeMeshDp mesh = WholeMeshDp.open(
                    new CostedInstance(instance(problem)),
                    limits,
                    frontiers,
                    workers.communicator(),
                    workers.threads());
            DpResult answer = mesh.ask(question, RunClock.silent());
            mesh.end();
            return answer;
        });
    }

    private static RunBudget width(int states, int threads) {
        return new RunBudget(states == RunBudget.ANY_WIDTH ? ANY : 0, ANY, threads, 0, states, true);
    }

    @Test
    void backwardBoundsDropStatesButNoOptimumInEitherDirection() {
        for (long seed = 0; seed < 12; seed++) {
            int k = 2 + (int) (seed % 3);
            Problem problem = laidOut(Problems.strip(2, 18 - 3 * k, k, 0.7 + 0.35 * k, seed));
            DpResult plain = ask(problem, 0, 1, 1, ANY, ANY);
            DpResult bounded = ask(problem, 0, 1, width(RunBudget.ANY_WIDTH, 1), ANY, false);
            DpResult reversed = ask(problem, 0, 1, width(RunBudget.ANY_WIDTH, 1), ANY, true);
            assertEquals(StopReason.COMPLETE, plain.ending(), "seed " + seed);
            assertEquals(plain.bound(), bounded.bound(), "seed " + seed);
            assertEquals(
                    plain.bound(),
                    Score.of(problem, reversed.assignments().get(0)).makespan(),
                    "seed " + seed);
            assertTrue(bounded.states()[0] < plain.states()[0], "seed " + seed);
        }
    }

    @Test
    void aBeamKeepsTheSameStatesOnAnyRanksAndProvesNothing() {
        Problem problem = laidOut(Problems.strip(3, 18, 2, 1.3, 1));
        DpResult alone = ask(problem, 0, 1, width(50, 1), ANY, false);
        DpResult shared = ask(problem, 0, 3, width(50, 2), ANY, false);
        assertFalse(alone.settled());
        assertTrue(alone.states()[0] <= 50L * problem.cells());
        assertEquals(alone.states()[0], ExactMath.sum(shared.states()));
        assertArrayEquals(alone.assignments().get(0), shared.assignments().get(0));
    }

    @Test
    void anyRanksAndThreadsKeepTheSameStatesAndTraceBackTheSameAssignment() {
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = Problems.tiny(seed, seed % 3 == 0 ? 3 : 1000, true);
            long error = seed % 3 == 1 ? 500 : 0;
            DpResult alone = ask(problem, error, 1, 1, ANY, ANY);
            DpResult shared = ask(problem, error, 2 + (int) (seed / 4 % 2), 1 + (int) (seed / 8 % 2), ANY, ANY);
            assertEquals(ExactMath.sum(alone.states()), ExactMath.sum(shared.states()), "seed " + seed);
            assertArrayEquals(
                    alone.assignments().toArray(), shared.assignments().toArray(), "seed " + seed);
            if (error == 0) {
                assertEquals(new BruteForce(problem).leastMakespan(), shared.bound(), "seed " + seed);
            }
        }
    }

    @Test
    void everyRankHoldsAFairShareOfTheStates() {
        long[] states = ask(laidOut(Problems.strip(3, 18, 2, 1.3, 1)), 0, 3, 1, ANY, ANY)
                .states();
        assertTrue(ExactMath.sum(states) > 50_000, Arrays.toString(states));
        assertTrue(ExactMath.max(states) < 1.1 * ExactMath.sum(states) / 3, Arrays.toString(states));
    }

    @Test
    void trimmingDropsStatesAndStaysWithinItsError() {
        for (long seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Weights weights = Weights.of(
                    random.longs(16, 1, 1_000_000).toArray(),
                    random.longs(16, 1, 1_000_000).toArray());
            long capacity = ExactMath.sum(weights.memory()) * 95 / 100;
            Problem problem =
                    laidOut(new Problem(Topology.of(Problems.grid(2, 8, seed), 1), weights, Parts.equal(2, capacity)));
            long error = 2_000_000;
            DpResult exact = ask(problem, 0, 1, 1, ANY, ANY);
            DpResult trimmed = ask(problem, error, 1, 1, ANY, ANY);
            assertTrue(trimmed.states()[0] < exact.states()[0], "seed " + seed);
            Score score = Score.of(
                    problem, trimmed.assignments().get(trimmed.assignments().size() - 1));
            assertTrue(trimmed.bound() <= exact.bound() && score.makespan() <= exact.bound() + error, "seed " + seed);
            assertTrue(score.peakMemory() <= capacity + error, "seed " + seed);
        }
    }

    /** Three hubs, whose 40 leaves each are live at once; the best split of such a mesh is known. */
    @Test
    void frontiersOfSeveralWordsWork() {
        List<int[]> edges = new ArrayList<>();
        for (int leaf = 3; leaf < 123; leaf++) {
            edges.add(new int[] {leaf % 3, leaf});
        }
        Problem problem = Problems.plain(Problems.graph(123, edges), 1, 3, 41);
        assertTrue(new Frontier(instance(problem)).words() >= 6);
        DpResult answer = ask(problem, 0, 2, 1, ANY, ANY);
        assertEquals(41, answer.bound());
        assertEquals(0, Score.of(problem, answer.assignments().get(0)).ghostCells());
        assertEquals(
                StopReason.NOTHING_LEFT,
                ask(problem.with(Parts.equal(3, 40)), 0, 1, 1, ANY, ANY).ending());
    }

    @Test
    void aRunThatOutgrowsItsAllowanceEndsOnAllRanksAndProvesNothing() {
        Problem problem = laidOut(Problems.strip(4, 30, 2, 1.3, 1));
        DpResult full = ask(problem, 0, 2, 2, ANY, 200_000);
        assertEquals(StopReason.OUT_OF_HEAP, full.ending());
        assertFalse(full.settled());
        assertEquals(StopReason.OUT_OF_STATES, ask(problem, 0, 2, 1, 5000, ANY).ending());
    }

    @Test
    void anArrayThatWouldOutlastTheTimeLimitIsRefused() {
        HeapBudget budget = new HeapBudget(ANY, new RunClock(1000, line -> {}));
        assertTrue(budget.take(1L << 30) && !budget.late());
        assertTrue(!budget.take(1L << 50) && budget.late());
    }

    @Test
    void wideMeshesAreToldFromNarrowOnes() {
        Instance narrow = instance(laidOut(Problems.plain(Problems.grid(4, 50, 1), 1, 2, 1)));
        Instance wide = instance(laidOut(Problems.plain(Problems.grid(40, 40, 1), 1, 2, 1)));
        assertTrue(FrontierCount.comfortable(new CostedInstance(narrow)));
        assertTrue(FrontierCount.tooWide(new CostedInstance(wide), RunClock.silent()));
    }

    @Test
    void aPhaseTakesOnlyTheRanksThatItsStatesAreWorth() {
        Problem problem = laidOut(Problems.strip(3, 18, 2, 1.3, 1));
        DpResult alone = ask(problem, 0, 1, 1, ANY, ANY);
        DpResult few = ask(problem, 0, 16, new RunBudget(ANY, ANY, 1, 200, RunBudget.ANY_WIDTH, true), 0, false);
        assertEquals(alone.states()[0], ExactMath.sum(few.states()));
        assertArrayEquals(alone.assignments().get(0), few.assignments().get(0));
        assertTrue(few.states()[2] > 0 && few.states()[15] == 0, Arrays.toString(few.states()));
    }

    /** The same error in fewer trimmings makes boxes wide enough for small weights. */
    @Test
    void aLongMeshIsTrimmedSeldomAndStaysWithinItsError() {
        for (long seed = 0; seed < 3; seed++) {
            Problem problem = laidOut(Problems.strip(1, 70, 2, 1.2, seed));
            long error = 60;
            Limits limits = capacities(problem);
            for (int total = 0; total < 4; total++) {
                limits.allow(total, error, problem.cells(), true);
            }
            assertEquals(0, Limits.shiftFor(error, problem.cells()));
            DpResult exact = ask(problem, 0, 1, 1, ANY, ANY);
            DpResult trimmed = ask(problem, limits, 2, width(RunBudget.ANY_WIDTH, 1), 0, false);
            Score score = Score.of(
                    problem, trimmed.assignments().get(trimmed.assignments().size() - 1));
            assertTrue(ExactMath.sum(trimmed.states()) < exact.states()[0], "seed " + seed);
            assertTrue(trimmed.bound() <= exact.bound() && score.makespan() <= exact.bound() + error, "seed " + seed);
            assertTrue(score.memory()[0] <= problem.parts().capacity()[0] + error, "seed " + seed);
        }
    }

    @Test
    void harmlessWorkDropsStatesButNoOptimumAboveIt() {
        for (long seed = 0; seed < 6; seed++) {
            int k = 2 + (int) (seed % 2);
            Problem problem = laidOut(Problems.strip(2, 18 - 3 * k, k, 0.7 + 0.35 * k, seed));
            DpResult plain = ask(problem, 0, 1, width(RunBudget.ANY_WIDTH, 1), ANY, false);
            Limits limits = capacities(problem);
            Arrays.fill(limits.harmless(), plain.bound() - 1);
            DpResult marked = ask(problem, limits, 1 + (int) (seed % 3), width(RunBudget.ANY_WIDTH, 1), ANY, false);
            assertEquals(plain.bound(), marked.bound(), "seed " + seed);
            assertEquals(
                    plain.bound(),
                    Score.of(problem, marked.assignments().get(0)).makespan(),
                    "seed " + seed);
            assertTrue(ExactMath.sum(marked.states()) < plain.states()[0], "seed " + seed);
        }
    }

    @Test
    void aWindowIsNeverWorseThanItsStartAndIsExactWhenWideEnough() {
        for (long seed = 0; seed < 80; seed++) {
            Problem problem = Problems.tiny(seed, 20, false);
            int k = problem.parts().count();
            int[] start = new Random(seed).ints(problem.cells(), 0, k).toArray();
            WindowDp.Energy peak =
                    totals -> Arrays.stream(totals, k, 2 * k).max().orElseThrow();
            BruteForce brute = new BruteForce(problem);
            long narrow = brute.count(
                            WindowDp.improve(instance(problem), start, peak, 2).part())
                    .peak();
            long wide = brute.count(WindowDp.improve(instance(problem), start, peak, 100_000)
                            .part())
                    .peak();
            assertTrue(narrow <= brute.count(start).peak(), "seed " + seed);
            assertEquals(brute.leastPeak(ANY), wide, "seed " + seed);
        }
    }
}
