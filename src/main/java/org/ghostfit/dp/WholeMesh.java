package org.ghostfit.dp;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Order;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Threads;
import org.ghostfit.model.Traffic;

/** The DP on a whole mesh. Rank 0 opens it, which broadcasts the instance, puts questions to all ranks, and ends it. */
public final class WholeMesh {
    /** The most parts that a link can name. */
    public static final int MOST_PARTS = Trail.MOST_PARTS;

    /** One direction through the cells. */
    private record Course(Instance instance, Frontier frontier, Optional<Outlook> outlook) {}

    private final Instance forward;
    private final Limits widest;
    private final long mostFrontiers;
    private final Communicator communicator;
    private final Threads threads;
    private final Map<Boolean, Course> courses = new HashMap<>();

    private WholeMesh(Instance forward, Limits widest, long mostFrontiers, Communicator communicator, Threads threads) {
        this.forward = forward;
        this.widest = widest;
        this.mostFrontiers = mostFrontiers;
        this.communicator = communicator;
        this.threads = threads;
    }

    /** Each rank works out the backward bounds for itself, with the heap that the smallest rank can spare. */
    private Course course(boolean reversed) {
        Instance instance = reversed ? forward.reversed() : forward;
        Frontier frontier = new Frontier(instance);
        long heap = Arrays.stream(communicator.allGather(HeapBudget.shareOf(communicator.ranksInJvm())))
                .mapToLong(rank -> rank[0])
                .min()
                .orElseThrow();
        return new Course(instance, frontier, Outlook.of(instance, frontier, widest, mostFrontiers, heap / 3));
    }

    /**
     * On rank 0.
     *
     * @param widest no question may allow more memory
     * @param mostFrontiers for which backward bounds are worked out; with more, the DP does without
     */
    public static WholeMesh open(
            Instance instance, Limits widest, long mostFrontiers, Communicator communicator, Threads threads) {
        if (communicator.ranks() > 1) {
            Order.WHOLE_MESH.give(communicator);
            Packet packet = new Packet();
            instance.write(packet);
            widest.write(packet);
            packet.put(mostFrontiers);
            communicator.broadcast(packet);
        }
        return new WholeMesh(instance, widest, mostFrontiers, communicator, threads);
    }

    /** On the other ranks, after {@link Order#WHOLE_MESH}. */
    public static void serve(Communicator communicator, Threads threads) {
        Packet packet = communicator.broadcast(new Packet());
        WholeMesh mesh =
                new WholeMesh(Instance.read(packet), Limits.read(packet), packet.nextLong(), communicator, threads);
        for (packet = communicator.broadcast(new Packet());
                packet.hasMore();
                packet = communicator.broadcast(new Packet())) {
            mesh.answer(Question.read(packet), Monitor.silent(), Optional.empty());
        }
    }

    public Answer ask(Question question, Monitor monitor) {
        return ask(question, monitor, Optional.empty());
    }

    /**
     * Goes on from the checkpoint if that holds this question's states, and saves into it.
     *
     * @param context what the caller needs to come back to this question
     */
    public Answer ask(Question question, Monitor monitor, Checkpoint checkpoint, Packet context) {
        Packet run = new Packet();
        forward.write(run);
        question.limits().write(run);
        run.put(question.reversed() ? 1 : 0);
        checkpoint.begin(run.hash(), context.values().toLongArray());
        return ask(question, monitor, Optional.of(checkpoint));
    }

    private Answer ask(Question question, Monitor monitor, Optional<Checkpoint> checkpoint) {
        Packet packet = new Packet();
        question.write(packet);
        communicator.broadcast(packet);
        return answer(question, monitor, checkpoint);
    }

    /** Lets the other ranks go. */
    public void end() {
        communicator.broadcast(new Packet());
    }

    private Answer answer(Question question, Monitor monitor, Optional<Checkpoint> checkpoint) {
        if (!courses.containsKey(question.reversed())) {
            monitor.enter("backward bounds");
            courses.put(question.reversed(), course(question.reversed()));
            monitor.enter("dp");
        }
        Course course = Objects.requireNonNull(courses.get(question.reversed()));
        Instance instance = course.instance();
        Frontier frontier = course.frontier();
        long taken = courses.values().stream()
                .flatMap(any -> any.outlook().stream())
                .mapToLong(Outlook::bytes)
                .sum();
        Allowance allowance =
                question.allowance().withBytesAtMost(HeapBudget.shareOf(communicator.ranksInJvm()) - taken);
        Limits limits =
                allowance.pruned() ? question.limits() : question.limits().boxesOnly();
        StateFormat format = new StateFormat(frontier.words(), instance.parts(), limits.shift(), allowance.pruned());
        Expansion expansion = new Expansion(
                instance, limits, format, frontier, course.outlook().filter(any -> allowance.pruned()));
        Engine engine = new Engine(instance, format, expansion, allowance, communicator, threads);
        checkpoint.ifPresent(engine::keep);
        Ending ending = engine.run(monitor, expansion::promise);
        long[][] figures =
                communicator.allGather(engine.kept(), engine.traffic().bytesSent());
        long[] states = Arrays.stream(figures).mapToLong(rank -> rank[0]).toArray();
        long othersSent =
                Arrays.stream(figures).skip(1).mapToLong(rank -> rank[1]).sum();
        Traffic traffic = engine.traffic().plus(new Traffic(0, 0, 0, othersSent));
        if (ending != Ending.COMPLETE && ending != Ending.NARROWED) {
            return new Answer(ending, List.of(), Long.MAX_VALUE, states, engine.thinning(), traffic);
        }
        int n = instance.cells();
        Optional<Engine.Choice> fitting = engine.best(totals -> question.scoreWithin(totals, n, 0));
        Optional<Engine.Choice> best = engine.best(totals -> question.scoreWithin(totals, n, n));
        long bound = engine.best(totals -> question.bound(totals, n))
                .map(Engine.Choice::score)
                .orElse(Long.MAX_VALUE);
        List<int[]> assignments = Stream.concat(fitting.stream(), best.stream())
                .distinct()
                .map(engine::assignment)
                .map(part -> question.reversed() ? IntArrays.reverse(part) : part)
                .toList();
        return new Answer(ending, assignments, bound, states, engine.thinning(), traffic);
    }
}
