package org.ghostfit.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class RegionTest {
    private static final int PARTS = 5;

    /** Runs one round on ragged stripes, and returns the energy that it gained. */
    private static double round(long seed, RoundSettings settings) {
        Random random = new Random(seed);
        Graph grid = Problems.grid(14, 14, seed);
        Graph graph = grid.renumbered(grid.breadthFirstOrder());
        int n = graph.cells();
        Problem problem = new Problem(
                Topology.of(graph, (int) (seed % 4)),
                Weights.of(
                        random.longs(n, 0, 9).toArray(), random.longs(n, 0, 9).toArray()),
                Parts.equal(PARTS, Parts.UNLIMITED));
        int[] owner = new int[n];
        Arrays.setAll(owner, cell -> (cell + random.nextInt(20)) * PARTS / (n + 20));
        Goal goal = Goal.of(problem, Bounds.of(problem), 0, 0.03);
        PartitionState state = new PartitionState(problem, goal, Partition.of(problem, owner));
        RegionExtractor cutter = new RegionExtractor(problem, state, new NeighborhoodCache(problem.topology()));
        CostCurve[] curves = GoalPrices.of(problem, goal).curves(PARTS, 2);
        double gain = 0;
        for (List<PartPair> matching : BorderMatchings.ofBorders(graph, state, PARTS)) {
            Set<Integer> parts = new HashSet<>();
            for (PartPair pair : matching) {
                assertTrue(parts.add(pair.first()) && parts.add(pair.second()), "a part is in two pairs");
                RegionExtractor.Extracted cut = cutter.extract(pair, curves, settings, seed);
                Packet packet = new Packet();
                cut.region().write(packet);
                Region.Result result = Region.read(packet).solve();
                assertArrayEquals(cut.region().solve().moved(), result.moved());
                gain += cut.region().energy(new GainCache(cut.region()).totals())
                        - cut.region().energy(result.totals());
                state.apply(pair, cut.cells(), result);
                Score score = Score.of(problem, state.owner());
                for (int part = 0; part < PARTS; part++) {
                    assertEquals(score.work()[part], state.work(part), "seed " + seed);
                    assertEquals(score.memory()[part], state.memory(part), "seed " + seed);
                    assertEquals(score.cells()[part], state.size(part), "seed " + seed);
                }
            }
        }
        return gain;
    }

    @Test
    void runningTotalsEqualARecountAfterManyMoves() {
        for (long seed = 0; seed < 40; seed++) {
            assertTrue(round(seed, new RoundSettings(2, 20, 3, 0, seed % 5 == 0)) != 0, "nothing moved");
        }
    }

    @Test
    void windowsAloneLowerTheEnergy() {
        for (long seed = 0; seed < 12; seed++) {
            assertTrue(round(seed, new RoundSettings(1, 0, 0, 20, false)) > 0, "seed " + seed);
        }
    }
}
