package org.ghostfit.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class ExchangeListsTest {
    @Test
    void theListsAreThoseOfTheDefinition() {
        try (ThreadPool threads = new ThreadPool(2)) {
            for (int seed = 0; seed < 200; seed++) {
                Random random = new Random(seed);
                int cells = 1 + random.nextInt(40);
                int parts = 1 + random.nextInt(6);
                Graph graph = Problems.randomGraph(cells, 0.06, random);
                Rows nodes = new Rows(
                        IntStream.rangeClosed(0, cells).map(cell -> 2 * cell).toArray(),
                        random.ints(2L * cells, 0, cells).toArray());
                Topology topology =
                        new Topology(graph, seed % 2 == 0 ? graph : NodeAdjacency.of(nodes), random.nextInt(4));
                int[] owner = random.ints(cells, 0, parts).toArray();
                ExchangeLists ghosts = new ExchangeLists(topology, owner, parts, threads);
                for (int part = 0; part < parts; part++) {
                    check(topology.halo(), owner, ghosts.of(part));
                }
            }
        }
    }

    private static void check(Halo halo, int[] owner, ExchangeLists.Lists lists) {
        assertArrayEquals(
                IntStream.range(0, owner.length)
                        .filter(cell -> owner[cell] == lists.part())
                        .toArray(),
                lists.own());
        int[] ghosts = IntStream.range(0, owner.length)
                .filter(cell -> owner[cell] != lists.part() && reaches(halo, owner, cell, lists.part()))
                .boxed()
                .sorted(Comparator.comparing(cell -> owner[cell]))
                .mapToInt(cell -> cell)
                .toArray();
        assertArrayEquals(ghosts, lists.receive().values());
        assertArrayEquals(Arrays.stream(ghosts).map(cell -> owner[cell]).toArray(), lists.owners());
        assertEquals(Arrays.stream(lists.owners()).distinct().count(), lists.neighbors().length);
        for (int i = 0; i < lists.neighbors().length; i++) {
            int other = lists.neighbors()[i];
            assertArrayEquals(
                    Arrays.stream(lists.own())
                            .filter(cell -> reaches(halo, owner, cell, other))
                            .toArray(),
                    lists.send().row(i));
        }
    }

    private static boolean reaches(Halo halo, int[] owner, int cell, int part) {
        return halo.around(cell).intStream().anyMatch(other -> owner[other] == part);
    }
}
