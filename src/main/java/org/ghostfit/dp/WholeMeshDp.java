package org.ghostfit.dp;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.model.DpTraffic;

/** The DP on a whole mesh. Rank 0 opens it, which broadcasts the instance, puts questions to all ranks, and ends it. */
public final class WholeMeshDp {
    /** The most parts that a link can name. */
    public static final int MOST_PARTS = Traceback.MOST_PARTS;

    private final CostedInstance forward;
    private final BoundsCache bounds;
    private final Communicator communicator;
    private final ThreadPool threads;

    private WholeMeshDp(
            CostedInstance forward, Limits widest, long mostFrontiers, Communicator communicator, ThreadPool threads) {
        this.forward = forward;
        this.communicator = communicator;
        this.threads = threads;
        bounds = new BoundsCache(widest, mostFrontiers, communicator, threads.count());
    }

    /**
     * On rank 0.
     *
     * @param widest no question may have higher limits
     * @param mostFrontiers for which backward bounds are worked out; with more, the DP does without
     */
    public static WholeMeshDp open(
            CostedInstance mesh, Limits widest, long mostFrontiers, Communicator communicator, ThreadPool threads) {
        if (communicator.ranks() > 1) {
            RankCommand.WHOLE_MESH.send(communicator);
            Packet packet = new Packet();
            mesh.write(packet);
            widest.write(packet);
            packet.put(mostFrontiers);
            communicator.broadcast(packet);
        }
        return new WholeMeshDp(mesh, widest, mostFrontiers, communicator, threads);
    }

    /** On the other ranks, after {@link RankCommand#WHOLE_MESH}. */
    public static void serve(Communicator communicator, ThreadPool threads) {
        Packet packet = communicator.broadcast(new Packet());
        WholeMeshDp mesh = new WholeMeshDp(
                CostedInstance.read(packet), Limits.read(packet), packet.nextLong(), communicator, threads);
        for (packet = communicator.broadcast(new Packet());
                packet.hasMore();
                packet = communicator.broadcast(new Packet())) {
            mesh.answer(DpQuery.read(packet), new RunClock(packet.nextDouble(), line -> {}), Optional.empty());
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
        forward.identify(run);
        question.limits().identify(run);
        run.put(question.reversed() ? 1 : 0);
        checkpoint.begin(run.hash(), context.values().toLongArray());
        return ask(question, clock, Optional.of(checkpoint));
    }

    private DpResult ask(DpQuery question, RunClock clock, Optional<Checkpoint> checkpoint) {
        Packet packet = new Packet();
        question.write(packet);
        packet.putDouble(clock.secondsLeft());
        communicator.broadcast(packet);
        return answer(question, clock, checkpoint);
    }

    /** Lets the other ranks go. */
    public void end() {
        communicator.broadcast(new Packet());
    }

    private DpResult answer(DpQuery question, RunClock clock, Optional<Checkpoint> checkpoint) {
        clock.enter("dp");
        CostedInstance mesh = question.reversed() ? forward.reversed() : forward;
        Optional<Expansion.Tables> tables = bounds.tables(mesh, question, clock);
        if (tables.isEmpty()) {
            long[] none = new long[communicator.ranks()];
            return new DpResult(StopReason.OUT_OF_TIME, List.of(), Long.MAX_VALUE, none, 0, 0, DpTraffic.NONE);
        }
        Instance instance = mesh.instance();
        Frontier frontier = new Frontier(mesh);
        RunBudget allowance = question.allowance();
        Limits limits =
                allowance.pruned() ? question.limits() : question.limits().boxesOnly();
        StateFormat format = new StateFormat(
                frontier.words(), instance.parts(), limits.shift(), allowance.pruned(), mesh.costed(), band(instance));
        Expansion expansion = new Expansion(instance, mesh.fixed(), limits, format, frontier, tables.get());
        HeapBudget heap = communicator
                .share(HeapBudget.class, () -> new HeapBudget(Math.min(allowance.bytes(), bounds.bytesLeft()), clock))
                .value();
        PhaseLoop engine = new PhaseLoop(instance, expansion, allowance, heap, communicator, threads);
        checkpoint.ifPresent(engine::keep);
        StopReason ending = engine.run(clock, (cell, table) -> expansion.beamRanks(cell, table, clock));
        // A run that gave up just short of the time limit has reached it, and the report must say so.
        while (ending == StopReason.OUT_OF_TIME && !clock.expired()) {
            LockSupport.parkNanos((long) (clock.secondsLeft() * 1e9));
        }
        return result(question, engine, ending);
    }

    /** A band of {@link StateFormat} spans one or two cells' memory. In narrower ones, states miss those that beat them. */
    private static int band(Instance instance) {
        long typical = ExactMath.sum(instance.memory()[0]) / instance.cells();
        return Long.SIZE - Long.numberOfLeadingZeros(typical);
    }

    private DpResult result(DpQuery question, PhaseLoop engine, StopReason ending) {
        long[][] figures =
                communicator.allGather(engine.kept(), engine.traffic().bytesSent());
        long[] states = Arrays.stream(figures).mapToLong(rank -> rank[0]).toArray();
        long othersSent =
                Arrays.stream(figures).skip(1).mapToLong(rank -> rank[1]).sum();
        DpTraffic traffic = engine.traffic().plus(new DpTraffic(0, 0, 0, othersSent));
        if (ending != StopReason.COMPLETE && ending != StopReason.NARROWED) {
            return new DpResult(
                    ending, List.of(), Long.MAX_VALUE, states, engine.keptByAll(), engine.thinning(), traffic);
        }
        int n = forward.instance().cells();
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
        return new DpResult(ending, assignments, bound, states, engine.keptByAll(), engine.thinning(), traffic);
    }
}
