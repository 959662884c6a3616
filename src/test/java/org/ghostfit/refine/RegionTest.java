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
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Topology;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class RegionTest {
    private static final int PARTS = 5;

    /** Runs one round on ragged stripes, and returns the energy that it gained. */
    private static double round(long seed, Treatment treatment) {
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
        Ledger ledger = new Ledger(problem, goal, Partition.of(problem, owner));
        Cutter cutter = new Cutter(problem, ledger, new Neighbourhoods(problem.topology()));
        Tariff[] tariffs = Prices.of(problem, goal).tariffs(PARTS, 2);
        double gain = 0;
        for (List<Pair> matching : Matchings.ofBorders(graph, ledger, PARTS)) {
            Set<Integer> parts = new HashSet<>();
            for (Pair pair : matching) {
                assertTrue(parts.add(pair.first()) && parts.add(pair.second()), "a part is in two pairs");
                Cutter.Cut cut = cutter.cut(pair, tariffs, treatment, seed);
                Packet packet = new Packet();
                cut.region().write(packet);
                Region.Result result = Region.read(packet).solve();
                assertArrayEquals(cut.region().solve().moved(), result.moved());
                gain += cut.region().energy(new Sides(cut.region()).totals())
                        - cut.region().energy(result.totals());
                ledger.apply(pair, cut.cells(), result);
                Score score = Score.of(problem, ledger.owner());
                for (int part = 0; part < PARTS; part++) {
                    assertEquals(score.work()[part], ledger.work(part), "seed " + seed);
                    assertEquals(score.memory()[part], ledger.memory(part), "seed " + seed);
                    assertEquals(score.cells()[part], ledger.size(part), "seed " + seed);
                }
            }
        }
        return gain;
    }

    @Test
    void runningTotalsEqualARecountAfterManyMoves() {
        for (long seed = 0; seed < 40; seed++) {
            assertTrue(round(seed, new Treatment(2, 20, 3, 0, seed % 5 == 0)) != 0, "nothing moved");
        }
    }

    @Test
    void windowsAloneLowerTheEnergy() {
        for (long seed = 0; seed < 12; seed++) {
            assertTrue(round(seed, new Treatment(1, 0, 0, 20, false)) > 0, "seed " + seed);
        }
    }
}
