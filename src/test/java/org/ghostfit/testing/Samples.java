package org.ghostfit.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.ghostfit.mesh.Graph;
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
            $ElementData
            1
            "cost"
            0
            3
            0
            1
            4
            1 -1
            3 7
            7 2
            9 0.1
            $EndElementData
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
            $ElementData
            1
            "cost"
            0
            3
            0
            1
            3
            2 0.1
            3 2
            5 7
            $EndElementData
            """;

    private Samples() {}

    /** The same mesh in binary, with the field cost. */
    public static byte[] binaryMsh(int version, ByteOrder order) {
        double[] points = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0, 2, 1, 0};
        List<Object> values = new ArrayList<>(
                List.of("$MeshFormat\n" + (version == 2 ? "2.2" : "4.1") + " 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n"));
        if (version == 2) {
            values.add("6\n");
            for (int node = 0; node < 6; node++) {
                values.addAll(List.of(node + 1, Arrays.copyOfRange(points, 3 * node, 3 * node + 3)));
            }
            values.add("\n$EndNodes\n$Elements\n3\n");
            values.add(new int[] {3, 1, 0, 1, 1, 2, 3, 4, 2, 2, 1, 2, 9, 2, 5, 3, 3, 9, 5, 6, 3});
        } else {
            values.addAll(List.of(new long[] {1, 6, 1, 6}, 2, 1, 0, new long[] {6, 1, 2, 3, 4, 5, 6}, points));
            values.add("\n$EndNodes\n$Elements\n");
            values.addAll(List.of(new long[] {2, 3, 1, 3}, 2, 1, 3, new long[] {1, 1, 1, 2, 3, 4}));
            values.addAll(List.of(2, 1, 2, new long[] {2, 2, 2, 5, 3, 3, 5, 6, 3}));
        }
        values.add("\n$EndElements\n$ElementData\n1\n\"cost\"\n1\n0\n3\n0\n1\n3\n");
        values.addAll(List.of(3, 7.0, 1, 0.1, 2, 2.0, "\n$EndElementData\n"));
        return packed(order, values.toArray());
    }

    /** Texts and bytes stand as they are; numbers and arrays of them take their own widths. */
    public static byte[] packed(ByteOrder order, Object... values) {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(order);
        for (Object value : values) {
            put(value, buffer);
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static void put(Object value, ByteBuffer buffer) {
        if (value instanceof Byte number) {
            buffer.put(number);
        } else if (value instanceof Integer number) {
            buffer.putInt(number);
        } else if (value instanceof Long number) {
            buffer.putLong(number);
        } else if (value instanceof Float number) {
            buffer.putFloat(number);
        } else if (value instanceof Double number) {
            buffer.putDouble(number);
        } else if (value instanceof String text) {
            buffer.put(text.getBytes(StandardCharsets.US_ASCII));
        } else {
            for (int i = 0; i < Array.getLength(value); i++) {
                put(Array.get(value, i), buffer);
            }
        }
    }

    public static byte[] gzipped(byte[] plain) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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
                text.append(' ').append(graph.neighbors()[e] + 1);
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
