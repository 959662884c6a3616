package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Topology;
import org.ghostfit.mesh.local.LocalMeshes;
import org.junit.jupiter.api.Test;

class MeshFileTest {
    @Test
    void theFileIsAsDocumented() throws IOException {
        Mesh mesh = new Mesh(2, 5, new Rows(new int[] {0, 4, 7}, new int[] {0, 1, 2, 3, 1, 4, 2}), new float[0])
                .placed(new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1.7, 0.5, 0});
        Graph graph = mesh.faceGraph();
        ExchangeLists cells = new ExchangeLists(new Topology(graph, graph, 1), new int[] {0, 1}, 2, ThreadPool.CALLER);
        Details details = new Details(
                new int[] {7, 8}, new Rows(new int[] {0, 2}, new int[] {2, 4}), new int[] {5}, HighOrder.NONE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MeshFile.write(new LocalMeshes(mesh, details, cells, new long[] {1, 1}).of(1), cells, 1, out);
        String file = out.toString(US_ASCII);
        assertTrue(Files.readString(Path.of("docs/exports.md")).contains(file.indent(4)), file);
        assertTrue(ResultFolder.isResultName(MeshFile.name(1)));
    }
}
