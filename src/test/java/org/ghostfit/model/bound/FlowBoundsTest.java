package org.ghostfit.model.bound;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.junit.jupiter.api.Test;

/** The flow arguments by themselves, with costs so large that rounding hides no fault, and with any budget. */
class FlowBoundsTest {
    private static final int SEEDS = Integer.getInteger("bounds.seeds", 300);

    /** Each row has a few of the columns near its own place, so the network is long, and now and then in pieces. */
    private static Rows band(int rows, int columns, Random random) {
        int each = 2 + random.nextInt(3);
        return new Rows(
                        IntStream.rangeClosed(0, rows).map(row -> row * each).toArray(),
                        IntStream.range(0, rows * each)
                                .map(entry -> (entry / each * columns / rows + random.nextInt(4)) % columns)
                                .toArray())
                .withoutRepeats();
    }

    private static long[] costs(int items, Random random) {
        return random.longs(items, 1_000_000, 3_000_000).toArray();
    }

    private static long weightOf(int set, long[] weight) {
        return IntStream.range(0, weight.length)
                .mapToLong(cell -> (set >> cell & 1) * weight[cell])
                .sum();
    }

    /** The items through which a step leaves a set of cells, both as bits. */
    private static int crossed(Network network, int set) {
        int items = 0;
        for (int cell = 0; cell < network.cells(); cell++) {
            for (int item : network.itemsOfCell().row(cell)) {
                for (int other : network.cellsOfItem().row(item)) {
                    items |= (set >> cell & ~set >> other & 1) << item;
                }
            }
        }
        return items;
    }

    @Test
    void everySetHasTheBorderThatItsWeightImplies() {
        int close = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            int cells = 4 + random.nextInt(6);
            int items = 4 + random.nextInt(8);
            Network network = new Network(band(cells, items, random), band(items, cells, random), costs(items, random));
            long[] weight = random.longs(cells, 0, 5).toArray();
            weight[0]++;
            long usual = 1 + random.nextLong(ExactMath.sum(weight) / 2 + 1);
            OneBorder border = new OneBorder(network, weight, usual, 1L << random.nextInt(12));
            boolean near = false;
            for (int set = 0; set < 1 << cells; set++) {
                long own = weightOf(set, weight);
                long cost = weightOf(crossed(network, set), network.cost());
                assertTrue(border.leastCost(own, own) <= cost, "seed " + seed);
                assertTrue(border.leastCost(own / 2, own + 3) <= cost, "seed " + seed);
                near |= 2 * border.leastCost(own, own) > cost;
            }
            close += near ? 1 : 0;
        }
        assertTrue(close > SEEDS / 20, close + " bounds were within half");
    }

    @Test
    void everyPartitionIntoLightPartsCrossesWhatTheFlowImplies() {
        int close = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            int cells = 4 + random.nextInt(5);
            int items = 4 + random.nextInt(8);
            Network network = Network.symmetric(band(cells, items, random), costs(items, random));
            long[] weight = random.longs(cells, 0, 5).toArray();
            long most = ExactMath.max(weight) + random.nextLong(ExactMath.sum(weight) / 2 + 1);
            int[] crossed = new int[1 << cells];
            Arrays.setAll(crossed, set -> weightOf(set, weight) <= most ? crossed(network, set) : -1);
            long least = leastCost(crossed.length - 1, 0, crossed, network.cost());
            long bound = AllBorders.leastCost(network, weight, most, 1L << random.nextInt(14));
            assertTrue(bound <= least, "seed " + seed);
            close += 2 * bound > least ? 1 : 0;
        }
        assertTrue(close > SEEDS / 5, close + " bounds were within half");
    }

    /** Over all ways to split the cells that are left into any number of sets that are light enough. */
    private static long leastCost(int left, int items, int[] crossed, long[] cost) {
        long least = left == 0 ? weightOf(items, cost) : Long.MAX_VALUE;
        for (int set = left; set > 0; set = (set - 1) & left) {
            if ((set & Integer.lowestOneBit(left)) != 0 && crossed[set] >= 0) {
                least = Math.min(least, leastCost(left & ~set, items | crossed[set], crossed, cost));
            }
        }
        return least;
    }
}
