package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.CollapsedCells;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;
import org.ghostfit.mesh.link.SameNodes;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Collects nodes and elements in file order, each counted from 0, and makes an {@link Input} of them. The cells are the
 * elements of the highest dimension or, on request, all but points.
 */
public final class MeshBuilder {
    private final CellData data;
    private final Function<String, GhostfitException> errorAtEnd;
    private final Elements elements = new Elements();
    private final DoubleArrayList points = new DoubleArrayList();
    private final Joins joins = new Joins();
    private final PieceOverlap overlap = new PieceOverlap();
    private final DetailsBuilder details;
    /** By dimension, of the first element that cannot be a cell. */
    private final @Nullable GhostfitException[] refusals = new GhostfitException[4];

    private int dimension = 1;
    private boolean mayRepeat;

    /** For a source without lines: errors name only the file. */
    public MeshBuilder(CellData data) {
        this.data = data;
        errorAtEnd = data::error;
        details = new DetailsBuilder(elements, data.elementLabels);
    }

    public MeshBuilder(TextInput in, CellData data) {
        this.data = data;
        errorAtEnd = in::error;
        details = new DetailsBuilder(elements, data.elementLabels);
    }

    public void addPoint(double x, double y, double z) {
        points.add(x);
        points.add(y);
        points.add(z);
    }

    /** Adds points whose one to three coordinates follow each other. */
    public void addPoints(double[] values, int coordinates) {
        points.ensureCapacity(points.size() + values.length / coordinates * 3);
        for (int at = 0; at + coordinates <= values.length; at += coordinates) {
            addPoint(values[at], coordinates > 1 ? values[at + 1] : 0, coordinates > 2 ? values[at + 2] : 0);
        }
    }

    /** Reads a point with one to three coordinates from a text. */
    public void readPoint(TextInput in, int coordinates) {
        addPoint(in.coordinate(), coordinates > 1 ? in.coordinate() : 0, coordinates > 2 ? in.coordinate() : 0);
    }

    /** The x, y and z of the points so far, and spare room after them. It must not be changed. */
    public double[] points() {
        return points.elements();
    }

    /** So many elements will follow. The caller must have more than a header's word for that, such as the file's size. */
    public void expect(int count, Shape shape) {
        elements.expect(count, (int) Math.min(Integer.MAX_VALUE, (long) count * shape.corners()));
    }

    /** The element's corners come first among its nodes. */
    public void add(Shape shape, int[] nodes) {
        add(shape.dimension(), nodes, 0, shape.corners());
    }

    /** Adds elements of one shape, each with so many of the nodes, its corners first. */
    public void addBlock(Shape shape, int[] nodes, int nodesEach) {
        if (nodesEach < shape.corners() || nodes.length % nodesEach != 0) {
            throw data.error("a block has " + nodes.length + " nodes, " + nodesEach + " for each element of "
                    + shape.corners() + " corners");
        }
        for (int at = 0; at < nodes.length; at += nodesEach) {
            add(shape.dimension(), nodes, at, shape.corners());
        }
    }

    /** Adds a polygon by its corners, in order around it. */
    public void addPolygon(int[] corners) {
        if (corners.length < 3) {
            throw data.error("element " + (elements() + 1) + " in file order is a polygon of under three corners");
        }
        add(2, corners, 0, corners.length);
    }

    /** Adds a polyhedron by the corners of each face, in order around it. */
    public void addPolyhedron(int[][] faces) {
        if (faces.length < 2 || Arrays.stream(faces).anyMatch(face -> face.length < 3)) {
            throw data.error(
                    "element " + (elements() + 1) + " in file order is a polyhedron that its faces do not close");
        }
        dimension = 3;
        elements.addPolyhedron(faces);
    }

    /** Counts an element that is never a cell, so that the fields stay in step. */
    public void addSkipped() {
        add(0, new int[0], 0, 0);
    }

