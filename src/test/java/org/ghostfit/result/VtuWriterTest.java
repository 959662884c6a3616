package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Base64;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Topology;
import org.junit.jupiter.api.Test;

class VtuWriterTest {
    @Test
    void beamsPolygonsAndPolyhedraKeepTheirTypes() throws IOException {
        Rows corners = new Rows(new int[] {0, 2, 8, 12}, new int[] {0, 1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
        int[] faces = {3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 2, 0, 3};
        Mesh mesh =
                new Mesh(3, 10, corners, new float[30], new byte[] {1, 2, 3}, new Rows(new int[] {0, 0, 0, 16}, faces));
        Graph graph = mesh.faceGraph();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ThreadPool threads = new ThreadPool(1)) {
            VtuWriter.write(mesh, new ExchangeLists(new Topology(graph, graph, 1), new int[3], 1, threads), out);
        }
        String file = out.toString(US_ASCII);
        assertArrayEquals(new byte[] {3, 7, 42}, bytes(file, "types"));
        assertArrayEquals(corners.values(), numbers(file, "connectivity"));
        assertArrayEquals(new int[] {4, 3, 6, 8, 7, 3, 6, 7, 9, 3, 7, 8, 9, 3, 8, 6, 9}, numbers(file, "faces"));
        assertArrayEquals(new int[] {-1, -1, 17}, numbers(file, "faceoffsets"));
    }

    private static byte[] bytes(String file, String name) {
        int from = file.indexOf('>', file.indexOf("Name=\"" + name + "\"")) + 1;
        byte[] block = Base64.getDecoder().decode(file.substring(from, file.indexOf('<', from)));
        return Arrays.copyOfRange(block, Long.BYTES, block.length);
    }

    private static int[] numbers(String file, String name) {
        IntBuffer buffer = ByteBuffer.wrap(bytes(file, name))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        int[] values = new int[buffer.remaining()];
        buffer.get(values);
        return values;
    }
}
