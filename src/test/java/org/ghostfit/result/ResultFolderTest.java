package org.ghostfit.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    @TempDir
    Path folder;

    private static Map<String, ResultFolder.Content> result(String text, int parts) {
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        files.put("partition.txt", out -> out.write(text.getBytes(UTF_8)));
        files.put("report.json", out -> out.write(text.getBytes(UTF_8)));
        for (int part = 0; part < parts; part++) {
            files.put(PartFile.name(part), out -> out.write(text.getBytes(UTF_8)));
        }
        return files;
    }

    private static Optional<Path> write(Path into, Map<String, ResultFolder.Content> files) {
        try (ThreadPool threads = new ThreadPool(2)) {
            return new ResultFolder(into).write(Map.of(), files, threads);
        }
    }

    private static Map<String, String> files(Path in) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(in)) {
            for (Path path : all.toList()) {
                files.put(in.relativize(path).toString(), Files.isDirectory(path) ? "" : Files.readString(path));
            }
        }
        return files;
    }

    @Test
    void aWriteThatFailsChangesNothing() throws IOException {
        write(folder, result("old", 3));
        Map<String, String> before = files(folder);
        Map<String, ResultFolder.Content> broken = result("new", 2);
        broken.put("partition.vtu", out -> {
            out.write(1);
            throw new IOException("No space left on device");
        });
        assertTrue(assertThrows(GhostfitException.class, () -> write(folder, broken))
                .getMessage()
                .contains("No space"));
        assertEquals(before, files(folder));
    }

    @Test
    void theUsersFilesStayOrAreKeptButOursAreReplaced() throws IOException {
        write(folder, result("old", 3));
        for (String name : List.of("parts/notes", "parts/part-7.txt", "cellDecomposition")) {
            Samples.write(folder.resolve(name), "mine");
        }
        assertEquals(Optional.empty(), write(folder, result("new", 2)));
        assertFalse(files(folder).containsValue("old"));
        Samples.write(folder.resolve("parts/part-1.txt"), "edited");
        assertEquals(Optional.of(folder.resolve("previous")), write(folder, result("newest", 8)));
        Map<String, String> files = files(folder);
        assertEquals("edited", files.get("previous/parts/part-1.txt"));
        assertEquals("newest", files.get("parts/part-7.txt"));
        for (String name : List.of("parts/notes", "previous/parts/part-7.txt", "cellDecomposition")) {
            assertEquals("mine", files.get(name));
        }
    }

    @Test
    void aFileNamedPartsIsRefusedAtOnce() {
        Samples.write(folder.resolve("parts"), "mine");
        assertTrue(assertThrows(GhostfitException.class, () -> new ResultFolder(folder))
                .isBadInput());
    }

    @Test
    void aManifestCannotHaveOtherFilesDeleted() throws IOException {
        String sum = Checksum.ofFile(Samples.write(folder.resolve("thesis"), "mine"));
        Samples.write(folder.resolve("manifest.json"), "{\"format\": 1, \"files\": {\"thesis\": \"" + sum + "\"}}");
        write(folder, result("new", 1));
        assertEquals("mine", files(folder).get("thesis"));
        assertTrue(files(folder).containsKey("previous/manifest.json"));
    }

    @Test
    void aSecondRunCannotWriteAtTheSameTime() throws IOException {
        try (FolderTransaction first = FolderTransaction.begin(folder)) {
            first.create("report.json").close();
            assertTrue(assertThrows(GhostfitException.class, () -> write(folder, result("new", 1)))
                    .getMessage()
                    .contains("another run"));
        }
    }

    /** Makes the first so many of an exchange's renames by hand, as a run that is killed outright leaves them. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void aKilledRunIsUndoneOrFinished(int renames) throws IOException {
        Path work = folder.resolve(FolderTransaction.WORK);
        write(folder, result("old", 3));
        Map<String, String> old = files(folder);
        write(work.resolve("new"), result("new", 2));
        Map<String, String> fresh = files(work.resolve("new"));
        Files.createDirectory(work.resolve("old"));
        List<String> names = List.of("manifest.json", "report.json", "partition.txt", "parts");
        for (int i = 0; i < renames; i++) {
            String name = names.get(i < 4 ? i : 7 - i);
            Files.move(
                    (i < 4 ? folder : work.resolve("new")).resolve(name),
                    (i < 4 ? work.resolve("old") : folder).resolve(name));
        }
        ResultFolder.recover(folder);
        assertEquals(renames < 8 ? old : fresh, files(folder));
    }
}
