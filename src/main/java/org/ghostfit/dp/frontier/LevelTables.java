package org.ghostfit.dp.frontier;

import static org.ghostfit.dp.frontier.WeightedSums.COUNT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;

/**
 * Works out the tables of the {@link BackwardBounds}, from the last cell to the first. A frontier has a row for each
 * level of ghost memory above its least. The row has the least of each {@link WeightedSums weighted sum} over the ways
 * to the end that spend no more, and then the same with the sides swapped.
 *
 * <p>What a level rounds off is lost again in every phase, and levels as wide as a cell's memory make cuts look free.
 * So the work is done in fine levels, of which only two layers are held, and the stored ones are rounded just once.
 *
 * <p>Two sides never see that a third part needs another cut. Two more columns do, by a relay: they count side 0's own
 * memory and work only until it holds no live item. The owner of the next cell then becomes side 0, with all the room
 * of a part, and pays for the items that it shares. No item is paid for twice, so these levels bound the ghost memory
 * of all parts together.
 */
final class LevelTables {
    static final int ROW = 2 * COUNT;

    /** The rows of a layer that are worth a task of their own. */
    private static final int ROWS_PER_TASK = 1500;

    /**
     * The frontiers of one phase that lie on a path within the budget.
     *
     * @param start by frontier: its first row
     * @param rows shared with the tables of other phases, see {@link RowStore}
     * @param live the memory of each slot's item
     * @param counted the first bits of the slots whose items take memory
     */
    record Table(FrontierSet keys, long[] toCome, int[] start, int[] rows, long[] live, long[] counted) {
        int rowCount() {
            return start[keys.size()] - start[0];
        }

        int top(int node) {
            return start[node + 1] - start[node] - 1;
        }
    }

    private final Split split;
    private final WeightedSums sums;
    private final long width;
    private final int stride;
    private final long[][] live;

    private int[] start = {};
    private int[] rows = {};
    private int[] nextStart = {};
    private int[] nextRows = {};

    /** Fine levels have the given width, and a stored level is {@code stride} of them. */
    LevelTables(Split split, WeightedSums sums, long width, int stride) {
        this.split = split;
        this.sums = sums;
        this.width = width;
        this.stride = stride;
        live = split.frontier.liveMemory();
    }

    /** Uses up the graph. Empty if time runs out. */
    Optional<List<Table>> of(FrontierGraph graph, ThreadPool threads, RunClock clock) {
        Table[] tables = new Table[split.cells() + 1];
        RowStore store =
                new RowStore(graph.layers().stream().mapToInt(this::storedRows).toArray(), threads);
        FrontierGraph.Layer next = graph.layers().remove(split.cells());
        allot(next);
        for (int cell = split.cells() - 1; cell >= 0; cell--) {
            if (clock.expired()) {
                return Optional.empty();
            }
            FrontierGraph.Layer layer = graph.layers().remove(cell);
            allot(layer);
            tables[cell + 1] =
                    new Phase(cell, split.frontier.step(cell), layer, next).fill(store.place(cell + 1), threads);
            next = layer;
        }
        tables[0] = stored(0, next, start, rows, store.place(0));
        return Optional.of(List.of(tables));
    }

    private void allot(FrontierGraph.Layer layer) {
        int[] spare = nextRows;
        nextRows = rows;
        nextStart = start;
        start = new int[layer.size() + 1];
        for (int node = 0; node < layer.size(); node++) {
            start[node + 1] = start[node] + fineRows(layer.slack()[node]);
        }
        int length = Math.multiplyExact(ROW, start[layer.size()]);
        rows = spare.length >= length ? spare : new int[length + length / 8];
    }

    private int fineRows(long slack) {
        return slack < 0 ? 0 : (int) (slack / width) + 1;
    }

    private int storedRows(FrontierGraph.Layer layer) {
        int count = 0;
        for (long slack : layer.slack()) {
            count += (fineRows(slack) + stride - 1) / stride;
        }
        return count;
    }

    private Table stored(int placed, FrontierGraph.Layer layer, int[] start, int[] rows, RowStore.Place place) {
        int nodes = 0;
        for (int node = 0; node < layer.size(); node++) {
            nodes += start[node + 1] > start[node] ? 1 : 0;
        }
        long[] counted = new long[split.words];
        int perWord = Long.SIZE / split.instance.parts();
        for (int slot = 0; slot < live[placed].length; slot++) {
            counted[slot / perWord] |= live[placed][slot] > 0 ? 1L << (slot % perWord * split.instance.parts()) : 0;
        }
        Table table = new Table(
                new FrontierSet(split.words, nodes),
                new long[nodes],
                new int[nodes + 1],
                place.block(),
                live[placed],
                counted);
        table.start()[0] = place.firstRow();
        for (int node = 0, row = place.firstRow(); node < layer.size(); node++) {
            if (start[node + 1] > start[node]) {
                int kept = table.keys().add(layer.keys(), node * split.words);
                table.toCome()[kept] = layer.toCome()[node];
                for (int fine = start[node]; fine < start[node + 1]; fine += stride) {
                    int highest = Math.min(fine + stride, start[node + 1]) - 1;
                    System.arraycopy(rows, highest * ROW, table.rows(), row++ * ROW, ROW);
                }
                table.start()[kept + 1] = row;
            }
        }
        return table;
    }

