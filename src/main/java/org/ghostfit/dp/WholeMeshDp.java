package org.ghostfit.dp;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.dp.frontier.BackwardBounds;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.DpTraffic;

/** The DP on a whole mesh. Rank 0 opens it, which broadcasts the instance, puts questions to all ranks, and ends it. */
public final class WholeMeshDp {
    /** The most parts that a link can name. */
    public static final int MOST_PARTS = Traceback.MOST_PARTS;

    /** One direction through the cells. */
    private record Direction(Instance instance, Frontier frontier, Optional<BackwardBounds> backward) {}

    private final Instance forward;
    private final Limits widest;
    private final long mostFrontiers;
    private final Communicator communicator;
    private final ThreadPool threads;
    private final Map<Boolean, Direction> directions = new HashMap<>();

    private WholeMeshDp(
            Instance forward, Limits widest, long mostFrontiers, Communicator communicator, ThreadPool threads) {
        this.forward = forward;
        this.widest = widest;
        this.mostFrontiers = mostFrontiers;
        this.communicator = communicator;
        this.threads = threads;
    }

    /** Each rank works out the backward bounds for itself, with the heap that the smallest rank can spare. */
    private Direction direction(boolean reversed) {
        Instance instance = reversed ? forward.reversed() : forward;
        Frontier frontier = new Frontier(instance);
        long heap = Arrays.stream(communicator.allGather(HeapBudget.shareOf(communicator.ranksInJvm())))
                .mapToLong(rank -> rank[0])
                .min()
                .orElseThrow();
        return new Direction(
                instance, frontier, BackwardBounds.of(instance, frontier, widest, mostFrontiers, heap / 3));
    }

    /**
     * On rank 0.
     *
     * @param widest no question may allow more memory
     * @param mostFrontiers for which backward bounds are worked out; with more, the DP does without
     */
    public static WholeMeshDp open(
            Instance instance, Limits widest, long mostFrontiers, Communicator communicator, ThreadPool threads) {
        if (communicator.ranks() > 1) {
            RankCommand.WHOLE_MESH.send(communicator);
            Packet packet = new Packet();
            instance.write(packet);
            widest.write(packet);
            packet.put(mostFrontiers);
            communicator.broadcast(packet);
        }
        return new WholeMeshDp(instance, widest, mostFrontiers, communicator, threads);
    }

    /** On the other ranks, after {@link RankCommand#WHOLE_MESH}. */
    public static void serve(Communicator communicator, ThreadPool threads) {
        Packet packet = communicator.broadcast(new Packet());
        WholeMeshDp mesh =
                new WholeMeshDp(Instance.read(packet), Limits.read(packet), packet.nextLong(), communicator, threads);
        for (packet = communicator.broadcast(new Packet());
                packet.hasMore();
                packet = communicator.broadcast(new Packet())) {
            mesh.answer(DpQuery.read(packet), RunClock.silent(), Optional.empty());
        }
    }

    public DpResult ask(DpQuery question, RunClock clock) {
        return ask(question, clock, Optional.empty());
    }

    /**
     * Goes on from the checkpoint if that holds this question's states, and saves into it.
     *
     * @param context what the caller needs to come back to this question
     */
    public DpResult ask(DpQuery question, RunClock clock, Checkpoint checkpoint, Packet context) {
        Packet run = new Packet();
        forward.write(run);
        question.limits().write(run);
        run.put(question.reversed() ? 1 : 0);
        checkpoint.begin(run.hash(), context.values().toLongArray());
        return ask(question, clock, Optional.of(checkpoint));
    }

    private DpResult ask(DpQuery question, RunClock clock, Optional<Checkpoint> checkpoint) {
        Packet packet = new Packet();
        question.write(packet);
        communicator.broadcast(packet);
        return answer(question, clock, checkpoint);
    }

    /** Lets the other ranks go. */
    public void end() {
        communicator.broadcast(new Packet());
    }

    private DpResult answer(DpQuery question, RunClock clock, Optional<Checkpoint> checkpoint) {
        if (!directions.containsKey(question.reversed())) {
            clock.enter("backward bounds");
            directions.put(question.reversed(), direction(question.reversed()));
            clock.enter("dp");
        }
        Direction direction = Objects.requireNonNull(directions.get(question.reversed()));
        Instance instance = direction.instance();
        Frontier frontier = direction.frontier();
        long taken = directions.values().stream()
                .flatMap(any -> any.backward().stream())
                .mapToLong(BackwardBounds::bytes)
                .sum();
        RunBudget allowance =
                question.allowance().withBytesAtMost(HeapBudget.shareOf(communicator.ranksInJvm()) - taken);
        Limits limits =
                allowance.pruned() ? question.limits() : question.limits().boxesOnly();
        StateFormat format = new StateFormat(frontier.words(), instance.parts(), limits.shift(), allowance.pruned());
        Expansion expansion = new Expansion(
                instance, limits, format, frontier, direction.backward().filter(any -> allowance.pruned()));
        PhaseLoop engine = new PhaseLoop(instance, format, expansion, allowance, communicator, threads);
        checkpoint.ifPresent(engine::keep);
        StopReason ending = engine.run(clock, expansion::beamRanks);
        long[][] figures =
                communicator.allGather(engine.kept(), engine.traffic().bytesSent());
        long[] states = Arrays.stream(figures).mapToLong(rank -> rank[0]).toArray();
        long othersSent =
                Arrays.stream(figures).skip(1).mapToLong(rank -> rank[1]).sum();
        DpTraffic traffic = engine.traffic().plus(new DpTraffic(0, 0, 0, othersSent));
        if (ending != StopReason.COMPLETE && ending != StopReason.NARROWED) {
            return new DpResult(ending, List.of(), Long.MAX_VALUE, states, engine.thinning(), traffic);
        }
        int n = instance.cells();
        Optional<PhaseLoop.Choice> fitting = engine.best(totals -> question.scoreWithin(totals, n, 0));
        Optional<PhaseLoop.Choice> best = engine.best(totals -> question.scoreWithin(totals, n, n));
        long bound = engine.best(totals -> question.bound(totals, n))
                .map(PhaseLoop.Choice::score)
                .orElse(Long.MAX_VALUE);
        List<int[]> assignments = Stream.concat(fitting.stream(), best.stream())
                .distinct()
                .map(engine::assignment)
                .map(part -> question.reversed() ? IntArrays.reverse(part) : part)
                .toList();
        return new DpResult(ending, assignments, bound, states, engine.thinning(), traffic);
    }
}