    /** An element that cannot be read does no harm unless it turns out to be a cell. */
    public void addUnsupported(int itsDimension, Supplier<GhostfitException> error) {
        if (refusals[itsDimension] == null) {
            refusals[itsDimension] = error.get();
        }
        add(itsDimension, new int[0], 0, 0);
    }

    private void add(int itsDimension, int[] nodes, int from, int count) {
        dimension = Math.max(dimension, itsDimension);
        elements.add(itsDimension, nodes, from, count);
    }

    /** The highest dimension so far. */
    public int dimension() {
        return dimension;
    }

    /** How many elements there are so far, of any dimension: the number of the next. */
    public int elements() {
        return elements.count();
    }

    public int[] cornersOf(int element) {
        return elements.cornersOf(element);
    }

    /** Takes periodic boundaries and the interfaces between zones. */
    public Joins joins() {
        return joins;
    }

    /** The next elements are another rank's or file's. Cells that lie just where an earlier piece has one are left out. */
    public void startPiece() {
        overlap.startPiece(elements());
    }

    /** Takes materials, markers and the nodes of higher order. */
    public DetailsBuilder details() {
        return details;
    }

    /** Only the first of any cells that have the same corners is to be kept. */
    public void dropRepeats() {
        mayRepeat = true;
    }

    /**
     * Ends the mesh, and finds its faces and links.
     *
     * @param nodes how many the file declares; the points are kept if each of them has one
     */
    public Input build(String format, int nodes) {
        BitSet kept = chooseCells();
        double[] places = points.size() == 3L * nodes ? points.toDoubleArray() : new double[0];
        points.clear();
        points.trim();
        int repeats = overlap.drop(elements, kept, places);
        if (repeats > 0) {
            data.warn("the pieces overlap without marking it; cells that are duplicates of an earlier piece's are left"
                    + " out, and get no part: " + repeats + " of them");
        }
        Mesh mesh = mesh(kept, nodes, places);
        int[][] linkedSides = linkedSides(kept, mesh.nodes());
        details.choose(kept, mesh);
        elements.release();
        NeighborSearch search = new NeighborSearch(data, joins, mesh, places);
        mesh = search.merged().isEmpty() ? mesh : mesh.renamed(search.names(mesh.nodes()));
        mesh = withTrueShapes(mesh);
        FaceMatcher.Faces faces;
        try (ThreadPool threads = data.options().pool()) {
            faces = facesOf(mesh, threads, data::error);
        }
        if (faces.crowd() > FaceMatcher.MOST_JOINED) {
            data.warn(faces.crowd() + " cells meet at one side; of over " + FaceMatcher.MOST_JOINED + ", each has only"
                    + " two as face neighbours there, whereas --neighbors node counts them all");
        } else if (faces.crowd() > 2 && dimension == 3 && !mesh.isMixed()) {
            data.warn(faces.crowd() + " solid cells share one face, so some overlap or are listed twice; all count");
        }
        IntArrayList links = joins.elements.isEmpty()
                ? new IntArrayList()
                : linkedCells(kept, linkedSides, faces.boundary(), new SameNodes(mesh.nodes(), search.merged()));
        Input input = Input.of(format, faces.graph(), mesh, data.time(kept, elements()), data.memory(kept, elements()));
        return search.withLinks(input.withDetails(details.build(kept, mesh, search)), faces.boundary(), links);
    }

    private Mesh withTrueShapes(Mesh mesh) {
        CollapsedCells collapsed = CollapsedCells.of(mesh);
        if (!collapsed.shapeless().isEmpty()) {
            data.warn("repeated nodes leave " + collapsed.shapeless().size()
                    + " of the cells without a shape, first cell "
                    + collapsed.shapeless().getInt(0) + "; only the faces that remain give them neighbours");
        }
        return collapsed.mesh();
    }

