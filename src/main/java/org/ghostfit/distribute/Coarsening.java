package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.comm.Communicator;

/**
 * One level of clusters across the ranks. A vertex whose hash is the highest among its neighbors' founds a cluster,
 * and in a few synchronous rounds the others join the cluster that they are most tied to. Every choice follows from
 * global numbers, so the deal plays no role.
 */
final class Coarsening {
    /** After so many, next to no vertex is left that could join. */
    private static final int ROUNDS = 3;

    /** The most bulk of a cluster. Bulks are whole numbers, so that their sums do not depend on any order. */
    private static final long FULL = 1 << 24;

    /** A cluster may have so many times the bulk of a mean vertex of the graph that is gathered. */
    private static final double MOST_BULK = 8;

    /** An edge is followed only if it has this share of the heaviest at its vertex. */
    private static final double STRONG = 0.3;

    /** Of the vertices that find no cluster in a round, this share found one. */
    private static final double LATE_FOUNDERS = 0.15;

    /** The blocks whose counts are summed at once. */
    private static final int BLOCKS_AT_ONCE = 1 << 16;

    /** @param cluster of each of this rank's finer vertices */
    record Step(SpreadGraph coarse, Numbers cluster) {}

    private final Communicator communicator;
    private final Deal deal;
    private final SpreadGraph graph;
    private final long seed;
    private final double perTime;
    private final double perMemory;

    /** By vertex: the founder of its cluster, or −1. */
    private final Numbers founder;

    /** By founder: the bulk that has joined it. */
    private final Numbers joined;

    /** @param gathered about the vertices of the coarsest level */
    Coarsening(Communicator communicator, SpreadGraph graph, long gathered, long seed) {
        this.communicator = communicator;
        this.graph = graph;
        this.seed = seed;
        deal = new Deal(communicator.rank(), communicator.ranks());
        long[] all = communicator.sum(graph.time().sum(), graph.memory().sum());
        double whole = (double) FULL * (double) gathered / MOST_BULK / 2;
        perTime = whole / (double) Math.max(1, all[0]);
        perMemory = whole / (double) Math.max(1, all[1]);
        founder = Numbers.filled(graph.held(), -1);
        joined = Numbers.filled(graph.held(), 0);
    }

    /** @param joinsStrangers whether lone vertices may join without an edge, as the leaves of a star must */
    Step run(boolean joinsStrangers) {
        for (int v = 0; v < graph.held(); v++) {
            founder.set(v, outranksNeighbors(v) ? deal.number(v) : -1);
        }
        for (int round = 1; round <= ROUNDS; round++) {
            join(round);
        }
        for (int v = 0, host = -1; v < graph.held(); v++) {
            if (founder.get(v) < 0 || (founder.get(v) == deal.number(v) && joined.get(v) == 0)) {
                boolean fits = joinsStrangers
                        && host >= 0
                        && host / Deal.BLOCK == v / Deal.BLOCK
                        && bulk(host) + bulk(v) <= FULL;
                founder.set(v, deal.number(fits ? host : v));
                host = fits ? -1 : v;
            }
        }
        Numbers name = Numbers.filled(graph.held(), -1);
        long clusters = number(name);
        Numbers cluster = Mail.lookUp(communicator, founder, name::get);
        return new Step(contract(cluster, clusters), cluster);
    }

    private long bulk(int v) {
        return 1
                + (long) Math.min(
                        FULL,
                        perTime * (double) graph.time().get(v)
                                + perMemory * (double) graph.memory().get(v));
    }

    private double leastStrong(int v) {
        long heaviest = 0;
        for (int e = graph.first(v); e < graph.first(v + 1); e++) {
            heaviest = Math.max(heaviest, graph.weight(e));
        }
        return STRONG * (double) heaviest;
    }

    private boolean outranksNeighbors(int v) {
        long own = Deal.hash(seed, deal.number(v));
        double least = leastStrong(v);
        for (int e = graph.first(v); e < graph.first(v + 1); e++) {
            if ((double) graph.weight(e) >= least
                    && Deal.hash(seed, graph.neighbors().get(e)) > own) {
                return false;
            }
        }
        return true;
    }

