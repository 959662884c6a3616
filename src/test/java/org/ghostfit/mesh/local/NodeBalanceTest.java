package org.ghostfit.mesh.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.junit.jupiter.api.Test;

class NodeBalanceTest {
    private static Rows ofWidth(int width, int[] values) {
        return new Rows(
                IntStream.rangeClosed(0, values.length / width)
                        .map(row -> width * row)
                        .toArray(),
                values);
    }

    /** By Hall's theorem, the least maximum is the largest mean of the nodes that only some set of parts can own. */
    @Test
    void noDealGivesTheFullestPartFewerNodes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int parts = 1 + random.nextInt(7);
            int nodes = 1 + random.nextInt(60);
            int cells = 1 + random.nextInt(30);
            Rows nodesOfCell = ofWidth(3, random.ints(3L * cells, 0, nodes).toArray());
            int[] ownerOfCell = random.ints(cells, 0, parts)
                    .map(part -> Math.min(part, random.nextInt(parts)))
                    .toArray();
            long[] speeds =
                    Arrays.stream(Indices.filled(parts, 1)).asLongStream().toArray();
            int[] owner = NodeBalance.owners(nodesOfCell, nodes, ownerOfCell, speeds);
            int[] around = new int[nodes];
            for (int at = 0; at < 3 * cells; at++) {
                around[nodesOfCell.values()[at]] |= 1 << ownerOfCell[at / 3];
            }
            int[] count = new int[parts];
            for (int node = 0; node < nodes; node++) {
                assertTrue(
                        around[node] == 0 ? owner[node] == NodeBalance.NONE : (around[node] >> owner[node] & 1) == 1);
                count[Math.max(0, owner[node])] += around[node] == 0 ? 0 : 1;
            }
            long least = IntStream.range(1, 1 << parts)
                    .mapToLong(set -> -Math.floorDiv(
                            -Arrays.stream(around)
                                    .filter(its -> its != 0 && (its & ~set) == 0)
                                    .count(),
                            Integer.bitCount(set)))
                    .max()
                    .orElseThrow();
            assertEquals(least, Arrays.stream(count).max().orElseThrow(), "trial " + trial);
        }
    }

    @Test
    void sharedNodesFollowTheSpeeds() {
        Rows nodesOfCell = ofWidth(12, IntStream.range(0, 36).map(at -> at % 12).toArray());
        int[] owner = NodeBalance.owners(nodesOfCell, 12, new int[] {0, 1, 2}, new long[] {1, 2, 3, 0});
        assertArrayEquals(new int[] {0, 2, 6, 12, 12}, Rows.groupedBy(owner, 4).start());
    }
}
