package org.ghostfit.multilevel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class PartGroupsTest {
    @Test
    void groupsGetEquallyManyPartsAndEachTheVerticesOfItsOwn() {
        Graph graph = Problems.grid(192, 120, 0);
        int[] part = new int[graph.cells()];
        Arrays.setAll(part, v -> v / 240);
        PartGroups groups = PartGroups.ifWorthIt(graph, part, Indices.filled(part.length, 1), 96)
                .orElseThrow();
        for (int seed = 0; seed < 20; seed++) {
            Rows border = groups.deal(new SeededRandom(seed));
            assertArrayEquals(new int[] {0, 5760, 11520, 17280, 23040}, border.start());
            for (int i = 0; i < part.length; i++) {
                assertEquals(i / 5760, groups.groupOfPart()[part[border.values()[i]]]);
            }
        }
    }
}
