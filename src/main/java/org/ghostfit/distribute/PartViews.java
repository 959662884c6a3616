package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.NodeAdjacency;

/**
 * Puts parts together from their cells' home ranks, in waves of one part for each rank. A rank so holds its share of
 * the mesh and one part, and which rank that is changes nothing.
 */
final class PartViews {
    /** The places in a cell's record. Its neighbors follow, then any weights of those edges, and then its corners. */
    private static final int OWNER = 1;

    private static final int TIME = 2;
    private static final int MEMORY = 3;
    private static final int DEGREE = 4;
    private static final int WEIGHTS = 5;
    private static final int CORNERS = 6;
    private static final int LISTS = 7;

    private final Communicator communicator;
    private final Deal deal;
    private final SpreadGraph graph;
    private final Numbers owner;
    private final int parts;
    private final int depth;
    private final Optional<NodeDirectory> byNode;
    private final Rows members;

    /** @param byNode empty if neighbors share a face */
    PartViews(
            Communicator communicator,
            SpreadGraph graph,
            Numbers owner,
            int parts,
            int depth,
            Optional<NodeDirectory> byNode) {
        this.communicator = communicator;
        this.graph = graph;
        this.owner = owner;
        this.parts = parts;
        this.depth = depth;
        this.byNode = depth == 0 ? Optional.empty() : byNode;
        deal = new Deal(communicator.rank(), communicator.ranks());
        int[] labels = new int[graph.held()];
        Arrays.setAll(labels, owner::getInt);
        members = Rows.groupedBy(labels, parts);
    }

    /** A collective. The action must call none. */
    void forEach(Consumer<PartView> action) {
        for (int first = 0; first < parts; first += deal.ranks()) {
            wave(first, parts).ifPresent(action);
        }
    }

    /** A collective: rank r gets the part {@code first + r}, if that is below the end. */
    Optional<PartView> wave(int first, int end) {
        Assembly assembly = new Assembly();
        Mail mail = new Mail(communicator, assembly::take);
        for (int part = first; part < Math.min(end, first + deal.ranks()); part++) {
            for (int i = members.start()[part]; i < members.start()[part + 1]; i++) {
                describe(members.values()[i], mail.to(part - first));
            }
        }
        mail.finish();
        int own = assembly.closeLayer();
        for (int layer = 0, from = 0; layer < Math.max(1, depth); layer++) {
            long[] wanted = assembly.beyond(from);
            from = assembly.offsets.size();
            Mail.query(
                    communicator, wanted, deal::home, (cell, out) -> describe(deal.index(cell), out), assembly::take);
            assembly.closeLayer();
        }
        return first + deal.rank() < end ? Optional.of(assembly.view(first + deal.rank(), own)) : Optional.empty();
    }

    private void describe(int v, LongArrayList out) {
        int weights = graph.weights().size() == 0 ? 0 : graph.degree(v);
        out.add(deal.number(v));
        out.add(owner.get(v));
        out.add(graph.time().get(v));
        out.add(graph.memory().get(v));
        out.add(graph.degree(v));
        out.add(weights);
        out.add(graph.firstCorner(v + 1) - graph.firstCorner(v));
        graph.neighbors().copy(graph.first(v), graph.first(v + 1), out);
        graph.weights().copy(graph.first(v), graph.first(v) + weights, out);
        graph.corners().copy(graph.firstCorner(v), graph.firstCorner(v + 1), out);
    }

    /** The records of one view, as they arrive. */
    private final class Assembly {
        private final Numbers records = new Numbers();
        private final IntArrayList offsets = new IntArrayList();
        private final Long2IntOpenHashMap place = new Long2IntOpenHashMap();

        Assembly() {
            place.defaultReturnValue(-1);
        }

        void take(Packet packet) {
            int at = records.size();
            offsets.add(at);
            records.add(packet, LISTS);
            records.add(
                    packet, records.getInt(at + DEGREE) + records.getInt(at + WEIGHTS) + records.getInt(at + CORNERS));
        }

