package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.TradeOff;
import org.ghostfit.model.Weights;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.Prover;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class MethodSearchTest {
    private static SearchSettings settings(SearchSettings.Method method, double epsilon, SearchSettings.Effort effort) {
        return new SearchSettings(method, epsilon, 0.03, effort, 1, 1, Double.POSITIVE_INFINITY);
    }

    private static Outcome solve(Problem problem, Optional<int[]> initial, SearchSettings search, int ranks) {
        return Ranks.lead(
                ranks, 1, workers -> Solver.solve(problem, initial, search, workers, RunClock.silent(), warning -> {}));
    }

    private static Outcome solve(Problem problem, SearchSettings.Method method, double epsilon) {
        return solve(problem, Optional.empty(), settings(method, epsilon, SearchSettings.Effort.FAST), 1);
    }

    /** Time grows towards one end and memory towards the other; there is room for straight cuts and little more. */
    private static Problem tight(int rows, int columns, int parts) {
        List<int[]> edges = new ArrayList<>();
        Random random = new Random(rows);
        long[] time = new long[rows * columns];
        long[] memory = new long[time.length];
        for (int cell = 0; cell < time.length; cell++) {
            time[cell] = 1 + random.nextInt(5) + 10L * cell / time.length;
            memory[cell] = 10 + random.nextInt(5) - 9L * cell / time.length;
            if (cell % rows > 0) {
                edges.add(new int[] {cell - 1, cell});
            }
            if (cell >= rows) {
                edges.add(new int[] {cell - rows, cell});
            }
        }
        long capacity = ExactMath.sum(memory) * (2L * columns + 5L * parts - 4) / (2L * columns * parts);
        return new Problem(
                Topology.of(Problems.graph(time.length, edges), 1),
                Weights.of(time, memory),
                Parts.equal(parts, capacity));
    }

    @Test
    void everyMethodsStatusIsTrueWithEveryOptionDrawn() {
        Set<Status> seen = new HashSet<>();
        for (long seed = 0; seed < 600; seed++) {
            Random random = new Random(HashCommon.murmurHash3(seed));
            Problem problem = Problems.drawn(-2 - seed, random.nextBoolean() ? 12 : 100_000);
            SearchSettings.Method method = SearchSettings.Method.values()[random.nextInt(3)];
            double epsilon = new double[] {0.01, 0.2, 0.6}[random.nextInt(3)];
            double imbalance = new double[] {0, 0.03, 0.25}[random.nextInt(3)];
            boolean pruned = method == SearchSettings.Method.AUTO || random.nextInt(4) > 0;
            SearchSettings search = new SearchSettings(
                    method,
                    epsilon,
                    imbalance,
                    SearchSettings.Effort.FAST,
                    seed,
                    1,
                    Double.POSITIVE_INFINITY,
                    pruned,
                    Optional.empty());
            Optional<int[]> initial = Optional.of(problem.home())
                    .filter(any -> problem.objective() == Objective.MOVES || random.nextBoolean());
            Outcome outcome = solve(problem, initial, search, seed % 16 == 0 ? 3 : 1);
            seen.add(outcome.status());
            assertHonest(problem, search, outcome, "seed " + seed);
            BruteForce brute = new BruteForce(problem);
            if (initial.isPresent()
                    && problem.rules().together().isEmpty()
                    && brute.fits(brute.count(initial.get()), 0)) {
                assertTrue(outcome.score().fits(problem.parts()), "seed " + seed);
                assertTrue(
                        problem.objective() != Objective.MAKESPAN
                                || outcome.score().makespan()
                                        <= brute.count(initial.get()).makespan(),
                        "seed " + seed);
            }
        }
        assertTrue(seen.containsAll(Set.of(Status.OPTIMAL, Status.GUARANTEED, Status.INFEASIBLE)), seen.toString());
    }

    /** On problems this small the bounded DP leaves the room nothing to do, so it starts from a poor partition here. */
    @Test
    void theRoomThatEpsilonAllowsKeepsBothBounds() {
        int overfull = 0;
        for (long seed = 0; seed < 300; seed++) {
            Problem real = Problems.drawn(seed, 1000).with(Objective.MAKESPAN);
            Problem problem = Problems.searched(real);
            Bounds simple = Bounds.of(problem);
            if (!problem.parts().limited() || simple.nothingFits()) {
                continue;
            }
            SearchSettings search =
                    settings(SearchSettings.Method.FPTAS, 0.05 + 0.1 * (seed % 3), SearchSettings.Effort.FAST);
            Partition poor = Partition.of(problem, problem.home());
            Optional<Partition> result = Ranks.lead(1, 1, workers -> {
                RoomSearch room = new RoomSearch(problem, new FitSearch(search, workers, RunClock.silent()));
                Prover proof = new Prover(
                        problem, search, ProofBudget.of(search, problem), workers, RunClock.silent(), simple, poor);
                room.withAllRoom(simple, poor).ifPresent(proof::offer);
                proof.run(warning -> {});
                return Optional.of(
                                proof.excusesOverfill()
                                        ? room.withLeastRoom(proof.bounds(), proof.best())
                                        : proof.best())
                        .filter(any -> !proof.bounds().nothingFits());
            });
            BruteForce brute = new BruteForce(real);
            long best = brute.leastMakespan();
            assertTrue(result.isPresent() || best == BruteForce.NONE, "seed " + seed);
            if (result.isPresent()) {
                BruteForce.Count count =
                        brute.count(result.get().score().lists().owner());
                assertTrue(brute.fits(count, search.epsilon()), "seed " + seed);
                assertTrue(
                        best == BruteForce.NONE
                                || brute.makespan(count)
                                        .atMost(brute.loadOf(best).stretched(search.epsilon())),
                        "seed " + seed);
                overfull += brute.fits(count, 0) ? 0 : 1;
            }
        }
        assertTrue(overfull > 5, overfull + " were overfull");
    }

    private static void assertHonest(Problem problem, SearchSettings search, Outcome outcome, String name) {
        BruteForce brute = new BruteForce(problem);
        BruteForce.Count count = brute.count(outcome.owner());
        Status status = outcome.status();
        if (status == Status.INFEASIBLE) {
            assertEquals(BruteForce.NONE, brute.leastMakespan(), name);
            return;
        }
        double excess = status == Status.OPTIMAL ? 0 : search.epsilon();
        assertTrue(search.method() != SearchSettings.Method.EXACT || status == Status.OPTIMAL, name);
        assertTrue(search.method() == SearchSettings.Method.FPTAS || status != Status.OVERFULL, name);
        assertEquals(
                0,
                problem.rules()
                        .together()
                        .map(groups -> groups.split(outcome.owner()))
                        .orElse(0),
                name);
        assertEquals(status != Status.OVERFULL, brute.fits(count, 0), name);
        assertTrue(brute.fits(count, excess) && outcome.bounds().makespan() <= brute.leastMakespan(), name);
        if (problem.objective() == Objective.MAKESPAN) {
            assertTrue(
                    brute.makespan(count)
                            .atMost(brute.loadOf(outcome.bounds().makespan()).stretched(excess)),
                    name);
        } else {
            Predicate<BruteForce.Count> balanced =
                    brute.balanced(outcome.bounds().ideal(), search.imbalance());
            long least = brute.least(problem.objective(), balanced);
            assertTrue(
                    balanced.test(count) && BruteForce.within(count.value(problem.objective()), least, excess), name);
        }
    }

    @Test
    void whatCannotBeProvedIsRefusedByName() {
        Problem problem = Problems.figure5(21);
        Load load = new Load("fluid", Weights.ones(10), BigDecimal.ONE, new long[] {5, 5});
        Map.of(
                        "--connected", new Rules(true, Optional.empty(), List.of(), false),
                        "-minconn", new Rules(false, Optional.empty(), List.of(), true),
                        "balance.fluid", new Rules(false, Optional.empty(), List.of(load), false))
                .forEach((option, rules) -> {
                    GhostfitException error = assertThrows(
                            GhostfitException.class,
                            () -> solve(problem.with(rules), SearchSettings.Method.FPTAS, 0.1));
                    assertTrue(
                            error.isBadInput()
                                    && String.valueOf(error.getMessage()).contains(option),
                            option);
                    assertTrue(solve(problem.with(rules), SearchSettings.Method.AUTO, 0.1)
                            .layoutWidth()
                            .isEmpty());
                });
    }

    @Test
    void fptasGivesItsGuaranteeOnAWideMeshWithPartOfTheRoom() {
        Problem problem = tight(30, 100, 2);
        Outcome outcome = solve(problem, SearchSettings.Method.FPTAS, 0.2);
        assertEquals(Status.OVERFULL, outcome.status());
        assertTrue(outcome.score().makespan() <= 1.2 * outcome.bounds().makespan());
        assertTrue(
                outcome.score().peakMemory() <= 1.1 * problem.parts().capacity()[0],
                "" + outcome.score().peakMemory());
    }

    @Test
    void autoFitsALongMeshOfAnyWidthAndSaysWhatMoreMemoryBuys() {
        for (Problem problem : List.of(tight(3, 2000, 3), tight(30, 200, 4))) {
            Outcome outcome = solve(problem, SearchSettings.Method.AUTO, 0.01);
            assertTrue(outcome.status().hasPartition() && outcome.score().fits(problem.parts()));
            long makespan = outcome.score().makespan();
            assertTrue(makespan > 1.05 * outcome.bounds().ideal());
            Bounds bounds = outcome.bounds();
            Partition best = Partition.of(problem, outcome.owner());
            List<TradeOff> points = Ranks.lead(
                    1,
                    1,
                    workers -> TradeOffSearch.points(
                            problem,
                            bounds,
                            best,
                            new FitSearch(
                                    settings(SearchSettings.Method.AUTO, 0.01, SearchSettings.Effort.FAST),
                                    workers,
                                    RunClock.silent())));
            for (TradeOff point : points) {
                assertTrue(point.makespan() < makespan && point.makespan() >= bounds.ideal(), points.toString());
                makespan = point.makespan();
            }
            assertTrue(makespan <= 1.05 * bounds.ideal(), points.toString());
        }
        assertEquals(
                List.of(),
                solve(Problems.plain(Problems.grid(9, 9, 1), 1, 3, 81), SearchSettings.Method.AUTO, 0.01)
                        .tradeOff());
    }

    @Test
    void slabsFindAPartWithBothEndsWhereStraightCutsCannotBalance() {
        Problem exact = tight(12, 60, 2);
        Problem problem = RoomSearch.raised(exact, 0.025);
        Bounds bounds = Bounds.of(problem);
        Partition swept = SweepSplit.of(problem, 0, RunClock.silent());
        SearchSettings search = settings(SearchSettings.Method.AUTO, 0.01, SearchSettings.Effort.FAST);
        Partition slabs = Ranks.lead(
                        1, 1, workers -> Slabs.search(problem, bounds, swept, search, workers, RunClock.silent()))
                .orElseThrow();
        assertTrue(swept.score().fits(problem.parts()) && slabs.score().fits(problem.parts()));
        assertTrue(slabs.score().makespan() < 0.9 * swept.score().makespan());
    }
}
