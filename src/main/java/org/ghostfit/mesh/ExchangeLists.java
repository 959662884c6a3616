package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;

/**
 * Each part's ghosts, and the lists by which the parts exchange them. A send list is a copy of a stretch of the
 * receiver's ghosts, so the two match by construction.
 */
public final class ExchangeLists {
    /**
     * What one part needs to know. Cells have their numbers in the mesh, and rise within each list.
     *
     * @param neighbors the parts that it exchanges with, rising
     * @param send a row for each neighbor: the own cells that are ghosts there
     * @param receive a row for each neighbor: the ghosts that it owns. All rows together are the part's ghosts.
     */
    public record Lists(int part, int[] own, int[] neighbors, Rows send, Rows receive) {
        /** The owner of each ghost. */
        public int[] owners() {
            int[] owners = new int[receive.values().length];
            for (int i = 0; i < neighbors.length; i++) {
                Arrays.fill(owners, receive.start()[i], receive.start()[i + 1], neighbors[i]);
            }
            return owners;
        }
    }

    private final int[] owner;
    private final Rows owned;
    private final Rows faceBorders;
    private final int[][] neighbors;
    private final Rows[] received;

    public ExchangeLists(Topology topology, int[] owner, int parts, ThreadPool threads) {
        this.owner = owner;
        owned = Rows.groupedBy(owner, parts, threads);
        neighbors = new int[parts][];
        received = new Rows[parts];
        faceBorders = grouped(borderOf(topology.faces(), threads));
        // A shortest path to a ghost leaves the part from a cell on its border, so the others need no search.
        Rows borders = topology.adjacency() instanceof NodeAdjacency nodes ? grouped(borderOf(nodes)) : faceBorders;
        Halo[] halos = new Halo[threads.count()];
        Arrays.setAll(halos, thread -> topology.halo());
        threads.forEach(parts, (part, thread) -> collect(part, halos[thread].around(borders, part)));
    }

    private ExchangeLists(ExchangeLists old, int[] name, ThreadPool threads) {
        int[] renamed = new int[name.length];
        threads.forEachBlock(name.length, (block, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                renamed[name[cell]] = old.owner[cell];
            }
        });
        owner = renamed;
        owned = Rows.groupedBy(owner, old.parts(), threads);
        faceBorders = new Rows(old.faceBorders.start(), Indices.pick(name, old.faceBorders.values()));
        neighbors = old.neighbors;
        received = new Rows[old.parts()];
        threads.forEach(received.length, (part, thread) -> {
            int[] start = old.received[part].start();
            int[] cells = Indices.pick(name, old.heldBy(part));
            for (int row = 0; row + 1 < start.length; row++) {
                Arrays.sort(cells, start[row], start[row + 1]);
            }
            received[part] = new Rows(start, cells);
        });
    }

    public int parts() {
        return neighbors.length;
    }

    /** A row for each part: its cells, rising. */
    public Rows owned() {
        return owned;
    }

    /** A row for each part: its cells with a face neighbor in another part. */
    public Rows faceBorders() {
        return faceBorders;
    }

    public int[] owner() {
        return owner;
    }

    /** The parts that own this part's ghosts, rising. Distance is symmetric, so they also hold cells of this one. */
    public int[] neighbors(int part) {
        return neighbors[part];
    }

    public Lists of(int part) {
        int[] start = new int[neighbors[part].length + 1];
        IntArrayList sent = new IntArrayList();
        for (int i = 0; i < neighbors[part].length; i++) {
            int other = neighbors[part][i];
            sent.addElements(sent.size(), received[other].row(Arrays.binarySearch(neighbors[other], part)));
            start[i + 1] = sent.size();
        }
        return new Lists(part, owned.row(part), neighbors[part], new Rows(start, sent.toIntArray()), received[part]);
    }

    public int[] heldBy(int part) {
        return received[part].values();
    }

    /** By part. */
    public long[] counts() {
        long[] counts = new long[parts()];
        Arrays.setAll(counts, part -> received[part].values().length);
        return counts;
    }

    /** For each cell, the number of parts that hold it as a ghost. */
    public int[] copies() {
        int[] copies = new int[owner.length];
        for (Rows rows : received) {
            for (int cell : rows.values()) {
                copies[cell]++;
            }
        }
        return copies;
    }

    private int[] borderOf(Graph graph, ThreadPool threads) {
        int[][] found = new int[ThreadPool.blocks(owner.length)][];
        threads.forEachBlock(owner.length, (block, from, to) -> {
            IntArrayList border = new IntArrayList();
            for (int cell = from; cell < to; cell++) {
                if (onBorder(graph.start(), graph.neighbors(), cell)) {
                    border.add(cell);
                }
            }
            found[block] = border.toIntArray();
        });
        return Indices.joined(found);
    }

    private boolean onBorder(int[] start, int[] ends, int cell) {
        int difference = 0;
        for (int e = start[cell], end = start[cell + 1], own = owner[cell]; e < end; e++) {
            difference |= owner[ends[e]] ^ own;
        }
        return difference != 0;
    }

    private int[] borderOf(NodeAdjacency adjacency) {
        BitSet border = new BitSet(owner.length);
        int[] start = adjacency.cellsOfNode().start();
        int[] cells = adjacency.cellsOfNode().values();
        for (int node = 0; node + 1 < start.length; node++) {
            int difference = 0;
            for (int e = start[node]; e < start[node + 1]; e++) {
                difference |= owner[cells[e]] ^ owner[cells[start[node]]];
            }
            for (int e = start[node]; difference != 0 && e < start[node + 1]; e++) {
                border.set(cells[e]);
            }
        }
        return border.stream().toArray();
    }

    private Rows grouped(int[] cells) {
        Rows places = Rows.groupedBy(Indices.pick(owner, cells), parts());
        return new Rows(places.start(), Indices.pick(cells, places.values()));
    }

    private void collect(int part, IntArrayList reached) {
        LongArrayList keys = new LongArrayList();
        for (int i = 0; i < reached.size(); i++) {
            int cell = reached.getInt(i);
            if (owner[cell] != part) {
                keys.add((long) owner[cell] << Integer.SIZE | cell);
            }
        }
        LongArrays.radixSort(keys.elements(), 0, keys.size());
        int[] cells = new int[keys.size()];
        IntArrayList owners = new IntArrayList();
        IntArrayList start = new IntArrayList();
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (int) keys.getLong(i);
            if (i == 0 || owner[cells[i]] != owner[cells[i - 1]]) {
                owners.add(owner[cells[i]]);
                start.add(i);
            }
        }
        start.add(cells.length);
        neighbors[part] = owners.toIntArray();
        received[part] = new Rows(start.toIntArray(), cells);
    }

    /** The same lists, with cell {@code i} renamed to {@code name[i]}. The cost beyond one pass is by the ghosts. */
    public ExchangeLists renamed(int[] name, ThreadPool threads) {
        return new ExchangeLists(this, name, threads);
    }
}
