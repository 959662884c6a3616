package org.ghostfit.dp.frontier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Storage;
import org.ghostfit.model.Weights;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

/** Any partition is feasible under limits that are its own totals, so the bounds must let all its states pass. */
class BackwardBoundsTest {
    private static final long ANY = Long.MAX_VALUE;

    /** Runs of cells, with a few strays. */
    private static int[] runs(int cells, int parts, Random random) {
        int[] part = new int[cells];
        for (int cell = 0, run = random.nextInt(parts); cell < cells; cell++) {
            run = random.nextInt(cells) < parts + 1 ? (run + 1 + random.nextInt(2)) % parts : run;
            part[cell] = random.nextInt(cells) == 0 ? random.nextInt(parts) : run;
        }
        return part;
    }

    private static Instance strip(int parts, Random random) {
        int rows = 1 + random.nextInt(5) / 2;
        long largest = random.nextBoolean() ? 12 : 1L << 40;
        Graph grid = Problems.grid(rows, 36 / rows, 1);
        Graph graph = grid.renumbered(grid.breadthFirstOrder());
        long[][] time = {
            random.longs(36, 0, largest).toArray(), random.longs(36, 0, largest).toArray()
        };
        int[] kind = random.ints(parts, 0, random.nextInt(4) == 0 ? 2 : 1).toArray();
        Problem problem = new Problem(
                        Topology.of(graph, random.nextInt(2)),
                        new Weights(time, random.longs(36, 0, largest).toArray(), BigDecimal.ONE, BigDecimal.ONE),
                        new Parts(Parts.equal(parts, 1).capacity(), Speeds.equal(parts), kind))
                .with(new Storage(random.nextInt(9), 0, random.nextInt(3), Rows.empty(36)));
        return CostedInstance.of(problem, Indices.identity(36), Objective.MAKESPAN)
                .orElseThrow()
                .instance();
    }

    /** After each number of cells: the frontier, each part's work, and each part's memory. */
    private static long[][] states(Instance instance, int[] part) {
        Frontier frontier = new Frontier(instance);
        int k = instance.parts();
        long[][] rows = new long[part.length + 1][frontier.words() + 2 * k];
        System.arraycopy(instance.baseMemory(), 0, rows[0], frontier.words() + k, k);
        for (int cell = 0; cell < part.length; cell++) {
            long[] row = rows[cell + 1] = rows[cell].clone();
            row[frontier.words() + k + part[cell]] += frontier.step(cell).place(rows[cell], 0, part[cell], row, 0);
            row[frontier.words() + part[cell]] += instance.time()[part[cell]][cell];
        }
        return rows;
    }

    @Test
    void noRoundingFloorOrRelayRulesOutAFeasiblePartition() {
        int tight = 0;
        int leaving = 0;
        for (int seed = 0; seed < 240; seed++) {
            Random random = new Random(HashCommon.murmurHash3(seed));
            int k = 2 + seed % 4;
            Instance instance = strip(k, random);
            long[][] rows = states(instance, runs(instance.cells(), k, random));
            long[] last = rows[instance.cells()];
            int words = last.length - 2 * k;
            Limits limits = Limits.none(k);
            System.arraycopy(last, words, limits.most(), 0, 2 * k);
            // The same weights serve as costs, whose bounds go by the work alone.
            boolean ofCost = seed % 3 == 0;
            long cost = ExactMath.sum(Arrays.copyOfRange(last, words + k, last.length))
                    - ExactMath.sum(instance.baseMemory());
            Optional<BackwardBounds.Request> request = ofCost
                    ? BackwardBounds.ofCost(
                            new CostedInstance(instance, instance.memory(), 0), limits.withMostCost(cost))
                    : BackwardBounds.ofMemory(instance, limits);
            BackwardBounds bounds = bounds(request.orElseThrow().split(), ofCost, random);
            for (int placed = 0; placed <= instance.cells(); placed++) {
                long[] row = rows[placed];
                long ghosts = -ExactMath.sum(Arrays.copyOfRange(bounds.split.fresh, placed, instance.cells()));
                for (int part = 0; part < k; part++) {
                    ghosts += last[words + k + part] - row[words + k + part];
                }
                BoundsView view = new BoundsView(bounds, placed, limits.most());
                long spare = view.spare(row, 0, ghosts, true);
                assertTrue(spare >= 0 && view.spare(row, 0, ghosts, false) >= 0, "seed " + seed);
                tight += spare < ghosts / 2 ? 1 : 0;
                for (int part = 0; part < k && !ofCost; part++) {
                    long left = ExactMath.sum(Arrays.copyOfRange(instance.time()[part], placed, instance.cells()))
                            - (last[words + part] - row[words + part]);
                    assertFalse(view.leaves(part, left + 1), "seed " + seed);
                    leaving += left > 1 && view.leaves(part, left / 2) ? 1 : 0;
                }
            }
        }
        assertTrue(tight > 400 && leaving > 400, tight + " tight, " + leaving + " leaving");
    }

    private static BackwardBounds bounds(Split split, boolean ofCost, Random random) {
        RunClock clock = RunClock.silent();
        FrontierGraph graph = (random.nextBoolean()
                        ? FrontierGraph.withFloors(split, 1 + random.nextInt(300), ANY, clock)
                        : FrontierGraph.of(split, ANY, ANY, clock))
                .orElseThrow();
        long width = 1 + split.room.budget() / (4 << random.nextInt(5));
        return BackwardBounds.of(
                        split, ofCost, graph, new Levels(width, 1 + random.nextInt(3), false), ThreadPool.CALLER, clock)
                .orElseThrow();
    }

    /** On a path of unit cells every cut costs two ghosts. */
    @Test
    void theRelaySeesEveryCutAndTheFloorsTheFirst() {
        Graph grid = Problems.grid(1, 65, 1);
        Problem path = Problems.plain(grid.renumbered(grid.breadthFirstOrder()), 1, 5, 15);
        Instance instance =
                Instance.of(path, Layout.of(path.topology()).order()).orElseThrow();
        Limits limits = Limits.none(5);
        Arrays.fill(limits.most(), 5, 10, 15);
        BackwardBounds bounds = BackwardBounds.of(
                        BackwardBounds.ofMemory(instance, limits).orElseThrow(),
                        ANY,
                        ANY,
                        false,
                        ThreadPool.CALLER,
                        RunClock.silent())
                .orElseThrow();
        long[] first = states(instance, new int[65])[1];
        assertEquals(10 - 4 * 2, new BoundsView(bounds, 1, limits.most()).spare(first, 0, 10, true));
        long[] floors =
                GhostFloors.of(new Split(instance, new Split.Room(15, 40, 65, 40, 65)), 1000, RunClock.silent());
        assertEquals(0, floors[39]);
        assertEquals(2, floors[50]);
    }
}