    private BitSet chooseCells() {
        int least = data.options().allCells() ? 1 : dimension;
        for (int each = dimension; each >= least; each--) {
            GhostfitException refusal = refusals[each];
            if (refusal != null) {
                throw refusal;
            }
        }
        BitSet kept = elements.from(least);
        if (kept.isEmpty()) {
            throw errorAtEnd.apply("the file ends without any line, surface or volume element");
        }
        if (mayRepeat) {
            elements.dropRepeats(kept);
        }
        return kept;
    }

    private Mesh mesh(BitSet kept, int nodes, double[] places) {
        Rows rows = elements.rows(kept);
        int highest = 0;
        for (int node : rows.values()) {
            if (node < 0) {
                throw data.error("an element uses a node below the first");
            }
            highest = Math.max(highest, node);
        }
        if (highest >= nodes) {
            throw data.error("the elements use " + (highest + 1L) + " nodes, but the file has " + nodes);
        }
        int leftOut = data.options().allCells() ? 0 : elements.countWithOwnNodes(dimension, rows, highest);
        if (leftOut > 0) {
            data.warn("elements of lower dimension get no part, although " + leftOut + " of them "
                    + (leftOut == 1 ? "has nodes of its" : "have nodes of their")
                    + " own; --cells all makes cells of them");
        }
        Mesh plain = places.length > 0 || joins.namesNodes()
                ? new Mesh(dimension, nodes, rows, new float[0])
                : withoutPoints(dimension, highest + 1, rows);
        byte[] dimensions = data.options().allCells() ? elements.dimensions(kept, dimension) : new byte[0];
        return new Mesh(dimension, plain.nodes(), plain.corners(), places, dimensions, elements.polyhedra(kept));
    }

    /** The corners of each linked element that may be a side of a cell, and none for the others. */
    private int[][] linkedSides(BitSet kept, int nodes) {
        int[][] sides = new int[joins.elements.size()][];
        for (int i = 0; i < sides.length; i++) {
            int element = joins.elements.getInt(i);
            if (element < 0
                    || element >= elements()
                    || Arrays.stream(cornersOf(element)).anyMatch(node -> node < 0 || node >= nodes)) {
                throw data.error("a periodic boundary or an interface names an element that the mesh does not have");
            }
            sides[i] =
                    kept.get(element) && elements.dimensionOf(element) == dimension ? new int[0] : cornersOf(element);
        }
        return sides;
    }

    private IntArrayList linkedCells(BitSet kept, int[][] sides, Boundary boundary, SameNodes same) {
        Long2IntOpenHashMap cellBehind = new Long2IntOpenHashMap();
        for (int side = 0; side < boundary.count(); side++) {
            cellBehind.put(same.key(boundary.nodes().row(side)), boundary.cells()[side]);
        }
        int[] elementOfCell = kept.stream().toArray();
        int[] cells = new int[sides.length];
        Arrays.setAll(
                cells,
                i -> cellBehind.getOrDefault(
                        same.key(sides[i]), Arrays.binarySearch(elementOfCell, joins.elements.getInt(i))));
        IntArrayList links = new IntArrayList();
        for (int i = 0; i < cells.length; i += 2) {
            if (cells[i] >= 0 && cells[i + 1] >= 0) {
                links.addElements(links.size(), cells, i, 2);
            } else if (elements.dimensionOf(joins.elements.getInt(i)) >= dimension - 1) {
                joins.warnOfPeriodic();
            }
        }
        return links;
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

    public static Graph facesOf(Mesh mesh, ThreadPool threads, TextInput in) {
        return facesOf(mesh, threads, in::fileError).graph();
    }

    private static FaceMatcher.Faces facesOf(Mesh mesh, ThreadPool threads, Function<String, GhostfitException> error) {
        try {
            return FaceMatcher.match(mesh, threads);
        } catch (GhostfitException e) {
            throw error.apply(String.valueOf(e.getMessage()));
        }
    }
}
