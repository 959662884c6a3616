package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;

/**
 * The frontiers of a {@link Split}, phase by phase, without any totals: a layered graph whose paths are the splits. An
 * edge costs the ghost memory that it adds. Only frontiers that the ghost budget can reach are kept, and of two mirror
 * images only one.
 *
 * @param layers one before each cell, and one after the last
 */
record FrontierGraph(List<Layer> layers) {
    static final int BYTES_PER_FRONTIER = 32;
    static final int NO_CHILD = -1;

    /** A graph with more frontiers in its average layer is worth the cost of {@link GhostFloors}. */
    private static final long WIDE_LAYER = 4000;

    /** The share of the work that the floors may walk. */
    private static final int FLOORS_SHARE = 8;

    /**
     * Arrays are by frontier.
     *
     * @param child for each side in turn: twice the next frontier, plus 1 if its sides are swapped
     * @param toCome the least ghost memory from here to the end
     * @param slack what the budget leaves beyond the cheapest path through it; negative if there is no such path
     */
    record Layer(long[] keys, int[] child, long[] toCome, long[] slack) {
        private Layer(long[] keys, long[] left) {
            this(keys, new int[2 * left.length], new long[left.length], left);
        }

        int size() {
            return slack.length;
        }
    }

    /**
     * Empty if there are more frontiers than given, or time runs out.
     *
     * @param work the frontiers that there would be time for
     */
    static Optional<FrontierGraph> of(Split split, long mostFrontiers, long work, RunClock clock) {
        long[] none = new long[split.cells() + 1];
        long narrow = WIDE_LAYER * split.cells();
        Optional<FrontierGraph> plain = of(split, none, none, Math.min(mostFrontiers, narrow), clock);
        return plain.isPresent() || mostFrontiers <= narrow
                ? plain
                : withFloors(split, work / FLOORS_SHARE / split.cells(), mostFrontiers, clock);
    }

    static Optional<FrontierGraph> withFloors(Split split, long width, long mostFrontiers, RunClock clock) {
        long[] after = GhostFloors.of(new Split(split.instance.reversed(), split.room), width, clock);
        long[] before = GhostFloors.of(split, width, clock);
        return of(split, before, LongArrays.reverse(after), mostFrontiers, clock);
    }

    /** The floors are by layer: the least ghost memory before it, and the least after it. */
    private static Optional<FrontierGraph> of(
            Split split, long[] before, long[] after, long mostFrontiers, RunClock clock) {
        List<Layer> layers = new ArrayList<>();
        layers.add(new Layer(new long[split.words], new long[] {split.room.budget()}));
        long frontiers = 0;
        for (int cell = 0; cell < split.cells(); cell++) {
            layers.add(forward(split, cell, layers.get(cell), split.room.budget() - before[cell + 1], after[cell + 1]));
            frontiers += layers.get(cell + 1).size();
            if (frontiers > mostFrontiers || clock.expired()) {
                return Optional.empty();
            }
        }
        for (int cell = split.cells() - 1; cell >= 0; cell--) {
            backward(split, cell, layers.get(cell), layers.get(cell + 1), after[cell]);
        }
        return Optional.of(new FrontierGraph(layers));
    }

    /** Until the way back, a frontier's slack is all that the budget has left there. */
    private static Layer forward(Split split, int cell, Layer from, long mostLeft, long leastLeft) {
        Frontier.Step step = split.frontier.step(cell);
        FrontierSet keys = new FrontierSet(split.words, from.size());
        LongArrayList lefts = new LongArrayList(from.size());
        long[] key = new long[split.words];
        for (int edge = 0; edge < 2 * from.size(); edge++) {
            long ghosts = step.place(from.keys(), edge / 2 * split.words, edge % 2, key, 0) - split.fresh[cell];
            long left = Math.min(mostLeft, from.slack()[edge / 2] - ghosts);
            from.child()[edge] = NO_CHILD;
            if (left >= leastLeft) {
                int swapped = split.normalize(key);
                int child = keys.add(key, 0);
                from.child()[edge] = 2 * child + swapped;
                if (child == lefts.size()) {
                    lefts.add(left);
                } else {
                    lefts.set(child, Math.max(left, lefts.getLong(child)));
                }
            }
        }
        return new Layer(Arrays.copyOf(keys.keys(), keys.size() * split.words), lefts.toLongArray());
    }

    private static void backward(Split split, int cell, Layer layer, Layer next, long floor) {
        Frontier.Step step = split.frontier.step(cell);
        for (int node = 0; node < layer.size(); node++) {
            long least = Limits.NONE;
            for (int side = 0; side < 2; side++) {
                int child = layer.child()[2 * node + side];
                if (child == NO_CHILD || next.slack()[child / 2] < 0) {
                    layer.child()[2 * node + side] = NO_CHILD;
                } else {
                    long ghosts = step.memoryGained(layer.keys(), node * split.words, side) - split.fresh[cell];
                    least = Math.min(least, ghosts + next.toCome()[child / 2]);
                }
            }
            layer.toCome()[node] = Math.max(floor, least);
            layer.slack()[node] -= layer.toCome()[node];
        }
    }
}
