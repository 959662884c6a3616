package org.ghostfit.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Problem;

/** Small input files. */
public final class Samples {
    /** A quadrangle, then two triangles in a row beside it. The last triangle touches the quadrangle in a node only. */
    public static final String MSH_41 = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            2 1 "$Nodes"
            $EndPhysicalNames
            $Nodes
            2 6 1 2000000000
            1 1 1 2
            2000000000
            2
            0 0 0 0
            1 0 0 0.5
            2 1 0 4
            3
            4
            5
            6
            1 1 0
            0 1 0
            2 0 0
            2 1 0
            $EndNodes
            $Elements
            3 4 1 9
            2 1 3 1
            9 2000000000 2 3 4
            1 1 1 1
            1 2000000000 2
            2 1 2 2
            7 2 5 3
            3 5 6 3
            $EndElements
            """;

    /** The same mesh. The first triangle is in two physical groups, and so is listed twice. */
    public static final String MSH_22 = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            6
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            5 2 0 0
            6 2 1 0
            $EndNodes
            $Elements
            5
            1 1 2 1 1 1 2
            2 3 5 1 1 2 1 -2 1 2 3 4
            3 2 2 1 2 2 5 3
            4 2 2 7 2 2 5 3
            5 2 2 1 3 5 6 3
            $EndElements
            """;

    private Samples() {}

    /** The same mesh in binary. Texts stand as they are; Integer, Long and Double take their own widths. */
    public static byte[] binaryMsh(int version, ByteOrder order) {
        Object[] two = {
            "$MeshFormat\n2.2 1 8\n",
            1,
            "\n$EndMeshFormat\n$Nodes\n6\n",
            1,
            0.,
            0.,
            0.,
            2,
            1.,
            0.,
            0.,
            3,
            1.,
            1.,
            0.,
            4,
            0.,
            1.,
            0.,
            5,
            2.,
            0.,
            0.,
            6,
            2.,
            1.,
            0.,
            "\n$EndNodes\n$Elements\n3\n",
            3,
            1,
            0,
            1,
            1,
            2,
            3,
            4,
            2,
            2,
            1,
            2,
            9,
            2,
            5,
            3,
            3,
            9,
            5,
            6,
            3,
            "\n$EndElements\n"
        };
        Object[] four = {
            "$MeshFormat\n4.1 1 8\n",
            1,
            "\n$EndMeshFormat\n$Nodes\n",
            1L,
            6L,
            1L,
            6L,
            2,
            1,
            0,
            6L,
            1L,
            2L,
            3L,
            4L,
            5L,
            6L,
            0.,
            0.,
            0.,
            1.,
            0.,
            0.,
            1.,
            1.,
            0.,
            0.,
            1.,
            0.,
            2.,
            0.,
            0.,
            2.,
            1.,
            0.,
            "\n$EndNodes\n$Elements\n",
            2L,
            3L,
            1L,
            3L,
            2,
            1,
            3,
            1L,
            1L,
            1L,
            2L,
            3L,
            4L,
            2,
            1,
            2,
            2L,
            2L,
            2L,
            5L,
            3L,
            3L,
            5L,
            6L,
            3L,
            "\n$EndElements\n"
        };
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Object value : version == 2 ? two : four) {
            ByteBuffer buffer = ByteBuffer.allocate(100).order(order);
            if (value instanceof Integer number) {
                buffer.putInt(number);
            } else if (value instanceof Long number) {
                buffer.putLong(number);
            } else if (value instanceof Double number) {
                buffer.putDouble(number);
            } else {
                buffer.put(value.toString().getBytes(StandardCharsets.US_ASCII));
            }
            bytes.write(buffer.array(), 0, buffer.position());
        }
        return bytes.toByteArray();
    }

    /** A problem's cells as a METIS graph with two weights. */
    public static String metis(Problem problem) {
        Graph graph = problem.topology().faces();
        StringBuilder text = new StringBuilder(graph.cells() + " " + graph.edges() + " 010 2\n");
        for (int cell = 0; cell < graph.cells(); cell++) {
            text.append(problem.timeOn(0)[cell])
                    .append(' ')
                    .append(problem.weights().memory()[cell]);
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                text.append(' ').append(graph.neighbours()[e] + 1);
            }
            text.append('\n');
        }
        return text.toString();
    }

    public static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
