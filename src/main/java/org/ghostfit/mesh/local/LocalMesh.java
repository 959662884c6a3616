package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;

/**
 * The cells that one part stores, own ones first and then its ghosts, with their nodes in local numbers.
 *
 * @param nodes the mesh's number of each local node: the owned ones, and then the others by owner; rising for each owner
 * @param owners of each local node
 * @param neighbors the parts with which it exchanges nodes, in either direction; rising
 * @param send a row for each neighbor: the owned nodes that are stored there, in local numbers
 * @param materials of each local cell
 * @param highOrder has no nodes if the local nodes are only the corners
 */
public record LocalMesh(
        Mesh mesh,
        int[] nodes,
        int[] owners,
        int[] neighbors,
        Rows send,
        int[] materials,
        BoundaryFaces boundary,
        HighOrder highOrder) {
    /** That of a graph's part. */
    public static final LocalMesh NONE = new LocalMesh(
            new Mesh(0, 0, Rows.empty(0), new float[0]),
            new int[0],
            new int[0],
            new int[0],
            Rows.empty(0),
            new int[0],
            BoundaryFaces.NONE,
            HighOrder.NONE);

    private static final int POLYGON = 34;
    private static final int POLYHEDRON = 35;
    /** By dimension and number of corners. */
    private static final int[][] GMSH_TYPES = {{}, {0, 0, 1}, {0, 0, 0, 2, 3}, {0, 0, 0, 0, 4, 7, 6, 0, 5}};

    /** The local nodes that a part owns, in the order in which it sends them. */
    public int[] ownedBy(int part) {
        return IntStream.range(0, owners.length)
                .filter(node -> owners[node] == part)
                .toArray();
    }

    /** A row for each local cell: its corners, and then its further nodes. */
    public Rows nodesOfCells() {
        return highOrder.withCorners(mesh);
    }

    /** A side's corners, then the further nodes along its edges in the same direction, and then those within it. */
    public int[] nodesOf(int cell, int[] side) {
        IntArrayList found = IntArrayList.wrap(mesh.nodesOf(cell, side));
        int[][] supports = highOrder.supportsOf(mesh, cell);
        int first = supports.length > 0 ? highOrder.further().start()[cell] : 0;
        int[] further = highOrder.further().values();
        int edges = side.length > 2 ? side.length : side.length - 1;
        for (int edge = 0; edge < edges && supports.length > 0; edge++) {
            int[] along = {side[edge], side[(edge + 1) % side.length]};
            int[] against = {along[1], along[0]};
            for (int i = 0, back = supports.length - 1; back >= 0; i++, back--) {
                if (Arrays.equals(supports[i], along)) {
                    found.add(further[first + i]);
                }
                if (Arrays.equals(supports[back], against)) {
                    found.add(further[first + back]);
                }
            }
        }
        for (int i = 0; i < supports.length && side.length > 2; i++) {
            if (Arrays.equals(sorted(supports[i]), sorted(side))) {
                found.add(further[first + i]);
            }
        }
        return found.toIntArray();
    }

    private static int[] sorted(int[] places) {
        return Arrays.stream(places).sorted().toArray();
    }

    /** Gmsh's number for the shape of a local cell. */
    public int gmshType(int cell) {
        int[] types = GMSH_TYPES[mesh.dimensionOf(cell)];
        int corners = mesh.corners().size(cell);
        return mesh.isPolyhedron(cell) ? POLYHEDRON : corners < types.length ? types[corners] : POLYGON;
    }
}
