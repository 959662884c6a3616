package org.ghostfit.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class ThreadPoolTest {
    @Test
    void quickBatchesRunEachTaskOnceAndShareNoThreadNumber() {
        try (ThreadPool threads = new ThreadPool(4)) {
            for (int batch = 0; batch < 2000; batch++) {
                int[] runs = new int[batch % 9];
                AtomicIntegerArray busy = new AtomicIntegerArray(threads.count());
                threads.forEach(runs.length, (index, thread) -> {
                    assertEquals(1, busy.incrementAndGet(thread));
                    threads.forEach(2, (inner, unused) -> {
                        if (inner == 1) {
                            runs[index]++;
                        }
                    });
                    busy.decrementAndGet(thread);
                });
                assertArrayEquals(Indices.filled(runs.length, 1), runs);
            }
        }
    }

    @Test
    void groupingInBlocksEqualsGroupingInOnePass() {
        int[] label = new Random(1).ints(200_000, 0, 37).toArray();
        try (ThreadPool threads = new ThreadPool(3)) {
            Rows rows = Rows.groupedBy(label, 40, threads);
            assertArrayEquals(Rows.groupedBy(label, 40).start(), rows.start());
            assertArrayEquals(Rows.groupedBy(label, 40).values(), rows.values());
        }
    }
}
