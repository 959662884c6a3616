package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.CellSink;
import org.ghostfit.text.TextOutput;

/** A mesh that is spread over all ranks. Rank 0 calls the steps, and the others {@link #serve} them. */
public final class SpreadJob {
    private enum Step {
        READ,
        SPLIT,
        ASSIGN,
        COUNT,
        PARTITION_FILE,
        PART_FILE,
        PRESENT,
        STOP
    }

    /** The cells whose parts rank 0 holds at once, as it writes them. */
    private static final int CELLS_AT_ONCE = 1 << 16;

    /**
     * Of the whole mesh.
     *
     * @param longestTime of any cell
     * @param nodes 0 unless they were kept
     */
    public record Totals(
            long cells,
            long time,
            long longestTime,
            long memoryWeight,
            long nodes,
            long faceWeight,
            boolean hasNodes,
            boolean hasMemoryWeights) {
        /** Of all items, each once and without the base. */
        public long memory(SpreadModel model) {
            return model.cell() * memoryWeight + model.node() * nodes + model.face() * faceWeight;
        }
    }

    /** Gives all cells to the sink, and tells whether they have memory weights. */
    @FunctionalInterface
    public interface Source {
        boolean read(CellSink sink);
    }

    private record Held(SpreadGraph graph, Optional<NodeDirectory> byNode, Totals totals) {}

    private final Workers workers;
    private final Communicator communicator;
    private final Deal deal;
    private final RunClock clock;
    private Optional<Held> held = Optional.empty();
    private Optional<SpreadModel> model = Optional.empty();
    private Numbers owner = new Numbers();
    private Optional<PartViews> views = Optional.empty();
    private Optional<PartView> view = Optional.empty();

    /** The first collective; see {@link Workers#start} for the threads. */
    public SpreadJob(Communicator communicator, int threads, RunClock clock) {
        this.communicator = communicator;
        this.clock = clock;
        workers = Workers.start(communicator, threads);
        deal = new Deal(communicator.rank(), communicator.ranks());
    }

    /** On the other ranks, until rank 0 calls {@link #stop}. */
    public static void serve(Communicator communicator) {
        SpreadJob job = new SpreadJob(communicator, 0, RunClock.silent());
        for (Step step = Step.PRESENT; step != Step.STOP; ) {
            Packet order = communicator.broadcast(new Packet());
            step = Step.values()[order.nextInt()];
            switch (step) {
                case READ -> job.take(order.nextLong() == 1, order.nextLong() == 1, sink -> false, warning -> {});
                case SPLIT -> job.search(SpreadModel.read(order));
                case ASSIGN -> job.takeOwners(() -> 0);
                case COUNT -> job.recount(SpreadModel.read(order));
                case PARTITION_FILE -> job.ownersFrom(order.nextLong());
                case PART_FILE -> job.listsOf(order.nextInt());
                case PRESENT, STOP -> communicator.barrier();
            }
        }
        job.workers.threads().close();
    }

    private void order(Step step, long... details) {
        Packet packet = new Packet();
        packet.put(List.of(Step.values()).indexOf(step));
        Arrays.stream(details).forEach(packet::put);
        communicator.broadcast(packet);
    }

    private void order(Step step, SpreadModel given) {
        Packet packet = new Packet();
        given.write(packet);
        order(step, packet.values().toLongArray());
    }

    public int threads() {
        return workers.threads().count();
    }

    /**
     * The first step.
     *
     * @param byNode whether cells that share a node are neighbors
     */
    public Totals read(Source source, boolean byNode, boolean nodesCost, Consumer<String> warn) {
        order(Step.READ, byNode ? 1 : 0, nodesCost ? 1 : 0);
        return take(byNode, nodesCost, source, warn);
    }

