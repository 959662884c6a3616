package org.ghostfit.read.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.testing.Samples;
import org.ghostfit.text.TextInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkedRowsTest {
    @TempDir
    Path folder;

    private Optional<ChunkedRows> read(String text, ChunkedRows.Form form, long expected, int chunk) {
        try (TextInput in = new TextInput(Samples.write(folder.resolve("rows"), text));
                ThreadPool threads = new ThreadPool(3)) {
            in.nextLine();
            return ChunkedRows.read(in, form, expected, threads, chunk);
        }
    }

    @Test
    void theRowsAreTheSameWhereverTheChunksEnd() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            ChunkedRows.Form form =
                    new ChunkedRows.Form(1 + random.nextInt(12), random.nextInt(3), random.nextBoolean());
            String end = random.nextBoolean() ? "\n" : "\r\n";
            StringBuilder text = new StringBuilder("header" + end);
            IntArrayList start = IntArrayList.of(0);
            IntArrayList entries = new IntArrayList();
            LongArrayList weights = new LongArrayList();
            long[][] leading = new long[form.leading()][form.rows()];
            for (int row = 0; row < form.rows(); row++) {
                for (long[] column : leading) {
                    column[row] = append(text, random);
                }
                for (int left = random.nextInt(20) == 0 ? 700 : random.nextInt(4); left > 0; left--) {
                    entries.add(append(text, random) - 1);
                    if (form.weighted()) {
                        weights.add(append(text, random));
                    }
                }
                start.add(entries.size());
                text.append(
                        row + 1 < form.rows()
                                ? end
                                : List.of(" ", end, end + " " + end).get(trial % 3));
            }
            int chunk = trial % 5 == 0 ? 4096 : 1 + random.nextInt(60) + text.length() / 100;
            ChunkedRows rows = read(text.toString(), form, entries.size() + random.nextInt(2), chunk)
                    .orElseThrow();
            assertArrayEquals(start.toIntArray(), rows.lists().start());
            assertArrayEquals(entries.toIntArray(), rows.lists().values());
            assertArrayEquals(weights.toLongArray(), rows.weights());
            assertArrayEquals(
                    leading, rows.leading().stream().map(WeightColumn::values).toArray());
        }
    }

    private static int append(StringBuilder text, Random random) {
        int value = random.nextInt(1_000_000_000) >> random.nextInt(31);
        text.append(List.of(" ", "\t", "  ").get(random.nextInt(3))).append(value);
        return value;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3|4|5",
                "1 2 3|",
                "1 2|4 5 6 7",
                "|4 5 6 7",
                "1 2 3|% c|4",
                "1 2 -3|4",
                "1 2 3.0|4",
                "1 2 4294967297|4",
                "1 2 3\r4|5"
            })
    void whatIsNotPlainIsLeftToTheCarefulReader(String rows) {
        ChunkedRows.Form form = new ChunkedRows.Form(2, 1, true);
        for (int chunk : new int[] {1, 4, 100}) {
            assertTrue(read("header\n1 2 3\n4", form, 1, chunk).isPresent());
            assertTrue(
                    read("header\n" + rows.replace('|', '\n'), form, 1, chunk).isEmpty());
        }
    }
}
