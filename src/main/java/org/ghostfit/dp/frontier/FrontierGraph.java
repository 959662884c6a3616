package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;

/**
 * The frontiers of a split in two sides, phase by phase, without any totals: a layered graph whose paths are the
 * splits. An edge costs the ghost memory that it adds. Only frontiers on a path within the ghost budget are kept.
 *
 * @param layers one before each cell, and one after the last
 */
record FrontierGraph(Layer[] layers) {
    /**
     * @param toCome by frontier: the least ghost memory from here to the end
     * @param slack by frontier: what the budget leaves beyond the cheapest path through it
     */
    record Layer(FrontierSet keys, long[] toCome, long[] slack) {}

    /** Frontiers, with the least ghost memory on the way to each. */
    private record Reached(long[] keys, long[] spent) {}

    /**
     * Empty if there are more frontiers than given.
     *
     * @param fresh by cell: the memory of the items that it is the first to need, which is no ghost memory
     */
    static Optional<FrontierGraph> of(Frontier frontier, long[] fresh, long budget, long mostFrontiers) {
        int words = frontier.words();
        Reached[] reached = new Reached[fresh.length + 1];
        reached[0] = new Reached(new long[words], new long[1]);
        long frontiers = 0;
        for (int cell = 0; cell < fresh.length; cell++) {
            reached[cell + 1] = forward(reached[cell], frontier.step(cell), words, fresh[cell], budget);
            frontiers += reached[cell + 1].spent().length;
            if (frontiers > mostFrontiers) {
                return Optional.empty();
            }
        }
        Layer[] layers = new Layer[reached.length];
        FrontierSet last = new FrontierSet(words);
        last.add(new long[words], 0);
        layers[fresh.length] = new Layer(last, new long[1], new long[] {Math.max(0, budget)});
        for (int cell = fresh.length - 1; cell >= 0; cell--) {
            layers[cell] = backward(reached[cell], layers[cell + 1], frontier.step(cell), words, fresh[cell], budget);
            reached[cell] = reached[fresh.length];
        }
        return Optional.of(new FrontierGraph(layers));
    }

    private static Reached forward(Reached from, Frontier.Step step, int words, long fresh, long budget) {
        FrontierSet keys = new FrontierSet(words);
        LongArrayList spent = new LongArrayList();
        long[] key = new long[words];
        for (int node = 0; node < from.spent().length; node++) {
            for (int side = 0; side < 2; side++) {
                long ghosts = from.spent()[node] + step.place(from.keys(), node * words, side, key, 0) - fresh;
                if (ghosts <= budget) {
                    int child = keys.add(key, 0);
                    if (child == spent.size()) {
                        spent.add(ghosts);
                    } else {
                        spent.set(child, Math.min(ghosts, spent.getLong(child)));
                    }
                }
            }
        }
        return new Reached(Arrays.copyOf(keys.keys(), keys.size() * words), spent.toLongArray());
    }

    private static Layer backward(Reached from, Layer next, Frontier.Step step, int words, long fresh, long budget) {
        FrontierSet keys = new FrontierSet(words);
        LongArrayList toCome = new LongArrayList();
        LongArrayList slack = new LongArrayList();
        long[] key = new long[words];
        for (int node = 0; node < from.spent().length; node++) {
            long least = Long.MAX_VALUE;
            for (int side = 0; side < 2; side++) {
                long ghosts = step.place(from.keys(), node * words, side, key, 0) - fresh;
                int child = next.keys().find(key, 0);
                least = child < 0 ? least : Math.min(least, ghosts + next.toCome()[child]);
            }
            if (least <= budget - from.spent()[node]) {
                keys.add(from.keys(), node * words);
                toCome.add(least);
                slack.add(budget - from.spent()[node] - least);
            }
        }
        return new Layer(keys, toCome.toLongArray(), slack.toLongArray());
    }
}
