package org.ghostfit.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Random;
import org.ghostfit.base.ThreadPool;
import org.junit.jupiter.api.Test;

class BreadthFirstNumberingTest {
    private static int[] plainSearch(Graph graph) {
        IntLinkedOpenHashSet met = new IntLinkedOpenHashSet();
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        for (int root = 0; root < graph.cells(); root++) {
            if (met.add(root)) {
                queue.enqueue(root);
            }
            while (!queue.isEmpty()) {
                int cell = queue.dequeueInt();
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    if (met.add(graph.neighbors()[e])) {
                        queue.enqueue(graph.neighbors()[e]);
                    }
                }
            }
        }
        return met.toIntArray();
    }

    @Test
    void anyThreadsGiveThePlainOrderOnWideNarrowAndBrokenGraphs() {
        Random random = new Random(1);
        for (int edges : new int[] {0, 30_000, 45_000, 200_000}) {
            int cells = 70_000;
            IntArrayList pairs = new IntArrayList();
            for (int edge = 0; edge < edges; edge++) {
                int cell = random.nextInt(cells);
                pairs.add(cell);
                pairs.add((cell + 1 + random.nextInt(cells - 1)) % cells);
            }
            Graph graph = FaceMatcher.graphOfPairs(cells, pairs);
            int[] order = plainSearch(graph);
            Graph expected = graph.renumbered(order);
            for (int count : new int[] {1, 2, 5}) {
                try (ThreadPool threads = new ThreadPool(count)) {
                    Graph.Renumbered found = graph.breadthFirst(threads);
                    assertArrayEquals(order, found.order());
                    assertArrayEquals(expected.start(), found.graph().start());
                    assertArrayEquals(expected.neighbors(), found.graph().neighbors());
                }
            }
        }
    }
}
