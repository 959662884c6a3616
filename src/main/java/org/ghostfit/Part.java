package org.ghostfit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.LocalMesh;

/**
 * What one process of the simulation owns, stores and exchanges. Cells have their numbers in the mesh, counted from 0.
 * For any parts a and b, {@code a.send(b.number())} equals {@code b.receive(a.number())}, so values need no labels.
 *
 * <p>A part of a mesh also has its own piece of it, in local numbers. The local cells are the own ones and then the
 * ghosts. The local nodes are their corners: first those that this part owns, and then the others by owner. Each node
 * has one owner, which owns a cell at it, and the node lists match as those of cells do. A part of a graph has no nodes.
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

    private final ExchangeLists.Lists lists;
    private final LocalMesh local;

    Part(ExchangeLists.Lists lists, LocalMesh local) {
        this.lists = lists;
        this.local = local;
    }

    static Part unpack(Packet packet) {
        ExchangeLists.Lists lists = new ExchangeLists.Lists(
                packet.nextInt(), packet.nextInts(), packet.nextInts(), packet.nextRows(), packet.nextRows());
        byte[] dimensions = new byte[packet.nextInt()];
        for (int cell = 0; cell < dimensions.length; cell++) {
            dimensions[cell] = (byte) packet.nextInt();
        }
        int[] nodes = packet.nextInts();
        Mesh mesh = new Mesh(
                packet.nextInt(), nodes.length, packet.nextRows(), packet.nextDoubles(), dimensions, packet.nextRows());
        return new Part(lists, new LocalMesh(mesh, nodes, packet.nextInts(), packet.nextInts(), packet.nextRows()));
    }

    void pack(Packet packet) {
        packet.put(lists.part());
        packet.put(lists.own());
        packet.put(lists.neighbors());
        packet.put(lists.send());
        packet.put(lists.receive());
        Mesh mesh = local.mesh();
        packet.put(mesh.dimensions().length);
        for (byte dimension : mesh.dimensions()) {
            packet.put(dimension);
        }
        packet.put(local.nodes());
        packet.put(mesh.dimension());
        packet.put(mesh.corners());
        packet.put(mesh.coordinates());
        packet.put(mesh.polyhedra());
        packet.put(local.owners());
        packet.put(local.neighbors());
        packet.put(local.send());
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
     * {@return a cell's corners as local nodes, in Gmsh's order} Nodes of higher order are not kept.
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int[] corners(int cell) {
        return local.mesh().corners().row(checked(cell));
    }

    /**
     * {@return the local nodes around each of a cell's faces, edges or ends} They may turn either way.
     *
     * @param cell a local number
     * @throws IndexOutOfBoundsException if there is no such cell, or this is a part of a graph
     */
    public int[][] sides(int cell) {
        return Arrays.stream(local.mesh().sidesOf(checked(cell)))
                .map(side -> local.mesh().nodesOf(cell, side))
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
