package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * Several partitions of a coarse level, of which the best is kept. The level is small, so the ranks share the tries.
 *
 * @param vertices of the coarsest level, on which the bisections work
 */
record InitialPartitioner(
        Level middle,
        int vertices,
        TargetShares shares,
        GoalPrices prices,
        int tries,
        MultilevelBudget.Bisections bisections,
        LevelRefiner refiner,
        long seed) {
    private record Try(MultilevelPartitioner.Start start, double cost) {}

    /** On rank 0. */
    MultilevelPartitioner.Start best(Communicator all, ThreadPool threads) {
        if (tries == 1) {
            return run(new SeededRandom(seed), threads).start();
        }
        Communicator team = all.first(tries).orElseThrow();
        if (team.ranks() > 1) {
            RankCommand.INITIAL_PARTITIONS.send(team);
            team.broadcast(packed());
        }
        Packet[] replies = share(team, threads);
        Try[] done = new Try[tries];
        Arrays.setAll(done, i -> {
            Packet reply = replies[i % replies.length];
            return new Try(
                    new MultilevelPartitioner.Start(reply.nextInts(), GoalPrices.read(reply)), reply.nextDouble());
        });
        return Arrays.stream(done)
                .min(Comparator.comparingDouble(Try::cost))
                .orElseThrow()
                .start();
    }

    /** On the other ranks, after {@link RankCommand#INITIAL_PARTITIONS}. */
    static void serve(Communicator communicator, ThreadPool threads) {
        Packet packet = communicator.broadcast(new Packet());

        new InitialPartitioner(
                        Level.read(packet),
                        packet.nextInt(),
                        TargetShares.read(packet),
                        GoalPrices.read(packet),
                        packet.nextInt(),
                        new MultilevelBudget.Bisections(
                                packet.nextInt(), packet.nextInt(), (float) packet.nextDouble()),
                        LevelRefiner.read(packet),
                        packet.nextLong())
                .share(communicator, threads);
    }

    private Packet packed() {
        Packet packet = new Packet();

        middle.write(packet);
        packet.put(vertices);
        shares.write(packet);
        prices.write(packet);
        packet.put(tries);
        packet.put(bisections.attempts());
        packet.put(bisections.sweeps());
        packet.putDouble(bisections.growth());
        refiner.write(packet);
        packet.put(seed);
        return packet;
    }

    /** A collective. The tries are dealt in turn, and rank 0 gets what each rank made of its own. */
    private Packet[] share(Communicator team, ThreadPool threads) {
        Try[] mine = new Try[(tries - team.rank() + team.ranks() - 1) / team.ranks()];
        ThreadPool inside = mine.length == 1 ? threads : ThreadPool.CALLER;
        threads.forEach(
                mine.length,
                (i, thread) -> mine[i] = run(new SeededRandom(seed + team.rank() + (long) i * team.ranks()), inside));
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

    private Try run(SeededRandom random, ThreadPool threads) {
        Hierarchy hierarchy = new Hierarchy(middle, vertices, bisections.growth(), random, threads);
        int[] part = new RecursiveBisection(shares, bisections, refiner.connectivity(), refiner.clock())
                .run(hierarchy.coarsest(), random.nextLong(), threads);
        GoalPrices own = prices.copy();
        // Which kind of part suits a cell is unknown to the bisections, so clusters must be free to jump.
        CutAnnealer annealer = refiner.anneal(hierarchy.coarsest(), part, own, middle.kinds() > 1, random, threads);
        while (hierarchy.height() > 0) {
            part = hierarchy.project(part);
            annealer = refiner.anneal(hierarchy.coarsest(), part, own, false, random, threads);
        }
        double cost =
                tries == 1 ? 0 : own.cost(annealer.totals()) + refiner.cost().flat() * annealer.cut();
        return new Try(new MultilevelPartitioner.Start(part, own), cost);
    }
}
