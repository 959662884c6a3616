package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.Commands;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Topology;
import org.ghostfit.mesh.local.LocalMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    /** A reader of that release takes the lines by their place, and every further word for a whole number. */
    @Test
    void storedMeshesStillOpenAndNewOnesOnlyAddLinesAtTheEnd(@TempDir Path folder) throws IOException {
        String stored = "src/test/stored/meshes-1/";
        Commands.run(folder, "launch " + stored + "result -- test -f {dir}/parts/mesh-1.txt")
                .ends(0, "");
        Commands.run(folder, "partition " + stored + "two.vtk -k 2 --write meshes -o @o")
                .ends(0, "");
        List<String> old = Files.readAllLines(Path.of(stored, "result/parts/mesh-0.txt"));
        List<String> now = Files.readAllLines(folder.resolve("o/parts/mesh-0.txt"));
        assertEquals(old.get(0), now.get(0));
        for (int line = 0; line < now.size(); line++) {
            String name = line < old.size() ? old.get(line).replaceFirst(" .*", " .*") : "[a-z-]+( \\d+)+";
            assertTrue(now.get(line).matches(name), now.get(line));
        }
    }

    @Test
    void allNodesGetAFileOfTheirOwnOrAWarning(@TempDir Path folder) throws IOException {
        String job = "partition -k 1 --write meshes -o @o src/test/resources/org/ghostfit/details/";
        Commands.run(folder, job + "brick.e.gz").ends(0, "");
        assertTrue(Files.readString(folder.resolve("o/parts/mesh-0.txt")).contains("\nnodes 8 "));
        String full = Files.readString(folder.resolve("o/parts/full-0.txt"));
        assertTrue(full.matches("(?s)ghostfit-full 1\n.*\ncell-nodes 27 .*\nboundary-nodes 54 .*\norders 1 2\n"), full);
        Commands.run(folder, job + "edges-2.unv.gz").ends(0, "only the corners");
        assertFalse(Files.exists(folder.resolve("o/parts/full-0.txt")));
    }
}