    private final class Phase {
        private final int cell;
        private final Frontier.Step step;
        private final FrontierGraph.Layer layer;
        private final FrontierGraph.Layer next;

        Phase(int cell, Frontier.Step step, FrontierGraph.Layer layer, FrontierGraph.Layer next) {
            this.cell = cell;
            this.step = step;
            this.layer = layer;
            this.next = next;
        }

        /** Returns the table of the next layer, which is stored meanwhile. */
        Table fill(RowStore.Place place, ThreadPool threads) {
            int tasks = Math.min(4 * threads.count(), 1 + start[layer.size()] / ROWS_PER_TASK);
            long[] relay = new long[tasks];
            Table[] ofNext = new Table[1];
            (tasks > 1 ? threads : ThreadPool.CALLER).forEach(1 + tasks, (task, thread) -> {
                if (task == 0) {
                    ofNext[0] = stored(cell + 1, next, nextStart, nextRows, place);
                } else {
                    relay[task - 1] = fill(bound(task - 1, tasks), bound(task, tasks));
                }
            });
            if (split.relays()) {
                handOver(Arrays.stream(relay).min().orElseThrow());
            }
            return ofNext[0];
        }

        /** Returns the least ghost memory with which any of these frontiers can take the relay. */
        private long fill(int first, int end) {
            int[] cost = new int[ROW];
            long relay = Limits.NONE;
            for (int node = first; node < end; node++) {
                Arrays.fill(rows, start[node] * ROW, start[node + 1] * ROW, WeightedSums.ENDLESS);
                for (int side = 0; side < 2 && start[node + 1] > start[node]; side++) {
                    if (layer.child()[2 * node + side] != FrontierGraph.NO_CHILD) {
                        long gained = step.memoryGained(layer.keys(), node * split.words, side);
                        follow(node, side, gained, cost);
                        relay = split.relays() ? takeOver(node, side, gained, relay) : 0;
                    }
                }
            }
            return relay;
        }

        private int bound(int task, int tasks) {
            return (int) ((long) layer.size() * task / tasks);
        }

        private void follow(int node, int side, long gained, int[] cost) {
            int edge = layer.child()[2 * node + side];
            int child = edge / 2;
            int straight = edge % 2 * COUNT;
            int swapped = COUNT - straight;
            sums.costs(side, split.time[cell], gained, cost, 0);
            sums.costs(1 - side, split.time[cell], gained, cost, COUNT);
            // Levels count from each frontier's least, so rounding is lost only where a path leaves the cheapest one.
            long detour =
                    Math.floorDiv(gained - split.fresh[cell] + next.toCome()[child] - layer.toCome()[node], width);
            int[] to = rows;
            int[] from = nextRows;
            int top = nextStart[child + 1] - nextStart[child] - 1;
            for (int level = start[node + 1] - start[node] - 1; level >= Math.max(0, detour); level--) {
                int at = (start[node] + level) * ROW;
                int source = (nextStart[child] + (int) Math.min(level - detour, top)) * ROW;
                for (int j = 0; j < COUNT; j++) {
                    to[at + j] = Math.min(to[at + j], cost[j] + from[source + straight + j]);
                    to[at + COUNT + j] = Math.min(to[at + COUNT + j], cost[COUNT + j] + from[source + swapped + j]);
                }
            }
        }

        /** The ghost memory to the end, if this side takes the cell and the relay; or the given value if that is less. */
        private long takeOver(int node, int side, long gained, long least) {
            int edge = layer.child()[2 * node + side];
            int child = edge / 2;
            long ghosts = gained - split.fresh[cell] + next.toCome()[child];
            long held = gained;
            for (int word = 0; word < split.words && ghosts < least; word++) {
                long key = layer.keys()[node * split.words + word];
                ghosts += split.memoryOf(word, key & key >>> 1 & split.firstBits, live[cell]);
                held += ghosts < least ? split.memoryOf(word, key >>> side & split.firstBits, live[cell]) : 0;
            }
            int memory = sums.ownMemoryLimit(split.room.partMemory() - held);
            int work = sums.ownWorkLimit(split.room.partWork() - split.time[cell]);
            for (int row = nextStart[child]; row < nextStart[child + 1] && ghosts < least; row++, ghosts += width) {
                int at = row * ROW + (side ^ edge % 2) * COUNT;
                if (nextRows[at + WeightedSums.OWN_MEMORY] <= memory && nextRows[at + WeightedSums.OWN_WORK] <= work) {
                    return ghosts;
                }
            }
            return least;
        }

        /** A side that holds no live item is done, at the levels that can pay for the rest of the relay. */
        private void handOver(long ghosts) {
            for (int node = 0; node < layer.size(); node++) {
                long bits = 0;
                for (int word = 0; word < split.words; word++) {
                    bits |= layer.keys()[node * split.words + word];
                }
                for (int side = 0; side < 2; side++) {
                    for (int row = start[node];
                            (bits >>> side & split.firstBits) == 0 && row < start[node + 1];
                            row++) {
                        boolean pays = layer.toCome()[node] + (row - start[node] + 1) * width > ghosts;
                        int at = row * ROW + side * COUNT;
                        rows[at + WeightedSums.OWN_MEMORY] = pays ? 0 : WeightedSums.ENDLESS;
                        rows[at + WeightedSums.OWN_WORK] = pays ? 0 : WeightedSums.ENDLESS;
                    }
                }
            }
        }
    }
}
