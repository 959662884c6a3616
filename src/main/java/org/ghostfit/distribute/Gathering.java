package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.state.Level;

/** Brings the coarsest level to rank 0, and its parts back. */
final class Gathering {
    /** Splits a level whose edges are counted in a unit. */
    @FunctionalInterface
    interface Splitter {
        int[] split(Level level, double edgeUnit);
    }

    private Gathering() {}

    /** A collective. Returns the part of each of this rank's vertices. */
    static Numbers split(Communicator communicator, SpreadGraph graph, double ghostRate, Splitter splitter) {
        Deal deal = new Deal(communicator.rank(), communicator.ranks());
        int size = deal.rank() == 0 ? Math.toIntExact(graph.size()) : 0;
        long[][] weight = new long[2][size];
        Numbers rows = new Numbers();
        int[] rowAt = new int[size];
        int[] start = new int[size + 1];
        Mail mail = new Mail(communicator, packet -> {
            int v = packet.nextInt();
            weight[0][v] = packet.nextLong();
            weight[1][v] = packet.nextLong();
            start[v + 1] = packet.nextInt();
            rowAt[v] = rows.size();
            rows.add(packet, 2 * start[v + 1]);
        });
        for (int v = 0; v < graph.held(); v++) {
            LongArrayList out = mail.to(0);
            out.add(deal.number(v));
            out.add(graph.time().get(v));
            out.add(graph.memory().get(v));
            out.add(graph.degree(v));
            for (int e = graph.first(v); e < graph.first(v + 1); e++) {
                out.add(graph.neighbors().get(e));
                out.add(graph.weight(e));
            }
        }
        mail.finish();
        Packet result = new Packet();
        if (deal.rank() == 0) {
            result.put(solve(graph(start, rowAt, rows), weight, ghostRate, splitter));
        }
        int[] parts = communicator.broadcast(result).nextInts();
        Numbers owner = new Numbers();
        for (int v = 0; v < graph.held(); v++) {
            owner.add(parts[(int) deal.number(v)]);
        }
        return owner;
    }

    /** The search clusters vertices of nearby numbers, so they are numbered by place. */
    private static Graph.Renumbered graph(int[] start, int[] rowAt, Numbers rows) {
        Indices.accumulate(start);
        int[] ends = new int[start[rowAt.length]];
        long[] weights = new long[ends.length];
        for (int v = 0; v < rowAt.length; v++) {
            for (int e = start[v], at = rowAt[v]; e < start[v + 1]; e++) {
                ends[e] = rows.getInt(at++);
                weights[e] = rows.get(at++);
            }
        }
        return new Graph(start, ends, weights).breadthFirst();
    }

    private static int[] solve(Graph.Renumbered renamed, long[][] weight, double ghostRate, Splitter splitter) {
        Graph graph = renamed.graph();
        int[] order = renamed.order();
        double unit = SpreadGoal.edgeUnit(graph.weights());
        Level level = new Level(
                new Graph(graph.start(), graph.neighbors()),
                SpreadGoal.edges(graph.weights(), unit),
                new long[][] {Indices.pick(weight[0], order), Indices.pick(weight[1], order)},
                1,
                ghostRate * unit,
                new int[0],
                new int[0],
                Optional.empty());
        return Indices.pick(splitter.split(level, unit), Indices.inverse(order));
    }
}
