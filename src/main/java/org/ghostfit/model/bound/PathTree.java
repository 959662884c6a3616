package org.ghostfit.model.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * Grows one tree of short paths after another, and adds the flow along each to the items' loads. An item is the longer
 * the more it carries for its cost, which spreads the load. The bounds hold for any tree, so lengths only guide.
 *
 * <p>This is Dijkstra's search with a ring of buckets. Only items have a length, so the first way to one is the best.
 */
final class PathTree {
    private static final int BUCKETS = 256;
    private static final int NONE = -1;

    private final Network network;
    private final long[] weight;
    private final Loads loads;

    /** A cell or an item has been met by this tree if its mark is the tree's number. */
    private final int[] cellMark;

    private final int[] itemMark;
    private final int[] viaItem;
    private final int[] fromCell;
    private final int[] nextInBucket;
    private final int[] firstInBucket = new int[BUCKETS];
    private final long[] belowCell;
    private final long[] belowItem;
    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList passed = new IntArrayList();
    private int tree;
    private int waiting;
    private long steps;

    /** @param weight of each cell; all together fit a long */
    PathTree(Network network, long[] weight, Loads loads) {
        this.network = network;
        this.weight = weight;
        this.loads = loads;
        int items = network.cost().length;
        cellMark = new int[weight.length];
        viaItem = new int[weight.length];
        belowCell = new long[weight.length];
        itemMark = new int[items];
        fromCell = new int[items];
        nextInBucket = new int[items];
        belowItem = new long[items];
    }

    /** The table entries that all trees so far have looked at. */
    long steps() {
        return steps;
    }

    /** Grows from some distinct roots until the cells reached weigh enough or there are no more. Returns their weight. */
    long grow(int[] roots, long enough) {
        tree++;
        waiting = 0;
        reached.clear();
        passed.clear();
        Arrays.fill(firstInBucket, NONE);
        long sum = 0;
        for (int root : roots) {
            sum += reach(root, NONE, 0);
        }
        for (int bucket = 0; waiting > 0 && sum < enough; ) {
            int item = firstInBucket[bucket];
            if (item == NONE) {
                bucket = (bucket + 1) % BUCKETS;
            } else {
                firstInBucket[bucket] = nextInBucket[item];
                waiting--;
                sum += pass(item, bucket);
            }
        }
        sumSubtrees();
        return sum;
    }

    private long pass(int item, int bucket) {
        int[] start = network.cellsOfItem().start();
        int[] cells = network.cellsOfItem().values();
        passed.add(item);
        belowItem[item] = 0;
        steps += start[item + 1] - start[item];
        long sum = 0;
        for (int e = start[item]; e < start[item + 1]; e++) {
            if (cellMark[cells[e]] != tree) {
                sum += reach(cells[e], item, bucket);
            }
        }
        return sum;
    }

    private long reach(int cell, int via, int bucket) {
        int[] start = network.itemsOfCell().start();
        int[] items = network.itemsOfCell().values();
        cellMark[cell] = tree;
        viaItem[cell] = via;
        belowCell[cell] = weight[cell];
        reached.add(cell);
        steps += 1 + start[cell + 1] - start[cell];
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            int item = items[e];
            if (itemMark[item] != tree) {
                itemMark[item] = tree;
                fromCell[item] = cell;
                int later = (bucket + loads.length(item, BUCKETS - 1)) % BUCKETS;
                nextInBucket[item] = firstInBucket[later];
                firstInBucket[later] = item;
                waiting++;
            }
        }
        return weight[cell];
    }

    private void sumSubtrees() {
        for (int i = reached.size() - 1; i >= 0; i--) {
            int cell = reached.getInt(i);
            if (viaItem[cell] != NONE) {
                belowItem[viaItem[cell]] += belowCell[cell];
                belowCell[fromCell[viaItem[cell]]] += belowCell[cell];
            }
        }
    }

    /** The weight of the cells that the last tree reached from one of its roots. */
    long below(int root) {
        return belowCell[root];
    }

    /** Loads each item of the last tree by the weight of the cells beyond it. */
    void load(LongToDoubleFunction amount) {
        for (int i = 0; i < passed.size(); i++) {
            int item = passed.getInt(i);
            if (belowItem[item] > 0) {
                loads.add(item, amount.applyAsDouble(belowItem[item]));
            }
        }
        loads.updateLengths();
    }
}
