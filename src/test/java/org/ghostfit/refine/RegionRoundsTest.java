package org.ghostfit.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class RegionRoundsTest {
    private static final int PARTS = 5;

    private Problem problem;
    private Goal goal;
    private PartitionState state;

    /** Runs a round on ragged stripes, and compares the running totals with a recount. Returns the states of each rank. */
    private long[] round(Problem given, RoundSettings settings, int ranks, boolean inOnePiece) {
        problem = given.rules().together().map(given::contracted).orElse(given);
        int[] owner = problem.home().clone();
        if (inOnePiece) {
            StrayPieces.absorbAll(problem.topology().faces(), owner, PARTS, ThreadPool.CALLER);
        }
        Items items = problem.items();
        goal = Goal.of(problem, Bounds.of(problem), 0, 0.03);
        state = new PartitionState(problem, goal, Partition.of(problem, owner));
        GoalPrices prices = GoalPrices.of(problem, items, goal);
        long[] states = Ranks.lead(ranks, 2, workers -> {
            RegionRounds rounds = new RegionRounds(problem, items, state, 1, workers, RunClock.silent());
            rounds.run(
                    rounds.borders(),
                    new Region.Costs(prices.curves(PARTS, 2), prices.cutPrice(), 1, 0.1),
                    settings,
                    false);
            return workers.states();
        });
        Score score = Score.of(problem, state.owner());
        assertEquals(goal.standing(score), state.standing());
        for (int part = 0; part < PARTS; part++) {
            assertEquals(score.work()[part], state.total(GoalPrices.WORK, part));
            if (RegionRounds.countsMemory(problem)) {
                assertEquals(score.memory()[part], items.base() + state.total(GoalPrices.MEMORY, part));
            }
        }
        return states;
    }

    @Test
    void runningTotalsEqualARecountAfterManyMoves() {
        for (long seed = 0; seed < 120; seed++) {
            RoundSettings.Moves moves = seed % 5 == 0 ? RoundSettings.Moves.ANY : RoundSettings.Moves.BORDER;
            round(
                    SmallMeshes.random(seed, 14, PARTS, 0),
                    new RoundSettings(2, 20, 3, seed % 4 == 0 ? 8 : 0, moves, true),
                    1,
                    false);
            assertFalse(Arrays.equals(problem.home(), state.owner()), "nothing moved");
            state.revertToBest();
            assertArrayEquals(problem.home(), state.owner());
        }
    }

    @Test
    void andSoTheyDoAroundAHub() {
        for (long seed = 0; seed < 30; seed++) {
            round(
                    SmallMeshes.random(seed, 30, PARTS, 270),
                    new RoundSettings(2, 5, 3, 0, RoundSettings.Moves.BORDER, false),
                    1,
                    false);
            assertFalse(Arrays.equals(problem.home(), state.owner()), "nothing moved");
        }
    }

    @Test
    void guardedMovesSplitNoPartHoweverHot() {
        for (long seed = 0; seed < 40; seed++) {
            round(
                    SmallMeshes.random(seed, 14, PARTS, 0),
                    new RoundSettings(3, 20, 50, 0, RoundSettings.Moves.CONNECTED, true),
                    1,
                    true);
            assertArrayEquals(
                    Weights.ones(PARTS),
                    Pieces.byPart(Pieces.of(problem.topology().faces(), state.owner()), state.owner(), PARTS));
        }
    }

    @Test
    void windowsAloneLowerTheMemoryAndRanksShareThemWithTheSameResult() {
        Random random = new Random(1);
        int[] ragged = IntStream.range(0, 1600)
                .map(cell -> (cell + random.nextInt(120)) * PARTS / 1720)
                .toArray();
        Problem plain = Problems.plain(
                        SmallMeshes.random(0, 40, PARTS, 0).topology().faces(), 1, PARTS, Parts.UNLIMITED)
                .with(Objective.TOTAL)
                .withHome(ragged);
        RoundSettings windows = new RoundSettings(1, 0, 0, 1500, RoundSettings.Moves.BORDER, false);
        round(plain, windows, 1, false);
        assertTrue(state.standing().totalMemory() < state.best().totalMemory());
        int[] alone = state.owner();
        assertTrue(
                Arrays.stream(round(plain, windows, 2, false)).allMatch(states -> states > 0),
                "every rank ran windows");
        assertArrayEquals(alone, state.owner());
    }
}
