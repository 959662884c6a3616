package org.ghostfit.io;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHash;
import it.unimi.dsi.fastutil.ints.IntOpenCustomHashSet;
import java.util.Arrays;
import org.ghostfit.model.Mesh;
import org.ghostfit.model.Rows;
import org.ghostfit.model.Shape;

/** Collects elements in file order, and keeps those of the highest dimension: the cells. */
final class MeshBuilder {
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList corners = new IntArrayList();
    private final FloatArrayList points = new FloatArrayList();
    private int dimension = 1;

    void addPoint(float x, float y, float z) {
        points.add(x);
        points.add(y);
        points.add(z);
    }

    /** The element's corners come first among its nodes. */
    void add(Shape shape, int[] nodes) {
        if (shape.dimension() > dimension) {
            dimension = shape.dimension();
            start.size(1);
            corners.clear();
        }
        if (shape.dimension() == dimension) {
            corners.addElements(corners.size(), nodes, 0, shape.corners());
            start.add(corners.size());
        }
    }

    Mesh build(int nodes, TextInput in) {
        if (corners.isEmpty()) {
            throw in.error("the file ends without any line, surface or volume element");
        }
        return new Mesh(dimension, nodes, new Rows(start.toIntArray(), corners.toIntArray()), points.toFloatArray());
    }

    /** The mesh with only the first of any cells that have the same corners. */
    static Mesh withoutRepeats(Mesh mesh) {
        Rows rows = mesh.corners();
        // The set holds a cell plus one, since it keeps 0 for itself.
        IntOpenCustomHashSet seen = new IntOpenCustomHashSet(rows.count(), new IntHash.Strategy() {
            @Override
            public int hashCode(int cell) {
                return cell == 0 ? 0 : Arrays.hashCode(rows.row(cell - 1));
            }

            @Override
            public boolean equals(int a, int b) {
                return (a == 0 || b == 0) ? a == b : Arrays.equals(rows.row(a - 1), rows.row(b - 1));
            }
        });
        IntArrayList kept = new IntArrayList();
        for (int cell = 0; cell < rows.count(); cell++) {
            if (seen.add(cell + 1)) {
                kept.add(cell);
            }
        }
        return new Mesh(mesh.dimension(), mesh.nodes(), rows.pick(kept.toIntArray()), mesh.points());
    }
}
