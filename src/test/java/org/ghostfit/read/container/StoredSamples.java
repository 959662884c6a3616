package org.ghostfit.read.container;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.Corruption;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;

/** The samples of make-samples.py, which describes their meshes, and words for what is read from them. */
public final class StoredSamples {
    private static final int TRIALS = Integer.getInteger("trials", 60);
    private static final WeightFields COST = new WeightFields(Optional.of("cost"), Optional.empty());

    private StoredSamples() {}

    public static byte[] bytes(String name) {
        try (InputStream in = new GZIPInputStream(StoredSamples.class.getResourceAsStream(name + ".gz"))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path unpack(String name, Path folder) {
        return Samples.write(folder.resolve(name), bytes(name));
    }

    /** Fails on any warning. */
    public static Input read(Path file) {
        return read(file, ReadOptions.DEFAULT);
    }

    public static Input read(Path file, ReadOptions options) {
        return InputFiles.read(file, options, warning -> {
            throw new AssertionError(warning);
        });
    }

    public static List<String> warnings(Path file) {
        List<String> warnings = new ArrayList<>();
        InputFiles.read(file, warnings::add);
        return warnings;
    }

    /** The cells' values in a field. */
    public static String field(Path file, String name) {
        WeightColumn column = read(file, ReadOptions.of(new WeightFields(Optional.of(name), Optional.empty())))
                .time()
                .orElseThrow();
        return Arrays.stream(column.values())
                .mapToObj(value -> column.unit().multiply(BigDecimal.valueOf(value)))
                .map(value -> value.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
    }

    /** How many corners each cell has, then the pairs that share a face as a-b, then the links as a~b. */
    public static String describe(Path file) {
        Input input = read(file);
        Graph faces = input.faces();
        List<String> words = new ArrayList<>();
        Set<String> pairs = new TreeSet<>();
        for (int cell = 0; cell < faces.cells(); cell++) {
            words.add(String.valueOf(input.mesh().orElseThrow().corners().size(cell)));
            for (int end = faces.start()[cell]; end < faces.start()[cell + 1]; end++) {
                pairs.add(pair(cell, "-", faces.neighbors()[end]));
            }
        }
        words.addAll(pairs);
        pairs.clear();
        for (int i = 0; i < input.links().length; i += 2) {
            pairs.add(pair(input.links()[i], "~", input.links()[i + 1]));
        }
        words.addAll(pairs);
        return String.join(" ", words);
    }

    private static String pair(int a, String mark, int b) {
        return Math.min(a, b) + mark + Math.max(a, b);
    }

    public static void assertRefused(Path file, String cause) {
        Corruption.assertRefused(file, cause, () -> read(file));
    }

    /** Damages a file in the usual ways and then in place, which keeps its pointers, and each time reads the input. */
    public static void assertSurvivesDamage(Path file, byte[] sample, Path input, boolean withCosts) {
        Runnable read = () -> {
            Input mesh = InputFiles.read(input, withCosts ? COST : WeightFields.NONE, warning -> {});
            assertTrue(mesh.faces().cells() > 0);
        };
        Corruption.assertSurvived(file, sample, TRIALS, read);
        Random random = new Random(sample.length);
        int[] used = IntStream.range(0, sample.length - 4)
                .filter(at -> sample[at] != 0)
                .toArray();
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] damaged = sample.clone();
            int value = new int[] {0, 1, 127, 255, random.nextInt()}[random.nextInt(5)];
            damaged[used[random.nextInt(used.length)] + random.nextInt(4)] = (byte) value;
            Samples.write(file, damaged);
            try {
                read.run();
            } catch (GhostfitException e) {
                assertTrue(e.isBadInput(), e.getMessage());
            }
        }
    }

    /** The same for a sample that is the input, which must also be refused when it is cut. */
    public static void assertSurvivesDamage(String name, Path folder, boolean withCosts) {
        byte[] sample = bytes(name);
        Path file = folder.resolve(name);
        assertSurvivesDamage(file, sample, file, withCosts);
        assertRefused(Samples.write(file, Arrays.copyOf(sample, sample.length / 2)), "cut short");
    }
}
