package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.local.BoundaryFaces;
import org.ghostfit.mesh.local.LocalMesh;
import org.ghostfit.mesh.local.LocalMeshes;
import org.jspecify.annotations.Nullable;

/**
 * What one process of the simulation owns, stores and exchanges. Cells have their numbers in the mesh, counted from 0.
 * For any parts a and b, {@code a.send(b.number())} equals {@code b.receive(a.number())}, so values need no labels.
 *
 * <p>A part of a mesh also has its own piece of it, in local numbers. The local cells are the own ones and then the
 * ghosts. The local nodes are their corners: first those that this part owns, and then the others by owner. Each node
 * has one owner, which owns a cell at it, and the node lists match as those of cells do. A part of a graph has no nodes.
 * {@link #withAllNodes} adds the nodes of higher order.
 *
 * <p>A part never changes, and every array that it returns is a new copy.
 */
public final class Part {
    /** The shape of a cell. */
    public enum Shape {
        /** Two corners. */
        LINE(1),
        /** Three corners. */
        TRIANGLE(2),
        /** Four corners, in order around it. */
        QUADRANGLE(3),
        /** Four corners. */
        TETRAHEDRON(4),
        /** Eight corners: around one face, and then around the opposite one. */
        HEXAHEDRON(5),
        /** Six corners: one triangle, and then the other. */
        PRISM(6),
        /** Five corners: around the base, and then the tip. */
        PYRAMID(7),
        /** More than four corners, in order around it. */
        POLYGON(34),
        /** Corners in any order; its {@linkplain Part#sides sides} describe it. */
        POLYHEDRON(35);

        private static final List<Shape> ALL = List.of(values());

        private final int gmshType;

        Shape(int gmshType) {
            this.gmshType = gmshType;
        }
    }

    /**
     * A side on the boundary of the whole mesh, or one within it that the input marks.
     *
     * @param cell a local number
     * @param side its place among that cell's {@linkplain Part#sides sides}
     * @param marker the input's number for the boundary, such as Gmsh's physical group; 0 if it gives none
     */
    public record Face(int cell, int side, int marker) {}

    private final ExchangeLists.Lists lists;
    private final LocalMesh local;
    /** The same with all nodes; null if the input has further nodes that ghostfit cannot place. */
    private final @Nullable LocalMesh full;

    Part(ExchangeLists.Lists lists, LocalMesh local) {
        this(lists, local, local);
    }

    private Part(ExchangeLists.Lists lists, LocalMesh local, @Nullable LocalMesh full) {
        this.lists = lists;
        this.local = local;
        this.full = full;
    }

    static Part of(ExchangeLists.Lists lists, LocalMeshes meshes) {
        LocalMesh local = meshes.of(lists.part());
        LocalMesh full = meshes.withAllNodes().map(all -> all.of(lists.part())).orElse(local);
        return new Part(lists, local, meshes.lostNodes() ? null : full);
    }

    static Part unpack(Packet packet) {
        ExchangeLists.Lists lists = new ExchangeLists.Lists(
                packet.nextInt(), packet.nextInts(), packet.nextInts(), packet.nextRows(), packet.nextRows());
        LocalMesh local = MeshPacket.next(packet);
        int more = packet.nextInt();
        return new Part(lists, local, more < 0 ? null : more == 0 ? local : MeshPacket.next(packet));
    }

    void pack(Packet packet) {
        packet.put(lists.part());
        packet.put(lists.own());
        packet.put(lists.neighbors());
        packet.put(lists.send());
        packet.put(lists.receive());
        MeshPacket.put(local, packet);
        packet.put(full == null ? -1 : full.highOrder().hasNodes() ? 1 : 0);
        if (full != null && full.highOrder().hasNodes()) {
            MeshPacket.put(full, packet);
        }
    }

    /**
     * {@return the same part, whose local nodes are all nodes of its cells and not only their corners} Cells keep their
     * local numbers and corners their owners, but nodes are numbered anew. For a mesh of the first order nothing changes.
     *
     * @throws IllegalStateException if the input has nodes of higher order, in an order that ghostfit does not know
     */
    public Part withAllNodes() {
        if (full == null) {
            throw new IllegalStateException(HighOrder.WHY_LOST);
        }
        return new Part(lists, full, full);
    }

    /** {@return the part's number, counted from 0} */
    public int number() {
        return lists.part();
    }

    /** {@return the cells that it owns, in rising order} */
    public int[] ownCells() {
        return lists.own().clone();
    }

    /** {@return the other parts' cells that it stores: its {@link #receive} lists, neighbor after neighbor} */
    public int[] ghosts() {
        return lists.receive().values().clone();
    }

    /** {@return the parts that it exchanges with, in rising order} */
    public int[] neighbors() {
        return lists.neighbors().clone();
    }

    /**
     * {@return the own cells that are ghosts of another part, in rising order}
     *
     * @param neighbor that part; for one that is no neighbor the list is empty
     */
    public int[] send(int neighbor) {
        return row(lists.neighbors(), lists.send(), neighbor);
    }

