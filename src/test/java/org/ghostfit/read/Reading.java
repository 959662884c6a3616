package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;

/** What came of reading a sample. */
public record Reading(Input input, List<String> warnings) {
    public static Reading of(Path file, String... field) {
        List<String> warnings = new ArrayList<>();
        WeightFields fields = new WeightFields(Stream.of(field).findFirst(), Optional.empty());
        return new Reading(InputFiles.read(file, fields, warnings::add), warnings);
    }

    /** Writes a text, in which a bar ends a line, and reads it. */
    public static Reading ofText(Path folder, String lines, String... field) {
        return of(Samples.write(folder.resolve("input"), lines.replace('|', '\n')), field);
    }

    public Mesh mesh() {
        return input.mesh().orElseThrow();
    }

    public String times() {
        return InputTest.shown(input.time().orElseThrow());
    }

    /** The pairs of cells that share a face, as in {@code 0-1 1-2}. */
    public String faces() {
        Graph graph = input.faces();
        List<String> pairs = new ArrayList<>();
        for (int cell = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                if (graph.neighbors()[e] > cell) {
                    pairs.add(cell + "-" + graph.neighbors()[e]);
                }
            }
        }
        return String.join(" ", pairs);
    }

    public String links() {
        int[] links = input.links();
        return IntStream.range(0, links.length / 2)
                .mapToObj(i -> links[2 * i] + "-" + links[2 * i + 1])
                .collect(Collectors.joining(" "));
    }

    /** The place of a corner of a cell. */
    public float[] place(int cell, int corner) {
        int node = mesh().corners().row(cell)[corner];
        return Arrays.copyOfRange(mesh().points(), 3 * node, 3 * node + 3);
    }

    public void assertWarned(String... parts) {
        assertEquals(parts.length, warnings.size(), warnings.toString());
        for (int i = 0; i < parts.length; i++) {
            assertTrue(warnings.get(i).contains(parts[i]), warnings.get(i));
        }
    }

    /** Damaged copies of a text must be read or refused, and never crash. */
    public static void assertSurvived(Path folder, String lines) {
        Path file = folder.resolve("input");
        Corruption.assertSurvived(
                file,
                lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8),
                Integer.getInteger("trials", 100),
                () -> assertTrue(of(file).input.faces().cells() > 0));
    }

    public static void assertRefused(Path folder, String lines, String cause) {
        Corruption.assertRefused(folder, cause, () -> ofText(folder, lines));
    }
}
