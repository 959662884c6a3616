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
    private static final int MOST_LEVELS = 256;

    /** More stored rows than this buy little, unless the frontiers need them. */
    private static final long USUAL_ROWS = 6_000_000;

    /** The rows that may be worked out, for each frontier that is allowed. */
    private static final int WORK_PER_FRONTIER = 16;

    private static final double MOST_WORK = 160e6;

    private static final int BYTES_PER_ROW = LevelTables.ROW * Integer.BYTES;
    private static final int BYTES_PER_STORED_FRONTIER = 44;
    private static final int BYTES_PER_TABLE = 300;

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

    /** No partition has more ghost memory. */
    final long mostGhosts;

    private BackwardBounds(
            Split split, WeightedSums sums, List<LevelTables.Table> tables, long levelWidth, boolean ofCost) {
        this.split = split;
        this.sums = sums;
        this.tables = tables;
        this.levelWidth = levelWidth;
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

    /** Empty if the bounds would take more frontiers or bytes than given, or time runs out. */
    public static Optional<BackwardBounds> of(
            Request request, long mostFrontiers, long mostBytes, ThreadPool threads, RunClock clock) {
        long bytes = mostBytes - (long) BYTES_PER_TABLE * request.instance.cells();
        long frontiers = Math.min(
                mostFrontiers, bytes / (FrontierGraph.BYTES_PER_FRONTIER + BYTES_PER_STORED_FRONTIER + BYTES_PER_ROW));
        if (frontiers <= 0) {
            return Optional.empty();
        }
        Split split = request.split();
        double work = Math.min(MOST_WORK, (double) mostFrontiers * WORK_PER_FRONTIER);
        return FrontierGraph.of(split, frontiers, mostFrontiers, clock)
                .flatMap(graph -> of(split, request.ofCost, graph, work, (double) bytes, threads, clock));
    }

    private static Optional<BackwardBounds> of(
            Split split,
            boolean ofCost,
            FrontierGraph graph,
            double work,
            double bytes,
            ThreadPool threads,
            RunClock clock) {
        double slack = 0;
        double widestSlack = 0;
        double frontiers = 0;
        for (FrontierGraph.Layer layer : graph.layers()) {
            double ofLayer = 0;
            for (long left : layer.slack()) {
                ofLayer += (double) Math.max(0, left);
                frontiers += left < 0 ? 0 : 1;
            }
            slack += ofLayer;
            widestSlack = Math.max(widestSlack, ofLayer);
        }
        double rows = Math.max(1, (bytes - frontiers * BYTES_PER_STORED_FRONTIER) / BYTES_PER_ROW - frontiers);
        // The two fine layers come on top of the stored ones, but the heap holds no states yet.
        double fineRows = Math.min(rows / 4, (double) Integer.MAX_VALUE / LevelTables.ROW / 4);
        long width =
                1 + Math.max(split.room.budget() / MOST_LEVELS, (long) Math.max(slack / work, widestSlack / fineRows));
        double stored = Math.min(rows, Math.max(Math.min(USUAL_ROWS, work / 8), 2 * frontiers));
        int stride = 1 + (int) Math.min(MOST_LEVELS, slack / (double) width / stored);
        return of(split, ofCost, graph, Math.max(1, width), stride, threads, clock);
    }

    static Optional<BackwardBounds> of(
            Split split,
            boolean ofCost,
            FrontierGraph graph,
            long width,
            int stride,
            ThreadPool threads,
            RunClock clock) {
        WeightedSums sums = new WeightedSums(split);
        return new LevelTables(split, sums, width, stride)
                .of(graph, threads, clock)
                .map(tables -> new BackwardBounds(split, sums, tables, width * stride, ofCost));
    }

    public long bytes() {
        long bytes = 0;
        for (LevelTables.Table table : tables) {
            bytes += BYTES_PER_TABLE
                    + (long) Integer.BYTES * table.rows().length
                    + (long) BYTES_PER_STORED_FRONTIER * table.keys().size();
        }
        return bytes;
    }
}