    /** A cluster that is wanted by more than it has room for takes each by lot, so it is full on average. */
    private void join(int round) {
        Numbers wish = Numbers.filled(graph.held(), -1);
        Mail.visit(
                communicator,
                graph,
                v -> founder.get(v) < 0,
                founder::get,
                (v, theirs, from) -> wish.set(v, favorite(v, theirs, from)));
        Numbers demand = Numbers.filled(graph.held(), 0);
        addBulks(wish, demand);
        Numbers chance = Mail.lookUp(
                communicator, wish, v -> FULL * Math.max(0, FULL - bulk(v) - joined.get(v)) / demand.get(v));
        for (int v = 0; v < graph.held(); v++) {
            double lot = Deal.draw(seed + round, deal.number(v));
            if (wish.get(v) >= 0 && lot * FULL < (double) chance.get(v) && bulk(v) <= FULL / 2) {
                founder.set(v, wish.get(v));
            } else {
                wish.set(v, -1);
                if (founder.get(v) < 0 && lot >= 1 - LATE_FOUNDERS && round > 1) {
                    founder.set(v, deal.number(v));
                }
            }
        }
        addBulks(wish, joined);
    }

    /** The neighboring cluster with the most weight of edges, or −1. */
    private long favorite(int v, long[] founders, int from) {
        int degree = graph.degree(v);
        long[] clusters = Arrays.copyOfRange(founders, from, from + degree);
        long[] weights = new long[degree];
        Arrays.setAll(weights, i -> graph.weight(graph.first(v) + i));
        LongArrays.quickSort(clusters, weights);
        long best = -1;
        double most = leastStrong(v);
        for (int i = 0; i < degree; ) {
            long cluster = clusters[i];
            double tie = Deal.draw(seed + deal.number(v), cluster);
            while (i < degree && clusters[i] == cluster) {
                tie += (double) weights[i++];
            }
            if (cluster >= 0 && tie >= most) {
                best = cluster;
                most = tie;
            }
        }
        return best;
    }

    private void addBulks(Numbers target, Numbers sums) {
        Mail mail = new Mail(communicator, packet -> {
            int v = packet.nextInt();
            sums.set(v, sums.get(v) + packet.nextLong());
        });
        for (int v = 0; v < graph.held(); v++) {
            if (target.get(v) >= 0) {
                LongArrayList out = mail.to(deal.home(target.get(v)));
                out.add(deal.index(target.get(v)));
                out.add(bulk(v));
            }
        }
        mail.finish();
    }

    /** Numbers the founders in their global order, and returns their count. */
    private long number(Numbers name) {
        long count = 0;
        long blocks = ExactMath.ceilDiv(graph.size(), Deal.BLOCK);
        for (long first = 0; first < blocks; first += BLOCKS_AT_ONCE) {
            long[] mine = new long[(int) Math.min(BLOCKS_AT_ONCE, blocks - first)];
            for (int i = 0; i < mine.length; i++) {
                mine[i] = numberBlock(first + i, 0, name);
            }
            long[] all = communicator.sum(mine);
            for (int i = 0; i < all.length; i++) {
                numberBlock(first + i, count, name);
                count += all[i];
            }
        }
        return count;
    }

    private int numberBlock(long block, long first, Numbers name) {
        if (deal.home(block * Deal.BLOCK) != deal.rank()) {
            return 0;
        }
        int from = deal.index(block * Deal.BLOCK);
        int count = 0;
        for (int v = from; v < Math.min(graph.held(), from + Deal.BLOCK); v++) {
            if (founder.get(v) == deal.number(v)) {
                name.set(v, first + count++);
            }
        }
        return count;
    }

    private SpreadGraph contract(Numbers cluster, long clusters) {
        int held = deal.held(clusters);
        Numbers time = Numbers.filled(held, 0);
        Numbers memory = Numbers.filled(held, 0);
        EdgeCollector edges = new EdgeCollector(held, true);
        // Each exchange is a collective, so this one cannot go on inside the other.
        Numbers across = Mail.lookUp(communicator, graph.neighbors(), cluster::get);
        Mail mail = new Mail(communicator, packet -> {
            int c = packet.nextInt();
            time.set(c, time.get(c) + packet.nextLong());
            memory.set(c, memory.get(c) + packet.nextLong());
            for (long other = packet.nextLong(); other >= 0; other = packet.nextLong()) {
                edges.add(c, other, packet.nextLong());
            }
        });
        for (int v = 0; v < graph.held(); v++) {
            long own = cluster.get(v);
            LongArrayList out = mail.to(deal.home(own));
            out.add(deal.index(own));
            out.add(graph.time().get(v));
            out.add(graph.memory().get(v));
            for (int e = graph.first(v); e < graph.first(v + 1); e++) {
                if (across.get(e) != own) {
                    out.add(across.get(e));
                    out.add(graph.weight(e));
                }
            }
            out.add(-1);
        }
        mail.finish();
        return edges.graph(clusters, time, memory, new Numbers(), new Numbers());
    }
}
