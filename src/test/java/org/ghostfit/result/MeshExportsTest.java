package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Topology;
import org.ghostfit.read.InputFiles;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshExportsTest {
    /** A strip of three triangles. */
    private static final Mesh STRIP = new Mesh(
                    2, 5, new Rows(new int[] {0, 3, 6, 9}, new int[] {0, 1, 2, 1, 3, 2, 2, 3, 4}), new float[0])
            .placed(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 1.000000000001, 1, 0, 0, 2.1, 0});

    /** A beam, a hexagon and a polyhedron. */
    private static final Mesh GENERAL = new Mesh(
            3,
            10,
            new Rows(new int[] {0, 2, 8, 12}, new int[] {0, 1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9}),
            new float[30],
            new byte[] {1, 2, 3},
            new Rows(new int[] {0, 0, 0, 16}, new int[] {3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 2, 0, 3}));

    @TempDir
    Path folder;

    private static String xdmf(Mesh mesh) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        XdmfWriter.write(mesh, new int[] {2, 0, 1}, out);
        return out.toString(US_ASCII);
    }

    private static void assertHas(String file, String... pieces) {
        for (String piece : pieces) {
            assertTrue(file.contains(piece), piece + " in " + file);
        }
    }

    @Test
    void gmshTagsNameTheOwnerAndThenTheHoldersOfGhosts() throws IOException {
        Graph graph = STRIP.faceGraph();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ThreadPool threads = new ThreadPool(1)) {
            int[] owner = {2, 0, 1};
            GmshWriter.write(STRIP, new ExchangeLists(new Topology(graph, graph, 1), owner, 3, threads), out);
        }
        assertHas(
                out.toString(US_ASCII),
                "\n1 2 5 1 1 2 3 -1 1 2 3\n2 2 6 1 1 3 1 -2 -3 2 4 3\n3 2 5 1 1 2 2 -1 3 4 5\n");
        Path file = Samples.write(folder.resolve("back"), out.toByteArray());
        Mesh back = InputFiles.read(file, warning -> {}).mesh().orElseThrow();
        assertArrayEquals(STRIP.corners().values(), back.corners().values());
        assertArrayEquals(STRIP.coordinates(), back.coordinates());
        assertTrue(GmshWriter.canWrite(STRIP));
        assertFalse(GmshWriter.canWrite(GENERAL));
    }

    @Test
    void xdmfHasOneShapeWhereItCan() throws IOException {
        assertHas(
                xdmf(STRIP),
                "TopologyType=\"Triangle\" NodesPerElement=\"3\">\n<DataItem Dimensions=\"3 3\"",
                ">\n0 1 2\n1 3 2\n2 3 4\n<",
                "\"XY\">\n<DataItem Dimensions=\"5 2\"",
                "\n0.0 2.1\n<",
                ">\n2\n0\n1\n<");
        assertHas(
                xdmf(GENERAL),
                "\"Mixed\">\n<DataItem Dimensions=\"30\"",
                ">\n2 2 0 1\n3 6 0 1 2 3 4 5\n16 4 3 6 8 7 3 6 7 9 3 7 8 9 3 8 6 9\n<",
                "\"XYZ\"");
    }

    @Test
    void theUsersOwnMeshMayHaveTheNameOfAnExportThatIsNotWritten() {
        ResultFolder result = new ResultFolder(folder);
        Path mesh = Samples.write(folder.resolve(ResultFolder.GMSH), "mine");
        result.spare(mesh, List.of(ResultFolder.XDMF));
        assertThrows(GhostfitException.class, () -> result.spare(mesh, List.of(ResultFolder.GMSH)));
        try (ThreadPool threads = new ThreadPool(1)) {
            result.write(Map.of(), Map.of(ResultFolder.GMSH, out -> out.write('x')), threads);
        }
        assertThrows(GhostfitException.class, () -> result.spare(mesh, List.of()));
    }
}
