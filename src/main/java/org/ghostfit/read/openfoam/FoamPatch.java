package org.ghostfit.read.openfoam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.link.Motion;
import org.ghostfit.mesh.link.PatchOverlap;
import org.ghostfit.text.TextInput;

/**
 * One entry of a polyMesh's file boundary.
 *
 * @param mesh of its region
 * @param entries the words of each, without brackets and quotes
 */
record FoamPatch(Path file, FoamMesh mesh, String name, Map<String, List<String>> entries) {
    /** Reads all patches of a file, by name. */
    static Map<String, FoamPatch> readAll(TextInput in, FoamMesh mesh) {
        Map<String, FoamPatch> patches = new LinkedHashMap<>();
        FoamFile file = new FoamFile(in);
        for (String name = ""; file.more(); ) {
            String word = file.word();
            if (word.equals("{")) {
                patches.put(name, new FoamPatch(in.file(), mesh, name, entries(file)));
            }
            name = word.equals("\"") ? name : word;
        }
        return patches;
    }

    /** Inner dictionaries are passed over. */
    private static Map<String, List<String>> entries(FoamFile file) {
        Map<String, List<String>> entries = new HashMap<>();
        String key = "";
        for (int depth = 1; depth > 0; ) {
            String word = file.word();
            depth += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
            if (depth != 1 || word.equals(";") || word.equals("}")) {
                key = "";
            } else if (key.isEmpty()) {
                key = word;
            } else if (!"\"()".contains(word)) {
                entries.computeIfAbsent(key, unused -> new ArrayList<>()).add(word);
            }
        }
        return entries;
    }

    /** The first word of the first of these entries that there is; or empty. OpenFOAM's variants name them otherwise. */
    String word(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> entries.getOrDefault(key, List.of()).stream())
                .findFirst()
                .orElse("");
    }

    /** Empty unless one of the entries is so many numbers. */
    Optional<double[]> numbers(int count, String... keys) {
        return Stream.of(keys)
                .map(key -> entries.getOrDefault(key, List.of()))
                .filter(words -> words.size() == count
                        && words.stream().allMatch(word -> word.matches("[-+]?(\\d+[.]?\\d*|[.]\\d+)([eE][-+]?\\d+)?")))
                .map(words -> words.stream().mapToDouble(Double::parseDouble).toArray())
                .findFirst();
    }

    /** In lower case. */
    String type() {
        return word("type").toLowerCase(Locale.ROOT);
    }

    int start() {
        return number("startFace", mesh.faces().count());
    }

    int size() {
        return number("nFaces", mesh.faces().count() - start());
    }

    /** A patch that couples nothing may be faulty without harm to the partition. */
    int[] facesIfValid() {
        try {
            return IntStream.range(start(), start() + size()).toArray();
        } catch (GhostfitException e) {
            return new int[0];
        }
    }

    private int number(String key, int most) {
        String text = word(key);
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) > most) {
            throw error("needs " + key + " from 0 to " + most);
        }
        return Integer.parseInt(text);
    }

    PatchOverlap.Patch moved(Motion motion) {
        int[] faces = IntStream.range(start(), start() + size()).toArray();
        return new PatchOverlap.Patch(mesh.faces().pick(faces), mesh.points(), motion);
    }

    GhostfitException error(String cause) {
        return GhostfitException.badInput(file + ": the patch " + TextInput.quoted(name) + " " + cause);
    }
}
