package org.ghostfit.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Storage;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.PaperAlgorithm;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

/** The DP against brute force. It starts from a random partition, so that no heuristic does its work for it. */
class ProverTest {
    private static final int SEEDS = 1000;

    private static final long ANY = Long.MAX_VALUE;

    /** Each rule alone, and then together, with beams so narrow and allowances so small that tiny meshes meet them. */
    private static final List<ProofBudget> TACTICS = List.of(
            new ProofBudget(0, 0, 0, 0, ANY, 0),
            new ProofBudget(0, 0, 0, 0, ANY, ANY),
            new ProofBudget(1, 0, 0, 0, ANY, 0),
            new ProofBudget(1, 2, 10, 0, ANY, ANY),
            new ProofBudget(2, 1, 0, 30, ANY, ANY),
            new ProofBudget(64, 1000, ANY, ANY, ANY, ANY));

    private static Prover prove(Problem problem, SearchSettings.Method method, double epsilon, long seed) {
        return prove(problem, method, epsilon, 0.03, seed);
    }

    private static Prover prove(
            Problem problem, SearchSettings.Method method, double epsilon, double imbalance, long seed) {
        // Seven is prime to the periods with which the seed picks everything else. The seventh is the paper as printed.
        int choice = (int) (seed % 7);
        boolean pruned = choice < TACTICS.size() || method == SearchSettings.Method.AUTO;
        ProofBudget budget =
                TACTICS.get(method == SearchSettings.Method.AUTO ? 1 + choice % 2 * 2 : choice % TACTICS.size());
        int[] owner = new Random(seed)
                .ints(problem.cells(), 0, problem.parts().count())
                .toArray();
        SearchSettings search = new SearchSettings(
                method,
                epsilon,
                imbalance,
                SearchSettings.Effort.NORMAL,
                1,
                1,
                Double.POSITIVE_INFINITY,
                pruned,
                Optional.empty());
        return Ranks.lead(1, 1, workers -> {
            Prover proof = new Prover(
                    problem,
                    search,
                    budget,
                    workers,
                    RunClock.silent(),
                    Bounds.of(problem),
                    Partition.of(problem, owner));
            proof.run(warning -> {});
            return proof;
        });
    }

