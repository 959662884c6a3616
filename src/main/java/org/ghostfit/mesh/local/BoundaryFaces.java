package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Mesh;

/**
 * The sides that no other cell has, and those that the input marks, by cell, side and marker. A side with several markers
 * is listed with each, and one without any has 0.
 *
 * @param sides places in the cell's {@link Mesh#sidesOf}
 */
public record BoundaryFaces(int[] cells, int[] sides, int[] markers) {
    static final BoundaryFaces NONE = new BoundaryFaces(new int[0], new int[0], new int[0]);

    /** The cost is that of matching the mesh's faces once more. */
    static BoundaryFaces of(Mesh mesh, Details details) {
        Found found = new Found(mesh);
        Boundary open = FaceMatcher.match(mesh).boundary();
        for (int face = 0; face < open.count(); face++) {
            found.add(open.cells()[face], asSet(open.nodes().row(face)), 0);
        }
        Rows marked = details.marked();
        Rows cellsOfNode = marked.count() > 0 ? mesh.corners().transposed(mesh.nodes()) : Rows.empty(0);
        for (int face = 0; face < marked.count(); face++) {
            int[] corners = asSet(marked.row(face));
            if (corners.length == 0 || corners[0] < 0 || corners[corners.length - 1] >= mesh.nodes()) {
                continue;
            }
            // Another corner may be a hub.
            int rarest = Arrays.stream(corners)
                    .boxed()
                    .min(Comparator.comparingInt(cellsOfNode::size))
                    .orElseThrow();
            for (int cell : cellsOfNode.row(rarest)) {
                found.add(cell, corners, details.markers()[face]);
            }
        }
        return found.sorted();
    }

    private static int[] asSet(int[] nodes) {
        return new Rows(new int[] {0, nodes.length}, nodes).withoutRepeats().row(0);
    }

    private static final class Found {
        private final Mesh mesh;
        private final IntArrayList cells = new IntArrayList();
        /** The side in the upper half, and the marker in the lower. */
        private final LongArrayList keys = new LongArrayList();

        Found(Mesh mesh) {
            this.mesh = mesh;
        }

        void add(int cell, int[] corners, int marker) {
            int[][] sides = mesh.sidesOf(cell);
            for (int side = 0; side < sides.length; side++) {
                if (Arrays.equals(corners, asSet(mesh.nodesOf(cell, sides[side])))) {
                    cells.add(cell);
                    keys.add((long) side << Integer.SIZE | Integer.toUnsignedLong(marker));
                }
            }
        }

        BoundaryFaces sorted() {
            int[] order = Indices.identity(cells.size());
            IntArrays.quickSort(
                    order,
                    (a, b) -> cells.getInt(a) != cells.getInt(b)
                            ? Integer.compare(cells.getInt(a), cells.getInt(b))
                            : Long.compare(keys.getLong(a), keys.getLong(b)));
            IntArrayList kept = new IntArrayList();
            for (int i = 0; i < order.length; i++) {
                if (i + 1 == order.length || !givesWay(order[i], order[i + 1])) {
                    kept.add(order[i]);
                }
            }
            return new BoundaryFaces(
                    kept.intStream().map(cells::getInt).toArray(),
                    kept.intStream().map(this::side).toArray(),
                    kept.intStream().map(this::marker).toArray());
        }

        /** To the next in order, if that is the same side with the same marker, or with one in place of none. */
        private boolean givesWay(int face, int next) {
            return cells.getInt(face) == cells.getInt(next)
                    && side(face) == side(next)
                    && (marker(face) == 0 || marker(face) == marker(next));
        }

        private int side(int face) {
            return (int) (keys.getLong(face) >>> Integer.SIZE);
        }

        private int marker(int face) {
            return (int) keys.getLong(face);
        }
    }

    /** Those of some cells, which are numbered by their place in the list. */
    BoundaryFaces pick(int[] stored) {
        IntArrayList local = new IntArrayList();
        IntArrayList faces = new IntArrayList();
        for (int cell = 0; cell < stored.length; cell++) {
            int face = Arrays.binarySearch(cells, stored[cell]);
            while (face > 0 && cells[face - 1] == stored[cell]) {
                face--;
            }
            for (; face >= 0 && face < cells.length && cells[face] == stored[cell]; face++) {
                local.add(cell);
                faces.add(face);
            }
        }
        int[] picked = faces.toIntArray();
        return new BoundaryFaces(local.toIntArray(), Indices.pick(sides, picked), Indices.pick(markers, picked));
    }
}