        /** Orders the new cells by their numbers, and returns how many there are in all. */
        int closeLayer() {
            int from = place.size();
            IntArrays.mergeSort(
                    offsets.elements(), from, offsets.size(), (a, b) -> Long.compare(records.get(a), records.get(b)));
            place.ensureCapacity(offsets.size());
            for (int c = from; c < offsets.size(); c++) {
                place.put(records.get(offsets.getInt(c)), c);
            }
            return offsets.size();
        }

        private int cornersAt(int at) {
            return at + LISTS + records.getInt(at + DEGREE) + records.getInt(at + WEIGHTS);
        }

        /** A collective: the unknown neighbors of the cells from this one on. */
        long[] beyond(int from) {
            LongOpenHashSet cells = new LongOpenHashSet();
            LongOpenHashSet nodes = new LongOpenHashSet();
            LongConsumer meet = cell -> {
                if (!place.containsKey(cell)) {
                    cells.add(cell);
                }
            };
            for (int c = from; c < offsets.size(); c++) {
                int at = offsets.getInt(c);
                for (int i = 0; i < records.getInt(at + DEGREE); i++) {
                    meet.accept(records.get(at + LISTS + i));
                }
                for (int i = 0; byNode.isPresent() && i < records.getInt(at + CORNERS); i++) {
                    nodes.add(records.get(cornersAt(at) + i));
                }
            }
            byNode.ifPresent(directory -> directory.cellsAt(nodes.toLongArray(), meet));
            return cells.toLongArray();
        }

        private long[] column(int field) {
            long[] values = new long[offsets.size()];
            Arrays.setAll(values, c -> records.get(offsets.getInt(c) + field));
            return values;
        }

        PartView view(int part, int own) {
            int size = offsets.size();
            int[] owners = new int[size];
            Arrays.setAll(owners, c -> records.getInt(offsets.getInt(c) + OWNER));
            long[] outer = new long[size];
            Graph faces = faces(outer);
            LongArrayList nodes = new LongArrayList();
            Rows corners = corners(nodes);
            Adjacency adjacency =
                    byNode.isPresent() ? new NodeAdjacency(corners, corners.transposed(nodes.size())) : faces;
            return new PartView(
                    part,
                    own,
                    depth == 0 ? own : size,
                    column(0),
                    owners,
                    column(TIME),
                    column(MEMORY),
                    faces,
                    outer,
                    corners,
                    nodes.toLongArray(),
                    adjacency);
        }

        private Graph faces(long[] outer) {
            int[] start = new int[outer.length + 1];
            int[] ends = new int[Math.toIntExact(ExactMath.sum(column(DEGREE)))];
            long[] weights = new long[ends.length];
            for (int c = 0, size = 0; c < outer.length; c++) {
                int at = offsets.getInt(c);
                int degree = records.getInt(at + DEGREE);
                for (int i = 0; i < degree; i++) {
                    int other = place.get(records.get(at + LISTS + i));
                    long weight = records.getInt(at + WEIGHTS) == 0 ? 1 : records.get(at + LISTS + degree + i);
                    if (other < 0) {
                        outer[c] += weight;
                    } else {
                        ends[size] = other;
                        weights[size++] = weight;
                    }
                }
                start[c + 1] = size;
            }
            return new Graph(start, ends, weights);
        }

        private Rows corners(LongArrayList nodes) {
            Long2IntOpenHashMap local = new Long2IntOpenHashMap();
            local.defaultReturnValue(-1);
            int[] start = new int[offsets.size() + 1];
            IntArrayList values = new IntArrayList();
            for (int c = 0; c < offsets.size(); c++) {
                int at = offsets.getInt(c);
                for (int i = 0, first = cornersAt(at); i < records.getInt(at + CORNERS); i++) {
                    int known = local.putIfAbsent(records.get(first + i), nodes.size());
                    values.add(known < 0 ? nodes.size() : known);
                    if (known < 0) {
                        nodes.add(records.get(first + i));
                    }
                }
                start[c + 1] = values.size();
            }
            return new Rows(start, values.toIntArray());
        }
    }
}
