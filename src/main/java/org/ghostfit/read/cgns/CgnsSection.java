package org.ghostfit.read.cgns;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.container.MeshArrays;
import org.jspecify.annotations.Nullable;

/** The elements of one {@code Elements_t} node, with the numbers that the file gives their nodes or faces. */
final class CgnsSection {
    private static final int MIXED = 20;
    private static final int PYRA_13 = 21;
    private static final int NGON = 22;
    private static final int NFACE = 23;

    private static final @Nullable Shape[] SHAPES = new Shape[57];
    private static final int[] NODES = new int[SHAPES.length];

    static {
        // Pairs of type number and node count.
        define(Shape.POINT, 2, 1);
        define(Shape.LINE, 3, 2, 4, 3, 24, 4, 40, 5);
        define(Shape.TRIANGLE, 5, 3, 6, 6, 25, 9, 26, 10, 41, 12, 42, 15);
        define(Shape.QUADRANGLE, 7, 4, 8, 8, 9, 9, 27, 12, 28, 16, 43, 16, 44, 25);
        define(Shape.TETRAHEDRON, 10, 4, 11, 10, 29, 16, 30, 20, 45, 22, 46, 34, 47, 35);
        define(Shape.PYRAMID, 12, 5, 13, 14, PYRA_13, 13, 31, 21, 32, 29, 33, 30, 48, 29, 49, 50, 50, 55);
        define(Shape.PRISM, 14, 6, 15, 15, 16, 18, 34, 24, 35, 38, 36, 40, 51, 33, 52, 66, 53, 75);
        define(Shape.HEXAHEDRON, 17, 8, 18, 20, 19, 27, 37, 32, 38, 56, 39, 64, 54, 44, 55, 98, 56, 125);
    }

    final CgnsNode node;
    /** The zone's number of the first element. */
    final int first;

    final int count;
    private final int version;
    private final int type;
    private final int[] values;
    /** Where each element starts among the values; empty if all are of one length. */
    private final int[] start;
    /** 1 if each element's values start with its type or their count. */
    private final int prefix;

    private static void define(Shape shape, int... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            SHAPES[pairs[i]] = shape;
            NODES[pairs[i]] = pairs[i + 1];
        }
    }

    /** @param version of the library that wrote the file, times 1000 */
    CgnsSection(CgnsNode node, int version) {
        this.node = node;
        this.version = version;
        type = current(node.ints(2)[0]);
        int[] range = node.get("ElementRange").ints(2);
        first = range[0];
        count = range[1] - range[0] + 1;
        values =
                count == 0 ? new int[0] : node.get("ElementConnectivity").data().ints();
        if (first < 0 || range[1] < first - 1 || count < 0 || count > values.length) {
            throw mismatch();
        }
        Optional<CgnsNode> offsets = node.find("ElementStartOffset");
        boolean listed = (type == NGON || type == NFACE) && offsets.isPresent() && count > 0;
        prefix = !listed && (type == MIXED || type == NGON || type == NFACE) ? 1 : 0;
        start = listed
                ? MeshArrays.byOffsets(offsets.get().data(), 0, values).start()
                : prefix == 1 ? walk() : new int[0];
        if (start.length > 0 ? start.length != count + 1 : (long) count * nodesOf(type) != values.length) {
            throw mismatch();
        }
    }

    /** Before version 3 there was no pyramid of 13 nodes, and version 3.0 had it right after that of 5. */
    private int current(int stored) {
        if (version < 3000) {
            return stored > MIXED ? stored + 1 : stored;
        }
        return version >= 3100 || stored <= 12 || stored >= NGON ? stored : stored == 13 ? PYRA_13 : stored - 1;
    }

    private int[] walk() {
        int[] starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            int at = starts[i];
            int length = at == values.length ? -1 : type == MIXED ? nodesOf(current(values[at])) : values[at];
            if (length < 0 || length >= values.length - at) {
                throw mismatch();
            }
            starts[i + 1] = at + 1 + length;
        }
        if (starts[count] != values.length) {
            throw mismatch();
        }
        return starts;
    }

    /** Before version 3.2, a mixed section could have polygons, with their size added to their type. */
    private boolean isOldPolygon(int itsType) {
        return type == MIXED && version < 3200 && itsType > NGON;
    }

    private int nodesOf(int itsType) {
        if (isOldPolygon(itsType)) {
            return itsType - NGON;
        }
        if (itsType < 0 || itsType >= NODES.length || NODES[itsType] == 0) {
            throw node.error("has the element type " + itsType + ", which is not supported");
        }
        return NODES[itsType];
    }

    private GhostfitException mismatch() {
        return node.error("has a connectivity that does not match its ElementRange");
    }

    boolean hasPolygons() {
        return type == NGON;
    }

    boolean hasPolyhedra() {
        return type == NFACE;
    }

    /** Null for a polygon or a polyhedron. */
    @Nullable
    Shape shape(int element) {
        int itsType = type == MIXED ? current(values[start[element]]) : type;
        return isOldPolygon(itsType) ? null : SHAPES[itsType];
    }

    int dimension(int element) {
        Shape shape = shape(element);
        return shape != null ? shape.dimension() : type == NFACE ? 3 : 2;
    }

    /** A new array of the corners, or of a polyhedron's signed faces. */
    int[] list(int element) {
        Shape shape = shape(element);
        int from = start.length == 0 ? element * NODES[type] : start[element] + prefix;
        return Arrays.copyOfRange(values, from, shape == null ? start[element + 1] : from + shape.corners());
    }

    /** All nodes of an element that has a shape, in the zone's numbers. */
    int[] allNodes(int element) {
        return start.length == 0
                ? Arrays.copyOfRange(values, element * NODES[type], (element + 1) * NODES[type])
                : Arrays.copyOfRange(values, start[element] + prefix, start[element + 1]);
    }

    /** Of a section of one shape: how many values each element has; otherwise 0. */
    int width() {
        return start.length == 0 ? NODES[type] : 0;
    }

    /** Not a copy. */
    int[] values() {
        return values;
    }
}
