package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;

/**
 * The sides of a mesh, sorted into ranges by their lowest node. Equal sides fall into one range, and a range is meant to
 * fit the cache. An entry stands for those sides of one cell that are in one range, so a tetrahedron needs two at most:
 *
 * <pre>
 *   63        32 31         0
 *   |   cell    |   sides    |    a bit for each side of a standard shape; or, complemented, the number of one edge of
 *                                 a polygon, or the place of one face in {@link Mesh#polyhedra}
 * </pre>
 */
final class SideIndex {
    static final int NONE = Integer.MAX_VALUE;

    private static final int CELLS_PER_RANGE = 512;
    private static final int MOST_SIDES = 6;

    private final Mesh mesh;
    private final int shift;
    private final int ranges;
    private final int uniformSize;
    /** For each block of cells, its entries by range, and where each range starts. */
    private final long[][] entries;

    private final int[][] starts;

    SideIndex(Mesh mesh, ThreadPool threads) {
        this.mesh = mesh;
        long nodesPerRange = (long) mesh.nodes() * CELLS_PER_RANGE / Math.max(1, mesh.cells());
        shift = Math.min(Integer.SIZE - 2, Long.SIZE - Long.numberOfLeadingZeros(nodesPerRange / 2));
        ranges = (mesh.nodes() >> shift) + 1;
        uniformSize = uniformSize(mesh.corners().start());
        entries = new long[ThreadPool.blocks(mesh.cells())][];
        starts = new int[entries.length][];
        Collector[] collectors = new Collector[threads.count()];
        Arrays.setAll(collectors, thread -> new Collector());
        threads.forEach(entries.length, (block, thread) -> collectors[thread].sort(block));
    }

    private static int uniformSize(int[] start) {
        for (int cell = 1; cell + 1 < start.length; cell++) {
            if (start[cell + 1] - start[cell] != start[1]) {
                return 0;
            }
        }
        return start.length > 1 ? start[1] : 0;
    }

    /** Where a cell's corners start. If all cells have equally many, that costs no access to memory. */
    int firstCorner(int cell) {
        return uniformSize > 0 ? uniformSize * cell : mesh.corners().start()[cell];
    }

    int ranges() {
        return ranges;
    }

    /** Replaces the list by the entries of a range, with their cells rising. */
    void copy(int range, LongArrayList into) {
        into.clear();
        for (int block = 0; block < entries.length; block++) {
            int from = starts[block][range];
            into.addElements(into.size(), entries[block], from, starts[block][range + 1] - from);
        }
    }

    static long entry(int cell, int sides) {
        return ((long) cell << Integer.SIZE) | Integer.toUnsignedLong(sides);
    }

    static int cellOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }

    /** The places among its cell's corners of an entry's one side. */
    static int[] side(Mesh mesh, long entry) {
        int cell = cellOf(entry);
        int sides = (int) entry;
        if (sides > 0) {
            return mesh.sidesOf(cell)[Integer.numberOfTrailingZeros(sides)];
        }
        if (!mesh.isPolyhedron(cell)) {
            return new int[] {~sides, (~sides + 1) % mesh.corners().size(cell)};
        }
        int[] list = mesh.polyhedra().values();
        return Arrays.copyOfRange(list, ~sides + 1, ~sides + 1 + list[~sides]);
    }

    /** The room in which one thread sorts its blocks. */
    private final class Collector {
        private final LongArrayList found = new LongArrayList();
        private final IntArrayList rangeOf = new IntArrayList();
        private final int[] rangeOfSide = new int[MOST_SIDES];

        void sort(int block) {
            found.clear();
            rangeOf.clear();
            int end = (int) ((long) mesh.cells() * (block + 1) / entries.length);
            for (int cell = (int) ((long) mesh.cells() * block / entries.length); cell < end; cell++) {
                add(cell);
            }
            int[] start = new int[ranges + 1];
            entries[block] = sorted(start);
            starts[block] = start;
        }

        private long[] sorted(int[] start) {
            int[] range = rangeOf.elements();
            long[] sorted = new long[found.size()];
            for (int i = 0; i < sorted.length; i++) {
                start[range[i]]++;
            }
            Indices.accumulate(start);
            for (int i = sorted.length - 1; i >= 0; i--) {
                sorted[--start[range[i]]] = found.getLong(i);
            }
            return sorted;
        }

        private void add(int cell) {
            if (mesh.isPolyhedron(cell)) {
                Rows faces = mesh.polyhedra();
                for (int at = faces.start()[cell]; at < faces.start()[cell + 1]; at += faces.values()[at] + 1) {
                    addOne(entry(cell, ~at));
                }
            } else if (mesh.dimensionOf(cell) == 2 && mesh.corners().size(cell) > Shape.QUADRANGLE.corners()) {
                for (int edge = 0; edge < mesh.corners().size(cell); edge++) {
                    addOne(entry(cell, ~edge));
                }
            } else {
                addShape(cell);
            }
        }

        private void addOne(long entry) {
            found.add(entry);
            rangeOf.add(lowest(mesh.corners().start()[cellOf(entry)], side(mesh, entry)) >> shift);
        }

        private void addShape(int cell) {
            int[][] sides = mesh.sidesOf(cell);
            int first = mesh.corners().start()[cell];
            for (int side = 0; side < sides.length; side++) {
                rangeOfSide[side] = lowest(first, sides[side]) >> shift;
            }
            for (int left = (1 << sides.length) - 1; left != 0; ) {
                int range = rangeOfSide[Integer.numberOfTrailingZeros(left)];
                int together = 0;
                for (int side = 0; side < sides.length; side++) {
                    together |= (((rangeOfSide[side] ^ range) - 1) >>> 31) << side;
                }
                found.add(entry(cell, together));
                rangeOf.add(range);
                left &= ~together;
            }
        }

        private int lowest(int first, int[] side) {
            int[] nodes = mesh.corners().values();
            int least = NONE;
            for (int corner : side) {
                least = Math.min(least, nodes[first + corner]);
            }
            return least;
        }
    }
}
