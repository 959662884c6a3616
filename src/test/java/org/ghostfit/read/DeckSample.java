package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;

/** A file that has been read, in the words that the tests of the deck formats compare. */
public record DeckSample(Input input, List<String> warnings) {
    private static final int TRIALS = Integer.getInteger("trials", 120);

    /** Each character stands for one byte, so that a sample may have binary sections. */
    public static Path write(Path file, String text) {
        return Samples.write(file, text.getBytes(ISO_8859_1));
    }

    /** @param field the times, or empty */
    public static DeckSample read(Path file, String field) {
        List<String> warnings = new ArrayList<>();
        WeightFields fields = new WeightFields(Optional.of(field).filter(name -> !name.isEmpty()), Optional.empty());
        return new DeckSample(InputFiles.read(file, fields, warnings::add), warnings);
    }

    public static void assertRefused(Path file, String text, String cause) {
        write(file, text);
        Corruption.assertRefused(file, cause, () -> read(file, ""));
    }

    /** Damages one file of the input in many ways. */
    public static void assertSurvives(Path input, Path file, String text, String field) {
        Corruption.assertSurvived(
                file,
                text.getBytes(ISO_8859_1),
                TRIALS,
                () -> assertTrue(read(input, field).mesh().cells() > 0));
    }

    public Mesh mesh() {
        return input.mesh().orElseThrow();
    }

    /** The pairs of cells that share a face, as in {@code 0-1 1-2}. */
    public String faces() {
        List<String> pairs = new ArrayList<>();
        for (int cell = 0; cell < input.faces().cells(); cell++) {
            for (int e = input.faces().start()[cell]; e < input.faces().start()[cell + 1]; e++) {
                if (input.faces().neighbors()[e] > cell) {
                    pairs.add(cell + "-" + input.faces().neighbors()[e]);
                }
            }
        }
        return pairs.stream().sorted().collect(Collectors.joining(" "));
    }

    public static String pairs(int[] ends) {
        return IntStream.range(0, ends.length / 2)
                .mapToObj(i -> Math.min(ends[2 * i], ends[2 * i + 1]) + "-" + Math.max(ends[2 * i], ends[2 * i + 1]))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    public String corners(int cell) {
        Rows corners = mesh().corners();
        return Arrays.stream(corners.row(cell)).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    public long[] times() {
        return input.time().orElseThrow().values();
    }
}
