package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ghostfit.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with the first release. The files are never written anew: a new format gets a folder of its own. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/stored/format-1");
    private static final String JOB = "partition @figure5.graph -k 2 --memory 21 --method exact --no-pruning";

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(STORED.relativize(file)));
            }
        }
    }

    @Test
    void theResultLaunchesAndIsKnownAsOursWhenItIsReplaced() {
        Commands.run(folder, "launch @result -- test {parts}/{cells} = 2/10").ends(0, "");
        Commands.run(folder, JOB + " -o @result").ends(0, "");
        assertFalse(Files.exists(folder.resolve("result/previous")));
    }

    @Test
    void theResultFolderServesAsAPartition() {
        assertEquals(
                "15",
                Run.field(
                        Commands.run(folder, "check @figure5.graph @result --memory 21 --json")
                                .ends(0, "")
                                .out(),
                        "makespan"));
    }

    @Test
    void theCheckpointResumesToThatResult() throws IOException {
        Commands.run(folder, JOB + " --checkpoint @checkpoint -o @again").ends(0, "after phase 9 of 10");
        assertEquals(
                Files.readString(folder.resolve("result/partition.txt")),
                Files.readString(folder.resolve("again/partition.txt")));
        assertTrue(states("again") < states("result"), "it began anew");
    }

    private long states(String result) throws IOException {
        return Long.parseLong(Run.field(Files.readString(folder.resolve(result + "/report.json")), "statesPerRank")
                .replaceAll("\\D", ""));
    }
}
