package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Shape;

/** Finds face neighbors: each side of a cell goes to the rank of its hash, where equal sides meet. */
final class SideExchange {
    /** The sides meet in slices, each of about so many for a cell. That bounds the table beside the rank's cells. */
    private static final int SIDES_PER_SLICE = 2;

    /** Cells on one side are all joined, at a cost by the square of their number. */
    private static final int MOST_ON_A_SIDE = 16;

    private static final int MOST_CORNERS = 4;

    private final Communicator communicator;
    private final Deal deal;
    private final Numbers start;
    private final Numbers corners;

    /** By a cell's number of corners. */
    private final int[][][] sides = new int[Shape.HEXAHEDRON.corners() + 1][0][];

    private final long[] side = new long[MOST_CORNERS];

    /** @param ordered if not, any so many corners as there are dimensions count as a side */
    SideExchange(Communicator communicator, Numbers start, Numbers corners, int dimension, boolean ordered) {
        this.communicator = communicator;
        this.start = start;
        this.corners = corners;
        deal = new Deal(communicator.rank(), communicator.ranks());
        for (Shape shape : Shape.values()) {
            if (shape.dimension() == dimension) {
                sides[shape.corners()] = ordered ? shape.faces() : subsets(shape.corners(), dimension);
            }
        }
    }

    private static int[][] subsets(int corners, int size) {
        return IntStream.range(0, 1 << corners)
                .filter(bits -> Integer.bitCount(bits) == size)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().toArray())
                .toArray(int[][]::new);
    }

    EdgeCollector match() {
        int cells = start.size() - 1;
        long count = 0;
        for (int cell = 0; cell < cells; cell++) {
            count += sidesOf(cell).length;
        }
        long[] all = communicator.sum(cells, count);
        int slices = (int) ExactMath.ceilDiv(all[1], SIDES_PER_SLICE * all[0]);
        EdgeCollector edges = new EdgeCollector(cells, false);
        for (int slice = 0; slice < slices; slice++) {
            Numbers pairs = meet(slice, slices, Math.toIntExact(all[1] / slices / deal.ranks() + 1));
            Mail mail = new Mail(communicator, packet -> edges.add(packet.nextInt(), packet.nextLong(), 1));
            for (int i = 0; i < pairs.size(); i++) {
                LongArrayList out = mail.to(deal.home(pairs.get(i)));
                out.add(deal.index(pairs.get(i)));
                out.add(pairs.get(i ^ 1));
            }
            mail.finish();
        }
        return edges;
    }

    private int[][] sidesOf(int cell) {
        return sides[start.getInt(cell + 1) - start.getInt(cell)];
    }

    /** Returns the pairs of cells whose sides met here. */
    private Numbers meet(int slice, int slices, int expected) {
        Table table = new Table(expected);
        Mail mail = new Mail(communicator, table::add);
        for (int cell = 0; cell + 1 < start.size(); cell++) {
            for (int[] places : sidesOf(cell)) {
                Arrays.fill(side, -1);
                for (int i = 0; i < places.length; i++) {
                    side[i] = corners.get(start.getInt(cell) + places[i]);
                }
                long hash = hash(side);
                if ((hash >>> 1) % slices == slice) {
                    Arrays.sort(side);
                    LongArrayList out = mail.to(deal.byHash(hash));
                    out.addElements(out.size(), side);
                    out.add(deal.number(cell));
                }
            }
        }
        mail.finish();
        return table.pairs;
    }

    /** The same in any order of the nodes. */
    private static long hash(long[] nodes) {
        long hash = 0;
        for (long node : nodes) {
            hash += HashCommon.murmurHash3(node + 2);
        }
        return hash;
    }

    /** Sides in chains by their hash. An entry is the nodes, the cell, and the entry before it. */
    private static final class Table {
        private final Numbers pairs = new Numbers();
        private final Numbers entries = new Numbers();
        private final Numbers latest;
        private final long[] nodes = new long[MOST_CORNERS];

        Table(int chains) {
            latest = Numbers.filled(chains, -1);
        }

        void add(Packet packet) {
            Arrays.setAll(nodes, i -> packet.nextLong());
            long cell = packet.nextLong();
            int chain = (int) (HashCommon.mix(hash(nodes)) >>> 33) % latest.size();
            int met = 1;
            for (int at = latest.getInt(chain); at >= 0; at = entries.getInt(at + MOST_CORNERS + 1)) {
                if (holds(at)) {
                    pairs.add(cell);
                    pairs.add(entries.get(at + MOST_CORNERS));
                    met++;
                }
            }
            if (met > MOST_ON_A_SIDE) {
                throw GhostfitException.badInput(
                        "over " + MOST_ON_A_SIDE + " cells share one side, which --distribute cannot read");
            }
            int entry = entries.size();
            for (long node : nodes) {
                entries.add(node);
            }
            entries.add(cell);
            entries.add(latest.get(chain));
            latest.set(chain, entry);
        }

        private boolean holds(int entry) {
            for (int i = MOST_CORNERS - 1; i >= 0; i--) {
                if (entries.get(entry + i) != nodes[i]) {
                    return false;
                }
            }
            return true;
        }
    }
}
