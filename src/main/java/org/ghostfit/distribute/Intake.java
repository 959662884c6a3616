package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellSink;

/** Deals out the cells that rank 0 reads, and makes their face graph. */
final class Intake implements CellSink {
    private static final List<Kind> KINDS = List.of(Kind.values());

    private final Communicator communicator;
    private final Deal deal;
    private final Mail mail;

    /** Rank 0's count so far. */
    private long cells;

    private int sentDimension;
    private Kind kind = Kind.VERTEX;

    /** A bit for each length of a cell's list of nodes; the highest stands for any more. */
    private long lengths;

    private int heldDimension;
    private Numbers time = new Numbers();
    private Numbers memory = new Numbers();
    private Numbers start = Numbers.filled(1, 0);
    private Numbers lists = new Numbers();
    private final Numbers weights = new Numbers();

    Intake(Communicator communicator) {
        this.communicator = communicator;
        deal = new Deal(communicator.rank(), communicator.ranks());
        mail = new Mail(communicator, this::take);
    }

    @Override
    public void add(
            Kind given, int dimension, long ownTime, long ownMemory, LongArrayList list, LongArrayList edgeWeights) {
        cells = dimension > sentDimension ? 0 : cells;
        sentDimension = dimension;
        kind = given;
        if (given != Kind.VERTEX) {
            requireCorners(list);
        }
        LongArrayList out = mail.to(deal.home(cells++));
        out.add(dimension);
        out.add(ownTime);
        out.add(ownMemory);
        out.add(list.size());
        out.addElements(out.size(), list.elements(), 0, list.size());
        out.add(edgeWeights.size());
        out.addElements(out.size(), edgeWeights.elements(), 0, edgeWeights.size());
    }

    private void requireCorners(LongArrayList nodes) {
        lengths |= 1L << Math.min(Long.SIZE - 2, nodes.size());
        for (int i = 1; i < Math.min(nodes.size(), Shape.HEXAHEDRON.corners()); i++) {
            if (nodes.indexOf(nodes.getLong(i)) < i) {
                throw GhostfitException.badInput("cell " + cells
                        + ", counted from 0, names a node twice; --distribute cannot read collapsed cells");
            }
        }
    }

    private void take(Packet packet) {
        reach(packet.nextInt());
        time.add(packet.nextLong());
        memory.add(packet.nextLong());
        lists.add(packet, packet.nextInt());
        start.add(lists.size());
        weights.add(packet, packet.nextInt());
    }

    /** Elements below the highest dimension are no cells. */
    private void reach(int dimension) {
        if (dimension > heldDimension) {
            heldDimension = dimension;
            time = new Numbers();
            memory = new Numbers();
            start = Numbers.filled(1, 0);
            lists = new Numbers();
        }
    }

    /** After {@link #finish}. */
    boolean hasNodes() {
        return kind != Kind.VERTEX;
    }

    /** A collective, which the other ranks enter at once. */
    SpreadGraph finish(boolean keepsNodes, Consumer<String> warn) {
        mail.finish();
        long[] all = communicator.sum(cells, sentDimension, KINDS.indexOf(kind), lengths);
        reach((int) all[1]);
        kind = KINDS.get((int) all[2]);
        if (kind == Kind.VERTEX) {
            return new SpreadGraph(all[0], time, memory, start, lists, weights, new Numbers(), new Numbers());
        }
        int dimension = kind == Kind.SHAPE ? heldDimension : dimensionOf(BitSet.valueOf(new long[] {all[3]}));
        SpreadGraph graph = matched(all[0], dimension, keepsNodes);
        if (kind == Kind.NODE_SET && all[3] == 1 << Shape.QUADRANGLE.corners() && hasNoEdge(graph)) {
            SpreadGraph flat = matched(all[0], 2, keepsNodes);
            if (!hasNoEdge(flat)) {
                warn.accept("no two elements share three nodes, so they are taken as quadrangles");
                return flat;
            }
        }
        return graph;
    }

    private boolean hasNoEdge(SpreadGraph graph) {
        return communicator.sum(graph.neighbors().size())[0] == 0;
    }

    private SpreadGraph matched(long size, int dimension, boolean keepsNodes) {
        return new SideExchange(communicator, start, lists, dimension, kind == Kind.SHAPE)
                .match()
                .graph(size, time, memory, keepsNodes ? start : new Numbers(), keepsNodes ? lists : new Numbers());
    }

    private static int dimensionOf(BitSet sizes) {
        int dimension = sizes.get(2) ? 1 : sizes.get(3) ? 2 : 3;
        if (!sizes.stream().allMatch(size -> Shape.exists(dimension, size))) {
            throw GhostfitException.badInput("a METIS mesh does not name its shapes, and elements of " + sizes
                    + " nodes are not first-order cells of one dimension; use m2gmetis's graph");
        }
        return dimension;
    }
}
