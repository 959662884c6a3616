package org.ghostfit.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.ghostfit.model.Adjacency;
import org.ghostfit.model.FaceMatcher;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Mesh;
import org.ghostfit.model.NodeAdjacency;
import org.ghostfit.model.Rows;
import org.ghostfit.model.Shape;

/** Works out the shapes and faces of a METIS mesh, whose file gives neither a type nor an order of nodes. */
final class MetisShapes {
    private static final String FORMAT = "metis-mesh";

    private MetisShapes() {}

    static Input infer(MetisMesh file, TextInput in, Consumer<String> warn) {
        Rows rows = file.nodesOfCell();
        BitSet sizes = new BitSet();
        for (int cell = 0; cell < rows.count(); cell++) {
            sizes.set(rows.size(cell));
        }
        int dimension = sizes.get(2) ? 1 : sizes.get(3) ? 2 : 3;
        if (!sizes.stream().allMatch(size -> Shape.exists(dimension, size))) {
            throw in.fileError("a METIS mesh does not name its shapes, and elements of " + sizes + " nodes are not"
                    + " first-order cells of one dimension; use 'ghostfit mpmetis -ncommon=N', or m2gmetis's graph");
        }
        Mesh mesh = MeshBuilder.withoutPoints(dimension, file.nodes(), rows);
        boolean simplices = sizes.length() - 1 == dimension + 1;
        Graph faces = simplices ? MeshBuilder.facesOf(mesh, in) : sharing(mesh, in);
        if (simplices && dimension == 3 && faces.edges() == 0) {
            Mesh flat = new Mesh(2, mesh.nodes(), mesh.corners(), mesh.points());
            Graph edges = sharing(flat, in);
            if (edges.edges() > 0) {
                warn.accept(in.file() + ": no two elements share three nodes, so they are taken as quadrangles");
                return Input.of(FORMAT, edges, flat, file.time(), file.memory());
            }
        }
        return Input.of(FORMAT, faces, mesh, file.time(), file.memory());
    }

    /** In a conforming mesh, cells share a face just if they share as many nodes as there are dimensions. */
    private static Graph sharing(Mesh mesh, TextInput in) {
        int[] shared = new int[mesh.cells()];
        int[] start = new int[mesh.cells() + 1];
        IntArrayList around = new IntArrayList();
        IntArrayList neighbours = new IntArrayList();
        Rows corners = mesh.corners().withoutRepeats();
        Adjacency byNode = NodeAdjacency.of(corners);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            around.clear();
            byNode.appendNeighbours(cell, around);
            for (int i = 0; i < around.size(); i++) {
                int other = around.getInt(i);
                if (++shared[other] == mesh.dimension() && other != cell) {
                    neighbours.add(other);
                }
            }
            for (int i = 0; i < around.size(); i++) {
                shared[around.getInt(i)] = 0;
            }
            start[cell + 1] = neighbours.size();
            Arrays.sort(neighbours.elements(), start[cell], start[cell + 1]);
            if (neighbours.size() > FaceMatcher.mostEnds(corners.values().length)) {
                throw in.fileError(FaceMatcher.CROWDED);
            }
        }
        return new Graph(start, neighbours.toIntArray());
    }
}
