package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;
import org.junit.jupiter.api.Test;

class SolverPartitionsTest {
    @Test
    void schismCountsElementsFromOneAndAdcircParts() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SolverPartitions.writeSchism(new int[] {1, 0}, out);
        SolverPartitions.writeAdcirc(new int[] {0, 1, 1}, out);
        assertEquals("1 1\n2 0\n1\n2\n2\n", out.toString(UTF_8));
    }

    /** A strip of triangles, whose first and last nodes are periodic, and one node that no cell has. */
    @Test
    void eachNodeGoesToAPartThatHasItAndEachPartGetsOne() {
        int cells = 12;
        int[] start = IntStream.rangeClosed(0, cells).map(cell -> 3 * cell).toArray();
        int[] corners = IntStream.range(0, 3 * cells).map(i -> i / 3 + i % 3).toArray();
        Mesh mesh = new Mesh(2, cells + 3, new Rows(start, corners), new float[0]);
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int[] owner = random.ints(cells, 0, 4).toArray();
            int[] ofNode = SolverPartitions.nodeOwners(mesh, new int[] {0, cells + 1}, owner, 4);
            assertEquals(ofNode[0], ofNode[cells + 1]);
            assertTrue(ofNode[0] == owner[0] || ofNode[0] == owner[cells - 1]);
            assertEquals(0, ofNode[cells + 2]);
            for (int node = 1; node <= cells; node++) {
                int part = ofNode[node];
                assertTrue(Arrays.stream(owner, Math.max(0, node - 2), Math.min(cells, node + 1))
                        .anyMatch(each -> each == part));
            }
            assertEquals(
                    Arrays.stream(owner).distinct().count(),
                    Arrays.stream(ofNode, 0, cells + 2).distinct().count());
        }
    }
}
