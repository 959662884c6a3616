package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.testing.Samples;

/** Seeded damage to files, and what a reader may do about it. */
public final class Corruption {
    private Corruption() {}

    public static void assertRefused(Path file, String cause, Runnable read) {
        GhostfitException error = assertThrows(GhostfitException.class, read::run);
        String message = String.valueOf(error.getMessage());
        assertTrue(error.isBadInput() && message.startsWith(file.toString()) && message.contains(cause), message);
    }

    /** Damages the file in many ways. Each reading must return, or fail as bad input that names a file beside it. */
    public static void assertSurvived(Path file, byte[] sample, int trials, Runnable read) {
        Random random = new Random(Arrays.hashCode(sample));
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            Samples.write(file, damaged(sample, trial % 6, random));
            try {
                read.run();
            } catch (GhostfitException e) {
                String message = String.valueOf(e.getMessage());
                assertTrue(e.isBadInput() && message.startsWith(String.valueOf(file.getParent())), message);
                refused++;
            }
        }
        assertTrue(refused > trials / 5, refused + " refused");
        Samples.write(file, sample);
    }

    private static byte[] damaged(byte[] sample, int kind, Random random) {
        int at = random.nextInt(sample.length);
        byte[] inserted =
                switch (kind) {
                    case 1 -> new byte[] {(byte) random.nextInt()};
                    case 2 -> new byte[] {(byte) ('0' + random.nextInt(10))};
                    case 3 ->
                        List.of("99999999", "-", " ", "\n", "2147483647")
                                .get(random.nextInt(5))
                                .getBytes(UTF_8);
                    case 4 -> Arrays.copyOfRange(sample, random.nextInt(at + 1), at);
                    default -> new byte[0];
                };
        int removed = kind == 0 ? sample.length : kind == 5 ? 1 + random.nextInt(20) : kind <= 2 ? 1 : 0;
        byte[] rest = Arrays.copyOfRange(sample, Math.min(sample.length, at + removed), sample.length);
        return ByteBuffer.allocate(at + inserted.length + rest.length)
                .put(sample, 0, at)
                .put(inserted)
                .put(rest)
                .array();
    }
}