    /**
     * {@return the ghosts that another part owns, in rising order}
     *
     * @param neighbor that part; for one that is no neighbor the list is empty
     */
    public int[] receive(int neighbor) {
        return row(lists.neighbors(), lists.receive(), neighbor);
    }

    /** {@return the mesh's number of each local cell: the own cells, and then the ghosts} */
    public int[] cells() {
        return Indices.joined(new int[][] {lists.own(), lists.receive().values()});
    }

    /**
     * {@return the local numbers of cells, such as those of a {@link #send} list; -1 for one that is not stored here}
     *
     * @param cells in the mesh's numbers
     */
    public int[] localCells(int... cells) {
        return Arrays.stream(cells).map(this::localCell).toArray();
    }

    private int localCell(int cell) {
        int own = Arrays.binarySearch(lists.own(), cell);
        Rows ghosts = lists.receive();
        for (int row = 0; own < 0 && row < ghosts.count(); row++) {
            int place = Arrays.binarySearch(ghosts.values(), ghosts.start()[row], ghosts.start()[row + 1], cell);
            if (place >= 0) {
                return lists.own().length + place;
            }
        }
        return Math.max(-1, own);
    }

    /** {@return the highest dimension of any cell of the whole mesh; 0 for a graph} */
    public int dimension() {
        return local.mesh().dimension();
    }

    /**
     * {@return a cell's shape}
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public Shape shape(int cell) {
        int type = local.gmshType(checked(cell));
        return Shape.ALL.stream()
                .filter(shape -> shape.gmshType == type)
                .findFirst()
                .orElseThrow();
    }

    /**
     * {@return a cell's corners as local nodes, in Gmsh's order}
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int[] corners(int cell) {
        return local.mesh().corners().row(checked(cell));
    }

    /**
     * {@return a cell's local nodes, in Gmsh's order: its corners, and in a part {@link #withAllNodes} the others}
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int[] cellNodes(int cell) {
        int[] corners = corners(cell);
        HighOrder more = local.highOrder();
        return more.hasNodes()
                ? Indices.joined(new int[][] {corners, more.further().row(cell)})
                : corners;
    }

    /**
     * {@return the order of the element that a cell's {@link #cellNodes} make}
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int order(int cell) {
        return local.highOrder().orderOf(checked(cell));
    }

    /** {@return the input's number for the material of each local cell, such as Gmsh's physical group; 0 if it gives none} */
    public int[] materials() {
        return local.materials().clone();
    }

    /**
     * {@return the local cells' sides that no other cell of the mesh has, and those that the input marks} They come by
     * cell, so the ghosts' are last. A side with several markers comes once with each.
     */
    public List<Face> boundary() {
        BoundaryFaces faces = local.boundary();
        return IntStream.range(0, faces.cells().length)
                .mapToObj(face -> new Face(faces.cells()[face], faces.sides()[face], faces.markers()[face]))
                .toList();
    }

    /**
     * {@return the local nodes around each of a cell's faces, edges or ends} They may turn either way. In a part
     * {@link #withAllNodes}, the corners are followed by the nodes along each edge in turn, and then by those within.
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int[][] sides(int cell) {
        return Arrays.stream(local.mesh().sidesOf(checked(cell)))
                .map(side -> local.nodesOf(cell, side))
                .toArray(int[][]::new);
    }

    private int checked(int cell) {
        return Objects.checkIndex(cell, local.mesh().cells());
    }

    /** {@return the mesh's number of each local node, counted from 0 in the order of the input} */
    public int[] nodes() {
        return local.nodes().clone();
    }

    /** {@return the part that owns each local node} */
    public int[] nodeOwners() {
        return local.owners().clone();
    }

    /** {@return x, y and z of each local node; empty if the input has no coordinates} */
    public double[] coordinates() {
        return local.mesh().coordinates().clone();
    }

    /** {@return the parts that it sends nodes to or receives nodes from, in rising order} They can differ from its {@link #neighbors}. */
    public int[] nodeNeighbors() {
        return local.neighbors().clone();
    }

    /**
     * {@return the local nodes that this part owns and another stores, in the order of that part's {@link #receiveNodes}}
     *
     * @param neighbor that part; the list may be empty, even for a node neighbor
     */
    public int[] sendNodes(int neighbor) {
        return row(local.neighbors(), local.send(), neighbor);
    }

    /**
     * {@return the local nodes that another part owns, which are consecutive}
     *
     * @param neighbor that part; the list may be empty, even for a node neighbor
     */
    public int[] receiveNodes(int neighbor) {
        return neighbor == number() ? new int[0] : local.ownedBy(neighbor);
    }

    private static int[] row(int[] neighbors, Rows rows, int neighbor) {
        int row = Arrays.binarySearch(neighbors, neighbor);
        return row < 0 ? new int[0] : rows.row(row);
    }
}
