package org.ghostfit.dp.frontier;

import static org.ghostfit.dp.frontier.WeightedSums.COUNT;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;

/**
 * Backward bounds: the least ghost memory with which the remaining cells can still fit the room that a state has left.
 *
 * <p>For each frontier of the {@link FrontierGraph}, and each level of ghost memory above its least, a table holds the
 * least of each {@link WeightedSums weighted sum} over the ways to the end. Without the levels, such bounds could mix
 * "all on one side" with "all on the other" and so never see that a cut must be paid for.
 *
 * <p>With more than two parts, each part in turn is one side and all others the second. An item that j parts come to
 * hold is a ghost j − 1 times and shows in j of these splits, so half their sum is a bound as well.
 */
public final class BackwardBounds {
    public static final long HOPELESS = -1;

    private static final int MOST_LEVELS = 256;
    /** The rows of all tables, if the frontiers allow so few. */
    private static final long USUAL_ROWS = 3_000_000;

    private static final int FEWEST_ROWS_PER_FRONTIER = 3;
    private static final int BYTES_PER_FRONTIER = 64;

    private final int parts;
    private final int words;
    /** The bit of part 0 in every slot of a word. */
    private final long firstBits;

    private final WeightedSums weightings;
    private final long levelWidth;
    private final Table[] tables;
    private long bytes;

    /** @param start by frontier: its first row; a row has a value for each weighting */
    private record Table(FrontierSet keys, long[] toCome, int[] mirror, int[] start, int[] rows) {
        int top(int node) {
            return start[node + 1] - start[node] - 1;
        }
    }

    private BackwardBounds(Instance instance, Frontier frontier, FrontierGraph graph, long[] fresh, long levelWidth) {
        this.levelWidth = levelWidth;
        parts = instance.parts();
        words = frontier.words();
        firstBits = frontier.firstBits();
        long[] time = ExactMath.leastOfEach(instance.time());
        weightings = WeightedSums.of(time, instance.memory()[0]);
        tables = new Table[fresh.length + 1];
        for (int cell = fresh.length; cell >= 0; cell--) {
            tables[cell] = table(graph.layers()[cell]);
            if (cell < fresh.length) {
                fill(tables[cell], tables[cell + 1], frontier.step(cell), time[cell], fresh[cell]);
            }
            bytes += (long) Integer.BYTES * tables[cell].rows().length
                    + (long) BYTES_PER_FRONTIER * tables[cell].keys().size();
        }
    }

    /**
     * For a whole mesh, under the given limits on memory or any lower ones. Empty where it does not apply, or would
     * take more frontiers or bytes than given.
     */
    public static Optional<BackwardBounds> of(
            Instance instance, Frontier frontier, Limits limits, long mostFrontiers, long mostBytes) {
        int k = instance.parts();
        if (k < 2 || k > Long.SIZE || instance.items() != instance.cells()) {
            return Optional.empty();
        }
        long[] fresh = frontier.freshMemory();
        long all = ExactMath.sum(fresh);
        long room = ExactMath.sum(Arrays.stream(limits.most(), k, 2 * k)
                .map(most -> Math.max(0, Math.min(most, all)))
                .toArray());
        // Two sides can hold each item once more at most.
        long budget = Math.min(all, room - all);
        long frontiers = Math.min(
                mostFrontiers, mostBytes / (BYTES_PER_FRONTIER + FEWEST_ROWS_PER_FRONTIER * COUNT * Integer.BYTES));
        return FrontierGraph.of(frontier, fresh, budget, frontiers)
                .map(graph ->
                        new BackwardBounds(instance, frontier, graph, fresh, levelWidth(graph, budget, mostBytes)));
    }

    private static long levelWidth(FrontierGraph graph, long budget, long mostBytes) {
        double slack = 0;
        long frontiers = 0;
        for (FrontierGraph.Layer layer : graph.layers()) {
            slack += Arrays.stream(layer.slack()).asDoubleStream().sum();
            frontiers += layer.slack().length;
        }
        long usual = Math.min(USUAL_ROWS, mostBytes / (2 * COUNT * Integer.BYTES));
        long rows = Math.max(usual, FEWEST_ROWS_PER_FRONTIER * frontiers) - frontiers;
        return 1 + Math.max(Math.max(0, budget) / MOST_LEVELS, (long) (slack / (double) rows));
    }

    public long bytes() {
        return bytes;
    }

