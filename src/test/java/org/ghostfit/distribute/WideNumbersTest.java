package org.ghostfit.distribute;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.comm.Packet;
import org.junit.jupiter.api.Test;

class WideNumbersTest {
    @Test
    void numbersKeepAll64Bits() {
        Random random = new Random(1);
        long[] values = new long[5000];
        Arrays.setAll(values, i -> i < 1500 ? random.nextInt() : random.nextLong() >> random.nextInt(Long.SIZE));
        Numbers numbers = new Numbers();
        Arrays.stream(values).forEach(numbers::add);
        values[7] = 1L << 31;
        numbers.set(7, values[7]);
        assertArrayEquals(
                values,
                IntStream.range(0, values.length).mapToLong(numbers::get).toArray());
    }

    @Test
    void tenBillionCellsEachHaveOnePlace() {
        long cells = 10_000_000_123L;
        int ranks = 4096;
        assertEquals(
                cells,
                IntStream.range(0, ranks)
                        .mapToLong(rank -> new Deal(rank, ranks).held(cells))
                        .sum());
        for (long cell : new long[] {0, (1L << 31) - 1, 1L << 31, (1L << 32) + 5, cells - 1}) {
            Deal home = new Deal(new Deal(0, ranks).home(cell), ranks);
            assertEquals(cell, home.number(home.index(cell)));
            assertTrue(home.index(cell) < home.held(cells));
        }
    }

    @Test
    void aPartsFileNamesCellsBeyond32Bits() throws IOException {
        Packet lists = new Packet();
        lists.put(new long[] {3, 5_000_000_000L});
        lists.put(new int[] {1});
        lists.put(new long[] {5_000_000_000L});
        lists.put(new long[] {1L << 31});
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PartText.write(lists, 0, 2, out);
        assertEquals("""
                ghostfit-part 1
                part 0 of 2
                own 2 3 5000000000
                ghosts 1 2147483648
                owners 1 1
                neighbors 1 1
                send 1 1 5000000000
                receive 1 1 2147483648
                """, out.toString(StandardCharsets.UTF_8));
    }
}
