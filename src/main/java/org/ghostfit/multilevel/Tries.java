package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Order;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Dice;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Threads;
import org.ghostfit.refine.Prices;

/**
 * Several partitions of a coarse level, of which the best is kept. The level is small, so the ranks share the tries.
 *
 * @param vertices of the coarsest level, on which the bisections work
 */
record Tries(Level middle, int vertices, Shares shares, Prices prices, Care care, Cooling cooling, long seed) {
    private record Try(Multilevel.Start start, double cost) {}

    /** On rank 0. */
    Multilevel.Start best(Communicator communicator, Threads threads) {
        Communicator team = care.tries() > 1 ? communicator : Communicator.solo();
        if (team.ranks() > 1) {
            Order.TRIES.give(team);
            team.broadcast(packed());
        }
        Packet[] replies = share(team, threads);
        Try[] all = new Try[care.tries()];
        Arrays.setAll(all, i -> {
            Packet reply = replies[i % replies.length];
            return new Try(new Multilevel.Start(reply.nextInts(), Prices.read(reply)), reply.nextDouble());
        });
        return Arrays.stream(all)
                .min(Comparator.comparingDouble(Try::cost))
                .orElseThrow()
                .start();
    }

    /** On the other ranks, after {@link Order#TRIES}. */
    static void serve(Communicator communicator, Threads threads) {
        Packet packet = communicator.broadcast(new Packet());
        Care care = new Care(packet.nextInt(), packet.nextInt(), packet.nextInt(), packet.nextDouble(), false);
        new Tries(
                        Level.read(packet),
                        packet.nextInt(),
                        new Shares(packet.nextDoubles(), packet.nextDoubles()),
                        Prices.read(packet),
                        care,
                        new Cooling(
                                packet.nextInts(),
                                packet.nextInt(),
                                care.sweeps(),
                                new Monitor(packet.nextDouble(), line -> {})),
                        packet.nextLong())
                .share(communicator, threads);
    }

    private Packet packed() {
        Packet packet = new Packet();
        packet.put(care.tries());
        packet.put(care.attempts());
        packet.put(care.bisectionSweeps());
        packet.putDouble(care.sweeps());
        middle.write(packet);
        packet.put(vertices);
        packet.put(shares.work());
        packet.put(shares.room());
        prices.write(packet);
        packet.put(cooling.kind());
        packet.put(cooling.cells());
        packet.putDouble(cooling.monitor().secondsLeft());
        packet.put(seed);
        return packet;
    }

    /** A collective. The tries are dealt in turn, and rank 0 gets what each rank made of its own. */
    private Packet[] share(Communicator team, Threads threads) {
        Try[] mine = new Try[(care.tries() - team.rank() + team.ranks() - 1) / team.ranks()];
        Threads inside = mine.length == 1 ? threads : Threads.CALLER;
        threads.forEach(
                mine.length,
                (i, thread) -> mine[i] = run(new Dice(seed + team.rank() + (long) i * team.ranks()), inside));
        LongArrayList[] out = team.lists();
        Packet reply = new Packet(out[0]);
        for (Try done : mine) {
            reply.put(done.start().owner());
            done.start().prices().write(reply);
            reply.putDouble(done.cost());
        }
        LongArrayList[] in = team.lists();
        team.allToAll(out, in, false);
        return Arrays.stream(in).map(Packet::new).toArray(Packet[]::new);
    }

    private Try run(Dice dice, Threads threads) {
        Hierarchy hierarchy = Hierarchy.of(middle, vertices, false, dice);
        Level top = hierarchy.levels().get(hierarchy.top());
        int[] part = new RecursiveBisection(
                        shares, cooling.monitor().expired() ? 1 : care.attempts(), care.bisectionSweeps())
                .run(top, dice.nextLong(), threads);
        Prices own = prices.copy();
        // Which kind of part suits a cell is unknown to the bisections, so clusters must be free to jump.
        double cost = cooling.anneal(top, part, own, middle.time().length > 1, dice);
        for (int index = hierarchy.top() - 1; index >= 0; index--) {
            part = hierarchy.project(index, part);
            cost = cooling.anneal(hierarchy.levels().get(index), part, own, false, dice);
        }
        return new Try(new Multilevel.Start(part, own), cost);
    }
}
