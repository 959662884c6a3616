package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Topology;
import org.jspecify.annotations.Nullable;

/**
 * What each cell needs its part to store: the paper's N[j], widened. A cell needs the cells within the depth, and their
 * nodes and faces. A part pays once for each item that any of its cells needs, and the base.
 *
 * <p>Items are numbered: the real cells, then the nodes, then the faces. A kind that costs nothing is never listed. No
 * list of needs is stored; a {@link Cursor} works them out.
 */
public final class Items {
    private final Topology topology;
    private final long[] cellMemory;
    private final boolean cellsCost;
    private final boolean listsCells;
    private final long base;
    private final @Nullable Groups groups;
    /** Nodes and faces are the shared items. Here they are numbered from 0. */
    private final Rows sharedOfCell;

    private final Rows cellsOfShared;
    private final long[] sharedMemory;

    Items(Problem real, @Nullable Groups groups) {
        this.groups = groups;
        topology = real.topology();
        cellMemory = real.weights().memory();
        Storage storage = real.storage();
        base = storage.base();
        cellsCost = Arrays.stream(cellMemory).anyMatch(memory -> memory > 0);
        listsCells = !storage.hasSharedItems() || cellsCost;
        if (!storage.hasSharedItems()) {
            sharedOfCell = cellsOfShared = Rows.empty(0);
            sharedMemory = new long[0];
            return;
        }
        Rows corners = storage.node() > 0 ? storage.corners() : Rows.empty(cellMemory.length);
        int nodes = corners.columns();
        long[] faces = storage.face() > 0 ? Graphs.edgeWeights(topology.faces()) : new long[0];
        sharedOfCell = storage.face() > 0 ? corners.beside(Graphs.edgeNumbers(topology.faces()), nodes) : corners;
        sharedMemory = new long[nodes + faces.length];
        cellsOfShared = sharedOfCell.transposed(sharedMemory.length);
        for (int item = 0; item < sharedMemory.length; item++) {
            long memory = item < nodes ? storage.node() : storage.face() * faces[item - nodes];
            sharedMemory[item] = cellsOfShared.size(item) > 0 ? memory : 0;
        }
    }

    private Items(Items items, long unit) {
        topology = items.topology;
        cellMemory = ExactMath.divided(items.cellMemory, unit);
        cellsCost = items.cellsCost;
        listsCells = items.listsCells;
        base = 0;
        groups = items.groups;
        sharedOfCell = items.sharedOfCell;
        cellsOfShared = items.cellsOfShared;
        sharedMemory = ExactMath.divided(items.sharedMemory, unit);
    }

    /** The largest memory of which every item's is a multiple. */
    public long unit() {
        long ofCells = cellsCost ? ExactMath.commonFactor(cellMemory) : 0;
        long ofShared = ExactMath.max(sharedMemory) > 0 ? ExactMath.commonFactor(sharedMemory) : 0;
        return ExactMath.commonFactor(new long[] {ofCells, ofShared});
    }

    /** The same items, counted in their {@link #unit} and without the base. */
    public Items inUnits() {
        return new Items(this, unit());
    }

    /** Of the real cells. */
    public Topology topology() {
        return topology;
    }

    /** Every item's number is below this. */
    public int count() {
        return cellMemory.length + sharedMemory.length;
    }

    public long memory(int item) {
        return item < cellMemory.length ? cellMemory[item] : sharedMemory[item - cellMemory.length];
    }

    public long memoryOf(IntArrayList items) {
        long sum = 0;
        for (int i = 0; i < items.size(); i++) {
            sum += memory(items.getInt(i));
        }
        return sum;
    }

    /** What every part pays. */
    public long base() {
        return base;
    }

    /** Of all items, each once, without the base. */
    public long allMemory() {
        return ExactMath.sum(cellMemory) + ExactMath.sum(sharedMemory);
    }

    /** Whether two cells can need the same item. If not, a part's memory does not depend on its border. */
    public boolean overlap() {
        return sharedMemory.length > 0 || (topology.depth() > 0 && cellsCost);
    }

    /** Whether the cells of the problem are groups of real cells. */
    public boolean grouped() {
        return groups != null;
    }

    /** Whether a cell's needs are just itself and its row of the face graph, and so too cheap to be worth keeping. */
    public boolean plain() {
        return groups == null
                && sharedMemory.length == 0
                && topology.depth() <= 1
                && topology.adjacency() instanceof Graph;
    }

    /**
     * Each cell's memory away from any border: its own, and an even share of each of its nodes and faces. What rounding
     * leaves of an item goes to a cell in turn, so the sum is exact. It must not be changed.
     */
    public long[] amortized() {
        long[] memory = sharedMemory.length == 0 ? cellMemory : cellMemory.clone();
        for (int item = 0; item < sharedMemory.length; item++) {
            int cells = cellsOfShared.size(item);
            for (int i = 0; i < cells; i++) {
                memory[cellsOfShared.values()[cellsOfShared.start()[item] + i]] +=
                        (sharedMemory[item] + (item + (long) i) % cells) / cells;
            }
        }
        return groups == null ? memory : groups.sums(memory);
    }

    public Cursor cursor() {
        return new Cursor(topology.halo());
    }

    /** One that finds the stored cells by another halo, such as one that leaves out hubs. */
    public Cursor cursor(Halo halo) {
        return new Cursor(halo);
    }

    /** Belongs to one thread. Each list that it returns is overwritten by its next call. */
    public final class Cursor {
        private final Halo halo;
        private final long[] seen = new long[sharedMemory.length / Long.SIZE + 1];
        private final IntArrayList found = new IntArrayList();

        private Cursor(Halo halo) {
            this.halo = halo;
        }

        /** The items that a cell needs, each once. With ghost cells alone, the cell itself is the first. */
        public IntArrayList needs(int cell) {
            return withShared(groups == null ? halo.around(cell) : halo.around(groups.members(), cell));
        }

        /** The items that any of these cells needs, each once. */
        public IntArrayList needs(int[] cells) {
            int[] real = groups == null ? cells : groups.members().pick(cells).values();
            return withShared(halo.around(new Rows(new int[] {0, real.length}, real), 0));
        }

        /** The cells that need an item. A group may be listed several times. */
        public IntArrayList needers(int item) {
            IntArrayList cells =
                    item < cellMemory.length ? halo.around(item) : halo.around(cellsOfShared, item - cellMemory.length);
            for (int i = 0; groups != null && i < cells.size(); i++) {
                cells.set(i, groups.groupOf()[cells.getInt(i)]);
            }
            return cells;
        }

        private IntArrayList withShared(IntArrayList stored) {
            if (sharedMemory.length == 0) {
                return stored;
            }
            found.clear();
            found.addElements(0, stored.elements(), 0, listsCells ? stored.size() : 0);
            int first = found.size();
            for (int i = 0; i < stored.size(); i++) {
                int cell = stored.getInt(i);
                for (int e = sharedOfCell.start()[cell]; e < sharedOfCell.start()[cell + 1]; e++) {
                    int shared = sharedOfCell.values()[e];
                    if ((seen[shared >> 6] & (1L << shared)) == 0) {
                        seen[shared >> 6] |= 1L << shared;
                        found.add(cellMemory.length + shared);
                    }
                }
            }
            for (int i = first; i < found.size(); i++) {
                seen[(found.getInt(i) - cellMemory.length) >> 6] = 0;
            }
            return found;
        }
    }
}
