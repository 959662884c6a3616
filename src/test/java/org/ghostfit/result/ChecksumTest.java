package org.ghostfit.result;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChecksumTest {
    @TempDir
    Path folder;

    @Test
    void aMeshOfSeveralFilesChangesWithItsElements() throws IOException {
        for (String[] names : new String[][] {{"", "mesh.header", "mesh.elements"}, {"a.node", "a.node", "a.ele"}}) {
            Files.writeString(folder.resolve(names[1]), "1");
            Files.writeString(folder.resolve(names[2]), "2");
            String before = Checksum.ofInput(folder.resolve(names[0]));
            assertTrue(Checksum.matches(folder.resolve(names[0]), before));
            Files.writeString(folder.resolve(names[2]), "3");
            assertFalse(Checksum.matches(folder.resolve(names[0]), before));
        }
    }
}
