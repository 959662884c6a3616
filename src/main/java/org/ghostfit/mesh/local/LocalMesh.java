package org.ghostfit.mesh.local;

import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;

/**
 * The cells that one part stores, own ones first and then its ghosts, with their nodes in local numbers.
 *
 * @param nodes the mesh's number of each local node: the owned ones, and then the others by owner; rising for each owner
 * @param owners of each local node
 * @param neighbors the parts with which it exchanges nodes, in either direction; rising
 * @param send a row for each neighbor: the owned nodes that are stored there, in local numbers
 */
public record LocalMesh(Mesh mesh, int[] nodes, int[] owners, int[] neighbors, Rows send) {
    /** That of a graph's part. */
    public static final LocalMesh NONE = new LocalMesh(
            new Mesh(0, 0, Rows.empty(0), new float[0]), new int[0], new int[0], new int[0], Rows.empty(0));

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

    /** Gmsh's number for the shape of a local cell. */
    public int gmshType(int cell) {
        int[] types = GMSH_TYPES[mesh.dimensionOf(cell)];
        int corners = mesh.corners().size(cell);
        return mesh.isPolyhedron(cell) ? POLYHEDRON : corners < types.length ? types[corners] : POLYGON;
    }
}
