package org.ghostfit.dp;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Order;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Threads;

/** One run of the whole-mesh DP, put by rank 0 to all ranks: what is the best partition within these limits? */
public record Question(Instance instance, Limits limits, Measure measure, Speeds speeds, Allowance allowance) {
    /** What is minimised. */
    public enum Measure {
        MAKESPAN,
        PEAK_MEMORY
    }

    /**
     * What a run found.
     *
     * @param assignments the best that keeps the limits on memory, if any, and the best of all if that is another
     * @param bound if settled: no partition within the limits measures less
     * @param states that each rank kept
     */
    public record Answer(Ending ending, List<int[]> assignments, long bound, long[] states) {
        /** Whether the run came to its end, so that the bound holds. */
        public boolean settled() {
            return ending == Ending.COMPLETE || ending == Ending.NOTHING_LEFT;
        }
    }

    /** The most parts that a link can name. */
    public static final int MOST_PARTS = Trail.MOST_PARTS;

    /** On rank 0. */
    public Answer ask(Communicator communicator, Threads threads, Monitor monitor) {
        if (communicator.ranks() > 1) {
            Order.WHOLE_MESH.give(communicator);
            Packet packet = new Packet();
            instance.write(packet);
            limits.write(packet);
            packet.put(measure == Measure.MAKESPAN ? 0 : 1);
            packet.put(speeds.speed());
            packet.put(speeds.scale());
            allowance.write(packet);
            communicator.broadcast(packet);
        }
        return answer(communicator, threads, monitor);
    }

    /** On the other ranks, after {@link Order#WHOLE_MESH}. */
    public static void serve(Communicator communicator, Threads threads) {
        Packet packet = communicator.broadcast(new Packet());
        new Question(
                        Instance.read(packet),
                        Limits.read(packet),
                        packet.nextLong() == 0 ? Measure.MAKESPAN : Measure.PEAK_MEMORY,
                        new Speeds(packet.nextLongs(), packet.nextLong(), BigDecimal.ONE),
                        Allowance.read(packet))
                .answer(communicator, threads, Monitor.silent());
    }

    private Answer answer(Communicator communicator, Threads threads, Monitor monitor) {
        Engine engine = new Engine(instance, new Frontier(instance), limits, allowance, communicator, threads);
        Ending ending = engine.run(monitor);
        long[] states = Arrays.stream(communicator.allGather(engine.kept()))
                .mapToLong(figures -> figures[0])
                .toArray();
        if (ending != Ending.COMPLETE) {
            return new Answer(ending, List.of(), Long.MAX_VALUE, states);
        }
        Optional<Engine.Choice> fitting = engine.best(totals -> fits(totals) ? measure(totals) : Engine.Judge.REJECTED);
        Optional<Engine.Choice> best = engine.best(this::measure);
        long bound = engine.best(totals -> measure(withoutSlack(totals)))
                .orElseThrow()
                .score();
        List<int[]> assignments = Stream.concat(fitting.stream(), best.stream())
                .distinct()
                .map(engine::assignment)
                .toList();
        return new Answer(ending, assignments, bound, states);
    }

    private boolean fits(long[] totals) {
        for (int total = instance.parts(); total < totals.length; total++) {
            if (totals[total] > limits.most()[total]) {
                return false;
            }
        }
        return true;
    }

    private long measure(long[] totals) {
        if (measure == Measure.MAKESPAN) {
            return speeds.makespan(totals);
        }
        long peak = 0;
        for (int total = instance.parts(); total < totals.length; total++) {
            peak = Math.max(peak, totals[total]);
        }
        return peak;
    }

    /** The least totals that a state can stand in for. */
    private long[] withoutSlack(long[] totals) {
        for (int total = 0; total < totals.length; total++) {
            totals[total] = Math.max(0, totals[total] - limits.slack(total, instance.cells()));
        }
        return totals;
    }
}
