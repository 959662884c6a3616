package org.ghostfit.read.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.read.Corruption;
import org.ghostfit.read.Reading;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Re2ReaderTest {
    private static final int[][] CUBE = {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };

    @TempDir
    Path folder;

    /** Three elements in a row, or round a third of a ring, whose ends are periodic. Each rounds its corners its own way. */
    private static byte[] row(int version, int dimension, ByteOrder order, boolean ring) {
        ByteBuffer out = ByteBuffer.allocate(2000).order(order);
        String counts = version == 4 ? " 3 " + dimension + " 3 1" : "%9d%3d%9d".formatted(3, dimension, 3);
        out.put("%-80s".formatted("#v00" + version + counts + " hdr").getBytes(UTF_8))
                .putFloat(6.54321f);
        IntConsumer whole = version == 1 ? out::putInt : out::putDouble;
        DoubleConsumer real = version == 1 ? value -> out.putFloat((float) value) : out::putDouble;
        for (int element = 0; element < 3; element++) {
            whole.accept(element + 4);
            for (int axis = 0; axis < dimension; axis++) {
                for (int corner = 0; corner < 1 << dimension; corner++) {
                    double x = element + CUBE[corner][0] + 1e-6 * element;
                    double y = CUBE[corner][1];
                    double[] bent = {(3 - y) * Math.cos(0.7 * x), (3 - y) * Math.sin(0.7 * x)};
                    real.accept(axis == 2 ? CUBE[corner][2] : ring ? bent[axis] : axis == 0 ? x : y);
                }
            }
        }
        int[][] sides = {{2, 1, 0, 0}, {1, 4, 3, 2}, {3, 2, 1, 4}, {1, 1, 0, 0}};
        String[] codes = {"C", "P", "P", "W"};
        for (int i = 0; i < sides.length; i++) {
            // One curved side, and then three on the boundary.
            IntStream.of(1, 3).skip(i).limit(1).forEach(whole);
            IntStream.of(sides[i][0], sides[i][1]).forEach(whole);
            IntStream.of(sides[i][2], sides[i][3], 0, 0, 0).forEach(real::accept);
            out.put((version == 1 ? "%-4s" : "%-8s").formatted(codes[i]).getBytes(UTF_8));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    @ParameterizedTest
    @CsvSource({"1, 2, true, false", "1, 3, false, true", "2, 3, true, false", "3, 2, false, true", "4, 3, false, true"
    })
    void nodesAreMergedByPlaceAndPeriodicSidesAreLinks(int version, int dimension, boolean big, boolean ring) {
        byte[] bytes = row(version, dimension, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, ring);
        Reading read = Reading.of(Samples.write(folder.resolve("mesh"), bytes), "group");
        assertEquals("0-1 1-2", read.faces());
        assertEquals("0-2", read.links());
        assertArrayEquals(
                new long[] {4, 5, 6}, read.input().time().orElseThrow().values());
        // The walls have no conditions.
        read.assertWarned("cell 0 has a side with neither");
        int[] first = read.mesh().corners().row(0);
        int[] last = read.mesh().corners().row(2);
        int[] pairs = {first[0], last[1], first[3], last[2]};
        if (dimension == 3) {
            pairs = Indices.joined(new int[][] {pairs, {first[4], last[5], first[7], last[6]}});
        }
        assertArrayEquals(pairs, read.input().periodicNodes());
    }

    @Test
    void aCutOrCorruptedFileIsRefused() {
        byte[] bytes = row(2, 3, ByteOrder.LITTLE_ENDIAN, false);
        Path file = folder.resolve("mesh");
        for (int end = 6; end < bytes.length; end += 2) {
            Samples.write(file, Arrays.copyOf(bytes, end));
            Corruption.assertRefused(file, "cut short", () -> Reading.of(file));
        }
        Corruption.assertSurvived(
                file, bytes, 150, () -> assertEquals(3, Reading.of(file).mesh().cells()));
    }
}
