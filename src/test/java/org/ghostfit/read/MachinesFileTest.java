package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachinesFileTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private List<String> read(String text) {
        return MachinesFile.read(Samples.write(folder.resolve("machines"), text), warnings::add);
    }

    @Test
    void eachHostCountsOnceAndCountsGetAWarning() {
        assertEquals(
                List.of("b", "a.example", "fd00::1"),
                read("\uFEFF# ours\r\nb\r\n\r\n a.example # fast\r\nb\r\nfd00::1"));
        assertEquals(List.of(), warnings);
        assertEquals(List.of("a", "b"), read("a:4\nb slots=2 max_slots=4\n"));
        assertEquals(2, warnings.size());
    }

    @Test
    void whatIsNoHostNeverReachesTheRemoteShell() {
        for (String line : List.of("-v", "a b", "n[1-4]")) {
            Corruption.assertRefused(
                    folder.resolve("machines"), "line 2: expected one host name", () -> read("a\n" + line));
        }
        Corruption.assertRefused(folder.resolve("machines"), "names no host", () -> read("# none\n"));
    }
}
