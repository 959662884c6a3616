package org.ghostfit.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Storage;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.ProofCheckpoint;
import org.ghostfit.proof.Prover;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the states stops a run at a known phase, where a kill would stop it at any. */
class CheckpointTest {
    private static final long ANY = Long.MAX_VALUE;
    private static final SearchSettings EXACT = search(SearchSettings.Method.EXACT, 0);

    @TempDir
    Path folder;

    private static SearchSettings search(SearchSettings.Method method, double epsilon) {
        return new SearchSettings(method, epsilon, 0.03, SearchSettings.Effort.NORMAL, 1, 1, Double.POSITIVE_INFINITY);
    }

    private record Ended(Prover proof, int savedPhase, long states) {}

    /** Starts from a random partition, which a resumed run must not use. */
    private static Ended run(
            Problem problem, SearchSettings search, Path files, long states, int ranks, long startSeed) {
        return run(problem, search, files, new ProofBudget(0, 0, 0, 0, states, 0), ranks, startSeed);
    }

    private static Ended run(
            Problem problem, SearchSettings search, Path files, ProofBudget budget, int ranks, long startSeed) {
        int[] owner = new Random(startSeed)
                .ints(problem.cells(), 0, problem.parts().count())
                .toArray();
        return Ranks.lead(ranks, 1 + ranks % 2, workers -> {
            try (Checkpoint checkpoint =
                    Checkpoint.open(files, ProofCheckpoint.identity(problem, Optional.empty(), search), 0)) {
                Prover proof = new Prover(
                        problem,
                        search,
                        budget,
                        workers,
                        RunClock.silent(),
                        Bounds.of(problem),
                        Partition.of(problem, owner));
                proof.keep(new ProofCheckpoint(checkpoint, Indices.identity(problem.cells())));
                proof.run(warning -> {});
                return new Ended(
                        proof,
                        checkpoint.phase(),
                        Arrays.stream(workers.states()).sum());
            }
        });
    }

    @Test
    void aRunThatIsStoppedTwiceEndsInTheSamePartitionOnOtherRanks() {
        int resumed = 0;
        for (int seed = 0; seed < 80; seed++) {
            Problem problem = seed % 4 == 0
                    ? Problems.strip(2, 6, 2 + seed / 4 % 2, 1.6, seed)
                    : seed % 5 < 2 ? Problems.tiny(seed, 1000, true) : Problems.searched(Problems.drawn(seed, 1000));
            SearchSettings search = seed % 3 == 0 ? search(SearchSettings.Method.FPTAS, 0.3) : EXACT;
            Ended whole = run(problem, search, folder.resolve("whole" + seed), ANY, 1, 1);
            Path files = folder.resolve("stopped" + seed);
            Ended first = run(problem, search, files, whole.states() / 3, 1 + seed % 3, 1);
            Ended second = run(problem, search, files, whole.states() * 2 / 3, 3 - seed % 2, first.savedPhase() + 1);
            Ended last = run(problem, search, files, ANY, 1 + seed / 3 % 3, first.savedPhase() + 1);
            assertArrayEquals(whole.proof().best().owner(), last.proof().best().owner(), "seed " + seed);
            assertEquals(whole.proof().bounds(), last.proof().bounds(), "seed " + seed);
            // The last phase is never saved, so only a stop there repeats any work.
            if (first.savedPhase() > 1
                    && Math.max(first.savedPhase(), second.savedPhase()) < problem.cells() - 1
                    && !second.proof().proved()) {
                resumed++;
                assertEquals(whole.states(), first.states() + second.states() + last.states(), "seed " + seed);
            }
        }
        assertTrue(resumed >= 10, resumed + " were resumed");
    }

    /** With few states {@code auto} stops between two steps, and so leaves the checkpoint of the last. */
    @Test
    void theStepsUpFromTheBoundResumeToo() {
        SearchSettings auto = search(SearchSettings.Method.AUTO, 0);
        int stopped = 0;
        for (int seed = 0; seed < 4; seed++) {
            Problem problem = Problems.strip(2, 12, 3, 1.8, seed);
            ProofBudget ample = new ProofBudget(0, 0, 100, ANY, ANY, ANY);
            Path files = folder.resolve("stopped" + seed);
            Ended whole = run(problem, auto, folder.resolve("whole" + seed), ample, 1, 1);
            Ended first = run(problem, auto, files, new ProofBudget(0, 0, 100, ANY, 64 * 24, ANY), 1, 1);
            Ended last = run(problem, auto, files, ample, 2, 2);
            assertTrue(whole.proof().proved(), "seed " + seed);
            assertEquals(whole.proof().bounds(), last.proof().bounds(), "seed " + seed);
            assertArrayEquals(whole.proof().best().owner(), last.proof().best().owner(), "seed " + seed);
            stopped += !first.proof().proved() && last.states() < whole.states() ? 1 : 0;
        }
        assertTrue(stopped > 1, stopped + " were stopped");
    }

    private void assertRefused(Problem problem, SearchSettings search, String cause) {
        GhostfitException error = assertThrows(GhostfitException.class, () -> run(problem, search, folder, ANY, 1, 1));
        assertTrue(error.isBadInput() && String.valueOf(error.getMessage()).contains(cause), error.getMessage());
    }

    @Test
    void oneOfAnotherProblemOrADamagedOneIsRefusedAndLeftAsItIs() throws IOException {
        Problem problem = Problems.figure5(21);
        run(problem, EXACT, folder, 30, 1, 1);
        assertRefused(Problems.figure5(22), EXACT, "another problem");
        assertRefused(problem, search(SearchSettings.Method.FPTAS, 0.1), "other options");
        assertRefused(problem.with(Objective.CUT), EXACT, "other options");
        assertRefused(problem.with(new Storage(1, 0, 0, Rows.empty(0))), EXACT, "other options");
        assertRefused(problem.with(new Storage(0, 0, 1, Rows.empty(0))), EXACT, "other options");
        for (String name : List.of("ghostfit.states", "ghostfit.trail")) {
            Path file = folder.resolve(name);
            byte[] whole = Files.readAllBytes(file);
            assertTrue(whole.length > 100, name);
            for (int at = 0; at < whole.length; at += 7) {
                byte[] changed = whole.clone();
                changed[at] ^= 4;
                for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                    Files.write(file, damaged);
                    assertRefused(problem, EXACT, "the checkpoint in ");
                    assertArrayEquals(damaged, Files.readAllBytes(file));
                }
            }
            Files.write(file, whole);
        }
        // What a run leaves that is killed while it saves.
        Files.write(folder.resolve("ghostfit.trail"), new byte[13], StandardOpenOption.APPEND);
        Files.write(folder.resolve("ghostfit.states.new"), new byte[13]);
        assertEquals(
                15,
                run(problem, EXACT, folder, ANY, 2, 1).proof().best().score().makespan());
    }

    @Test
    void twoRunsCannotShareOne() {
        try (Checkpoint held = Checkpoint.open(folder, 1, 0)) {
            GhostfitException error = assertThrows(GhostfitException.class, () -> Checkpoint.open(folder, 1, 0));
            assertTrue(String.valueOf(error.getMessage()).contains("another run")
                    && held.context().isEmpty());
        }
    }
}