    private Totals take(boolean byNode, boolean nodesCost, Source source, Consumer<String> warn) {
        Intake intake = new Intake(communicator);
        boolean weighted = source.read(intake);
        SpreadGraph graph = intake.finish(byNode || nodesCost, warn);
        NodeDirectory nodes = new NodeDirectory(communicator, graph, byNode);
        long longest = IntStream.range(0, graph.held())
                .mapToLong(graph.time()::get)
                .max()
                .orElse(0);
        long[][] all = communicator.allGather(graph.time().sum(), graph.memory().sum(), graph.endWeight());
        Totals totals = new Totals(
                graph.size(),
                sum(all, 0),
                -communicator.min(-longest)[0],
                sum(all, 1),
                nodes.nodes(),
                sum(all, 2) / 2,
                intake.hasNodes(),
                weighted);
        held = Optional.of(new Held(graph, byNode ? Optional.of(nodes) : Optional.empty(), totals));
        return totals;
    }

    private static long sum(long[][] byRank, int column) {
        long sum = ExactMath.sum(
                Arrays.stream(byRank).mapToLong(row -> row[column]).toArray());
        if (sum > Weights.MOST_TOTAL) {
            throw GhostfitException.badInput("the weights add up to more than 2^60; round them");
        }
        return sum;
    }

    /** Gives each cell a part. */
    public void split(SpreadModel given) {
        order(Step.SPLIT, given);
        search(given);
    }

    private void search(SpreadModel given) {
        Held mesh = held.orElseThrow();
        owner = new SpreadSearch(workers, clock, given, mesh.graph(), mesh.byNode()).run(mesh.totals());
    }

    /** In place of {@link #split}: the parts of the cells, in their order. */
    public void assign(IntSupplier next) {
        order(Step.ASSIGN);
        takeOwners(next);
    }

    private void takeOwners(IntSupplier next) {
        owner = new Numbers();
        Mail mail = new Mail(communicator, packet -> owner.add(packet.nextLong()));
        long cells = deal.rank() == 0 ? held.orElseThrow().graph().size() : 0;
        for (long cell = 0; cell < cells; cell++) {
            int part = next.getAsInt();
            mail.to(deal.home(cell)).add(part);
        }
        mail.finish();
    }

    /** Counts the partition from scratch. The files can be written after it. */
    public Tally count(SpreadModel given) {
        order(Step.COUNT, given);
        return recount(given);
    }

    private Tally recount(SpreadModel given) {
        Held mesh = held.orElseThrow();
        model = Optional.of(given);
        views = Optional.of(
                new PartViews(communicator, mesh.graph(), owner, given.parts(), given.depth(), mesh.byNode()));
        Tally tally = new Tally(given);
        views.get().forEach(part -> {
            tally.count(part);
            tally.countPieces(part);
        });
        return tally.shared(communicator);
    }

    /** A line for each cell. */
    public void writePartition(OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, CELLS_AT_ONCE)) {
            for (long first = 0; first < held.orElseThrow().graph().size(); first += CELLS_AT_ONCE) {
                order(Step.PARTITION_FILE, first);
                Numbers parts = ownersFrom(first);
                for (int i = 0; i < parts.size(); i++) {
                    text.number(parts.getInt(i), '\n');
                }
            }
        }
    }

    private Numbers ownersFrom(long first) {
        Numbers cells = new Numbers();
        if (deal.rank() == 0) {
            LongStream.range(first, Math.min(held.orElseThrow().graph().size(), first + CELLS_AT_ONCE))
                    .forEach(cells::add);
        }
        return Mail.lookUp(communicator, cells, owner::get);
    }

    /** The parts must be written in their order. */
    public void writePart(int part, OutputStream out) throws IOException {
        order(Step.PART_FILE, part);
        PartText.write(listsOf(part), part, model.orElseThrow().parts(), out);
    }

    private Packet listsOf(int part) {
        int holder = part % deal.ranks();
        if (holder == 0) {
            view = Optional.empty();
            view = views.orElseThrow().wave(part, model.orElseThrow().parts());
        }
        LongArrayList[] out = communicator.lists();
        LongArrayList[] in = communicator.lists();
        if (holder == deal.rank()) {
            PartText.pack(view.orElseThrow(), model.orElseThrow().depth(), new Packet(out[0]));
        }
        communicator.allToAll(out, in, false);
        return new Packet(in[holder]);
    }

    /** Returns only if no rank is lost. */
    public void requireAllRanks() {
        order(Step.PRESENT);
        communicator.barrier();
    }

    /** The last step. */
    public void stop() {
        order(Step.STOP);
        communicator.barrier();
        workers.threads().close();
    }
}
