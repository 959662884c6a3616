package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Collects nodes and elements in file order, and keeps the elements of the highest dimension: the cells. */
public final class MeshBuilder {
    private final TextInput in;
    private final CellData data;
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList corners = new IntArrayList();
    private final FloatArrayList points = new FloatArrayList();
    /** Which of all the elements are cells, so that their data can be picked in step. */
    private final BitSet kept = new BitSet();

    private int elements;
    private int dimension = 1;
    private int highestNode = -1;
    private @Nullable GhostfitException refusal;

    public MeshBuilder(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
    }

    public void addPoint(float x, float y, float z) {
        points.add(x);
        points.add(y);
        points.add(z);
    }

    /** Reads a point with one to three coordinates from the text. */
    public void readPoint(int coordinates) {
        addPoint(in.coordinate(), coordinates > 1 ? in.coordinate() : 0, coordinates > 2 ? in.coordinate() : 0);
    }

    /** The element's corners come first among its nodes, which are counted from 0. */
    public void add(Shape shape, int[] nodes) {
        if (isCell(shape.dimension())) {
            for (int corner = 0; corner < shape.corners(); corner++) {
                corners.add(nodes[corner]);
                highestNode = Math.max(highestNode, nodes[corner]);
            }
            start.add(corners.size());
            kept.set(elements);
        }
        elements++;
    }

    /** An element without a {@link Shape} does no harm unless it turns out to be a cell. */
    public void addUnsupported(int itsDimension, Supplier<GhostfitException> error) {
        if (isCell(itsDimension) && refusal == null) {
            refusal = error.get();
        }
        elements++;
    }

    private boolean isCell(int itsDimension) {
        if (itsDimension > dimension) {
            dimension = itsDimension;
            start.size(1);
            corners.clear();
            kept.clear();
            highestNode = -1;
            refusal = null;
        }
        return itsDimension == dimension;
    }

    /** The highest dimension so far. */
    public int dimension() {
        return dimension;
    }

    /** Keeps only the first of any cells that have the same corners. */
    public void dropRepeats() {
        Rows rows = rows();
        Set<IntArrayList> seen = new HashSet<>();
        start.size(1);
        corners.clear();
        for (int cell = 0, element = kept.nextSetBit(0); element >= 0; cell++, element = kept.nextSetBit(element + 1)) {
            IntArrayList row = IntArrayList.wrap(rows.row(cell));
            if (seen.add(row)) {
                corners.addAll(row);
                start.add(corners.size());
            } else {
                kept.clear(element);
            }
        }
    }

    private Rows rows() {
        return new Rows(start.toIntArray(), corners.toIntArray());
    }

    /**
     * Ends the mesh, and finds its faces.
     *
     * @param nodes how many the file declares; the points are kept if each of them has one
     */
    public Input build(String format, int nodes) {
        if (refusal != null) {
            throw refusal;
        }
        if (corners.isEmpty()) {
            throw in.error("the file ends without any line, surface or volume element");
        }
        if (highestNode >= nodes) {
            throw in.fileError("the elements use " + (highestNode + 1) + " nodes, but the file has " + nodes);
        }
        Mesh mesh = points.size() == 3L * nodes
                ? new Mesh(dimension, nodes, rows(), points.toFloatArray())
                : withoutPoints(dimension, highestNode + 1, rows());
        // Their room is better used for matching the faces.
        corners.clear();
        corners.trim();
        return Input.of(format, facesOf(mesh, in), mesh, data.time(kept, elements), data.memory(kept, elements));
    }

    /** Sparse node numbers are closed up, or a tiny file could ask for huge arrays. */
    public static Mesh withoutPoints(int dimension, int nodes, Rows rows) {
        if (nodes <= rows.values().length) {
            return new Mesh(dimension, nodes, rows, new float[0]);
        }
        Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        int[] closed = Arrays.stream(rows.values())
                .map(node -> numbers.computeIfAbsent(node, (int unused) -> numbers.size()))
                .toArray();
        return new Mesh(dimension, numbers.size(), new Rows(rows.start(), closed), new float[0]);
    }

    public static Graph facesOf(Mesh mesh, TextInput in) {
        try {
            return mesh.faceGraph();
        } catch (GhostfitException e) {
            throw in.fileError(String.valueOf(e.getMessage()));
        }
    }
}
