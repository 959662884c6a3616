package org.ghostfit.read.graph;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.CollapsedCells;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;
import org.ghostfit.mesh.SharedNodes;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Works out the shapes and faces of a METIS mesh, whose file gives neither a type nor an order of nodes. */
public final class MetisShapes {
    private static final String FORMAT = "metis-mesh";

    private MetisShapes() {}

    public static Input infer(MetisMesh file, TextInput in, ThreadPool threads, Consumer<String> warn) {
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
        Mesh listed = MeshBuilder.withoutPoints(dimension, file.nodes(), rows);
        boolean simplices = sizes.length() - 1 == dimension + 1;
        Mesh mesh = simplices ? listed : CollapsedCells.of(listed).mesh();
        Graph faces = simplices ? MeshBuilder.facesOf(mesh, threads, in) : sharing(mesh, in);
        if (simplices && dimension == 3 && faces.edges() == 0) {
            Mesh flat = CollapsedCells.of(new Mesh(2, mesh.nodes(), mesh.corners(), mesh.points()))
                    .mesh();
            Graph edges = sharing(flat, in);
            if (edges.edges() > 0) {
                warn.accept(in.file() + ": no two elements share three nodes, so they are taken as quadrangles");
                return input(edges, flat, file);
            }
        }
        return input(faces, mesh, file);
    }

    private static Input input(Graph faces, Mesh mesh, MetisMesh file) {
        return Input.of(FORMAT, faces, mesh, file.time(), file.memory())
                .withVertexWeights(file.weights(), Optional.empty());
    }

    private static Graph sharing(Mesh mesh, TextInput in) {
        try {
            return SharedNodes.faces(mesh);
        } catch (GhostfitException e) {
            throw in.fileError(String.valueOf(e.getMessage()));
        }
    }
}
