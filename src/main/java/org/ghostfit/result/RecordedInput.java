package org.ghostfit.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A file that a result was made from, as its {@link Manifest} records it. */
public enum RecordedInput {
    MESH("mesh"),
    WEIGHTS("weights");

    private final String key;

    RecordedInput(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    /** A pipe can be read only once, so it gets no place and no checksum. */
    public void addTo(Map<String, String> facts, Path input, Path folder) {
        facts.put(key, "");
        try {
            if (Files.isRegularFile(input) || Files.isDirectory(input)) {
                // A file redirected to /dev/stdin has a name that lasts, too.
                Path path = input.startsWith("/dev") || input.startsWith("/proc")
                        ? input.toRealPath()
                        : withRealParent(input.toAbsolutePath());
                facts.put(key + "Checksum", Checksum.ofInput(path));
                facts.put(key, path.toString());
                facts.put(
                        key + "Relative",
                        withRealParent(folder.toAbsolutePath()).relativize(path).toString());
            }
        } catch (IOException e) {
            // The reader meets the same error, and words it.
        }
    }

    /** The last name stays, so that a link that is later turned to another mesh shows as a change. */
    private static Path withRealParent(Path path) throws IOException {
        Path parent = path.getParent();
        if (Files.isDirectory(path)) {
            return path.toRealPath();
        }
        return parent == null
                ? path
                : withRealParent(parent).resolve(path.getFileName()).normalize();
    }

    public boolean wasUsed(Manifest manifest) {
        return manifest.facts().containsKey(key);
    }

    public Optional<String> checksum(Manifest manifest) {
        return Optional.ofNullable(manifest.facts().get(key + "Checksum"));
    }

    /** Beside the result as before, if the two were copied or moved together; else where it was. */
    public Path locate(Manifest manifest, Path folder) {
        String relative = manifest.facts().getOrDefault(key + "Relative", "");
        Path beside = folder.resolve(relative).normalize();
        return Files.exists(beside) ? beside : Path.of(manifest.facts().getOrDefault(key, ""));
    }
}
