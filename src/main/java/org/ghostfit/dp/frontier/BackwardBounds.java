package org.ghostfit.dp.frontier;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;

/**
 * Backward bounds: the least ghost memory with which the remaining cells can still fit the room that a state has left.
 * {@link LevelTables} works them out, and a {@link BoundsView} looks states up. They bound the cost likewise, given an
 * instance whose memory is that.
 */
public final class BackwardBounds {
    private static final int BYTES_PER_TABLE = 300;
    private static final int INTS_PER_LINE = 16;
    private static final int CACHED_INTS = 1 << 20;

    /** What bounds are wanted for. Requests with equal rooms give the same bounds on the same instance. */
    public static final class Request {
        private final Instance instance;
        private final boolean ofCost;
        private final Split.Room room;

        private Request(Instance instance, boolean ofCost, Split.Room room) {
            this.instance = instance;
            this.ofCost = ofCost;
            this.room = room;
        }

        public boolean sameRoom(Request other) {
            return room.equals(other.room);
        }

        Split split() {
            return new Split(instance, room);
        }
    }

    final Split split;
    final WeightedSums sums;
    final List<LevelTables.Table> tables;
    final long levelWidth;
    final boolean ofCost;
    private final boolean rough;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads that warm the cache.
    private int touched;

    /** No partition has more ghost memory. */
    final long mostGhosts;

    private BackwardBounds(
            Split split, WeightedSums sums, List<LevelTables.Table> tables, Levels levels, boolean ofCost) {
        this.split = split;
        this.sums = sums;
        this.tables = tables;
        levelWidth = levels.width() * levels.stride();
        rough = levels.rough();
        this.ofCost = ofCost;
        mostGhosts = ExactMath.sum(split.fresh) * split.instance.parts();
    }

    /** For the memory, under these limits or any lower ones. Empty where the bounds do not apply. */
    public static Optional<Request> ofMemory(Instance instance, Limits limits) {
        int k = instance.parts();
        long all = ExactMath.sum(new Frontier(instance).freshMemory());
        long[] room = new long[k];
        Arrays.setAll(room, part -> Math.max(0, Math.min(all, limits.most()[k + part] - instance.baseMemory()[part])));
        // The sides' work stays free, so that the tables can tell how much of it a part may come to have.
        return request(
                instance,
                false,
                all,
                new Split.Room(
                        Math.min(all, ExactMath.sum(room) - all),
                        ExactMath.max(room),
                        k == 2 ? Limits.NONE : ExactMath.max(Arrays.copyOf(limits.most(), k)),
                        ofSide(room),
                        Limits.NONE));
    }

    /** Likewise for the cost. */
    public static Optional<Request> ofCost(CostedInstance mesh, Limits limits) {
        if (!mesh.costed()) {
            return Optional.empty();
        }
        long all = ExactMath.sum(new Frontier(mesh).freshCost());
        long[] work = Arrays.copyOf(limits.most(), mesh.cost().length);
        return request(
                mesh.costAsMemory(),
                true,
                all,
                new Split.Room(
                        Math.min(all, limits.mostCost() - all),
                        Limits.NONE,
                        ExactMath.max(work),
                        Limits.NONE,
                        ofSide(work)));
    }

    private static long ofSide(long[] ofPart) {
        return ExactMath.sum(Arrays.stream(ofPart).sorted().skip(1).toArray());
    }

    private static Optional<Request> request(Instance instance, boolean ofCost, long all, Split.Room room) {
        int k = instance.parts();
        boolean applies = k >= 2
                && k <= Long.SIZE
                && all > 0
                && all < Limits.NONE / (2L * k)
                && Arrays.stream(instance.memory()).allMatch(row -> Arrays.equals(row, instance.memory()[0]));
        return applies ? Optional.of(new Request(instance, ofCost, room)) : Optional.empty();
    }

    /**
     * Empty if the bounds would take more frontiers or bytes than given, or time runs out.
     *
     * @param rough whether wide levels will do, where they save most of the time
     */
    public static Optional<BackwardBounds> of(
            Request request, long mostFrontiers, long mostBytes, boolean rough, ThreadPool threads, RunClock clock) {
        long bytes = mostBytes - (long) BYTES_PER_TABLE * request.instance.cells();
        long frontiers = Math.min(mostFrontiers, bytes / Levels.LEAST_BYTES_PER_FRONTIER);
        if (frontiers <= 0) {
            return Optional.empty();
        }
        Split split = request.split();
        return FrontierGraph.of(split, frontiers, mostFrontiers, clock)
                .flatMap(graph -> of(
                        split,
                        request.ofCost,
                        graph,
                        Levels.of(split, graph, mostFrontiers, bytes, rough),
                        threads,
                        clock));
    }

    static Optional<BackwardBounds> of(
            Split split, boolean ofCost, FrontierGraph graph, Levels levels, ThreadPool threads, RunClock clock) {
        WeightedSums sums = new WeightedSums(split);
        return new LevelTables(split, sums, levels.width(), levels.stride())
                .of(graph, threads, clock)
                .map(tables -> new BackwardBounds(split, sums, tables, levels, ofCost));
    }

    /**
     * Reads the table after so many cells from end to end, if so many states would touch most of it. That brings it
     * into this core's cache far sooner than their lookups, which every rank would pay for again.
     */
    public void prefetch(int placed, int states) {
        LevelTables.Table table = tables.get(placed);
        int first = table.start()[0] * LevelTables.ROW;
        int length = table.rowCount() * LevelTables.ROW;
        if (length > CACHED_INTS || (long) states * split.instance.parts() * INTS_PER_LINE < length) {
            return;
        }
        int sum = 0;
        for (int at = first; at < first + length; at += INTS_PER_LINE) {
            sum += table.rows()[at];
        }
        touched = sum;
    }

    /** Whether finer levels are to be had. */
    public boolean rough() {
        return rough;
    }

    public long bytes() {
        long bytes = 0;
        for (LevelTables.Table table : tables) {
            bytes += BYTES_PER_TABLE
                    + (long) Integer.BYTES * LevelTables.ROW * table.rowCount()
                    + (long) Levels.BYTES_PER_STORED_FRONTIER * table.keys().size();
        }
        return bytes;
    }
}