    private Table table(FrontierGraph.Layer layer) {
        FrontierSet keys = layer.keys();
        int[] start = new int[keys.size() + 1];
        int[] mirror = new int[keys.size()];
        long[] key = new long[words];
        for (int node = 0; node < keys.size(); node++) {
            start[node + 1] = start[node] + (int) (layer.slack()[node] / levelWidth) + 1;
            project(keys.keys(), node * words, 1, key);
            mirror[node] = keys.find(key, 0);
        }
        return new Table(keys, layer.toCome(), mirror, start, new int[Math.multiplyExact(COUNT, start[keys.size()])]);
    }

    /** Levels count from each frontier's least, so rounding is lost only where a path leaves the cheapest one. */
    private void fill(Table table, Table next, Frontier.Step step, long time, long fresh) {
        int[] rows = table.rows();
        Arrays.fill(rows, Integer.MAX_VALUE);
        long[] key = new long[words];
        int[] cost = new int[COUNT];
        for (int node = 0; node < table.keys().size(); node++) {
            for (int side = 0; side < 2; side++) {
                long gained = step.place(table.keys().keys(), node * words, side, key, 0);
                int child = next.keys().find(key, 0);
                if (child < 0) {
                    continue;
                }
                weightings.costs(side == 0 ? time : 0, side == 0 ? 0 : gained, cost);
                long detour = (gained - fresh + next.toCome()[child] - table.toCome()[node]) / levelWidth;
                for (int level = table.top(node); level >= detour; level--) {
                    int at = (table.start()[node] + level) * COUNT;
                    int from = (next.start()[child] + Math.min(level - (int) detour, next.top(child))) * COUNT;
                    for (int j = 0; j < COUNT; j++) {
                        rows[at + j] = Math.min(rows[at + j], cost[j] + next.rows()[from + j]);
                    }
                }
            }
        }
    }

    /** The key in which one part is side 0, and all others together are side 1. */
    private void project(long[] row, int at, int part, long[] key) {
        for (int word = 0; word < words; word++) {
            long others = 0;
            for (int other = 0; other < parts; other++) {
                others |= other == part ? 0 : row[at + word] >>> other;
            }
            key[word] = ((row[at + word] >>> part) & firstBits) | ((others & firstBits) << 1);
        }
    }

    /** One thread's view of the states that have placed so many cells, under limits on their totals. */
    public final class View {
        private final Table table;
        private final long[] most;
        private final long[] key = new long[words];
        /** For the side's work with the others' memory, and then the reverse. */
        private final int[] limits = new int[2 * COUNT];

        public View(int placed, long[] most) {
            table = tables[placed];
            this.most = most;
        }

        /**
         * What is left of the ghost memory that a state may still spend, after the least that it must; or HOPELESS.
         *
         * @param exactly false if only hope matters, which is quicker to tell
         */
        public long spare(long[] row, int at, long budget, boolean exactly) {
            long sum = 0;
            long largest = 0;
            for (int part = 0; part < (parts == 2 ? 1 : parts); part++) {
                long need = need(row, at, part, budget, exactly || parts > 2);
                sum = ExactMath.add(sum, need);
                largest = Math.max(largest, need);
                if (need == HOPELESS || sum / 2 > budget) {
                    return HOPELESS;
                }
            }
            return Math.max(HOPELESS, budget - Math.max(largest, sum - sum / 2));
        }

        private long need(long[] row, int at, int part, long budget, boolean exactly) {
            project(row, at, part, key);
            int node = table.keys().find(key, 0);
            if (node < 0 || table.toCome()[node] > budget) {
                return HOPELESS;
            }
            double otherWork = 0;
            double otherMemory = 0;
            for (int other = 0; other < parts; other++) {
                otherWork += other == part ? 0 : room(row, at, other);
                otherMemory += other == part ? 0 : room(row, at, parts + other);
            }
            weightings.limits(room(row, at, part), otherMemory, limits, 0);
            weightings.limits(otherWork, room(row, at, parts + part), limits, COUNT);
            int high = (int) Math.min(table.top(node), (budget - table.toCome()[node]) / levelWidth);
            if (!fits(node, high)) {
                return HOPELESS;
            }
            int low = 0;
            while (exactly && low < high) {
                int middle = (low + high) >>> 1;
                if (fits(node, middle)) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return table.toCome()[node] + low * levelWidth;
        }

        private double room(long[] row, int at, int total) {
            return (double) (most[total] - row[at + words + total]);
        }

        private boolean fits(int node, int level) {
            int[] rows = table.rows();
            int own = (table.start()[node] + level) * COUNT;
            int mirrored = (table.start()[table.mirror()[node]] + level) * COUNT;
            int shortfall = 0;
            for (int j = 0; j < COUNT; j++) {
                shortfall |= (limits[j] - rows[own + j]) | (limits[COUNT + j] - rows[mirrored + j]);
            }
            return shortfall >= 0;
        }
    }
}