    @Test
    void exactAgreesWithBruteForceAndWithAlgorithm1() {
        int infeasible = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = Problems.tiny(seed, 12, true);
            BruteForce brute = new BruteForce(problem);
            long best = brute.leastMakespan();
            assertEquals(best, new PaperAlgorithm(problem).leastMakespan(0), "seed " + seed);
            Prover proof = prove(problem, SearchSettings.Method.EXACT, 0, seed);
            BruteForce.Count count = brute.count(proof.best().owner());
            assertEquals(best == BruteForce.NONE, proof.bounds().nothingFits(), "seed " + seed);
            assertFalse(proof.excusesOverfill(), "seed " + seed);
            if (best == BruteForce.NONE) {
                infeasible++;
            } else {
                assertTrue(brute.fits(count, 0), "seed " + seed);
                assertEquals(best, count.makespan(), "seed " + seed);
                assertEquals(best, proof.bounds().makespan(), "seed " + seed);
            }
        }
        assertTrue(infeasible > SEEDS / 10 && infeasible < SEEDS * 2 / 3, infeasible + " infeasible");
    }

    @Test
    void fptasKeepsBothBoundsAsAlgorithm2Does() {
        int overfull = 0;
        for (long seed = 0; seed < 2 * SEEDS; seed++) {
            Problem problem = Problems.tiny(seed, seed % 3 == 0 ? 12 : 1_000_000, true);
            double epsilon = new double[] {0.05, 0.2, 0.5, 1}[(int) (seed / 4 % 4)];
            BruteForce brute = new BruteForce(problem);
            long best = brute.leastMakespan();
            Prover proof = prove(problem, SearchSettings.Method.FPTAS, epsilon, seed);
            if (proof.bounds().nothingFits()) {
                assertEquals(BruteForce.NONE, best, "seed " + seed);
                continue;
            }
            BruteForce.Count count = brute.count(proof.best().owner());
            assertTrue(brute.fits(count, proof.excusesOverfill() ? epsilon : 0), "seed " + seed);
            assertTrue(proof.bounds().makespan() <= best, "seed " + seed);
            assertTrue(
                    brute.makespan(count)
                            .atMost(brute.loadOf(proof.bounds().makespan()).stretched(epsilon)),
                    "seed " + seed);
            assertTrue(new PaperAlgorithm(problem).leastMakespan(epsilon) <= (1 + epsilon) * best, "seed " + seed);
            overfull += proof.excusesOverfill() ? 1 : 0;
        }
        assertTrue(overfull > 0, "no case used the slack on memory");
    }

    @Test
    void autoTrimsOnlyWorkAndSoAlwaysFits() {
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = Problems.tiny(seed, 1_000_000, true);
            BruteForce brute = new BruteForce(problem);
            long best = brute.leastMakespan();
            Prover proof = prove(problem, SearchSettings.Method.AUTO, 0.2, seed);
            BruteForce.Count count = brute.count(proof.best().owner());
            assertEquals(best != BruteForce.NONE, brute.fits(count, 0), "seed " + seed);
            assertFalse(proof.excusesOverfill(), "seed " + seed);
            assertTrue(proof.bounds().makespan() <= best, "seed " + seed);
            assertTrue(
                    best == BruteForce.NONE
                            || brute.makespan(count).atMost(brute.loadOf(best).stretched(0.2)),
                    "seed " + seed);
        }
    }

    @Test
    void withoutCapacitiesTheLeastPeakIsFoundAtTheLeastReachableMakespan() {
        for (long seed = 0; seed < SEEDS; seed++) {
            double epsilon = seed / 4 % 2 == 0 ? 0 : 0.3;
            Problem problem = Problems.tiny(seed, epsilon == 0 ? 12 : 1000, false);
            BruteForce brute = new BruteForce(problem);
            long limit = Math.max(
                    brute.leastMakespan(),
                    Goal.of(problem, Bounds.of(problem), 0, 0.03).makespanLimit());
            long best = brute.leastPeak(limit);
            Prover proof = prove(
                    problem, epsilon == 0 ? SearchSettings.Method.EXACT : SearchSettings.Method.FPTAS, epsilon, seed);
            BruteForce.Count count = brute.count(proof.best().owner());
            assertTrue(count.makespan() <= limit, "seed " + seed);
            assertTrue(proof.bounds().makespan() <= brute.leastMakespan(), "seed " + seed);
            assertTrue(proof.bounds().peakMemory() <= best, "seed " + seed);
            assertTrue(count.peak() <= (1 + epsilon) * proof.bounds().peakMemory(), "seed " + seed);
        }
    }

    @Test
    void everyGoalIsProvedUnderEveryStorageWithAndWithoutGroups() {
        Set<String> kinds = new HashSet<>();
        for (long seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(HashCommon.murmurHash3(seed));
            Problem real = Problems.drawn(seed, random.nextBoolean() ? 12 : 100_000);
            double epsilon = new double[] {0, 0, 0.1, 0.7}[random.nextInt(4)];
            double imbalance = new double[] {0, 0.03, 0.25, 1}[random.nextInt(4)];
            SearchSettings.Method method = epsilon == 0 ? SearchSettings.Method.EXACT : SearchSettings.Method.FPTAS;
            Prover proof = prove(Problems.searched(real), method, epsilon, imbalance, seed);
            BruteForce brute = new BruteForce(real);
            BruteForce.Count count = brute.count(proof.best().score().lists().owner());
            Bounds bounds = proof.bounds();
            Objective objective = real.objective();
            String name = "seed " + seed;
            assertTrue(proof.proved() && bounds.makespan() <= brute.leastMakespan(), name);
            assertTrue(!proof.excusesOverfill() || (objective == Objective.MAKESPAN && epsilon > 0), name);
            if (bounds.nothingFits()) {
                assertEquals(BruteForce.NONE, brute.leastMakespan(), name);
                continue;
            }
            assertTrue(brute.fits(count, proof.excusesOverfill() ? epsilon : 0), name);
            if (objective == Objective.MAKESPAN) {
                assertTrue(
                        brute.makespan(count)
                                .atMost(brute.loadOf(bounds.makespan()).stretched(epsilon)),
                        name);
            } else {
                Predicate<BruteForce.Count> balanced = brute.balanced(bounds.ideal(), imbalance);
                assertTrue(balanced.test(count) && bounds.of(objective) <= brute.least(objective, balanced), name);
                assertTrue(BruteForce.within(count.value(objective), bounds.of(objective), epsilon), name);
            }
            if (proof.ran()) {
                kinds.add(objective + " " + real.parts().limited()
                        + real.rules().together().isPresent());
            }
        }
        assertEquals(2 + 4 * 4, kinds.size(), kinds.toString());
    }

    /** Too long for brute force, and long enough for every bound to cut. */
    @Test
    void onStripsAllRulesTogetherFindWhatThePlainDpFinds() {
        for (int seed = 0; seed < 24; seed++) {
            int k = 2 + seed % 2;
            Problem problem = Problems.strip(2, 15 - 3 * k, k, 0.75 + 0.35 * k, seed)
                    .with(new Storage(3, 0, seed / 2 % 2, Rows.empty(0)))
                    .with(Objective.values()[seed / 4 % 4]);
            Prover plain = prove(problem, SearchSettings.Method.EXACT, 0, 0);
            Prover pruned = prove(problem, SearchSettings.Method.EXACT, 0, 3 + seed % 3);
            assertTrue(plain.proved() && pruned.proved(), "seed " + seed);
            assertEquals(plain.bounds().nothingFits(), pruned.bounds().nothingFits(), "seed " + seed);
            if (!plain.bounds().nothingFits()) {
                assertEquals(
                        plain.bounds().of(problem.objective()),
                        pruned.bounds().of(problem.objective()),
                        "seed " + seed);
            }
        }
    }

    @Test
    void figure5HasMakespan15AtCapacity21() {
        assertEquals(
                15,
                prove(Problems.figure5(21), SearchSettings.Method.EXACT, 0, 1)
                        .best()
                        .score()
                        .makespan());
        assertEquals(15, new PaperAlgorithm(Problems.figure5(21)).leastMakespan(0));
        assertEquals(
                17,
                prove(Problems.figure5(19), SearchSettings.Method.EXACT, 0, 1)
                        .best()
                        .score()
                        .makespan());
        assertTrue(prove(Problems.figure5(18), SearchSettings.Method.EXACT, 0, 1)
                .bounds()
                .nothingFits());
    }
}
